package org.quadxfem.validation.trials;

import static org.quadxfem.validation.trials.Text.fill;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.quadxfem.mesh.Point;

/** One problem: a case file, what is known of its answer, and what a warning would have to name. */
final class Trial {
    /**
     * The relative tolerance of what the method gives exactly. It is rounding: 1e-16, or an iteration's 1e-11, times
     * what slivers and contrasts make of it.
     */
    static final double ROUNDING = 1e-6;

    /** The patch error that {@code pfem}'s quadrature leaves on cells with hanging nodes. */
    private static final double PFEM_PATCH = 1e-3;

    private static final String NUMBER = "(-?\\d+(?:\\.\\d+)?(?:[eE][-+]?\\d+)?)";
    private static final Pattern PLACE = Pattern.compile("\\(" + NUMBER + ", " + NUMBER + "\\)");

    /** A number of the answer, what it should be, and by how much it may differ. */
    record Check(String what, ToDoubleFunction<Answer> found, double expected, double tolerance) {}

    final Plate plate;
    final Law law;

    private final Draw draw;
    private String formulation;
    private int order = 1;
    private String solver;
    private String material;
    private boolean hanging;
    private final List<String> keys = new ArrayList<>();
    private final List<String> tables = new ArrayList<>();
    private final List<Check> checks = new ArrayList<>();
    private final List<String> names = new ArrayList<>();
    private final List<Point> places = new ArrayList<>();
    private boolean needsWarning;

    /** Draws the methods too. {@code sfem-1} is left out, since it has spurious modes by design. */
    Trial(Draw draw, Plate plate, Law law) {
        this.draw = draw;
        this.plate = plate;
        this.law = law;
        material = law.material();
        formulation = draw.pick("sbfem", "sbfem", "sfem", "pfem", "gupta");
        solver = draw.pick("auto", "auto", "auto", "direct", "direct", "multigrid", "multigrid", "cg");
        if (draw.order > 1) order(draw.order);
    }

    /** Solves it by the formulation that has orders. */
    void order(int wanted) {
        order = wanted;
        formulation = "sbfem";
        avoidCg();
    }

    /** For problems on which nobody would wait for plain conjugate gradients, as with cracks. */
    void avoidCg() {
        if (solver.equals("cg")) solver = "multigrid";
    }

    int order() {
        return order;
    }

    /** Replaces the law's plain material. */
    void material(String table, Object... values) {
        material = fill(table, values);
    }

    /** Now and then raises the order, if the formulation has one, and gives it. */
    int anyOrder() {
        if (formulation.equals("sbfem")) order = Math.max(order, draw.pick(1, 1, 2, 3));
        return order;
    }

    /** The relative tolerance of a piecewise linear field, on the mesh as it is refined so far. */
    double exactly() {
        return hanging && formulation.equals("pfem") ? PFEM_PATCH : ROUNDING;
    }

    /** Adds a line to the top of the file. */
    void set(String line, Object... values) {
        keys.add(fill(line, values));
    }

    /** Names a formula. */
    void define(String name, String formula, Object... values) {
        set("define.{} = '{}'", name, fill(formula, values));
    }

    /** Adds an entry to a list of tables. Its keys are separated by semicolons. */
    void add(String list, String entry, Object... values) {
        tables.add("\n[[" + list + "]]\n" + fill(entry, values).replace("; ", "\n"));
    }

    void boundary(String entry, Object... values) {
        add("boundary", entry, values);
    }

    void cavity(String name, String levelSet, Object... values) {
        suspect(name);
        add("region", "name = '{}'; level_set = '{}'; void = true", name, fill(levelSet, values));
    }

    void hole(String name, Point center, double radius) {
        suspect(name);
        add("region", "name = '{}'; circle = { center = {}, radius = {} }; void = true", name, center, radius);
    }

    void region(String name, Law filling, String levelSet, Object... values) {
        suspect(name);
        add("region", "name = '{}'; level_set = '{}'; material = {}", name, fill(levelSet, values), filling.material());
    }

    /** Adds a crack, with its points in either order, and any further keys. */
    void crack(String name, List<Point> points, String... more) {
        suspect(name);
        avoidCg();
        List<Point> drawn = new ArrayList<>(points);
        if (draw.chance(0.5)) Collections.reverse(drawn);
        add("crack", "name = '{}'; points = {}{}", name, drawn, more.length == 0 ? "" : "; " + String.join("; ", more));
    }

