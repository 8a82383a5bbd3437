package org.quadxfem.core.internal.quadrature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadxfem.core.element.Weighted;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.formula.Interval;
import org.quadxfem.core.internal.cut.Arc;
import org.quadxfem.core.internal.cut.Band;
import org.quadxfem.core.internal.cut.Outline;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;

/**
 * Integrates a load that may jump, or be far narrower than a cell. The domain is split where the formula switches, and
 * then halved, the most doubtful patch first, until every patch is resolved or holds too little to matter. A load given
 * by Java functions has no switches and no bounds, so it can only be sampled.
 */
public final class LoadQuadrature {
    /** What a cell needs: the rule of its formulation's order, one of {@link #degree()}, or patches of its own. */
    public enum Need {
        USUAL_RULE,
        FINER_RULE,
        PATCHES
    }

    /** A quadrature, and whether it reached its accuracy within the budget. */
    public record Rule(List<Weighted> points, boolean trusted) {}

    /** The usual rule errs by about the last coefficients, so it serves where they are below this part of the load. */
    private static final double USUAL = 1e-6;

    /** Halving stops when no patch is in doubt by more than this part of the load. */
    private static final double GOAL = 1e-9;

    /** What may be left in doubt without a warning. */
    private static final double ACCEPTED = 1e-2;

    /** The halvings for one polygon or one edge. A jump that no switch shows would use up any number. */
    private static final int BUDGET = 6000;

    private static final int BUDGET_FOR_FUNCTIONS = 400;

    /** Beside a switch, bounds take in the other branch and may never narrow, so they alone may ask for fewer. */
    private static final int BESIDE_A_SWITCH = 100;

    /** A patch no smaller than so many floating-point numbers keeps its points off a singularity at its corner. */
    private static final double SMALLEST = 4000;

    /** An edge under a Java function is sampled in so many parts. */
    private static final int BLIND_PARTS = 8;

    private final Field load;
    private final List<Switch> switches;
    private final Smoothness smoothness;
    private final double typical;

    private LoadQuadrature(Field load, List<Switch> switches, Smoothness smoothness, double typical) {
        this.load = load;
        this.switches = switches;
        this.smoothness = smoothness;
        this.typical = typical;
    }

    /** For a load on functions of an order. Its mean size at some points tells how little does not matter. */
    public static LoadQuadrature of(Field load, int order, List<Point> some) {
        var smoothness = new Smoothness(load, 2 * ((order + 5) / 2));
        double[][] rows = smoothness.sample(
                some.stream().map(point -> new Weighted(point, 1)).toList());
        double typical = some.isEmpty()
                ? 0
                : Arrays.stream(rows, 0, load.components())
                        .flatMapToDouble(Arrays::stream)
                        .filter(Double::isFinite)
                        .map(Math::abs)
                        .average()
                        .orElse(0);
        return new LoadQuadrature(load, Switch.of(load.formulas()), smoothness, typical);
    }

    /** The degree of the finer rule. */
    public int degree() {
        return smoothness.degree();
    }

    /** What serves a box. Where the usual rule does, it also serves every cell in it. */
    public Need need(Box box) {
        if (switches.stream().anyMatch(one -> one.mayChangeIn(box)))
            return smoothness.spread(box) == 0 ? Need.USUAL_RULE : Need.PATCHES;
        Smoothness.Verdict verdict = smoothness.judge(Patch.of(box));
        double size = verdict.mass() + typical * box.width() * box.height();
        if (!(verdict.hidden() <= GOAL * size)) return Need.PATCHES;
        if (verdict.tail() <= USUAL * size) return Need.USUAL_RULE;
        return verdict.tail() <= Smoothness.RESOLVED * verdict.mass() ? Need.FINER_RULE : Need.PATCHES;
    }

    /** A rule on a piece of a cell, in global coordinates. */
    public Rule over(Mesh mesh, int cell, Outline piece, int degree) {
        BitSet doubted = new BitSet();
        double area = mesh.width(cell) * mesh.width(cell);
        Function<Polygon, List<Weighted>> onPolygon = local -> {
            Rule rule = over(
                    Polygon.of(local.vertices().stream()
                            .map(point -> mesh.toGlobal(cell, point))
                            .toList()),
                    degree);
            if (!rule.trusted) doubted.set(0);
            return rule.points.stream()
                    .map(q -> new Weighted(mesh.toLocal(cell, q.point()), q.weight() / area))
                    .toList();
        };
        List<Weighted> points = new Peeling(
                        onPolygon,
                        band -> isSmooth(new Band(
                                band.lower().global(mesh, cell), band.upper().global(mesh, cell), band.up())),
                        Math.max(degree, degree()))
                .over(piece);
        return new Rule(
                points.stream()
                        .map(q -> new Weighted(mesh.toGlobal(cell, q.point()), q.weight() * area))
                        .toList(),
                doubted.isEmpty());
    }

