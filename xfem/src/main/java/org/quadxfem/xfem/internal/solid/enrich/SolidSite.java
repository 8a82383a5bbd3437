package org.quadxfem.xfem.internal.solid.enrich;

import java.util.Optional;
import org.hipparchus.analysis.differentiation.Gradient;
import org.quadxfem.core.MaterialLaw;
import org.quadxfem.core.enrichment.Site;
import org.quadxfem.core.internal.Plane;
import org.quadxfem.core.internal.cut.Partition;
import org.quadxfem.core.internal.space.TrueShapes;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Point3;
import org.quadxfem.xfem.internal.solid.geometry.SheetValues;

/**
 * A point of space as an enrichment's function sees it. Each quantity is worked out when it is asked for.
 *
 * @param local in its cell's coordinates
 * @param within a local point of the tetrahedron that it is seen from
 */
record SolidSite(Source source, Ground ground, Point3 local, Point3 within, int side) implements Site {
    /** Where an enrichment lies: in a cell, on an owner, with the values of its level set there. */
    record Ground(int cell, int owner, Optional<SheetValues> level) {}

    Point3 point() {
        return source.mesh.toGlobal(ground.cell, local);
    }

    @Override
    public Gradient x() {
        return Gradient.variable(3, 0, point().x());
    }

    @Override
    public Gradient y() {
        return Gradient.variable(3, 1, point().y());
    }

    @Override
    public Gradient z() {
        return Gradient.variable(3, 2, point().z());
    }

    @Override
    public Gradient levelSet() {
        Gradient own = ground.level.orElseThrow(source::noLevelSet).at(local, within);
        return own.divide(source.mesh.width(ground.cell)).withValue(own.getValue());
    }

    @Override
    public Gradient radius() {
        Point3 offset = point().minus(source.pole());
        return new Gradient(offset.length(), offset.times(1 / offset.length()).coordinates());
    }

    @Override
    public Gradient angle() {
        throw Plane.refusal("the angle of an enrichment", source.subject());
    }

    @Override
    public Point middle() {
        throw Plane.refusal("the middle of an enrichment's site", source.subject());
    }

    @Override
    public int components() {
        return source.problem.continuum().components();
    }

    @Override
    public MaterialLaw material() {
        Problem problem = source.problem;
        return problem.continuum()
                .medium(
                        ground.owner == Partition.REST
                                ? problem.material()
                                : problem.regions().get(ground.owner).material().orElseThrow())
                .at(source.enrichment
                        .pole()
                        .orElseGet(() -> TrueShapes.onto(
                                problem,
                                ground.owner,
                                source.mesh.box(ground.cell).center(),
                                source.mesh,
                                ground.cell)));
    }

    @Override
    public Gradient constant(double value) {
        return Gradient.constant(3, value);
    }
}
