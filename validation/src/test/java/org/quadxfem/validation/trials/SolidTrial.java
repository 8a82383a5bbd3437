package org.quadxfem.validation.trials;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.linear.RealMatrix;
import org.quadxfem.mesh.Box3;
import org.quadxfem.mesh.Point3;
import org.quadxfem.studies.cases.Case;
import org.quadxfem.studies.cases.Result;

/** A random problem in space whose answer the method must give exactly, but for rounding. */
final class SolidTrial {
    static final List<Consumer<SolidTrial>> FAMILIES = List.of(
            SolidTrial::layers,
            SolidTrial::voids,
            SolidTrial::laminate,
            SolidTrial::ghosts,
            SolidTrial::heated,
            SolidTrial::slot);

    private final Draw draw;
    private final boolean solid;
    private final double size;
    private final Box3 box;
    private final List<String> lines = new ArrayList<>();
    private final List<String> tables = new ArrayList<>();
    private final List<Consumer<Result>> checks = new ArrayList<>();

    SolidTrial(long seed) {
        draw = new Draw(seed, 1);
        solid = draw.chance(0.5);
        size = draw.pick(1.0, 1.0, 1e-4, 300.0);
        Point3 low = Point3.of(draw.pick(0.0, -0.5, 3.0), draw.pick(0.0, -1.0), draw.pick(0.0, 0.25))
                .times(size);
        int across = draw.pick(1, 1, 2);
        box = new Box3(
                low,
                low.plus(Point3.of(across, draw.pick(1.0, 1.0, 0.7), draw.pick(1.0, 1.0, 1.5))
                        .times(size)));
        set("physics = '%s'", solid ? "solid" : "diffusion");
        set("formulation = '%s'", draw.pick("gupta", "sfem", "sbfem"));
        set("solver = '%s'", draw.pick("auto", "direct", "multigrid"));
        set(
                "mesh.box = [%s, %s, %s, %s, %s, %s]",
                low.x(),
                low.y(),
                low.z(),
                box.high().x(),
                box.high().y(),
                box.high().z());
        set("mesh.roots = [%s, 1, 1]", across);
        set("mesh.level = %s", across == 1 ? draw.integer(2, 3) : 2);
        if (draw.chance(0.5)) add("mesh.refine", "point = %s; levels = %s", list(inside(0)), draw.integer(1, 2));
    }

    private void set(String line, Object... values) {
        lines.add(String.format(Locale.ROOT, line, values));
    }

    private void add(String list, String entry, Object... values) {
        tables.add(
                "[[" + list + "]]\n" + String.format(Locale.ROOT, entry, values).replace("; ", "\n"));
    }

    private static String list(Point3 point) {
        return Arrays.toString(point.coordinates());
    }

    private Point3 inside(double margin) {
        return box.at(
                draw.between(margin, 1 - margin), draw.between(margin, 1 - margin), draw.between(margin, 1 - margin));
    }

    private Point3 direction() {
        Point3 any = draw.chance(0.25)
                ? Point3.unit(draw.integer(0, 2))
                : Point3.of(draw.between(-1, 1), draw.between(-1, 1), draw.between(0.1, 1));
        return any.times(draw.sign() / any.length());
    }

    /** The distance along a direction from a point. */
    private static String along(Point3 direction, Point3 from) {
        return "(" + direction.x() + "*(x - " + from.x() + ") + " + direction.y() + "*(y - " + from.y() + ") + "
                + direction.z() + "*(z - " + from.z() + "))";
    }

    /** With no contraction, a stretch along a normal has the law of diffusion. */
    private String material(double modulus, double poisson) {
        return solid ? "{ young = " + modulus + ", poisson = " + poisson + " }" : "{ conductivity = " + modulus + " }";
    }

    private void exact(String amount, Point3 direction) {
        set(
                "exact.value = %s",
                !solid
                        ? "'" + amount + "'"
                        : Arrays.stream(direction.coordinates())
                                .mapToObj(part -> "'" + part + " * (" + amount + ")'")
                                .toList());
        checks.add(result -> assertThat(result.errors().orElseThrow().l2())
                .as("the L2 error")
                .isLessThan(Trial.ROUNDING));
    }

