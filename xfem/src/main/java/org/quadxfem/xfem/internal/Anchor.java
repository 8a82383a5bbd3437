package org.quadxfem.xfem.internal;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.hipparchus.analysis.differentiation.Gradient;
import org.quadxfem.mesh.Point;
import org.quadxfem.xfem.internal.Tiling.Tile;

/** What an enrichment is attached to, and so what its level set, sides and polar coordinates mean. */
interface Anchor {
    /** What to name in a message. */
    Object subject();

    /** The level set, if there is one. */
    Optional<Contour> contour();

    /** The cells that the interface touches. */
    Set<Integer> touched();

    int side(int cell, Tile tile);

    /** The side at each local point of a tile. */
    default ToIntFunction<Point> sides(int cell, Tile tile) {
        int side = side(cell, tile);
        return local -> side;
    }

    int side(int node);

    /** The tiles of a touched cell whose sides say whether the interface cuts it. */
    List<Tile> showing(int cell);

    boolean holdsTip(int cell);

    /** The cells from which to seek nodes outwards. */
    Collection<Integer> seeds();

    double distance(int node);

    /** The origin of the polar coordinates, towards which quadratures are graded. */
    Optional<Point> pole();

    /** The angle of an offset from the pole, for a point on that side. */
    default Gradient angle(Gradient dx, Gradient dy, int side) {
        return dy.atan2(dx);
    }
}
