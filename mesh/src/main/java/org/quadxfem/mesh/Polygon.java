package org.quadxfem.mesh;

import java.util.ArrayList;
import java.util.List;

/**
 * A convex polygon, counter-clockwise, whose vertices may lie in line. A cell is one: its corners and its hanging
 * nodes, from the lower left. Its <i>fan</i> is the triangles from the mean of the vertices to each segment.
 */
public record Polygon(List<Point> vertices) {
    /** Copies the vertices, of which there must be three or more. */
    public Polygon {
        vertices = List.copyOf(vertices);
        if (vertices.size() < 3)
            throw new IllegalArgumentException("a polygon needs 3 vertices or more, not " + vertices.size());
    }

    /** The polygon through the vertices. */
    public static Polygon of(List<Point> vertices) {
        return new Polygon(vertices);
    }

    /** The number of vertices, and of segments. */
    public int size() {
        return vertices.size();
    }

    /** A vertex; the index wraps around. Segment k runs from vertex k to vertex k + 1. */
    public Point vertex(int index) {
        return vertices.get(Math.floorMod(index, size()));
    }

    /** The mean of the vertices, which is the apex of the fan. */
    public Point apex() {
        double x = 0;
        double y = 0;
        for (Point vertex : vertices) {
            x += vertex.x();
            y += vertex.y();
        }
        return Point.of(x / size(), y / size());
    }

    /** The smallest box around the polygon. */
    public Box box() {
        double x0 = Double.POSITIVE_INFINITY;
        double y0 = x0;
        double x1 = -x0;
        double y1 = -x0;
        for (Point vertex : vertices) {
            x0 = Math.min(x0, vertex.x());
            y0 = Math.min(y0, vertex.y());
            x1 = Math.max(x1, vertex.x());
            y1 = Math.max(y1, vertex.y());
        }
        return Box.of(x0, y0, x1, y1);
    }

    /** The area. */
    public double area() {
        double twice = 0;
        for (int k = 2; k < size(); k++)
            twice += vertex(k - 1).minus(vertex(0)).cross(vertex(k).minus(vertex(0)));
        return twice / 2;
    }

    /** The triangles of the fan, each as the apex and then a segment. */
    public List<Polygon> fan() {
        Point apex = apex();
        List<Polygon> triangles = new ArrayList<>(size());
        for (int k = 0; k < size(); k++) triangles.add(of(List.of(apex, vertex(k), vertex(k + 1))));
        return triangles;
    }

    /** The segment through which the ray from an inner origin to a point leaves. */
    public int sector(Point origin, Point point) {
        Point ray = point.minus(origin);
        for (int k = 0; k < size(); k++) {
            if (vertex(k).minus(origin).cross(ray) >= 0
                    && vertex(k + 1).minus(origin).cross(ray) < 0) return k;
        }
        return 0;
    }

    /** The point of the polygon, inside included, that is nearest to a point. */
    public Point nearest(Point point) {
        boolean inside = true;
        Point best = vertex(0);
        for (int k = 0; k < size(); k++) {
            inside &= vertex(k + 1).minus(vertex(k)).cross(point.minus(vertex(k))) > 0;
            Point foot = point.nearestOn(vertex(k), vertex(k + 1));
            if (foot.distance(point) < best.distance(point)) best = foot;
        }
        return inside ? point : best;
    }
}
