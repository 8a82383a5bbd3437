package org.quadxfem.core.internal.constraints;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.formula.Interval;
import org.quadxfem.core.internal.Caveats;
import org.quadxfem.core.internal.Spelling;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.internal.measure.PlaneLocator.Stretch;
import org.quadxfem.core.internal.quadrature.LoadQuadrature;
import org.quadxfem.core.internal.space.DiscreteField;
import org.quadxfem.core.internal.space.DofMap;
import org.quadxfem.core.internal.space.PlaneSpace;
import org.quadxfem.core.problem.Boundary;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Point;

/** Looks along the held sides and edges for what nodes can't show: values that jump, whose energy is infinite, and peaks between nodes. */
final class GivenValues {
    /** A jump below this part of the field's range holds too little energy to be seen on any mesh. */
    private static final double JUMP = 1e-3;

    /** A peak that leaves the nodes' values by this part of the field's range gets a warning. */
    private static final double PEAK = 0.1;

    /** Limits are taken this far, in parts of an edge, from where a formula switches. */
    private static final double BESIDE = 1e-9;

    private record Flaw(Point point, int cell, double size) {}

    private final DiscreteField field;
    private final PlaneSpace space;
    private final DofMap dofs;
    private final Dirichlet constraints;
    private final List<Stretch> stretches;
    private final Caveats caveats;
    private final Map<Boundary, LoadQuadrature> quadratures = new HashMap<>();
    private final List<Flaw> jumps = new ArrayList<>();
    private final List<Flaw> peaks = new ArrayList<>();

    /** On a void's edge no node tells the value at a facet's end, but the facet that went before may. By place, owner and component. */
    private final Map<List<Long>, Double> facetEnds = new HashMap<>();

    private GivenValues(DiscreteField field, Dirichlet constraints, List<Stretch> stretches, Caveats caveats) {
        this.stretches = stretches;
        this.caveats = caveats;
        this.field = field;
        this.space = field.space().plane();
        this.dofs = field.dofs();
        this.constraints = constraints;
    }

    /** The range is that of the solved field, by which a flaw's size is judged. */
    static void check(
            DiscreteField field, Dirichlet constraints, List<Stretch> stretches, double range, Caveats caveats) {
        var values = new GivenValues(field, constraints, stretches, caveats);
        for (int c = 0; c < field.space().components(); c++) {
            Map<Cuts.Edge, List<Stretch>> byEdge = new LinkedHashMap<>();
            for (Stretch stretch : stretches) {
                if (stretch.boundary().holds(c))
                    byEdge.computeIfAbsent(stretch.edge(), edge -> new ArrayList<>())
                            .add(stretch);
            }
            for (List<Stretch> onEdge : byEdge.values()) values.walk(onEdge, c);
        }
        if (!values.jumps.isEmpty() || !values.peaks.isEmpty()) values.report(range);
    }

    /** Walks from one end of an edge to the other, through the entries that win and the branches of their formulas. */
    private void walk(List<Stretch> onEdge, int component) {
        Stretch any = onEdge.get(0);
        int cell = any.edge().cell();
        DoubleFunction<Point> at = fraction -> space.mesh().toGlobal(cell, any.at(fraction));
        double[] ends = {nodal(any, 0, component), nodal(any, 1, component)};
        boolean onVoid = any.boundary().sides().isEmpty();
        if (onVoid) Arrays.setAll(ends, end -> facetEnds.getOrDefault(key(any, end, component), Double.NaN));
        // Where a crack or a void ends the edge, an exact field jumps, and rightly.
        boolean whole = onVoid || !Double.isNaN(ends[0] + ends[1]);
        SortedSet<Double> breaks = new TreeSet<>(List.of(0.0, 1.0));
        for (Stretch stretch : onEdge) {
            breaks.addAll(List.of(stretch.from(), stretch.to()));
            // A formula may jump at an imperfect interface, and the mesh sees that a little to one side.
            if (whole
                    && !(onVoid
                            && space.pieces(cell).stream()
                                            .map(Cuts.PieceBasis::functions)
                                            .distinct()
                                            .count()
                                    > 1))
                quadrature(stretch)
                        .branchesAlong(any.edge().global(space.mesh()))
                        .forEach(part -> breaks.add(part.high()));
        }
        List<Double> sorted = List.copyOf(breaks);
        double before = ends[0];
        for (int k = 1; k < sorted.size(); k++) {
            double from = sorted.get(k - 1);
            double to = sorted.get(k);
            if (to - from < 4 * BESIDE) continue;
            Optional<Stretch> winner = onEdge.stream()
                    .filter(stretch -> stretch.from() <= from && to <= stretch.to())
                    .reduce((a, b) -> b);
            DoubleUnaryOperator value =
                    fraction -> winner.map(stretch -> stretch.boundary().field().at(at.apply(fraction))[component])
                            .orElse(Double.NaN);
            if (!Double.isNaN(before) && winner.isPresent()) compare(before, value, from, BESIDE, at.apply(from), cell);
            if (to > 1 - 4 * BESIDE && !Double.isNaN(ends[1]) && winner.isPresent())
                compare(ends[1], value, to, -BESIDE, at.apply(1), cell);
            if (onVoid && space.problem().cracks().isEmpty()) {
                if (from < 4 * BESIDE) facetEnds.put(key(any, 0, component), value.applyAsDouble(BESIDE));
                if (to > 1 - 4 * BESIDE) facetEnds.put(key(any, 1, component), value.applyAsDouble(1 - BESIDE));
            }
            before = to < 1 ? value.applyAsDouble(to - BESIDE) : Double.NaN;
        }
        if (whole && !onVoid && onEdge.get(onEdge.size() - 1).isWhole())
            seekPeak(onEdge.get(onEdge.size() - 1), at, component);
    }

