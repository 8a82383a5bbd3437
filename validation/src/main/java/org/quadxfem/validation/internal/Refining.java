package org.quadxfem.validation.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.hipparchus.util.FastMath;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.mesh.Cells;
import org.quadxfem.studies.internal.Numbers;
import org.quadxfem.studies.internal.Tree;

/** Meshes to measure a rate on. */
public final class Refining {
    /** The most cells that the kit refines a user's mesh to, in the plane and in space. */
    private static final int MOST_PLANE = 300_000;

    private static final int MOST_SOLID = 120_000;

    private static final int FINE = 4096;

    private Refining() {}

    /** A mesh, and the same with every cell split once and twice, as far as that is not too large. */
    public static List<Cells> twice(Cells mesh) {
        return split(mesh, 0);
    }

    /** The same, and further while it is so coarse that anything might seem to converge, or not to. */
    public static List<Cells> finely(Cells mesh) {
        return split(mesh, FINE);
    }

    private static List<Cells> split(Cells mesh, int least) {
        List<Cells> all = new ArrayList<>(List.of(mesh));
        for (Cells last = mesh;
                (all.size() < 3 || last.cells() < least) && canSplit(last);
                last = all.get(all.size() - 1))
            all.add(Tree.split(last, cell -> true).mesh());
        if (all.size() == 1)
            throw new Law.Moot("its mesh of " + Numbers.count(mesh.cells())
                    + " cells is too large to split; verify it on a coarser one");
        return all;
    }

    private static boolean canSplit(Cells mesh) {
        return (long) mesh.cells() << mesh.axes() <= (mesh.axes() == 2 ? MOST_PLANE : MOST_SOLID);
    }

    /** Of a problem against its exact field, on such meshes. */
    public static void requireFalling(List<Solution.Errors> errors) {
        Law.remark("The energy error is "
                + errors.stream().map(one -> Numbers.error(one.energy())).collect(Collectors.joining(", then ")) + ".");
        Solution.Errors before = errors.get(errors.size() - 2);
        Solution.Errors last = errors.get(errors.size() - 1);
        try {
            Law.held();
            if (last.energy() > 1e-5)
                Law.atLeast(
                        "the rate of the energy error",
                        FastMath.log(
                                        2,
                                        errors.get(Math.max(0, errors.size() - 3))
                                                        .energy()
                                                / last.energy())
                                / Math.min(2, errors.size() - 1),
                        0.2);
            if (last.l2() > 1e-5)
                Law.atLeast(
                        "the rate of the L2 error on the last splitting",
                        FastMath.log(2, before.l2() / last.l2()),
                        0.4);
        } catch (Law.Violation violation) {
            throw violation.and(
                    "Either the exact field does not solve this problem, with its source, terms, materials and boundaries, or the mesh is still far too coarse for it.");
        }
    }
}
