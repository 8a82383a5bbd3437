package org.quadxfem.core.internal.homogenise;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.quadxfem.core.Trait;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.internal.cut.CellPiece;
import org.quadxfem.core.internal.cut.Partition;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.core.problem.Region;
import org.quadxfem.mesh.Cells;

/** The bounds of Voigt and Reuss: the mean of the phases' laws, and the inverse of the mean of their inverses. */
public final class Mixture {
    private Mixture() {}

    /** Given each owner's share of the box, with the rest last. */
    public static RealMatrix voigt(Discretisation space, List<Double> shares) {
        return mean(space, shares, UnaryOperator.identity());
    }

    /** It is zero if anything is infinitely soft. */
    public static RealMatrix reuss(Discretisation space, List<Double> shares) {
        Problem problem = space.problem();
        boolean soft = !problem.cracks().isEmpty()
                || IntStream.range(0, problem.regions().size()).anyMatch(owner -> {
                    Region region = problem.regions().get(owner);
                    return shares.get(owner) > 0
                            && (region.isVoid()
                                    || region.interfaceStiffness().isPresent()
                                    || region.enrichment()
                                            .filter(own -> own.traits().contains(Trait.JUMP))
                                            .isPresent());
                });
        int size = problem.continuum().entries().size();
        return soft ? new Array2DRowRealMatrix(size, size) : inverse(mean(space, shares, Mixture::inverse));
    }

    public static RealMatrix inverse(RealMatrix matrix) {
        return new LUDecomposition(matrix, 0).getSolver().getInverse();
    }

    private static RealMatrix mean(Discretisation space, List<Double> shares, UnaryOperator<RealMatrix> of) {
        int size = space.problem().continuum().entries().size();
        RealMatrix sum = new Array2DRowRealMatrix(size, size);
        for (int owner = Partition.REST; owner < shares.size() - 1; owner++) {
            if (!space.isVoid(owner) && space.media().grading(owner).isEmpty())
                sum = sum.add(of.apply(law(space.medium(owner)))
                        .scalarMultiply(shares.get(Math.floorMod(owner, shares.size()))));
        }
        Cells mesh = space.mesh();
        for (int cell = 0; space.media().anyIsGraded() && cell < mesh.cells(); cell++) {
            double share = space.sizeScale(cell) / mesh.box().content();
            for (CellPiece piece : space.pieces(cell)) {
                if (space.media().grading(piece.owner()).isEmpty()) continue;
                for (Sample q : piece.samples(4 * space.order() + 2))
                    sum = sum.add(of.apply(law(space.media().at(cell, piece, q.position())))
                            .scalarMultiply(share * q.weight()));
            }
        }
        return sum;
    }

    private static RealMatrix law(Medium medium) {
        return new Array2DRowRealMatrix(
                IntStream.range(0, medium.continuum().entries().size())
                        .mapToObj(load -> medium.stress(Conditions.gradient(medium.continuum(), load)))
                        .toArray(double[][]::new),
                false);
    }
}
