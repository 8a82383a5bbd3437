package org.quadxfem.core.internal.observe;

import java.util.List;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.element.Weighted;
import org.quadxfem.core.internal.Lanes;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.internal.space.DiscreteField;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.solvers.internal.Parallel;

/** The energy of the change in a field when every cell of its mesh is split. */
public final class SplitChange {
    private final DiscreteField coarse;
    private final DiscreteField fine;
    private final Mesh mesh;

    /** Gauss's rule on a cell, and its points as each quadrant of the parent has them. Plain cells tabulate such lists. */
    private final List<Weighted> rule;

    private final List<Point> points;
    private final List<List<Point>> inQuadrants;

    private SplitChange(DiscreteField coarse, DiscreteField fine) {
        this.coarse = coarse;
        this.fine = fine;
        mesh = coarse.space().plane().mesh();
        Box cell = mesh.polygon(0).box();
        rule = Quadrature.over(cell, 2 * coarse.space().order() + 1);
        points = rule.stream().map(Weighted::point).toList();
        inQuadrants = cell.quadrants().stream()
                .map(quadrant -> points.stream()
                        .map(point -> quadrant.at(0, 0).plus(point.times(0.5)))
                        .toList())
                .toList();
    }

    /** Twice that energy, by cell of the coarse field. */
    public static double[] byCell(DiscreteField coarse, DiscreteField fine) {
        var change = new SplitChange(coarse, fine);
        double[] work = new double[change.mesh.cells()];
        Parallel.chunks(work.length, 16, (from, to) -> {
            for (int cell = from; cell < to; cell++) work[cell] = change.in(cell);
        });
        return work;
    }

    private double in(int cell) {
        List<Cuts.PieceBasis> pieces = coarse.space().plane().pieces(cell);
        if (pieces.isEmpty() || mesh.level(cell) == mesh.levelLimit()) return 0;
        List<double[]> coefficients =
                pieces.stream().map(piece -> coarse.of(cell, piece)).toList();
        double work = 0;
        for (int quadrant = 0; quadrant < inQuadrants.size(); quadrant++) {
            int child = fine.space()
                    .plane()
                    .mesh()
                    .cellsAt(mesh.box(cell).quadrants().get(quadrant).center())[0];
            Point corner = mesh.polygon(cell).box().quadrants().get(quadrant).at(0, 0);
            boolean plain = fine.space().plane().isPlain(child);
            for (Cuts.PieceBasis piece : fine.space().plane().pieces(child)) {
                List<Sample> samples = plain
                        ? fine.space().plane().table(child).at(points)
                        : piece.element().samples(2);
                List<Sample> tabulated = plain && coarse.space().plane().isPlain(cell)
                        ? coarse.space().plane().table(cell).at(inQuadrants.get(quadrant))
                        : List.of();
                double[] own = fine.of(child, piece);
                for (int q = 0; q < samples.size(); q++) {
                    Sample sample = samples.get(q);
                    Point local = corner.plus(sample.point().times(0.5));
                    int holder = holder(pieces, piece.owner(), local);
                    double[] before = (tabulated.isEmpty()
                                    ? pieces.get(holder).element().at(local)
                                    : tabulated.get(q))
                            .gradient(coefficients.get(holder));
                    // In the child's coordinates, whose scale cancels against that of the weight.
                    double[] change = sample.gradient(own);
                    Lanes.add(change, -0.5, before, change.length);
                    work += (plain ? rule.get(q).weight() : sample.weight())
                            * fine.space()
                                    .plane()
                                    .media()
                                    .at(child, piece, sample.point())
                                    .work(change);
                }
            }
        }
        return work;
    }

    /** The piece of an owner that holds a point, or is nearest to it. */
    private static int holder(List<Cuts.PieceBasis> pieces, int owner, Point local) {
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; pieces.size() > 1 && k < pieces.size() && least > 0; k++) {
            double gap =
                    pieces.get(k).owner() == owner ? pieces.get(k).outline().distance(local) : Double.MAX_VALUE;
            if (gap < least) best = k;
            least = Math.min(least, gap);
        }
        return best;
    }
}
