package org.quadxfem.core.internal.observe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.RealMatrix;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.internal.Lanes;
import org.quadxfem.core.internal.Positions;
import org.quadxfem.core.internal.cut.Arc;
import org.quadxfem.core.internal.cut.CellPiece;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.internal.cut.Outline;
import org.quadxfem.core.internal.cut.Partition;
import org.quadxfem.core.internal.space.CellBatch;
import org.quadxfem.core.internal.space.DiscreteField;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.internal.space.Fill;
import org.quadxfem.core.internal.space.Slivers;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.mesh.Cells;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;
import org.quadxfem.mesh.Position;
import org.quadxfem.solvers.internal.Parallel;

/** Seeks the greatest equivalent stress of a field: at the corners of every piece, and above order 1 on a grid in each. */
public final class PeakSearch {
    /** A value, and where it is. */
    public record Found(double value, int cell, Position point) {}

    /** Corners are drawn in by this much, so that each takes the gradient of its own piece; and by more where that may be singular. */
    private static final double HAIR = 1e-7;

    private static final double OFF_A_POLE = 1e-2;

    private static final Comparator<Found> BY_VALUE = Comparator.comparingDouble(Found::value);

    private final DiscreteField field;
    private final Discretisation space;
    private final Cells mesh;

    /** By kind of plain cell, and by point: the rows that turn its coefficients into numbers whose squares add up to the stress's. */
    private final Map<Long, Map<Position, List<double[]>>> rows = new ConcurrentHashMap<>();

    private final Map<Medium, List<double[]>> roots = new ConcurrentHashMap<>();

    private PeakSearch(DiscreteField field) {
        this.field = field;
        space = field.space();
        mesh = space.mesh();
    }

    public static Found of(DiscreteField field) {
        var search = new PeakSearch(field);
        List<Integer> chunks = IntStream.iterate(0, from -> from < search.mesh.cells(), from -> from + CellBatch.CHUNK)
                .boxed()
                .toList();
        List<? extends Partition.Cut> cut = search.space.cuts().cutCells();
        return Stream.of(
                        Parallel.map(chunks, search::inPlainCells),
                        Parallel.map(cut, cell -> search.inCutCell(cell, Slivers.least(search.space.order()))))
                .flatMap(List::stream)
                .flatMap(Optional::stream)
                .max(BY_VALUE)
                .or(() -> cut.stream()
                        .flatMap(cell -> search.inCutCell(cell, 0).stream())
                        .max(BY_VALUE))
                .orElseThrow();
    }

    private Optional<Found> inPlainCells(int from) {
        List<Found> best = new ArrayList<>();
        double[] local = field.buffer();
        int[] blocks = new int[field.dofs().widest()];
        double[][] lanes = new double[local.length][CellBatch.MOST];
        CellBatch.each(space, from, Math.min(mesh.cells(), from + CellBatch.CHUNK), cell -> true, batch -> {
            if (!space.media().isUniform(batch.owner())) {
                for (int k = 0; k < batch.size(); k++) best.add(pointByPoint(batch.cell(k)));
                return;
            }
            Map<Position, List<double[]>> own =
                    rows.computeIfAbsent(space.kind(batch.cell(0)), kind -> rows(batch.cell(0)));
            int unknowns = own.values().iterator().next().get(0).length;
            for (int k = 0; k < batch.size(); k++) {
                field.gather(batch.cell(k), blocks, local);
                for (int j = 0; j < unknowns; j++) lanes[j][k] = local[j];
            }
            own.forEach((point, there) -> best.add(inBatch(batch, lanes, point, there)));
        });
        return best.stream().max(BY_VALUE);
    }

    private Found inBatch(CellBatch batch, double[][] lanes, Position local, List<double[]> own) {
        double[] part = new double[batch.size()];
        double[] squares = new double[part.length];
        for (double[] row : own) {
            Lanes.combine(part, row, lanes, 0, part.length);
            Lanes.multiply(part, part, part.length);
            Lanes.add(squares, 1, part, part.length);
        }
        double[] area = batch.width().clone();
        Lanes.multiply(area, area, batch.size());
        int best = 0;
        for (int k = 1; k < squares.length; k++) {
            if (squares[k] * area[best] > squares[best] * area[k]) best = k;
        }
        return new Found(
                Math.sqrt(squares[best] / area[best]) * batch.medium().modulus(),
                batch.cell(best),
                mesh.global(batch.cell(best), local));
    }

