package org.quadxfem.validation.internal.enrichment;

import org.hipparchus.analysis.differentiation.Gradient;
import org.quadxfem.core.MaterialLaw;
import org.quadxfem.core.enrichment.Site;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.mesh.Point;

/** A point beside a straight interface or crack that leads to a pole, with no mesh. It notes whether it was asked for its side. */
final class BareSite implements Site {
    private final Point pole;
    private final Point axis;
    private final double r;
    private final double theta;
    private final Medium medium;
    private boolean sided;

    BareSite(Point pole, double direction, double r, double theta, Medium medium) {
        this.pole = pole;
        this.axis = Point.of(Math.cos(direction), Math.sin(direction));
        this.r = r;
        this.theta = theta;
        this.medium = medium;
    }

    boolean wasAskedForItsSide() {
        return sided;
    }

    private Point outwards() {
        return axis.times(Math.cos(theta)).plus(left(axis).times(Math.sin(theta)));
    }

    private static Point left(Point vector) {
        return Point.of(-vector.y(), vector.x());
    }

    private static Gradient of(double value, Point slope) {
        return new Gradient(value, slope.x(), slope.y());
    }

    @Override
    public Gradient x() {
        return Gradient.variable(2, 0, pole.x() + r * outwards().x());
    }

    @Override
    public Gradient y() {
        return Gradient.variable(2, 1, pole.y() + r * outwards().y());
    }

    @Override
    public Gradient levelSet() {
        sided = true;
        return of(r * Math.sin(theta), left(axis));
    }

    @Override
    public int side() {
        sided = true;
        return theta < 0 ? -1 : 1;
    }

    @Override
    public Gradient radius() {
        return of(r, outwards());
    }

    @Override
    public Gradient angle() {
        return of(theta, left(outwards()).times(1 / r));
    }

    @Override
    public int components() {
        return medium.components();
    }

    @Override
    public MaterialLaw material() {
        return medium;
    }

    @Override
    public Point axis() {
        return axis;
    }

    @Override
    public Point middle() {
        return new BareSite(pole, Math.atan2(axis.y(), axis.x()), r, 0.99 * theta, medium)
                .outwards()
                .times(r)
                .plus(pole);
    }
}
