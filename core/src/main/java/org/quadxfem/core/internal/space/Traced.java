package org.quadxfem.core.internal.space;

import java.util.List;
import org.hipparchus.linear.RealMatrix;
import org.quadxfem.core.element.Element;
import org.quadxfem.core.element.Sample;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;

/**
 * An element whose field is a projection, as a virtual element's is, with the true values on its edges. Loads and ties
 * there would otherwise act on the projection, and a uniform traction would not be in equilibrium.
 */
record Traced(Element own, Polygon cell) implements Element {
    /** In widths of the cell. */
    private static final double ON_AN_EDGE = 1e-12;

    /** An element of order 1 as it is, if its field is linear on its edges already. */
    static Element of(Element element, Polygon cell) {
        var traced = new Traced(element, cell);
        for (int k = 0; k < cell.size(); k++) {
            Point point = cell.vertex(k).towards(cell.vertex(k + 1), 0.25);
            if (traced.at(point).values().subtract(element.at(point).values()).getNorm1() > 1e-6) return traced;
        }
        return element;
    }

    @Override
    public RealMatrix stiffness() {
        return own.stiffness();
    }

    @Override
    public List<Sample> samples(int degree) {
        return own.samples(degree);
    }

    @Override
    public int interiorModes() {
        return own.interiorModes();
    }

    @Override
    public Sample at(Point point) {
        Sample inside = own.at(point);
        for (int k = 0; k < cell.size(); k++) {
            Point from = cell.vertex(k);
            Point to = cell.vertex(k + 1);
            if (point.nearestOn(from, to).distance(point) > ON_AN_EDGE) continue;
            double share = point.distance(from) / to.distance(from);
            RealMatrix values = inside.values().scalarMultiply(0);
            int components = values.getRowDimension();
            if (values.getColumnDimension() < cell.size() * components) return inside;
            for (int c = 0; c < components; c++) {
                values.setEntry(c, k * components + c, 1 - share);
                values.setEntry(c, (k + 1) % cell.size() * components + c, share);
            }
            return Sample.of(point, inside.weight(), values, inside.gradients());
        }
        return inside;
    }
}
