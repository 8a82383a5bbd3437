package org.quadxfem.core.element;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.analysis.differentiation.Gradient;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;

/** Scalar functions on a cell, one for each node. */
@FunctionalInterface
public interface Basis {
    /** Each function's value at a point, with its derivatives by x and y. */
    List<Gradient> at(Point point);

    /** The bilinear functions of a box's corners. */
    static Basis bilinear(Box box) {
        double a = 1 / box.width();
        double b = 1 / box.height();
        return point -> {
            double s = (point.x() - box.x0()) / box.width();
            double t = (point.y() - box.y0()) / box.height();
            return List.of(
                    new Gradient((1 - s) * (1 - t), -a * (1 - t), -b * (1 - s)),
                    new Gradient(s * (1 - t), a * (1 - t), -b * s),
                    new Gradient(s * t, a * t, b * s),
                    new Gradient((1 - s) * t, -a * t, b * (1 - s)));
        };
    }

    /** Bilinear on four nodes. On n nodes, linear on each triangle of the fan, and 1/n at its apex. */
    static Basis explicit(Polygon cell) {
        if (cell.size() == 4) return bilinear(cell.box());
        Point apex = cell.apex();
        List<Basis> triangles =
                IntStream.range(0, cell.size()).mapToObj(k -> explicit(cell, k)).toList();
        return point -> triangles.get(cell.sector(apex, point)).at(point);
    }

    /** The same as seen from one triangle of the fan, which decides the gradient on its edges. */
    static Basis explicit(Polygon cell, int triangle) {
        int n = cell.size();
        if (n == 4) return bilinear(cell.box());
        Basis linear = linear(cell.apex(), cell.vertex(triangle), cell.vertex(triangle + 1));
        return point -> {
            List<Gradient> corners = linear.at(point);
            Gradient share = corners.get(0).divide(n);
            Gradient[] functions = new Gradient[n];
            Arrays.fill(functions, share);
            functions[triangle] = share.add(corners.get(1));
            functions[(triangle + 1) % n] = share.add(corners.get(2));
            return Arrays.asList(functions);
        };
    }

    /** The linear functions of a triangle's corners. */
    static Basis linear(Point a, Point b, Point c) {
        double twiceArea = b.minus(a).cross(c.minus(a));
        return point -> List.of(
                opposite(b, c, point, twiceArea), opposite(c, a, point, twiceArea), opposite(a, b, point, twiceArea));
    }

    private static Gradient opposite(Point from, Point to, Point point, double twiceArea) {
        Point edge = to.minus(from);
        return new Gradient(edge.cross(point.minus(from)) / twiceArea, -edge.y() / twiceArea, edge.x() / twiceArea);
    }
}
