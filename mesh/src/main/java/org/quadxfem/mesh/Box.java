package org.quadxfem.mesh;

import java.util.List;
import java.util.Objects;

/** A rectangle along the axes, from its lower left corner to its upper right. It is never empty. */
public record Box(double x0, double y0, double x1, double y1) implements Cuboid {
    /** Refuses a box that is empty or not finite. */
    public Box {
        if (!(x0 < x1 && y0 < y1 && Double.isFinite(x1 - x0) && Double.isFinite(y1 - y0))) {
            throw new IllegalArgumentException("the box from " + Point.of(x0, y0) + " to " + Point.of(x1, y1)
                    + " is empty or not finite; give x0, y0, x1, y1 with x0 < x1 and y0 < y1");
        }
    }

    /** The box from (x0, y0) to (x1, y1). */
    public static Box of(double x0, double y0, double x1, double y1) {
        return new Box(x0, y0, x1, y1);
    }

    /** The extent along x. */
    public double width() {
        return x1 - x0;
    }

    /** The extent along y. */
    public double height() {
        return y1 - y0;
    }

    /** The longer of width and height. */
    @Override
    public double size() {
        return Math.max(width(), height());
    }

    /** The middle of the box. */
    @Override
    public Point center() {
        return at(0.5, 0.5);
    }

    /** The point at the given fractions of the width and the height. */
    public Point at(double across, double up) {
        return new Point(x0 + across * width(), y0 + up * height());
    }

    /** The corners, counter-clockwise from the lower left. */
    public List<Point> corners() {
        return List.of(Point.of(x0, y0), Point.of(x1, y0), Point.of(x1, y1), Point.of(x0, y1));
    }

    /** The four quarters: lower left, lower right, upper left, upper right. */
    public List<Box> quadrants() {
        Point c = center();
        return List.of(
                of(x0, y0, c.x(), c.y()), of(c.x(), y0, x1, c.y()), of(x0, c.y(), c.x(), y1), of(c.x(), c.y(), x1, y1));
    }

    /** Whether the point lies in the box, edges included. */
    public boolean contains(Point point) {
        return x0 <= point.x() && point.x() <= x1 && y0 <= point.y() && point.y() <= y1;
    }

    /** The distance to a point, which is zero inside. */
    public double distance(Point point) {
        double dx = Math.max(0, Math.max(x0 - point.x(), point.x() - x1));
        double dy = Math.max(0, Math.max(y0 - point.y(), point.y() - y1));
        return Math.sqrt(dx * dx + dy * dy);
    }

    /** The box with a margin added on every side. */
    public Box grown(double margin) {
        return new Box(x0 - margin, y0 - margin, x1 + margin, y1 + margin);
    }

    /** Whether the segment between two points meets the box, edges included. */
    public boolean meets(Point from, Point to) {
        if (Math.max(from.x(), to.x()) < x0 || Math.min(from.x(), to.x()) > x1) return false;
        if (Math.max(from.y(), to.y()) < y0 || Math.min(from.y(), to.y()) > y1) return false;
        Point along = to.minus(from);
        double reach = (Math.abs(along.x()) * height() + Math.abs(along.y()) * width()) / 2;
        return Math.abs(along.cross(center().minus(from))) <= reach;
    }

    @Override
    public int axes() {
        return 2;
    }

    @Override
    public double start(int axis) {
        return Objects.checkIndex(axis, 2) == 0 ? x0 : y0;
    }

    @Override
    public double length(int axis) {
        return Objects.checkIndex(axis, 2) == 0 ? width() : height();
    }
}