    /** Bounds can't tell a switch that crosses a band from one that runs along its arc, as many do; so a band is sampled. */
    private boolean isSmooth(Band band) {
        Box box = Boxes.around(Stream.of(band.lower(), band.upper())
                .flatMap(arc -> Arrays.stream(Arc.stations(8)).mapToObj(arc::at))
                .toList());
        List<Switch> live =
                switches.stream().filter(one -> one.mayChangeIn(box)).toList();
        return live.isEmpty() ? need(box) != Need.PATCHES : live.stream().noneMatch(one -> one.changesIn(band));
    }

    /** A rule on a convex polygon, of a degree or more on each patch. */
    public Rule over(Polygon polygon, int degree) {
        List<Smoothness.Verdict> patches =
                refine(Strips.of(polygon, switches), polygon.area(), Boxes.around(polygon.vertices()));
        double mass = patches.stream().mapToDouble(Smoothness.Verdict::mass).sum() + typical * polygon.area();
        // Beside a switch, bounds take in the other branch, and stay wide though nothing is hidden.
        double doubt = patches.stream()
                .mapToDouble(patch -> switches.isEmpty() ? patch.doubt() : patch.tail())
                .filter(Double::isFinite)
                .sum();
        return new Rule(
                patches.stream()
                        .flatMap(verdict -> verdict.patch().rule(Math.max(degree, degree())).stream())
                        .filter(q -> q.weight() > 0)
                        .toList(),
                patches.size() < budget() || !(doubt > ACCEPTED * mass));
    }

    /** The stretches of a line, as fractions of the way, on each of which a Gauss rule of {@link #degree()} serves. */
    public List<Interval> along(Arc arc) {
        List<Interval> parts = load.formulas().isEmpty()
                ? IntStream.range(0, BLIND_PARTS)
                        .mapToObj(k -> new Interval((double) k / BLIND_PARTS, (k + 1.0) / BLIND_PARTS))
                        .toList()
                : branchesAlong(arc);
        return refine(
                        parts.stream().map(part -> Patch.along(arc, part)).toList(),
                        arc.from().distance(arc.to()),
                        Boxes.around(List.of(arc.from(), arc.to())))
                .stream()
                .map(verdict -> verdict.patch().s())
                .sorted(Comparator.comparingDouble(Interval::low))
                .toList();
    }

    /** The stretches of a line on which the formula keeps to one branch, in order. */
    public List<Interval> branchesAlong(Arc arc) {
        SortedSet<Double> ends = new TreeSet<>(List.of(0.0, 1.0));
        switches.forEach(one -> ends.addAll(one.zeros(arc)));
        List<Double> sorted = List.copyOf(ends);
        return IntStream.range(1, sorted.size())
                .mapToObj(k -> new Interval(sorted.get(k - 1), sorted.get(k)))
                .toList();
    }

    /** A point that lies where the formula switches, up to some rounding, moved exactly there: {@code y >= 0.44} then holds all along y = 0.44. */
    public Point snap(Point point, double rounding) {
        Point at = point;
        for (Switch one : switches) at = one.snap(at, rounding);
        return at;
    }

    private int budget() {
        return load.formulas().isEmpty() ? BUDGET_FOR_FUNCTIONS : BUDGET;
    }

    private List<Smoothness.Verdict> refine(List<Patch> first, double measure, Box box) {
        double smallest = SMALLEST * Math.ulp(box.center().length() + box.size());
        var open = new PriorityQueue<Smoothness.Verdict>(Comparator.comparingDouble(verdict -> -verdict.doubt()));
        first.forEach(patch -> open.add(smoothness.judge(patch)));
        List<Smoothness.Verdict> done = new ArrayList<>();
        double mass = open.stream().mapToDouble(Smoothness.Verdict::mass).sum();
        int inVain = 0;
        while (!open.isEmpty()
                && open.size() + done.size() < budget() + first.size()
                && open.peek().doubt() > GOAL * (Math.abs(mass) + typical * measure)) {
            Smoothness.Verdict worst = open.remove();
            List<Point> corners = worst.patch().corners();
            int other = worst.alongRungs() ? 1 : 2;
            boolean onlyBounds = worst.tail() <= USUAL * worst.mass()
                    && switches.stream().anyMatch(one -> one.mayChangeIn(Boxes.around(corners)));
            if ((onlyBounds && inVain++ > BESIDE_A_SWITCH)
                    || corners.get(0).distance(corners.get(other))
                                    + corners.get(3 - other).distance(corners.get(3))
                            < smallest) {
                done.add(worst);
                continue;
            }
            mass -= worst.mass();
            for (Patch half : worst.patch().halves(worst.alongRungs())) {
                Smoothness.Verdict verdict = smoothness.judge(half);
                mass += verdict.mass();
                open.add(verdict);
            }
        }
        done.addAll(open);
        return done;
    }
}
