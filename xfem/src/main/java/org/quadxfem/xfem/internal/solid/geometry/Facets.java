package org.quadxfem.xfem.internal.solid.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.quadxfem.core.field.LevelSet3;
import org.quadxfem.core.formula.Interval;
import org.quadxfem.core.internal.cut.Facet3;
import org.quadxfem.core.internal.cut.Simplex;
import org.quadxfem.mesh.Box3;
import org.quadxfem.mesh.Brick;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Side3;

/** Turns the few flat faces of a surface that cross a box into half spaces, so that its edges and corners stay sharp. */
final class Facets {
    /** A box with more planes holds a part of a curved surface. */
    private static final int MOST = 8;

    /** What lies behind a plane. */
    private record Half(Point3 origin, Point3 normal) implements LevelSet3 {
        @Override
        public double value(double x, double y, double z) {
            return Point3.of(x, y, z).minus(origin).dot(normal);
        }

        @Override
        public Interval range(Box3 box) {
            double middle = value(box.center());
            double reach = (Math.abs(normal.x()) * box.length(0)
                            + Math.abs(normal.y()) * box.length(1)
                            + Math.abs(normal.z()) * box.length(2))
                    / 2;
            return Interval.of(middle - reach, middle + reach);
        }

        Half opposite() {
            return new Half(origin, normal.times(-1));
        }
    }

    private record Face(Half half, List<Point3> polygon) {}

    private final Box3 box;
    private final double rounding;
    private final Predicate<Point3> inside;
    private final List<Half> halves = new ArrayList<>();
    private final List<Face> faces = new ArrayList<>();

    /** Whatever lies within the rounding of a plane, or of the box's sides, lies on them. */
    Facets(Box3 box, double rounding, Predicate<Point3> inside) {
        this.box = box.grown(-rounding);
        this.rounding = rounding;
        this.inside = inside;
    }

    /** The part of a triangle in a box, which may have no corners. */
    static List<Point3> clipped(Simplex triangle, Box3 box) {
        List<Point3> polygon = triangle.corners();
        for (Side3 side : Side3.in(3)) {
            if (polygon.size() > 2)
                polygon = Overlap.behind(polygon, side.isAtTheEnd() ? box.high() : box.low(), side.normal());
        }
        return polygon.size() > 2 ? polygon : List.of();
    }

    /** Takes a triangle, and tells whether the planes are still few. */
    boolean add(Simplex triangle) {
        List<Point3> polygon = clipped(triangle, box);
        Point3 area = Facet3.area(triangle.corners());
        if (polygon.isEmpty() || area.length() == 0) return true;
        Optional<Half> known = halves.stream()
                .filter(half -> polygon.stream().allMatch(corner -> Math.abs(half.value(corner)) <= rounding))
                .findFirst();
        Half half = known.orElseGet(() -> new Half(triangle.corners().get(0), area.times(1 / area.length())));
        if (known.isEmpty()) halves.add(half);
        faces.add(new Face(half, polygon));
        return halves.size() <= MOST;
    }

    /** The shape within the box; or nothing if the faces don't explain it, as where two bodies overlap. */
    Optional<Csg> shape() {
        List<Face> outwards = new ArrayList<>();
        for (Face face : faces) {
            Point3 middle =
                    face.polygon.stream().reduce(Point3::plus).orElseThrow().times(1.0 / face.polygon.size());
            boolean behind = inside.test(middle.minus(face.half.normal.times(2 * rounding)));
            if (behind != inside.test(middle.plus(face.half.normal.times(2 * rounding))))
                outwards.add(behind ? face : new Face(face.half.opposite(), face.polygon));
        }
        Csg shape = partition(outwards, inside.test(box.at(0.47, 0.52, 0.49)));
        return shape.isSettled()
                        || IntStream.range(0, Brick.PLACES)
                                .mapToObj(place -> box.at(
                                        0.03 + 0.46 * Brick.steps(place, 0),
                                        0.04 + 0.47 * Brick.steps(place, 1),
                                        0.02 + 0.45 * Brick.steps(place, 2)))
                                .allMatch(point -> Math.abs(shape.value(point)) < 4 * rounding
                                        || (shape.value(point) < 0) == inside.test(point))
                ? Optional.of(shape)
                : Optional.empty();
    }

    /** A binary partition of space. A plane that has all other faces on one side comes first, since it needs no opposite. */
    private Csg partition(List<Face> among, boolean ifNone) {
        if (among.isEmpty()) return ifNone ? Csg.all() : Csg.nothing();
        Half half = among.stream()
                .map(Face::half)
                .distinct()
                .filter(one -> behind(among, one).isEmpty()
                        || behind(among, one.opposite()).isEmpty())
                .findFirst()
                .orElse(among.get(0).half);
        Csg back = partition(behind(among, half), true);
        Csg front = partition(behind(among, half.opposite()), false);
        return Csg.join(
                true,
                List.of(
                        Csg.join(false, List.of(new Csg.Sheet(half), back)),
                        back.equals(Csg.all())
                                ? front
                                : Csg.join(false, List.of(new Csg.Sheet(half.opposite()), front))));
    }

    private List<Face> behind(List<Face> among, Half half) {
        return among.stream()
                .filter(face -> !face.half.equals(half)
                        && !face.half.equals(half.opposite())
                        && face.polygon.stream().anyMatch(corner -> half.value(corner) < -2 * rounding))
                .map(face -> new Face(face.half, Overlap.behind(face.polygon, half.origin, half.normal)))
                .toList();
    }
}
