package org.quadxfem.xfem.internal;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.xfem.internal.Tiling.Tile;

/** An interface across which the field jumps, so that it joins nothing. */
interface Barrier {
    Set<Integer> touched();

    int side(int cell, Tile tile);

    /** Whether a point between two tiles on opposite sides lies on the barrier, and not on its line ahead of a tip. */
    default boolean reaches(Point point) {
        return true;
    }

    /** For each node on it, a short step to the side that the node belongs to. */
    Map<Integer, Point> nodeSides();

    /** The barrier of a level set whose enrichment declares a jump. */
    static Barrier of(Mesh mesh, Anchor anchor, Contour contour) {
        return new Barrier() {
            @Override
            public Set<Integer> touched() {
                return anchor.touched();
            }

            @Override
            public int side(int cell, Tile tile) {
                return anchor.side(cell, tile);
            }

            @Override
            public Map<Integer, Point> nodeSides() {
                Map<Integer, Point> steps = new HashMap<>();
                for (int cell : touched()) {
                    for (int node : mesh.nodesOf(cell)) {
                        if (contour.at(node) != 0) continue;
                        Point out = contour.gradient(node);
                        double length = Math.hypot(out.x(), out.y());
                        if (length > 0) steps.put(node, out.times(1e-7 * mesh.width(cell) / length));
                    }
                }
                return steps;
            }
        };
    }
}
