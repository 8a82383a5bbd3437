package org.quadxfem.core.internal.form;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.quadxfem.core.internal.Caveats;
import org.quadxfem.core.internal.Lanes;
import org.quadxfem.core.internal.assembly.Contribution;
import org.quadxfem.core.internal.assembly.Contributions;
import org.quadxfem.core.internal.assembly.LocalMatrix;
import org.quadxfem.core.internal.cut.CellPiece;
import org.quadxfem.core.internal.cut.Partition;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.internal.space.DofMap;
import org.quadxfem.core.internal.space.Fill;
import org.quadxfem.solvers.internal.Parallel;

/** The material's law as contributions: a table times a modulus for each plain cell, and an integral for each cut or graded one. */
public final class Stiffness {
    private Stiffness() {}

    public static List<Contributions> of(Discretisation space, DofMap dofs, Caveats caveats) {
        IntPredicate tabulated = space.media().anyIsGraded()
                ? cell -> space.isPlain(cell)
                        && space.media().grading(space.cuts().owner(cell)).isEmpty()
                : space::isPlain;
        Contributions plain = new PlainCells(space, dofs, tabulated) {
            @Override
            public LocalMatrix matrix(int cell) {
                return space.table(cell).stiffness();
            }

            @Override
            public double factor(int cell) {
                return space.medium(space.cuts().owner(cell)).modulus() * space.stiffnessScale(cell);
            }
        };
        return List.of(
                plain,
                Contributions.of(Parallel.map(space.cuts().cutCells(), cut -> of(space, dofs, cut)).stream()
                        .flatMap(List::stream)
                        .toList()),
                GradedStiffness.of(space, dofs, caveats));
    }

    /** The pieces that share their functions make one contribution. A graded material adds only its damping to it. */
    private static List<Contribution> of(Discretisation space, DofMap dofs, Partition.Cut cut) {
        Map<List<Integer>, Map<Integer, List<CellPiece>>> groups = cut.pieces().stream()
                .filter(piece -> cut.damping().isPresent()
                        || space.media().grading(piece.owner()).isEmpty())
                .collect(Collectors.groupingBy(
                        CellPiece::functions,
                        LinkedHashMap::new,
                        Collectors.groupingBy(CellPiece::owner, TreeMap::new, Collectors.toList())));
        List<Contribution> all = new ArrayList<>();
        for (Map<Integer, List<CellPiece>> byOwner : groups.values()) {
            int[] blocks =
                    dofs.blocksOf(cut.cell(), byOwner.values().iterator().next().get(0));
            double[][] sum = new double[blocks.length * space.components()][blocks.length * space.components()];
            byOwner.forEach((owner, pieces) -> {
                var fill = new Fill(cut.cell(), pieces);
                fill.addDamping(space, sum);
                if (space.media().grading(owner).isPresent()) return;
                RealMatrix own = space.stiffness(fill, space.order() > 1);
                for (int i = 0; i < sum.length; i++) Lanes.add(sum[i], 1, own.getRow(i), sum.length);
            });
            all.add(new Contribution(blocks, LocalMatrix.of(new Array2DRowRealMatrix(sum, false))));
        }
        return all;
    }
}
