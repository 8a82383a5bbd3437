package org.quadxfem.mesh;

import java.util.BitSet;

/** A {@link Mesh} of the plane or a {@link Mesh3} of space, for what serves both. Cells and nodes are numbered from 0. */
public sealed interface Cells permits Mesh, Mesh3 {
    /** 2 in the plane, and 3 in space. */
    default int axes() {
        return box().axes();
    }

    /** The box that the cells tile. */
    Cuboid box();

    /** A cell's box. */
    Cuboid box(int cell);

    /** The number of cells. */
    int cells();

    /** The number of nodes, hanging ones included. */
    int nodes();

    /** The number of hanging nodes. */
    int hangingNodes();

    /** Where a node is. */
    Position point(int node);

    /** How often a cell's root was split to make it. */
    int level(int cell);

    /** The deepest level that a cell can have. */
    int levelLimit();

    /** A cell's extent along x, which is the unit of its local coordinates. Those start at its first node. */
    double width(int cell);

    /** How many nodes a cell has. */
    int nodeCount(int cell);

    /** A cell's k-th node. */
    int node(int cell, int k);

    /** A cell's nodes, in a new array. */
    int[] nodesOf(int cell);

    /** A number from 0 that the cells share whose nodes lie alike. */
    int pattern(int cell);

    /** The cells that have a node. */
    int[] cellsAround(int node);

    /** The coarsenings of this mesh that keep some nodes, and the cells around them. */
    Levels levels(BitSet keptNodes);

    /** From a cell's local coordinates. */
    default Position global(int cell, Position local) {
        return this instanceof Mesh plane
                ? plane.toGlobal(cell, (Point) local)
                : ((Mesh3) this).toGlobal(cell, (Point3) local);
    }

    /** Into a cell's local coordinates. */
    default Position local(int cell, Position point) {
        return this instanceof Mesh plane
                ? plane.toLocal(cell, (Point) point)
                : ((Mesh3) this).toLocal(cell, (Point3) point);
    }

    /** The cells that hold a point, up to rounding. */
    default int[] holding(Position point) {
        if (point.axes() != axes())
            throw new IllegalArgumentException(
                    "the point " + point + " needs " + axes() + " coordinates, as the mesh has");
        return this instanceof Mesh plane ? plane.cellsAt((Point) point) : ((Mesh3) this).cellsAt((Point3) point);
    }
}
