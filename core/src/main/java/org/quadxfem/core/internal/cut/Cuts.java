package org.quadxfem.core.internal.cut;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.quadxfem.core.element.Element;
import org.quadxfem.core.problem.Crack;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;

/** A mesh as a problem cuts it. An <i>owner</i> is a region's index, or {@link #REST}. */
public interface Cuts {
    int REST = -1;

    /**
     * A convex part of a cell, in local coordinates, with its element on all the cell's unknowns.
     *
     * @param measured the same element, with samples that also find where the true interface leaves the outline
     */
    record Fragment(Polygon outline, int owner, Element element, Element measured) {}

    /**
     * A cell that no formulation serves. Its scalar functions are those of its nodes, and then the enriched ones.
     *
     * @param fragments those that have material
     * @param enriched the numbers of its enriched functions
     */
    record Special(int cell, List<Fragment> fragments, List<Integer> enriched, boolean polynomial) {}

    /** A stretch of a fragment's outline, in local coordinates, with the material on its left. A plain cell is its own fragment 0. */
    record Edge(int cell, int fragment, Point from, Point to) {
        public Point normal() {
            return Point.of(to.y() - from.y(), from.x() - to.x()).times(1 / from.distance(to));
        }
    }

    /** The owner of a plain cell. */
    int owner(int cell);

    /** The index of a cell in {@link #specials()}, or -1 if it is plain. */
    int special(int cell);

    List<Special> specials();

    /** The node of each enriched function. */
    List<Integer> enrichedNodes();

    /** For each enriched function, a number that it shares with the same function at other nodes. */
    List<Integer> enrichedKinds();

    /** The area of an owner that is a void, within the special cells. */
    double voidArea(int owner);

    /** Where the material ends at a void. */
    List<Edge> edgesAround(int owner);

    /** Both faces of a crack. */
    List<Edge> faces(Crack crack);

    List<TipRing> tips();

    /** Numbers the parts of the material that hang together along edges; -1 for a speck that need not be held. */
    int part(int cell, int fragment);

    /** A point in each part. */
    List<Point> parts();

    /** For each node on a jump, a short step to the side that it belongs to. */
    Map<Integer, Point> nodeSides();

    /** The segments between owners, and on jumps, for drawing. */
    List<List<Point>> interfaces();

    /** The cells in which the mesh misses some of a region, or leaves a tip no room. */
    Set<Integer> unresolved();

    List<String> warnings();
}
