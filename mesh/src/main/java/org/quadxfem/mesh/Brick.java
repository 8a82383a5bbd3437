package org.quadxfem.mesh;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A cell of an octree in its local coordinates, with its nodes: the eight corners, x changing fastest and z slowest, and then the
 * hanging ones in the same order. They are among the 27 points of its <i>lattice</i>, in which the <i>place</i> x + 3 y + 9 z lies so many half
 * sides from the first corner.
 */
public final class Brick {
    /** The number of places. */
    public static final int PLACES = 27;

    private static final int CORNERS = 0b101000101_000000000_101000101;

    private final Box3 box;
    private final int hanging;
    private final int[] places;
    private final double[][] weights = new double[PLACES][];

    private Brick(Box3 box, int hanging) {
        this.box = box;
        this.hanging = hanging;
        places = IntStream.concat(listed(CORNERS), listed(hanging)).toArray();
        Arrays.setAll(weights, this::findWeights);
    }

    /** The cell on a box, with a bit for the place of each hanging node. */
    public static Brick of(Box3 box, int hanging) {
        if (hanging >>> PLACES != 0 || (hanging & (CORNERS | (1 << (PLACES / 2)))) != 0)
            throw new IllegalArgumentException("a node hangs in the middle of an edge or of a face, and nowhere else");
        return new Brick(box, hanging);
    }

    private static IntStream listed(int bits) {
        return IntStream.range(0, PLACES).filter(place -> (bits >> place & 1) != 0);
    }

    /** How many half sides a place lies along an axis: 0, 1 or 2. */
    public static int steps(int place, int axis) {
        return (axis == 0 ? place : axis == 1 ? place / 3 : place / 9) % 3;
    }

    /** Its box. */
    public Box3 box() {
        return box;
    }

    /** A bit for the place of each hanging node. */
    public int hanging() {
        return hanging;
    }

    /** How many nodes it has. */
    public int size() {
        return places.length;
    }

    /** A node's place. */
    public int place(int node) {
        return places[node];
    }

    /** Where a place lies. */
    public Point3 point(int place) {
        return box.at(steps(place, 0) / 2.0, steps(place, 1) / 2.0, steps(place, 2) / 2.0);
    }

    /** Where a node lies. */
    public Point3 vertex(int node) {
        return point(places[node]);
    }

    /** Whether a node lies on a side. */
    public boolean isOn(int node, Side3 side) {
        return steps(places[node], side.axis()) == (side.isAtTheEnd() ? 2 : 0);
    }

    /**
     * A node's share in the value at a place. The middle of an edge, of a face or of the cell that is no node takes the mean of the 2, 4 or 6
     * places beside it. Any two cells conform if their fields are bilinear between these values on each quarter of a face.
     */
    public double weight(int place, int node) {
        return weights[place][node];
    }

    private double[] findWeights(int place) {
        double[] own = new double[places.length];
        Arrays.setAll(own, node -> places[node] == place ? 1 : 0);
        if (((CORNERS | hanging) >> place & 1) != 0) return own;
        int[] strides = IntStream.range(0, 3)
                .filter(axis -> steps(place, axis) == 1)
                .map(axis -> axis == 2 ? 9 : 2 * axis + 1)
                .toArray();
        for (int stride : strides) {
            double[] before = findWeights(place - stride);
            double[] after = findWeights(place + stride);
            Arrays.setAll(own, node -> own[node] + before[node] + after[node]);
        }
        Arrays.setAll(own, node -> own[node] / (2 * strides.length));
        return own;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Brick brick && hanging == brick.hanging && box.equals(brick.box);
    }

    @Override
    public int hashCode() {
        return 31 * hanging + box.hashCode();
    }

    @Override
    public String toString() {
        return "a brick up to " + box.high() + " with hanging nodes at "
                + listed(hanging).mapToObj(this::point).toList();
    }
}
