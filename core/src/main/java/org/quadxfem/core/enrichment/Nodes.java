package org.quadxfem.core.enrichment;

import java.util.function.Predicate;
import org.quadxfem.core.InputException;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Position;

/** Chooses the nodes that carry an enrichment. Any predicate on a {@link Node} will do. */
@FunctionalInterface
public interface Nodes {
    /** What a choice may look at. */
    interface Node {
        /** Where the node is. */
        Point point();

        /** The same in any number of dimensions. */
        default Position position() {
            return point();
        }

        /** The level set's value there. */
        double levelSet();

        /** The distance from the tip, from the interface as |phi| / |grad phi|, or else from the singular point. */
        double distance();

        /** Whether the cells around the node have material on both sides of the interface. */
        boolean isCut();

        /** Whether a cell around the node holds a tip, or the singular point. */
        boolean isAtTip();
    }

    /** Whether the node carries the enrichment. */
    boolean choose(Node node);

    /**
     * The greatest {@link Node#distance()} of a chosen node that is neither cut nor at a tip. If it is finite, nodes
     * are sought outwards from the interface, and the rest of the mesh is not visited.
     */
    default double reach() {
        return Double.POSITIVE_INFINITY;
    }

    /** The nodes of the cells that the interface cuts, and those on it where it runs along edges. */
    static Nodes ofCutCells() {
        return bounded(Node::isCut, 0);
    }

    /** The nodes of the cells that hold a tip, or the singular point. */
    static Nodes ofTipCells() {
        return bounded(Node::isAtTip, 0);
    }

    /** The nodes within a {@link Node#distance() distance}. */
    static Nodes within(double distance) {
        if (!(distance >= 0))
            throw new InputException("the distance " + distance + " for choosing nodes must be 0 or more");
        return bounded(node -> node.distance() <= distance * (1 + 1e-8), distance);
    }

    /** The nodes that this or another choice takes. */
    default Nodes or(Nodes other) {
        return bounded(node -> choose(node) || other.choose(node), Math.max(reach(), other.reach()));
    }

    /** The nodes that this choice takes and another does not. */
    default Nodes except(Nodes other) {
        return bounded(node -> choose(node) && !other.choose(node), reach());
    }

    private static Nodes bounded(Predicate<Node> test, double reach) {
        return new Nodes() {
            @Override
            public boolean choose(Node node) {
                return test.test(node);
            }

            @Override
            public double reach() {
                return reach;
            }
        };
    }
}
