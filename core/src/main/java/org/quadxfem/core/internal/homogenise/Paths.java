package org.quadxfem.core.internal.homogenise;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.quadxfem.core.problem.Continuum;
import org.quadxfem.mesh.Point3;

/** What is left of an effective tensor when the material leads across the cell in only some directions. */
public final class Paths {
    private Paths() {}

    /** The stress has no part across the paths: with Q the projection on them, it is Q stress Q. */
    public static RealMatrix onlyAlong(List<Point3> paths, Continuum physics, RealMatrix tensor) {
        int axes = physics.axes();
        Point3 own = direction(paths);
        DoubleBinaryOperator q = (i, j) -> paths.size() < 2
                ? own.along((int) i) * own.along((int) j)
                : (i == j ? 1 : 0) - own.along((int) i) * own.along((int) j);
        RealMatrix projection = new Array2DRowRealMatrix(tensor.getRowDimension(), tensor.getRowDimension());
        for (int row = 0; row < axes * physics.components(); row++) {
            for (int column = 0; row / axes <= row % axes && column < axes * physics.components(); column++)
                projection.addToEntry(
                        physics.entry(row / axes, row % axes),
                        physics.entry(column / axes, column % axes),
                        q.applyAsDouble(row % axes, column % axes)
                                * (physics.components() == 1
                                        ? 1
                                        : q.applyAsDouble(Math.floorDiv(row, axes), Math.floorDiv(column, axes))));
        }
        // Adding zero takes the sign from a zero.
        return projection.multiply(tensor).multiplyTransposed(projection).scalarAdd(0);
    }

    /** The unit vector along one path, or across two; zero for none. */
    private static Point3 direction(List<Point3> paths) {
        if (paths.isEmpty()) return Point3.of(0, 0, 0);
        Point3 vector = paths.size() == 1 ? paths.get(0) : paths.get(0).cross(paths.get(1));
        return Point3.of(vector.x() / vector.length(), vector.y() / vector.length(), vector.z() / vector.length());
    }

    public static String noneBut(List<Point3> paths, int axes) {
        if (paths.isEmpty()) return none("in any direction", "throughout");
        Point3 own = direction(paths);
        int axis = IntStream.range(0, axes)
                .filter(k -> Math.abs(own.along(k)) == 1)
                .findFirst()
                .orElse(-1);
        String name = axis >= 0
                ? "xyz".substring(axis, axis + 1)
                : Arrays.stream(own.in(axes).coordinates())
                        .mapToObj(part -> String.format(Locale.ROOT, "%.4f", part))
                        .collect(Collectors.joining(", ", "(", ")"));
        if (paths.size() == 2) return none("along " + name, "in that direction");
        return axes == 2 && axis >= 0
                ? none("along " + "yx".charAt(axis), "but along " + name)
                : none("but along " + name, "in the other direction" + (axes == 2 ? "" : "s"));
    }

    public static String none(String way, String zero) {
        return "No path leads across the cell " + way
                + ", since voids or cracks cut the material; so the effective tensor is zero " + zero + ".";
    }
}