    /** Gives the exact field, and holds every side to it. */
    void holdTo(String field) {
        set("exact.value = {}", field);
        boundary("sides = 'all'; value = 'exact'");
    }

    void refine(String where, int levels) {
        if (levels == 0) return;
        hanging = true;
        add("mesh.refine", "{}; levels = {}", where, levels);
    }

    /** Now and then refines somewhere, for the sake of hanging nodes. */
    void refineAtRandom() {
        if (!draw.chance(0.35)) return;
        Point from = plate.at(draw.between(0, 0.7), draw.between(0, 0.7));
        Point to = from.plus(Point.of(0.25, 0.25).times(plate.size()));
        if (!names.isEmpty() && draw.chance(0.4)) refine("interfaces = true", 1);
        else if (draw.chance(0.5)) refine(fill("point = {}", plate.inside(draw, 0.1)), draw.integer(1, 3));
        else refine(fill("box = {}", List.of(from.x(), from.y(), to.x(), to.y())), 1);
        if (!formulation.equals("gupta") && draw.chance(0.2)) set("mesh.balance = false");
    }

    void adapt(double tolerance) {
        hanging = true;
        avoidCg();
        set("adapt = { tolerance = {}, max_dofs = 60000 }", tolerance);
    }

    /** A warning that quotes this name owns up to a wrong answer. Regions and cracks are suspects unasked. */
    void suspect(String name) {
        names.add(name);
    }

    /** So does one that gives a point within a cell of this one. */
    void suspect(Point place) {
        places.add(place);
    }

    /** The answer is right only with a warning that names a suspect. */
    void needWarning() {
        needsWarning = true;
    }

    boolean needsWarning() {
        return needsWarning;
    }

    /** Whether a warning names a suspect. Overlapping faces are a statement about the answer, and no doubt of it. */
    boolean isBlamedBy(String warning) {
        if (warning.contains("K1 is negative")) return false;
        return names.stream().anyMatch(name -> warning.contains("'" + name + "'") || warning.contains('"' + name + '"'))
                || PLACE.matcher(warning)
                        .results()
                        .map(found -> Point.of(Double.parseDouble(found.group(1)), Double.parseDouble(found.group(2))))
                        .anyMatch(named -> places.stream().anyMatch(place -> place.distance(named) <= plate.cell()));
    }

    /** The tolerance is absolute. */
    void expect(String what, ToDoubleFunction<Answer> found, double expected, double tolerance) {
        checks.add(new Check(what, found, expected, tolerance));
    }

    void expect(String path, double expected, double tolerance) {
        expect(path, answer -> answer.number(path), expected, tolerance);
    }

    void expectReaction(String name, Point force, double tolerance) {
        expect("reactions." + name + ".0", force.x(), tolerance);
        expect("reactions." + name + ".1", force.y(), tolerance);
    }

    /** The stress or the flux at a point. */
    void expectStress(Point at, List<Double> components, double tolerance) {
        String name = "probe-" + checks.size();
        add("probe", "name = '{}'; point = {}", name, at);
        for (int k = 0; k < components.size(); k++)
            expect("probes." + name + (law.isElastic() ? ".stress." : ".flux.") + k, components.get(k), tolerance);
    }

    void expectIntensities(Point tip, double k1, double k2, double tolerance) {
        expect("K1 at " + tip, answer -> answer.intensities(tip).x(), k1, tolerance);
        expect("K2 at " + tip, answer -> answer.intensities(tip).y(), k2, tolerance);
    }

    List<Check> checks() {
        return checks;
    }

    /** The case file. */
    String text() {
        var box = plate.box();
        String head = fill(
                """
                physics = '{}'
                formulation = '{}'
                order = {}
                solver = '{}'
                material = {}
                mesh.box = {}
                mesh.roots = [{}, {}]
                mesh.level = {}
                """,
                law.physics(),
                formulation,
                order,
                solver,
                material,
                List.of(box.x0(), box.y0(), box.x1(), box.y1()),
                plate.columns(),
                plate.rows(),
                plate.level());
        return (head + String.join("\n", keys) + "\n" + String.join("\n", tables) + "\n").replace('\'', '"');
    }
}
