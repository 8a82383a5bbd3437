package org.quadxfem.xfem;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import org.quadxfem.core.InputException;
import org.quadxfem.core.field.LevelSet;
import org.quadxfem.core.formula.Formula;
import org.quadxfem.core.formula.Interval;
import org.quadxfem.core.internal.grid.SampledLevelSet;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Point;

/** A level set with bounds, from simple shapes and their combinations. It is negative inside. */
public final class Shape implements LevelSet {
    private final DoubleBinaryOperator value;
    private final Function<Box, Interval> range;
    private final Optional<Composition> composition;

    /** How a shape is made of smooth ones. */
    private interface Composition {
        <T> T fold(Function<LevelSet, T> smooth, BinaryOperator<T> union, BinaryOperator<T> intersection);
    }

    private Shape(DoubleBinaryOperator value, Function<Box, Interval> range) {
        this(value, range, Optional.empty());
    }

    private Shape(DoubleBinaryOperator value, Function<Box, Interval> range, Optional<Composition> composition) {
        this.value = value;
        this.range = range;
        this.composition = composition;
    }

    private Shape madeBy(Composition parts) {
        return new Shape(value, range, Optional.of(parts));
    }

    /** Any level set, as a shape that can be combined. */
    public static Shape of(LevelSet levelSet) {
        return new Shape(levelSet::value, levelSet::range).madeBy(levelSet::fold);
    }

    /** Where a formula is negative. */
    public static Shape of(Formula formula) {
        return new Shape(formula::value, formula::range).madeBy(new Composition() {
            @Override
            public <T> T fold(Function<LevelSet, T> smooth, BinaryOperator<T> union, BinaryOperator<T> intersection) {
                return formula.fold(
                        branch -> smooth.apply(new Shape(branch::value, branch::range)), union, intersection);
            }
        });
    }

    /** Where a formula such as {@code "x^2 + y^2 - 1"} is negative. */
    public static Shape of(String formula) {
        return of(Formula.parse(formula));
    }

    /** A disc. */
    public static Shape circle(double x, double y, double radius) {
        requirePositive("radius", radius);
        Point center = finite(Point.of(x, y));
        return new Shape((px, py) -> center.distance(Point.of(px, py)) - radius, box -> {
            Point farthest = Point.of(Math.max(x - box.x0(), box.x1() - x), Math.max(y - box.y0(), box.y1() - y));
            return Interval.of(box.distance(center) - radius, farthest.length() - radius);
        });
    }

    /** An ellipse with the half-axes a and b, the first of them turned from the x axis by an angle in radians. */
    public static Shape ellipse(double x, double y, double a, double b, double angle) {
        requirePositive("half-axis", a);
        requirePositive("half-axis", b);
        Point center = finite(Point.of(x, y));
        Point axis = finite(Point.of(Math.cos(angle), Math.sin(angle)));
        return ofUnitSlope((px, py) -> {
            Point offset = Point.of(px, py).minus(center);
            return (Point.of(axis.dot(offset) / a, axis.cross(offset) / b).length() - 1) * Math.min(a, b);
        });
    }

    /** What lies behind the line through a point, whose normal points out. */
    public static Shape halfPlane(Point point, Point normal) {
        requirePositive("normal's length", normal.length());
        Point unit = normal.times(1 / normal.length());
        Point origin = finite(point);
        return new Shape((x, y) -> Point.of(x, y).minus(origin).dot(unit), box -> {
            double middle = box.center().minus(origin).dot(unit);
            double reach = (Math.abs(unit.x()) * box.width() + Math.abs(unit.y()) * box.height()) / 2;
            return Interval.of(middle - reach, middle + reach);
        });
    }

    /** A rectangle along the axes. */
    public static Shape box(Box box) {
        Point low = Point.of(box.x0(), box.y0());
        Point high = Point.of(box.x1(), box.y1());
        return halfPlane(low, Point.of(-1, 0))
                .intersection(halfPlane(low, Point.of(0, -1)))
                .intersection(halfPlane(high, Point.of(1, 0)))
                .intersection(halfPlane(high, Point.of(0, 1)));
    }

    /** A polygon, convex or not, with its corners in either direction. */
    public static Shape polygon(List<Point> corners) {
        if (corners.size() < 3) throw new InputException("a polygon needs 3 corners or more, not " + corners.size());
        List<Point> ring = corners.stream().map(Shape::finite).toList();
        Shape whole = ofUnitSlope((x, y) -> {
            Point point = Point.of(x, y);
            double distance = Double.POSITIVE_INFINITY;
            boolean inside = false;
            Point from = ring.get(ring.size() - 1);
            for (Point to : ring) {
                distance = Math.min(distance, point.nearestOn(from, to).distance(point));
                if ((from.y() > y) != (to.y() > y) && (to.minus(from).cross(point.minus(from)) > 0) == (to.y() > y))
                    inside = !inside;
                from = to;
            }
            return inside ? -distance : distance;
        });
        return Trapezoids.of(ring).stream()
                .map(sides -> sides.stream()
                        .map(side -> halfPlane(side.point(), side.normal()))
                        .reduce(Shape::intersection)
                        .orElseThrow())
                .reduce(Shape::union)
                .map(parts -> whole.madeBy(parts::fold))
                .orElse(whole);
    }

