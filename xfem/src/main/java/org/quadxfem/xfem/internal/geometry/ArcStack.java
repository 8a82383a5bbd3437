package org.quadxfem.xfem.internal.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleToIntFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadxfem.core.internal.cut.Arc;
import org.quadxfem.core.internal.cut.Band;
import org.quadxfem.core.internal.cut.Outline;
import org.quadxfem.core.internal.quadrature.Zeros;
import org.quadxfem.mesh.Point;

/** The curves that run through a slice, as arcs from its floor up, and the pieces between them. */
final class ArcStack {
    /** Of the series that is fitted to a curve. Its last terms tell how well it does. */
    private static final int DEGREE = 20;

    private static final double[] STATIONS = Arc.stations(DEGREE);

    /** An arc, with the curves that change their sign across it. Curves that coincide share one. */
    private record Layer(Arc arc, BitSet curves) {}

    private final Slice slice;
    private final Band band;
    private final List<Layer> layers = new ArrayList<>();

    /** The contours that are negative on the floor. */
    private final BitSet inside;

    private double doubt;
    private OptionalDouble crossing = OptionalDouble.empty();

    private ArcStack(Slice slice) {
        this.slice = slice;
        band = slice.band();
        inside = (BitSet) slice.parent().inside().clone();
    }

    /** With arcs whose series end at about a tolerance. */
    static ArcStack of(Slice slice, double tolerance) {
        var stack = new ArcStack(slice);
        slice.curves().forEach((index, curve) -> stack.add(index, curve, (tolerance + slice.rounding()) / 8));
        stack.layers.sort(Comparator.comparingDouble(layer -> Zeros.STATIONS.stream()
                .mapToDouble(s -> layer.arc.at(s).dot(slice.band().up()))
                .sum()));
        return stack;
    }

    private void add(int index, CellCurve curve, double tolerance) {
        int below = side(curve, band.lower());
        int above = side(curve, band.upper());
        inside.set(index, (below != 0 ? below : above != 0 ? above : curve.at(band.at(0.5, 0.5))) < 0);
        if (below * above >= 0) return;
        double[] offsets = new double[STATIONS.length];
        Arrays.setAll(offsets, k -> height(curve, STATIONS[k], below));
        Point from = end(0, offsets[0], Arc::from);
        Point to = end(1, offsets[DEGREE], Arc::to);
        Arc arc = Arc.fitted(from, to, band.up(), offsets, tolerance);
        doubt = Math.max(doubt, arc.tail(DEGREE - 2) * band.width());
        for (Layer other : layers) {
            DoubleUnaryOperator gap = s -> arc.at(s).minus(other.arc.at(s)).dot(band.up());
            DoubleToIntFunction sign =
                    s -> Math.abs(gap.applyAsDouble(s)) <= slice.snap() ? 0 : gap.applyAsDouble(s) < 0 ? -1 : 1;
            List<Double> zeros = Zeros.of(gap, sign);
            if (!zeros.isEmpty()) crossing = OptionalDouble.of(zeros.get(0));
            else if (Zeros.signBetween(sign, 0, 1) == 0) {
                other.curves.set(index);
                return;
            }
        }
        var own = new BitSet();
        own.set(index);
        layers.add(new Layer(arc, own));
    }

    /** The side of the floor or the roof. If it has both, a crossing was overlooked, and a narrower slice will show it. */
    private int side(CellCurve curve, Arc edge) {
        IntSummaryStatistics signs = Zeros.STATIONS.stream()
                .mapToInt(s -> curve.sign(edge.at(s), band.up()))
                .summaryStatistics();
        if (signs.getMin() * signs.getMax() < 0) doubt = Math.max(doubt, band.width() * band.width());
        return Long.signum(signs.getSum());
    }

    /** A curve's height above the floor on a rung. It may leave the slice by as much as snapping has overlooked. */
    private double height(CellCurve curve, double s, int below) {
        Point floor = band.lower().at(s);
        DoubleUnaryOperator along = height -> curve.at(floor.plus(band.up().times(height)));
        double low = -slice.snap();
        double high = band.height(s) + slice.snap();
        if ((along.applyAsDouble(low) < 0) != (below < 0)) return 0;
        if ((along.applyAsDouble(high) < 0) == (below < 0)) return band.height(s);
        return Zeros.between(along, low, high);
    }

    /** The point at a height on the first or the last rung, which is the floor's, the roof's or another arc's if it is near. */
    private Point end(int s, double height, Function<Arc, Point> end) {
        Point point = end.apply(band.lower())
                .towards(end.apply(band.upper()), height <= 0 ? 0 : Math.min(1, height / band.height(s)));
        return Stream.concat(
                        Stream.of(band.lower(), band.upper()), layers.stream().map(Layer::arc))
                .map(end)
                .filter(known -> known.distance(point) <= slice.snap())
                .findFirst()
                .orElse(point);
    }

    /** The area that its worst arc may misplace. */
    double doubt() {
        return doubt;
    }

    /** A fraction at which two of its arcs cross. */
    OptionalDouble crossing() {
        return crossing;
    }

    private List<Band> bands() {
        List<Arc> arcs = Stream.of(Stream.of(band.lower()), layers.stream().map(Layer::arc), Stream.of(band.upper()))
                .flatMap(Function.identity())
                .toList();
        return IntStream.range(1, arcs.size())
                .mapToObj(k -> new Band(arcs.get(k - 1), arcs.get(k), band.up()))
                .toList();
    }

    /** Whether a band ends in a point both ways. */
    boolean hasLens() {
        return bands().stream().anyMatch(one -> one.sides().size() < 3 && one.height(0.5) > slice.snap() / 4);
    }

    /** From the floor up. A band that is only a line is left out, and those on its two sides then meet. */
    List<PieceShape> pieces(LongSupplier newLine) {
        List<PieceShape> pieces = new ArrayList<>();
        List<Band> bands = bands();
        int last = IntStream.range(0, bands.size())
                .filter(k -> bands.get(k).sides().size() > 2)
                .max()
                .orElse(-1);
        var signs = (BitSet) inside.clone();
        long below = slice.lines().floor();
        for (int k = 0; k <= last; k++) {
            if (k > 0) signs.xor(layers.get(k - 1).curves);
            Band one = bands.get(k);
            if (one.sides().size() < 3) continue;
            long above = k == last ? slice.lines().roof() : newLine.getAsLong();
            List<Long> lines = new ArrayList<>(
                    List.of(below, slice.lines().end(), above, slice.lines().start()));
            if (one.lower().from().equals(one.upper().from())) lines.remove(3);
            if (one.lower().to().equals(one.upper().to())) lines.remove(1);
            pieces.add(slice.parent().part(Outline.of(one), lines, (BitSet) signs.clone()));
            below = above;
        }
        return pieces;
    }
}
