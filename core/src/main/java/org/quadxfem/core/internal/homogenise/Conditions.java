package org.quadxfem.core.internal.homogenise;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quadxfem.core.InputException;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.formula.Formula;
import org.quadxfem.core.problem.Boundary;
import org.quadxfem.core.problem.Periodic;
import org.quadxfem.core.problem.Physics;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Side;

/** What a cell's sides are given, so that it has a unit strain or a unit stress in the mean. */
public enum Conditions {
    PERIODIC,
    LINEAR,
    UNIFORM,
    FACES;

    /** The gradient of each unit strain, in diffusion and in elasticity. */
    private static final double[][][] GRADIENTS = {{{1, 0}, {0, 1}}, {{1, 0, 0, 0}, {0, 0, 0, 1}, {0, 0.5, 0.5, 0}}};

    /** The unit loads, which are the tensor's rows and columns too. */
    public static List<String> loads(Physics physics) {
        return physics.components() == 1 ? List.of("x", "y") : List.of("xx", "yy", "xy");
    }

    static double[] gradient(Physics physics, int load) {
        return GRADIENTS[physics.components() - 1][load].clone();
    }

    /** The field of a load's strain, which is zero at the box's lower left corner. */
    static Field field(Physics physics, Box box, int load) {
        double[] g = gradient(physics, load);
        Formula x = Formula.parse("x").plus(-box.x0(), Formula.of(1));
        Formula y = Formula.parse("y").plus(-box.y0(), Formula.of(1));
        return Field.of(IntStream.range(0, physics.components())
                .mapToObj(c -> Formula.of(0).plus(g[2 * c], x).plus(g[2 * c + 1], y))
                .toList());
    }

    /** The sides that a load acts on. */
    List<Side> sides(int load) {
        return switch (this) {
            case PERIODIC -> List.of();
            case FACES -> load == 0 ? List.of(Side.LEFT, Side.RIGHT) : List.of(Side.BOTTOM, Side.TOP);
            case LINEAR, UNIFORM -> List.copyOf(Side.ALL);
        };
    }

    /** A problem under a load, given those of the load's sides that have material. */
    Problem loaded(Problem cell, Box box, int load, List<Side> sides) {
        Physics physics = cell.physics();
        double[] g = gradient(physics, load);
        if (this == PERIODIC)
            return cell.with(Periodic.alongX().withJump(along(g, Point.of(box.width(), 0))))
                    .with(Periodic.alongY().withJump(along(g, Point.of(0, box.height()))));
        Problem loaded = cell;
        for (Side side : sides) {
            Boundary.Place place = Boundary.on(side);
            // A unit shear stress has twice the entries that a unit engineering strain has.
            Point normal = Point.of(
                    side == Side.RIGHT ? 1 : side == Side.LEFT ? -1 : 0,
                    side == Side.TOP ? 1 : side == Side.BOTTOM ? -1 : 0);
            Field traction = Field.of(along(g, normal.times(load == 2 ? 2 : 1)));
            loaded = loaded.with(
                    this != UNIFORM
                            ? place.value(field(physics, box, load))
                            : physics.components() == 1 ? place.flux(traction) : place.traction(traction));
        }
        return loaded;
    }

    static double[] along(double[] gradient, Point step) {
        return IntStream.range(0, gradient.length / 2)
                .mapToDouble(c -> gradient[2 * c] * step.x() + gradient[2 * c + 1] * step.y())
                .toArray();
    }

    /** Refuses a problem that is more than a microstructure. */
    public void requireFit(Problem cell) {
        if (this == FACES && cell.physics() != Physics.DIFFUSION)
            throw new InputException(
                    "face conditions are for diffusion; in " + cell.physics() + " choose periodic, linear or uniform",
                    "boundary");
        Map<String, Optional<?>> extras = new LinkedHashMap<>();
        extras.put("boundary entry", cell.boundaries().stream().findFirst());
        extras.put("periodic sides of its own", cell.periodic().stream().findFirst());
        extras.put("source", cell.source(cell.physics().medium(cell.material())));
        extras.put("temperature", cell.temperature());
        extras.put("load steps", Optional.of(cell).filter(any -> cell.loadSteps() > 1));
        extras.put("given unknowns", cell.values().stream().findFirst());
        extras.put(
                "pressure or contact on a crack",
                cell.cracks().stream()
                        .filter(crack -> crack.pressure().isPresent() || crack.hasContact())
                        .findFirst());
        extras.forEach((what, found) -> found.ifPresent(subject -> {
            throw new InputException(
                    "to homogenise, the cell gets its own unit loads, so it can have no " + what, subject);
        }));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
