package org.quadxfem.mesh;

/** The four children of a cell are numbered by bits: 1 for the right half, 2 for the upper. Sides are as in {@link Side}. */
final class Quadrant {
    private Quadrant() {}

    /** Whether a child lies on that side of its parent. */
    static boolean touches(int quadrant, int side) {
        return switch (side) {
            case 0 -> quadrant < 2;
            case 1 -> (quadrant & 1) == 1;
            case 2 -> quadrant >= 2;
            default -> (quadrant & 1) == 0;
        };
    }

    /** The quadrant that the cell across a side has in its own parent. */
    static int across(int quadrant, int side) {
        return quadrant ^ ((side & 1) == 0 ? 2 : 1);
    }

    /** The child at a corner, with corners counter-clockwise from the lower left. */
    static int atCorner(int corner) {
        return corner < 2 ? corner : 5 - corner;
    }
}
