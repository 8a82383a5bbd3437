package org.quadxfem.mesh;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A grid of root cells, each split recursively into eight: the {@link Quadtree} of space. It is immutable. */
public final class Octree {
    private final Lattice3 lattice;
    private final int[] child;
    /** Whether it is known to be. */
    private final boolean balanced;

    Octree(Lattice3 lattice, int[] child, boolean balanced) {
        this.lattice = lattice;
        this.child = child;
        this.balanced = balanced;
    }

    /** A grid of roots over a box, as near to cubes as one root along its shortest side allows. */
    public static Octree over(Box3 box) {
        double least = Math.min(box.length(0), Math.min(box.length(1), box.length(2)));
        return over(
                box,
                Quadtree.squarest(box.length(0) / least),
                Quadtree.squarest(box.length(1) / least),
                Quadtree.squarest(box.length(2) / least));
    }

    /** A grid of roots over a box, so many along x, y and z. They may be oblong. */
    public static Octree over(Box3 box, int across, int up, int deep) {
        return of(Lattice3.of(box, new int[] {across, up, deep}, 0));
    }

    /** The coarsest tree whose cells at the {@link #gridLevel()} are the voxels of a scan, of any size. What overhangs the box is dropped. */
    public static Octree overVoxels(Box3 box, int across, int up, int deep) {
        return of(Lattice3.of(box, new int[] {across, up, deep}, Extent.levelOf(across, up, deep)));
    }

    private static Octree of(Lattice3 lattice) {
        return new Octree(lattice, Growth.roots(lattice.extent()), false);
    }

    /** The level of the voxels; 0 for a grid of roots. */
    public int gridLevel() {
        return lattice.extent().gridLevel();
    }

    /** The same tree in a box that repeats along some axes. A node on such a side hangs on the cell opposite, unless it has a twin there. */
    public Octree periodic(boolean alongX, boolean alongY, boolean alongZ) {
        return new Octree(new Lattice3(lattice.box(), lattice.extent().periodic(alongX, alongY, alongZ)), child, false);
    }

    /** Splits every cell down to a level. */
    public Octree refine(int level) {
        Growth.requireRoom(lattice.extent().cellsAt(level));
        return refine(cell -> true, level);
    }

    /** Splits the chosen cells, and their chosen children in turn, down to a level. */
    public Octree refine(Predicate<Box3> where, int level) {
        var growth = new Growth(lattice.extent(), child);
        growth.refine(
                new Growth.Choice() {
                    @Override
                    public Growth.@Nullable Choice enter(int i, int j, int k, int span, boolean isLeaf) {
                        return !isLeaf || where.test(lattice.cube(i, j, k, span)) ? this : null;
                    }
                },
                level);
        return new Octree(lattice, growth.finish(), false);
    }

    /** The coarsest refinement in which cells that share a face or an edge differ by at most one level. */
    public Octree balance() {
        if (balanced) return this;
        var growth = new Growth(lattice.extent(), child);
        growth.balance();
        return new Octree(lattice, growth.finish(), true);
    }

    /** The number of leaves. */
    public int cells() {
        return Growth.leaves(child);
    }

    /** Numbers the leaves and their corners, in time proportional to their number. The tree must be balanced. */
    public Mesh3 mesh() {
        if (balance().child.length > child.length)
            throw new IllegalArgumentException("an unbalanced tree works in the plane alone; balance the octree");
        var nodes = new Stencils3(lattice.extent(), child);
        return new Mesh3(lattice, nodes, new Leaves3(lattice.extent(), child, nodes));
    }
}
