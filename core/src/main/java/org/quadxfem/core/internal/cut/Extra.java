package org.quadxfem.core.internal.cut;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.mesh.Point;

/**
 * A block of unknowns past the nodes' own: a node's copy, or what an enrichment adds to a node or to a copy; or, above order 1, a value between the nodes.
 *
 * @param node its node, unless it lies at a point between them
 * @param attachment a number that it shares with the other blocks of one enrichment on one region, tip or problem
 * @param slots what each of its unknowns multiplies; one that is empty is idle, as when one vector fills a block of two
 */
public record Extra(
        OptionalInt node,
        Optional<Point> point,
        boolean onCopy,
        Optional<Enrichment> enrichment,
        int attachment,
        List<Optional<Slot>> slots) {
    /** A function, with the power of two that it is scaled by. */
    public record Slot(int function, OptionalInt component, double scale) {}

    public static Extra copy(int node, int components) {
        return value(OptionalInt.of(node), Optional.empty(), true, components);
    }

    public static Extra between(Point point, boolean onCopy, int components) {
        return value(OptionalInt.empty(), Optional.of(point), onCopy, components);
    }

    /** Whether a cell without a cut or an enrichment would lack it, and not have a mode in its place. */
    public boolean isAdded() {
        return onCopy || enrichment.isPresent();
    }

    private static Extra value(OptionalInt node, Optional<Point> point, boolean onCopy, int components) {
        return new Extra(
                node,
                point,
                onCopy,
                Optional.empty(),
                0,
                IntStream.range(0, components)
                        .mapToObj(c -> Optional.of(new Slot(0, OptionalInt.of(c), 1)))
                        .toList());
    }
}
