package org.quadxfem.core.internal.tie;

import java.util.function.IntToDoubleFunction;
import org.quadxfem.core.internal.Positions;
import org.quadxfem.core.internal.measure.Portion;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.problem.Region;
import org.quadxfem.mesh.Cells;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Position;

/** The normal of a region's edge itself. Springs along the chords' normals would stop a disc from sliding in its seat. */
final class TrueNormal {
    /** Of the differences, in cell widths. */
    private static final double STEP = 1e-4;

    /** The cosine of 30 degrees. A chord that is turned further cuts a corner. */
    private static final double ALIGNED = 0.866;

    /** An edge that is further away than this part of a cell is another region's. */
    private static final double NEAR = 0.25;

    private TrueNormal() {}

    /** At a point of a facet, pointing as the facet's own normal does; or else that normal. */
    static Point3 at(Discretisation space, Region region, Portion facet, int point) {
        Point3 chord = facet.normals().get(point);
        // Above order 1 the facets are true.
        if (space.order() > 1) return chord;
        Cells mesh = space.mesh();
        Position at = facet.at(mesh, point);
        double width = mesh.width(facet.first().cell());
        double step = STEP * width;
        IntToDoubleFunction rise = axis -> axis == at.axes()
                ? 0
                : region.level(Positions.plus(at, Point3.unit(axis).times(step)))
                        - region.level(Positions.plus(at, Point3.unit(axis).times(-step)));
        Point3 slope = Point3.of(rise.applyAsDouble(0), rise.applyAsDouble(1), rise.applyAsDouble(2));
        double cosine = slope.dot(chord) / slope.length();
        double distance = Math.abs(region.level(at)) * 2 * step / slope.length();
        return Math.abs(cosine) > ALIGNED && distance < NEAR * width
                ? slope.times(Math.signum(cosine) / slope.length())
                : chord;
    }
}
