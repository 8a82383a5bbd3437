package org.quadxfem.studies.image;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.DoublePredicate;
import org.quadxfem.core.InputException;
import org.quadxfem.core.field.LevelSet;
import org.quadxfem.core.internal.grid.Smoothing;
import org.quadxfem.core.internal.grid.Staircase;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Quadtree;
import org.quadxfem.studies.image.internal.Greys;
import org.quadxfem.studies.image.internal.ImageFile;
import org.quadxfem.xfem.Refinements;

/**
 * A picture as a box of pixels, which starts at the origin and has the first row at the top. It is immutable. A pixel's <i>grey</i> is
 * its stored number, with 0 for black; or the luminance of its colour.
 */
public final class Image {
    /** Where nothing changes, the shorter side still has at least 2 to this many cells. */
    private static final int COARSEST = 4;

    private final Greys greys;
    private final Staircase.Grid grid;

    private Image(Greys greys, Staircase.Grid grid) {
        this.greys = greys;
        this.grid = grid;
    }

    private static Image of(Greys greys) {
        return new Image(
                greys,
                new Staircase.Grid(Box.of(0, 0, greys.across(), greys.up()), greys.across(), greys.up(), false, false));
    }

    /** Reads a PNG, TIFF, JPEG, BMP or NumPy file of up to 2^28 pixels. Each has a size of 1. */
    public static Image read(Path file) {
        return of(ImageFile.read(file));
    }

    /** From its greys, by rows from the top. */
    public static Image of(double[][] rows) {
        Greys greys = Greys.blank(rows.length == 0 ? 0 : rows[0].length, rows.length, 1, true);
        fill(greys, rows);
        return of(greys);
    }

    static void fill(Greys page, double[][] rows) {
        if (rows.length != page.up())
            throw new InputException("each page of a scan must have " + page.up() + " rows, as the first has");
        for (int row = 0; row < rows.length; row++) {
            if (rows[row].length != page.across())
                throw new InputException(
                        "row " + row + " of an image must have " + page.across() + " greys, as the first has");
            for (int column = 0; column < page.across(); column++) page.set(column, row, rows[row][column]);
        }
    }

    Greys stored() {
        return greys;
    }

    /** How many pages it has. With more than one it serves only to make a {@link Scan}. */
    public int pages() {
        return greys.pages();
    }

    private void requireOnePage() {
        if (pages() > 1)
            throw new InputException(
                    "the image is a stack of " + pages() + " pages; make a Scan of it, or save one page");
    }

    /** The same with pixels of another size. */
    public Image withPixel(double width, double height) {
        return in(Box.of(0, 0, width * across(), height * up()));
    }

    /** The same, stretched over a box. */
    public Image in(Box box) {
        return new Image(greys, new Staircase.Grid(box, across(), up(), grid.periodicX(), grid.periodicY()));
    }

    /** The same as one period along some axes, so that its phases meet, and are smoothed, across those sides too. */
    public Image periodic(boolean alongX, boolean alongY) {
        return new Image(greys, new Staircase.Grid(box(), across(), up(), alongX, alongY));
    }

    /** The pixels in a row. */
    public int across() {
        return greys.across();
    }

    /** The rows. */
    public int up() {
        return greys.up();
    }

    /** Where it lies. */
    public Box box() {
        return grid.box();
    }

    /** A pixel's grey, by its row from the top. */
    public double grey(int column, int row) {
        return greys.at(Objects.checkIndex(column, across()), Objects.checkIndex(row, up()));
    }

    /** What was ignored in the file. */
    public List<String> warnings() {
        return List.copyOf(greys.warnings());
    }

    /** The shape of the pixels from one grey to another, ends included, with the pixels' own edges. */
    public LevelSet greys(double low, double high) {
        requireOnePage();
        DoublePredicate chosen = greys.between(low, high);
        return Staircase.of(
                grid, (column, row) -> chosen.test(greys.at(column, up() - 1 - row)), () -> greys.whyNone(low, high));
    }

    /**
     * Some of its shapes, in the order of their regions, blurred by a Gaussian whose standard deviation is so many pixels. Each keeps its
     * area, and together they leave no gap; so smooth all of a problem's at once.
     */
    public List<LevelSet> smoothed(double pixels, List<LevelSet> shapes) {
        if (!(pixels >= 0 && pixels <= 100))
            throw new InputException("smoothing is by 0 to the limit of 100 pixels, not " + pixels, "smooth");
        if (!shapes.stream()
                .allMatch(shape -> shape instanceof Staircase own && own.grid().equals(grid)))
            throw new InputException("an image smooths only the shapes of its own greys");
        return List.copyOf(
                pixels == 0 || shapes.isEmpty()
                        ? shapes
                        : Smoothing.of(
                                shapes.stream().map(Staircase.class::cast).toList(), pixels));
    }

    /** The tree with one cell for each pixel. */
    public Quadtree pixels() {
        Quadtree roots = roots();
        return roots.refine(roots.gridLevel());
    }

    /** The balanced tree that has pixels along a problem's interfaces and cracks, and coarsens away from them. */
    public Quadtree tree(Problem problem) {
        Quadtree roots = roots();
        return roots.refine(Math.min(COARSEST, roots.gridLevel()))
                .refine(Refinements.along(problem), roots.gridLevel())
                .periodic(grid.periodicX() || problem.isPeriodic(0), grid.periodicY() || problem.isPeriodic(1))
                .balance();
    }

    private Quadtree roots() {
        requireOnePage();
        return Quadtree.overPixels(box(), across(), up()).periodic(grid.periodicX(), grid.periodicY());
    }
}
