package org.quadxfem.validation.internal;

import java.util.ArrayList;
import java.util.List;
import org.quadxfem.mesh.Cells;
import org.quadxfem.studies.internal.Numbers;
import org.quadxfem.studies.internal.Tree;

/** Meshes to measure a rate on. */
public final class Refining {
    /** The most cells that the kit refines a user's mesh to, in the plane and in space. */
    private static final int MOST_PLANE = 300_000;

    private static final int MOST_SOLID = 120_000;

    private Refining() {}

    /** A mesh, and the same with every cell split once and twice, as far as that is not too large. */
    public static List<Cells> twice(Cells mesh) {
        List<Cells> all = new ArrayList<>(List.of(mesh));
        for (Cells last = mesh; all.size() < 3 && canSplit(last); last = all.get(all.size() - 1))
            all.add(Tree.split(last, cell -> true).mesh());
        if (all.size() == 1)
            throw new Law.Moot("its mesh of " + Numbers.count(mesh.cells())
                    + " cells is too large to split; verify it on a coarser one");
        return all;
    }

    private static boolean canSplit(Cells mesh) {
        return (long) mesh.cells() << mesh.axes() <= (mesh.axes() == 2 ? MOST_PLANE : MOST_SOLID);
    }
}
