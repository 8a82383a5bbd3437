package org.quadxfem.formulations.sbfem;

import java.lang.ref.SoftReference;
import java.util.Comparator;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quadxfem.core.InputException;
import org.quadxfem.core.element.Element;
import org.quadxfem.core.element.Formulation;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;

/**
 * Scaled boundary cells: only the boundary is discretised, and the field is exact along each ray from the cell's center.
 * Above order 1, interior modes carry the body load.
 */
public final class Sbfem implements Formulation {
    private static final int MAX_ORDER = 8;

    /** The cells that are kept: the patterns of a balanced mesh, for a few media. */
    private static final int KEPT = 64;

    private record Kind(Polygon cell, Medium medium) {}

    private static final class Slot {
        SoftReference<@Nullable Element> element = new SoftReference<>(null);
    }

    private final int order;

    /** Above order 1 a cell is dear, and an adaptive loop asks for the same ones at every step. */
    private final Map<Kind, Slot> known = new ConcurrentHashMap<>();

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

    /** Threads that ask for the same cell wait for one of them to make it. */
    private Element kept(Polygon cell, Medium medium) {
        if (known.size() >= KEPT) known.clear();
        Slot slot = known.computeIfAbsent(new Kind(cell, medium), kind -> new Slot());
        synchronized (slot) {
            Element element = slot.element.get();
            if (element != null) return element;
            var rim = new Rim(cell, order, medium.components());
            Element made = new InteriorModes(rim, new ScaledCell(rim, medium), medium);
            slot.element = new SoftReference<>(made);
            return made;
        }
    }
}
