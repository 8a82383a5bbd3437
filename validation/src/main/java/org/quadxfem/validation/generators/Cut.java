package org.quadxfem.validation.generators;

import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Point;

/**
 * An interface: a line or a circle through a point of the box's 8 by 8 grid, or slightly beside it.
 *
 * @param i the point's column, from 1 to 7
 * @param j its row
 * @param run the direction there, in eighths of the box's width
 * @param rise the same in eighths of its height
 * @param offset how far the interface is moved to its left, in widths of the box
 * @param radius in widths of the box, or 0 for a line
 */
public record Cut(int i, int j, int run, int rise, double offset, double radius) {
    /** The unit vector along the interface. */
    public Point tangent(Box box) {
        Point along = Point.of(run * box.width(), rise * box.height());
        return along.times(1 / along.length());
    }

    /** The unit vector to its left, where the level set is positive. */
    public Point normal(Box box) {
        return Point.of(-tangent(box).y(), tangent(box).x());
    }

    /** The point of the interface nearest to the grid's. */
    public Point point(Box box) {
        return box.at(i / 8.0, j / 8.0).plus(normal(box).times(offset * box.width()));
    }

    /** The signed distance, as a formula's text. */
    public String levelSet(Box box) {
        Point n = normal(box);
        Point at = point(box).minus(n.times(radius * box.width()));
        String dx = "(x - " + at.x() + ")";
        String dy = "(y - " + at.y() + ")";
        return radius == 0
                ? n.x() + " * " + dx + " + " + n.y() + " * " + dy
                : "hypot(" + dx + ", " + dy + ") - " + radius * box.width();
    }

    /** The same with another offset. */
    public Cut moved(double other) {
        return new Cut(i, j, run, rise, other, radius);
    }

    @Override
    public String toString() {
        return (radius == 0 ? "a line" : "a circle of radius " + radius) + " through (" + i + "/8, " + j + "/8) along ("
                + run + ", " + rise + ")" + (offset == 0 ? "" : ", moved by " + offset);
    }
}