    private double sliver() {
        return size * draw.pick(0.0, 0.0, 0.0, 1e-3, 1e-6, -1e-8, 1e-11);
    }

    /** Plane layers in series, perfectly joined or not. */
    void layers() {
        Point3 normal = direction();
        String s = along(normal, inside(0.3).plus(normal.times(sliver())));
        set("material = %s", material(1, 0));
        StringBuilder u = new StringBuilder(s);
        double start = 0;
        double before = 1;
        for (int k = draw.integer(1, 3); k > 0; k--) {
            double modulus = draw.magnitude(0.01, 100);
            double stiffness = draw.chance(0.25) ? draw.magnitude(0.1, 1e4) / size : 0;
            String method = stiffness > 0
                    ? "; interface." + (solid ? "stiffness" : "conductance") + " = " + stiffness
                    : draw.pick(
                            "",
                            "",
                            "; enrichment = 'nitsche'",
                            "; enrichment = 'ridge'",
                            "; enrichment = 'corrected-abs'");
            add(
                    "region",
                    "name = 'ply %s'; level_set = '%s - %s'; material = %s%s",
                    k,
                    start,
                    s,
                    material(modulus, 0),
                    method);
            u.append(" + if(" + start + " - " + s + " < 0, " + (1 / modulus - 1 / before) + " * (" + s + " - " + start
                    + ") + " + (stiffness > 0 ? 1 / stiffness : 0) + ", 0)");
            start += size * draw.magnitude(0.01, 0.1);
            before = modulus;
        }
        exact(u.toString(), normal);
        add("boundary", "sides = 'all'; value = 'exact'");
    }

    private String shape() {
        Point3 center = inside(0.15);
        double radius = size * draw.between(0.15, 0.3) + sliver();
        if (draw.chance(0.6)) return "sphere = { center = " + list(center) + ", radius = " + radius + " }";
        boolean turned = draw.chance(0.5);
        return IntStream.range(0, 3)
                .mapToObj(axis -> "abs"
                        + along(turned ? direction().times(0.3).plus(Point3.unit(axis)) : Point3.unit(axis), center))
                .collect(Collectors.joining(", ", "level_set = 'max(", ") - " + 0.8 * radius + "'"));
    }

    /** An even swelling, or an even gradient, round voids that are held to it or press on it. */
    void voids() {
        set("material = %s", material(1, 0.25));
        if (solid) set("exact.value = ['x', 'y', 'z']");
        else set("exact.value = '%s'", along(direction(), box.low()));
        checks.add(result -> assertThat(result.errors().orElseThrow().l2())
                .as("the L2 error")
                .isLessThan(Trial.ROUNDING));
        add("boundary", "sides = 'all'; value = 'exact'");
        int count = draw.integer(1, 2);
        for (int k = 0; k < count; k++) {
            add("region", "name = 'hole %s'; %s; void = true", k, shape());
            if (k == 0 || solid)
                add(
                        "boundary",
                        "region = 'hole %s'; %s",
                        count - 1 - k,
                        solid && draw.chance(0.5) ? "pressure = -2" : "value = 'exact'");
            else add("boundary", "region = 'hole 0'; value = 'exact'");
        }
    }

    /** One layer across an axis, which has the harmonic mean across it and the arithmetic one along it. */
    void laminate() {
        int axis = draw.integer(0, 2);
        double share = draw.between(0.05, 0.6);
        double start = box.start(axis) + box.length(axis) * draw.between(0, 0.35) + Math.abs(sliver());
        double modulus = draw.magnitude(0.01, 100);
        set("material = %s", material(1, 0));
        set("homogenise = {}");
        add(
                "region",
                "name = 'ply'; level_set = 'max(%s - %s, %2$s - %s)'; material = %s",
                start,
                "xyz".charAt(axis),
                start + share * box.length(axis),
                material(modulus, 0));
        checks.add(result -> {
            RealMatrix tensor = result.homogenised().orElseThrow().tensor();
            assertThat(tensor.getEntry(axis, axis))
                    .isCloseTo(1 / (1 - share + share / modulus), withinPercentage(100 * Trial.ROUNDING));
            assertThat(tensor.getEntry((axis + 1) % 3, (axis + 1) % 3))
                    .isCloseTo(1 - share + share * modulus, withinPercentage(100 * Trial.ROUNDING));
        });
    }

