package org.quadxfem.formulations.sbfem;

import java.util.Comparator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.quadxfem.core.InputException;
import org.quadxfem.core.element.Element;
import org.quadxfem.core.element.Element3;
import org.quadxfem.core.element.Formulation;
import org.quadxfem.core.internal.Plane;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.mesh.Brick;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;

/**
 * Scaled boundary cells: only the boundary is discretised, and the field is exact along each ray from the cell's center.
 * Above order 1, interior modes carry the body load.
 */
public final class Sbfem implements Formulation {
    private static final int MAX_ORDER = 8;

    private final int order;

    /** Above order 1 a cell is dear, and an adaptive loop asks for the same ones at every step. */
    private final Kept<Element> polygons = new Kept<>(64);

    /** So is every one in space. */
    private final Kept<Element3> bricks = new Kept<>(2000);

    /** With linear edges. */
    public Sbfem() {
        this(1);
    }

    private Sbfem(int order) {
        this.order = order;
    }

    @Override
    public int order() {
        return order;
    }

    @Override
    public Formulation ofOrder(int wanted) {
        if (wanted < 1 || wanted > MAX_ORDER)
            throw new InputException(
                    "the order of sbfem must be from 1 to the limit of " + MAX_ORDER + ", not " + wanted);
        return new Sbfem(wanted);
    }

    @Override
    public Element element(Polygon cell, Medium medium) {
        // In isotropic diffusion the four modes are 1, x, y and xy, and the bilinear element needs fewer points for
        // them. It serves any other conductivity as well.
        if (order == 1 && cell.size() == 4 && medium.components() == 1) return Element.bilinear(cell.box(), medium);
        if (order == 1) return new ScaledCell(new Rim(cell, order, medium.components()), medium);
        int quarters = medium.isIsotropic()
                        && cell.box().equals(Turned.SQUARE)
                        && cell.vertex(0).equals(Point.of(0, 0))
                ? IntStream.range(0, 4)
                        .boxed()
                        .min(Comparator.comparing(
                                turns -> Turned.back(cell, turns).toString()))
                        .orElseThrow()
                : 0;
        return quarters == 0
                ? kept(cell, medium)
                : new Turned(kept(Turned.back(cell, quarters), medium), quarters, cell, order, medium.components());
    }

    private Element kept(Polygon cell, Medium medium) {
        return polygons.get(cell, medium, () -> {
            var rim = new Rim(cell, order, medium.components());
            return new InteriorModes(rim, new ScaledCell(rim, medium), medium);
        });
    }

    @Override
    public Element3 solid(Brick cell, Medium medium) {
        if (order > 1) throw Plane.refusal("an order of " + order, this);
        // As in the plane: the eight modes are the trilinear functions.
        if (cell.hanging() == 0 && medium.components() == 1) return Element3.trilinear(cell, medium);
        Function<Brick, Element3> kept = brick -> bricks.get(brick, medium, () -> new ScaledBrick(brick, medium));
        return medium.isIsotropic() ? Mirrored.of(cell, medium.components(), kept) : kept.apply(cell);
    }
}
