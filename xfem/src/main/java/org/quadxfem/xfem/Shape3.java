package org.quadxfem.xfem;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.quadxfem.core.InputException;
import org.quadxfem.core.field.LevelSet3;
import org.quadxfem.core.formula.Formula;
import org.quadxfem.core.formula.Interval;
import org.quadxfem.mesh.Box3;
import org.quadxfem.mesh.Brick;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Side3;
import org.quadxfem.xfem.internal.solid.geometry.ClosedSurface;
import org.quadxfem.xfem.internal.solid.geometry.Csg;

/** A level set of space with bounds, from simple shapes and their combinations. It is negative inside. */
public final class Shape3 implements LevelSet3 {
    private final Csg parts;

    private Shape3(Csg parts) {
        this.parts = parts;
    }

    private record Smooth(ToDoubleFunction<Point3> at, Function<Box3, Interval> bounds) implements LevelSet3 {
        @Override
        public double value(double x, double y, double z) {
            return at.applyAsDouble(Point3.of(x, y, z));
        }

        @Override
        public Interval range(Box3 box) {
            return bounds.apply(box);
        }
    }

    private static Shape3 smooth(ToDoubleFunction<Point3> value, Function<Box3, Interval> range) {
        return of(new Smooth(value, range));
    }

    /** Any level set, as a shape that can be combined. */
    public static Shape3 of(LevelSet3 levelSet) {
        return new Shape3(Csg.of(levelSet));
    }

    /** Where a formula is negative. */
    public static Shape3 of(Formula formula) {
        return formula.fold(branch -> smooth(branch::at, branch::bounds), Shape3::union, Shape3::intersection);
    }

    /** Where a formula such as {@code "x^2 + y^2 + z^2 - 1"} is negative. */
    public static Shape3 of(String formula) {
        return of(Formula.parse(formula));
    }

    /** A ball. */
    public static Shape3 sphere(double x, double y, double z, double radius) {
        Shape.requirePositive("radius", radius);
        Point3 center = finite(Point3.of(x, y, z));
        return smooth(point -> point.distance(center) - radius, box -> {
            Point3 farthest = Point3.of(
                    Math.max(x - box.low().x(), box.high().x() - x),
                    Math.max(y - box.low().y(), box.high().y() - y),
                    Math.max(z - box.low().z(), box.high().z() - z));
            return Interval.of(box.nearest(center).distance(center) - radius, farthest.length() - radius);
        });
    }

    /** What lies behind the plane through a point, whose normal points out. */
    public static Shape3 halfSpace(Point3 point, Point3 normal) {
        Shape.requirePositive("normal's length", normal.length());
        Point3 unit = normal.times(1 / normal.length());
        Point3 origin = finite(point);
        return smooth(at -> at.minus(origin).dot(unit), box -> {
            double middle = box.center().minus(origin).dot(unit);
            double reach = (Math.abs(unit.x()) * box.length(0)
                            + Math.abs(unit.y()) * box.length(1)
                            + Math.abs(unit.z()) * box.length(2))
                    / 2;
            return Interval.of(middle - reach, middle + reach);
        });
    }

    /** A brick along the axes. */
    public static Shape3 box(Box3 box) {
        return Side3.in(3).stream()
                .map(side -> halfSpace(side.isAtTheEnd() ? box.high() : box.low(), side.normal()))
                .reduce(Shape3::intersection)
                .orElseThrow();
    }

    /** What a closed surface of triangles holds, each given by its three corners. An open one is refused. */
    public static Shape3 surface(List<List<Point3>> triangles) {
        return of(ClosedSurface.of(triangles));
    }

    /** What lies in either shape. */
    public Shape3 union(LevelSet3 other) {
        return new Shape3(Csg.join(true, List.of(parts, partsOf(other))));
    }

    /** What lies in both shapes. */
    public Shape3 intersection(LevelSet3 other) {
        return new Shape3(Csg.join(false, List.of(parts, partsOf(other))));
    }

    private static Csg partsOf(LevelSet3 shape) {
        return shape instanceof Shape3 own ? own.parts : Csg.of(shape);
    }

    /** What lies in this shape and not in the other. */
    public Shape3 difference(LevelSet3 other) {
        return intersection(of(other).complement());
    }

    /** What lies outside this shape. */
    public Shape3 complement() {
        return fold(
                branch -> branch instanceof ClosedSurface surface
                        ? of(surface.complement())
                        : smooth(point -> -branch.value(point), box -> {
                            Interval inner = branch.range(box);
                            return Interval.of(-inner.high(), -inner.low());
                        }),
                Shape3::intersection,
                Shape3::union);
    }

    /** The same a step away. */
    public Shape3 moved(Point3 step) {
        return fold(
                branch -> branch instanceof ClosedSurface surface
                        ? of(surface.moved(step))
                        : smooth(
                                point -> branch.value(point.minus(step)),
                                box -> branch.range(new Box3(
                                        box.low().minus(step), box.high().minus(step)))),
                Shape3::union,
                Shape3::intersection);
    }

    /** This shape and its copies a period away along some axes, as far as they reach into one period. It must lie within a period of that. */
    public Shape3 repeated(Box3 period, IntPredicate axes) {
        Shape3 all = this;
        for (int place = 0; place < Brick.PLACES; place++) {
            int own = place;
            double[] step = IntStream.range(0, 3)
                    .mapToDouble(axis -> (Brick.steps(own, axis) - 1) * period.length(axis))
                    .toArray();
            if (place == Brick.PLACES / 2
                    || IntStream.range(0, 3).anyMatch(axis -> step[axis] != 0 && !axes.test(axis))) continue;
            Shape3 copy = moved(Point3.of(step[0], step[1], step[2]));
            if (copy.range(period).low() < 0) all = all.union(copy);
        }
        return all;
    }

    @Override
    public double value(double x, double y, double z) {
        return parts.value(Point3.of(x, y, z));
    }

    @Override
    public Interval range(Box3 box) {
        return parts.range(box);
    }

    @Override
    public <T> T fold(Function<LevelSet3, T> smooth, BinaryOperator<T> union, BinaryOperator<T> intersection) {
        return parts.fold(smooth, union, intersection);
    }

    private static Point3 finite(Point3 point) {
        if (!Double.isFinite(point.x() + point.y() + point.z()))
            throw new InputException("a shape's coordinates must be finite, not " + point);
        return point;
    }
}
