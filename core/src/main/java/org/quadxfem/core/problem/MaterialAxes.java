package org.quadxfem.core.problem;

import java.util.List;
import org.quadxfem.core.InputException;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Position;

/** The directions of a material's own axes, and how they turn its constants into those along x, y and z. */
record MaterialAxes(Point3 first, Point3 second) {
    static final MaterialAxes UNTURNED = new MaterialAxes(Point3.unit(0), Point3.unit(1));

    /** The second axis is that direction's part across the first. */
    static MaterialAxes of(Point3 first, Point3 second) {
        Point3 one = unit(first, "axis");
        Point3 across = one.cross(unit(second, "second_axis")).cross(one);
        if (across.length() < 1e-9)
            throw new InputException("second_axis is " + second + ", but must not lie along the first", "second_axis");
        return new MaterialAxes(one, unit(across, "second_axis"));
    }

    /** With a second axis that lies across z, as in the plane; or along y, if the first lies along z. */
    static MaterialAxes of(Position axis) {
        Point3 one = unit(axis, "axis");
        return of(
                one,
                Math.hypot(one.x(), one.y()) < 1e-9
                        ? Point3.unit(1)
                        : Point3.unit(2).cross(one));
    }

    private static Point3 unit(Position direction, String name) {
        Point3 vector = Point3.of(direction);
        double length = Math.hypot(Math.hypot(vector.x(), vector.y()), vector.z());
        if (!(length > 0 && Double.isFinite(length)))
            throw new InputException(name + " is " + direction + ", but must be finite and not zero", name);
        return vector.times(1 / length);
    }

    boolean isPlane() {
        return first.z() == 0 && second.z() == 0;
    }

    /** Strains along the material's axes, as one strain. */
    double[] strain(Continuum physics, double... own) {
        List<Point3> axes = List.of(first, second, first.cross(second));
        double[] strain = new double[physics.entries().size()];
        for (int k = 0; k < physics.axes() * physics.axes(); k++) {
            int a = k / physics.axes();
            int b = k % physics.axes();
            for (int i = 0; i < physics.axes(); i++)
                strain[physics.entry(a, b)] +=
                        own[i] * axes.get(i).along(a) * axes.get(i).along(b);
        }
        return strain;
    }

    /** T'DT, where T takes a strain into the material's axes. */
    double[] law(Continuum physics, double[] own) {
        double[][] t = transformation(physics);
        int n = t.length;
        double[] global = new double[own.length];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                for (int k = 0; k < own.length; k++) global[i * n + j] += t[k / n][i] * own[k] * t[k % n][j];
                global[j * n + i] = global[i * n + j];
            }
        }
        return global;
    }

    /** A shear is shared equally between its two derivatives. */
    private double[][] transformation(Continuum physics) {
        List<Point3> axes = List.of(first, second, first.cross(second));
        int d = physics.axes();
        boolean scalar = physics.components() == 1;
        double[][] t = new double[physics.entries().size()][physics.entries().size()];
        for (int own = 0; own < physics.components() * d; own++) {
            for (int k = 0; k < physics.components() * d; k++) {
                double factor = scalar ? 1 : axes.get(own / d).along(k / d) * (k / d == k % d ? 1 : 0.5);
                t[physics.entry(own / d, own % d)][physics.entry(k / d, k % d)] +=
                        factor * axes.get(own % d).along(k % d);
            }
        }
        return t;
    }
}