    /**
     * A level set interpolated bilinearly from a grid of values, and constant along each axis beyond it.
     *
     * @param values by row from the box's bottom to its top, each from the left side to the right
     */
    public static Shape sampled(Box box, double[][] values) {
        return of(new SampledLevelSet(
                box, Arrays.stream(values).map(double[]::clone).toArray(double[][]::new)));
    }

    /** What lies in either shape. */
    public Shape union(LevelSet other) {
        return combine(other, true);
    }

    /** What lies in both shapes. */
    public Shape intersection(LevelSet other) {
        return combine(other, false);
    }

    /** What lies in this shape and not in the other. */
    public Shape difference(LevelSet other) {
        return intersection(of(other).complement());
    }

    /** This shape and its copies a period away along some axes, as far as they reach into one period. It must lie within a period of that. */
    public Shape repeated(Box period, boolean alongX, boolean alongY) {
        Shape all = this;
        for (int k = 0; k < 9; k++) {
            Point step = Point.of(period.width() * (k % 3 - 1), period.height() * (Math.floorDiv(k, 3) - 1));
            if (k == 4 || (step.x() != 0 && !alongX) || (step.y() != 0 && !alongY)) continue;
            Shape copy = moved(this, step).madeBy(new Composition() {
                @Override
                public <T> T fold(
                        Function<LevelSet, T> smooth, BinaryOperator<T> union, BinaryOperator<T> intersection) {
                    return Shape.this.fold(branch -> smooth.apply(moved(branch, step)), union, intersection);
                }
            });
            if (copy.range(period).low() < 0) all = all.union(copy);
        }
        return all;
    }

    private static Shape moved(LevelSet shape, Point step) {
        return new Shape(
                (x, y) -> shape.value(x - step.x(), y - step.y()),
                box -> shape.range(Box.of(
                        box.x0() - step.x(),
                        box.y0() - step.y(),
                        Math.nextUp(box.x1() - step.x()),
                        Math.nextUp(box.y1() - step.y()))));
    }

    /** What lies outside this shape. */
    public Shape complement() {
        return negative(this).madeBy(new Composition() {
            @Override
            public <T> T fold(Function<LevelSet, T> smooth, BinaryOperator<T> union, BinaryOperator<T> intersection) {
                return Shape.this.fold(branch -> smooth.apply(negative(branch)), intersection, union);
            }
        });
    }

    private static Shape negative(LevelSet shape) {
        return new Shape((x, y) -> -shape.value(x, y), box -> {
            Interval inner = shape.range(box);
            return Interval.of(-inner.high(), -inner.low());
        });
    }

    @Override
    public double value(double x, double y) {
        return value.applyAsDouble(x, y);
    }

    @Override
    public Interval range(Box box) {
        return range.apply(box);
    }

    @Override
    public <T> T fold(Function<LevelSet, T> smooth, BinaryOperator<T> union, BinaryOperator<T> intersection) {
        return composition.isPresent() ? composition.get().fold(smooth, union, intersection) : smooth.apply(this);
    }

    private Shape combine(LevelSet other, boolean either) {
        DoubleBinaryOperator pick = either ? Math::min : Math::max;
        var both = new Shape((x, y) -> pick.applyAsDouble(value(x, y), other.value(x, y)), box -> {
            Interval a = range(box);
            Interval b = other.range(box);
            return Interval.of(pick.applyAsDouble(a.low(), b.low()), pick.applyAsDouble(a.high(), b.high()));
        });
        return both.madeBy(new Composition() {
            @Override
            public <T> T fold(Function<LevelSet, T> smooth, BinaryOperator<T> union, BinaryOperator<T> intersection) {
                return (either ? union : intersection)
                        .apply(Shape.this.fold(smooth, union, intersection), other.fold(smooth, union, intersection));
            }
        });
    }

    /** A function whose gradient is nowhere longer than 1. */
    private static Shape ofUnitSlope(DoubleBinaryOperator value) {
        return new Shape(value, box -> {
            double middle = value.applyAsDouble(box.center().x(), box.center().y());
            double reach = Point.of(box.width(), box.height()).length() / 2;
            return Interval.of(middle - reach, middle + reach);
        });
    }

    static void requirePositive(String name, double value) {
        if (!(value > 0 && Double.isFinite(value)))
            throw new InputException("the " + name + " is " + value + ", but must be positive and finite");
    }

    private static Point finite(Point point) {
        if (!Double.isFinite(point.x() + point.y()))
            throw new InputException("a shape's coordinates must be finite, not " + point);
        return point;
    }
}
