package org.quadxfem.core.internal.constraints;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.quadxfem.core.internal.Caveats;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.internal.measure.PlaneLocator.Stretch;
import org.quadxfem.core.internal.space.PlaneSpace;

/** A value on part of a side holds the nodes there. This tells where those are too few to stand for it. */
final class PartialSides {
    /** The share of an entry's length that may lie past its last nodes. */
    private static final double LOOSE = 0.25;

    private PartialSides() {}

    /** The stretches of one entry as the mesh holds them: one that has no node is widened to its edge. */
    static List<Stretch> fitted(PlaneSpace space, List<Stretch> stretches, Caveats caveats) {
        ToDoubleFunction<Stretch> length = stretch -> stretch.at(stretch.from()).distance(stretch.at(stretch.to()))
                * space.mesh().width(stretch.edge().cell());
        List<Stretch> partial =
                stretches.stream().filter(stretch -> !stretch.isWhole()).toList();
        boolean loose = partial.stream().mapToDouble(length).sum()
                > LOOSE * space.order() * stretches.stream().mapToDouble(length).sum();
        Map<Cuts.Edge, Long> onEdge =
                partial.stream().collect(Collectors.groupingBy(Stretch::edge, Collectors.counting()));
        List<Stretch> missed = partial.stream()
                .filter(stretch -> loose || isInside(stretch) || onEdge.getOrDefault(stretch.edge(), 0L) > 1)
                .toList();
        if (missed.isEmpty()) return stretches;
        missed.forEach(stretch -> caveats.unresolved().add(stretch.edge().cell()));
        Stretch first = missed.get(0);
        caveats.warnings()
                .add("The mesh is too coarse for " + first.boundary() + ", which ends between nodes at "
                        + space.mesh()
                                .toGlobal(first.edge().cell(), first.at(first.holds(0) ? first.to() : first.from()))
                        + "; refine there.");
        return stretches.stream()
                .map(stretch -> isInside(stretch) ? new Stretch(stretch.boundary(), stretch.edge(), 0, 1) : stretch)
                .toList();
    }

    private static boolean isInside(Stretch stretch) {
        return !stretch.holds(0) && !stretch.holds(1);
    }
}