    private Found pointByPoint(int cell) {
        CellPiece piece = space.pieces(cell).get(0);
        double[] coefficients = field.of(cell, piece);
        List<? extends Position> points = points(cell);
        List<Sample> samples = space.table(cell)
                .at(points.stream()
                        .map(point -> Positions.towards(point, piece.middle(), HAIR))
                        .toList());
        return IntStream.range(0, points.size())
                .mapToObj(k -> at(cell, piece, coefficients, samples.get(k), points.get(k)))
                .max(BY_VALUE)
                .orElseThrow();
    }

    /** A sample's stress, as that of a point beside it. */
    private Found at(int cell, CellPiece piece, double[] coefficients, Sample sample, Position local) {
        Medium medium = space.media().at(cell, piece, sample.position());
        double temperature = field.temperature(cell, piece, sample.position());
        double[] gradient = field.gradient(cell, piece, sample, coefficients);
        return new Found(
                medium.equivalent(medium.stress(gradient, temperature), temperature), cell, mesh.global(cell, local));
    }

    private List<? extends Position> points(int cell) {
        if (space.order() == 1) return space.pieces(cell).get(0).corners();
        Polygon polygon = space.plane().mesh().polygon(cell);
        double[] grid = Quadrature.lobatto(2 * space.order());
        return Arrays.stream(grid)
                .boxed()
                .flatMap(up ->
                        Arrays.stream(grid).mapToObj(across -> polygon.box().at(across, up)))
                .toList();
    }

    /** Its corners; above order 1, points along its sides and on the way from those to its middle. */
    private List<? extends Position> points(CellPiece piece) {
        if (space.order() == 1) return piece.corners();
        Outline outline = ((Cuts.PieceBasis) piece).outline();
        List<Point> points = new ArrayList<>();
        for (Arc side : outline.sides()) {
            int count = 1 + (int) (4 * space.order() * Math.min(1, side.from().distance(side.to())));
            for (int k = 0; k < count; k++) {
                points.add(side.at((double) k / count));
                if (k % 2 == 0)
                    points.add(outline.nearest(side.at((double) k / count).towards(outline.middle(), 0.6)));
            }
        }
        return points;
    }

    private Map<Position, List<double[]>> rows(int cell) {
        Position middle = space.pieces(cell).get(0).middle();
        List<double[]> root =
                roots.computeIfAbsent(space.medium(space.cuts().owner(cell)), medium -> root(medium.unit()));
        Map<Position, List<double[]>> byPoint = new LinkedHashMap<>();
        for (Position point : points(cell)) {
            RealMatrix gradients =
                    space.table(cell).at(Positions.towards(point, middle, HAIR)).gradients();
            byPoint.put(point, root.stream().map(gradients::preMultiply).toList());
        }
        return byPoint;
    }

    /** The square of the equivalent stress is a quadratic form of the gradient, whose entries follow by polarisation. */
    private static List<double[]> root(Medium medium) {
        int size = medium.axes() * medium.components();
        ToDoubleBiFunction<Integer, Integer> form = (i, j) -> {
            double[] sum = new double[size];
            double[] difference = new double[size];
            sum[i]++;
            sum[j]++;
            difference[i]++;
            difference[j]--;
            return (Math.pow(medium.equivalent(medium.stress(sum)), 2)
                            - Math.pow(medium.equivalent(medium.stress(difference)), 2))
                    / 4;
        };
        return SquareSums.root(size, form);
    }

    private Optional<Found> inCutCell(Partition.Cut cut, double least) {
        int cell = cut.cell();
        List<Found> all = new ArrayList<>();
        for (CellPiece piece : Fill.in(space, cell).stream()
                .filter(fill -> fill.share(space) >= least)
                .flatMap(fill -> fill.pieces().stream())
                .toList()) {
            double[] coefficients = field.of(cell, piece);
            for (Position corner : points(piece)) {
                Sample sample =
                        piece.at(Positions.towards(corner, piece.middle(), cut.polynomial() ? HAIR : OFF_A_POLE));
                Found found = at(cell, piece, coefficients, sample, corner);
                if (Double.isFinite(found.value)) all.add(found);
            }
        }
        return all.stream().max(BY_VALUE);
    }
}
