package org.quadxfem.studies.image;

import java.nio.file.Path;
import java.util.function.DoublePredicate;
import org.quadxfem.core.field.LevelSet3;
import org.quadxfem.core.internal.grid.Voxels;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.mesh.Box3;
import org.quadxfem.mesh.Octree;
import org.quadxfem.studies.image.internal.Greys;
import org.quadxfem.xfem.Refinements;

/** A stack of images as a body in space. Columns run along x, rows down y, and pages along z. It is immutable. */
public final class Scan {
    /** The largest cells are those of this level, so that the field between the features is resolved too. */
    private static final int COARSEST = 4;

    private final Greys greys;
    private final Box3 box;

    private Scan(Greys greys, Box3 box) {
        this.greys = greys;
        this.box = box;
    }

    /** A TIFF stack, or a .npy array of pages, rows and columns, with voxels of size 1. */
    public static Scan read(Path file) {
        return of(Image.read(file));
    }

    /** The pages of an image. */
    public static Scan of(Image stack) {
        return of(stack.stored());
    }

    private static Scan of(Greys greys) {
        return new Scan(greys, Box3.of(0, 0, 0, greys.across(), greys.up(), greys.pages()));
    }

    /** From greys by page, by row from the top, and by column. */
    public static Scan of(double[][][] pages) {
        Greys greys = Greys.blank(
                pages.length == 0 || pages[0].length == 0 ? 0 : pages[0][0].length,
                pages.length == 0 ? 0 : pages[0].length,
                pages.length,
                true);
        for (int page = 0; page < pages.length; page++) Image.fill(greys.page(page), pages[page]);
        return of(greys);
    }

    /** The same with voxels of another size, from the origin on. */
    public Scan withVoxel(double width, double height, double depth) {
        return in(Box3.of(0, 0, 0, width * greys.across(), height * greys.up(), depth * greys.pages()));
    }

    /** The same, stretched over a box. */
    public Scan in(Box3 other) {
        return new Scan(greys, other);
    }

    /** The box that it fills. */
    public Box3 box() {
        return box;
    }

    /** The voxels whose greys lie in a range, its ends included. */
    public LevelSet3 greys(double low, double high) {
        DoublePredicate chosen = greys.between(low, high);
        return Voxels.of(
                box,
                new int[] {greys.across(), greys.up(), greys.pages()},
                (column, row, page) -> chosen.test(greys.at(column, (page + 1) * greys.up() - 1 - row)),
                () -> greys.whyNone(low, high));
    }

    /** The tree with one cell for each voxel. */
    public Octree voxels() {
        return roots().refine(roots().gridLevel());
    }

    /** The tree whose cells are voxels only where they would hold more than one phase. */
    public Octree tree(Problem problem) {
        Octree roots = roots();
        return roots.refine(Math.min(COARSEST, roots.gridLevel()))
                .refine(Refinements.atInterfaces(problem), roots.gridLevel())
                .periodic(problem.isPeriodic(0), problem.isPeriodic(1), problem.isPeriodic(2))
                .balance();
    }

    private Octree roots() {
        return Octree.overVoxels(box, greys.across(), greys.up(), greys.pages());
    }
}