    /** Regions of the material's own stuff change nothing, under any conditions. */
    void ghosts() {
        set("material = %s", material(2, 0.25));
        set(
                "homogenise.boundary = '%s'",
                draw.pick("periodic", "periodic", "linear", "uniform", solid ? "periodic" : "faces"));
        for (int k = draw.integer(1, 2); k > 0; k--)
            add(
                    "region",
                    "name = 'ghost %s'; %s; material = %s%s",
                    k,
                    shape(),
                    material(2, 0.25),
                    draw.pick("", "", "; enrichment = 'nitsche'"));
        checks.add(result -> {
            RealMatrix tensor = result.homogenised().orElseThrow().tensor();
            assertThat(tensor.subtract(
                                    result.homogenised().orElseThrow().voigt().orElseThrow())
                            .getNorm1())
                    .isLessThan(Trial.ROUNDING);
            assertThat(tensor.getEntry(2, 2)).isCloseTo(solid ? 2.4 : 2, within(Trial.ROUNDING));
        });
    }

    /** Materials that expand alike swell freely; and in diffusion, a body takes the temperature round it. */
    void heated() {
        UnaryOperator<String> expanding = table -> solid ? table.replace(" }", ", expansion = 0.01 }") : table;
        set("material = %s", expanding.apply(material(1, 0.3)));
        add(
                "region",
                "name = 'core'; %s; material = %s",
                shape(),
                expanding.apply(material(draw.magnitude(0.01, 100), 0.2)));
        checks.add(result -> assertThat(result.errors().orElseThrow().l2())
                .as("the L2 error")
                .isLessThan(Trial.ROUNDING));
        if (!solid) {
            set("exact.value = 300");
            add(
                    "boundary",
                    "sides = '%s'; convection = { coefficient = %s, ambient = 300 }",
                    draw.pick("all", "front", "left"),
                    draw.magnitude(0.01, 1e6) / size);
            return;
        }
        set("load.temperature = 100");
        set(
                "exact.value = ['x - %s', 'y - %s', 'z - %s']",
                box.low().x(), box.low().y(), box.low().z());
        add("boundary", "sides = 'left'; value = [0, 'free', 'free']");
        add("boundary", "sides = 'bottom'; value = ['free', 0, 'free']");
        add("boundary", "sides = 'back'; value = ['free', 'free', 0]");
    }

    /** A gap of any width parts the body, so each half moves with its own side, and neither has a reaction. */
    void slot() {
        Point3 normal = Point3.of(1, draw.between(-0.2, 0.2), draw.between(-0.2, 0.2));
        String s = along(normal, box.at(draw.between(0.4, 0.6), 0.5, 0.5));
        set("material = %s", material(1, 0.3));
        add("region", "name = 'slot'; level_set = 'abs%s - %s'; void = true", s, size * draw.magnitude(1e-6, 0.1));
        exact("if(" + s + " < 0, 1, 2)", Point3.of(1, 2, 3));
        add("boundary", "name = 'wall'; sides = 'left'; value = 'exact'");
        add("boundary", "sides = 'right'; value = 'exact'");
        checks.add(
                result -> assertThat(result.solution().reactions().get("wall").get(0))
                        .isCloseTo(0, within(Trial.ROUNDING * size)));
    }

    String text() {
        return String.join("\n", lines) + "\n" + String.join("\n", tables) + "\n";
    }

    void check() {
        Result result = Case.parse("trial", text()).run();
        checks.forEach(check -> check.accept(result));
    }
}