    private List<Long> key(Stretch stretch, int end, int component) {
        Box box = space.mesh().box();
        Point place = space.mesh()
                .toGlobal(stretch.edge().cell(), stretch.at(end))
                .minus(box.center())
                .times(1 / (BESIDE * box.size()));
        return List.of(
                Math.round(place.x()),
                Math.round(place.y()),
                (long) space.piece(stretch.edge()).owner(),
                (long) component);
    }

    /** A difference that still shrinks on the way to the point belongs to a root such as x^0.1, and is no jump. */
    private void compare(double known, DoubleUnaryOperator value, double fraction, double step, Point point, int cell) {
        double near = Math.abs(value.applyAsDouble(fraction + step) - known);
        if (near > 1e-12 * Math.abs(known) && near > 0.95 * Math.abs(value.applyAsDouble(fraction + 3 * step) - known))
            jumps.add(new Flaw(point, cell, near));
    }

    /** Where the formula is rough on an edge, finds how far it strays from the solved field, and from the range of the nodes. */
    private void seekPeak(Stretch stretch, DoubleFunction<Point> at, int component) {
        List<Interval> parts = quadrature(stretch).along(stretch.edge().global(space.mesh()));
        if (parts.size() == 1) return;
        DoubleUnaryOperator value = fraction -> stretch.boundary().field().at(at.apply(fraction))[component];
        DoubleSummaryStatistics range =
                Arrays.stream(Quadrature.lobatto(space.order())).map(value).summaryStatistics();
        int cell = stretch.edge().cell();
        Cuts.PieceBasis piece = space.piece(stretch.edge());
        double[] coefficients = field.of(cell, piece);
        double strays = 0;
        Flaw peak = new Flaw(at.apply(0), cell, 0);
        for (Interval part : parts) {
            double middle = (part.low() + part.high()) / 2;
            double exact = value.applyAsDouble(middle);
            double off = Math.abs(exact - piece.element().at(stretch.at(middle)).value(coefficients)[component]);
            double beyond = Math.min(off, Math.max(exact - range.getMax(), range.getMin() - exact));
            strays = Math.max(strays, off);
            if (beyond > peak.size) peak = new Flaw(at.apply(middle), cell, beyond);
        }
        if (peak.size > 0) peaks.add(peak);
        // A bump of some height on an edge has about twice its square as its work, whatever its width.
        caveats.addUnseen(
                cell, 2 * strays * strays * space.medium(piece.owner()).modulus());
    }

    private LoadQuadrature quadrature(Stretch stretch) {
        return quadratures.computeIfAbsent(
                stretch.boundary(),
                boundary -> LoadQuadrature.of(
                        boundary.field(),
                        1,
                        stretches.stream()
                                .filter(other -> other.boundary().equals(boundary))
                                .map(other -> space.mesh().toGlobal(other.edge().cell(), other.at(0.382)))
                                .toList()));
    }

    /** The value that an end of an edge was given; not a number if it is no node, is not held, or lies on a jump. */
    private double nodal(Stretch stretch, int end, int component) {
        int cell = stretch.edge().cell();
        int k = space.mesh().polygon(cell).vertices().indexOf(stretch.at(end));
        if (k < 0 || space.cuts().nodeSides().containsKey(space.mesh().node(cell, k))) return Double.NaN;
        Dirichlet.Nodal given = constraints
                .nodal()
                .get(dofs.blocksOf(stretch.edge())[k * space.order()] * space.components() + component);
        return given == null ? Double.NaN : given.value();
    }

    private void report(double range) {
        double scale =
                Math.max(range, peaks.stream().mapToDouble(Flaw::size).max().orElse(0));
        Map<String, Point> places = new LinkedHashMap<>();
        jumps.stream()
                .filter(jump -> jump.size > JUMP * scale)
                .forEach(jump -> places.putIfAbsent(jump.point.toString(), jump.point));
        caveats.singularPoints().addAll(places.values());
        if (!places.isEmpty()) {
            caveats.warnings()
                    .add(
                            "The given values jump at " + Spelling.few(places.values())
                                    + ", so the exact energy and the reactions there are infinite, and these grow with every refinement. The field elsewhere is sound.");
        }

        List<Flaw> missed =
                peaks.stream().filter(peak -> peak.size > PEAK * scale).toList();
        missed.forEach(peak -> caveats.unresolved().add(peak.cell));
        if (!missed.isEmpty())
            caveats.warnings()
                    .add("The nodes miss a peak of the given values at "
                            + Spelling.few(missed.stream().map(Flaw::point).toList()) + "; refine there.");
    }
}
