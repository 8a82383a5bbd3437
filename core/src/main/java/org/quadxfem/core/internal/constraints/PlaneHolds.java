package org.quadxfem.core.internal.constraints;

import java.util.ArrayList;
import java.util.List;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.internal.Caveats;
import org.quadxfem.core.internal.cut.Cuts.Edge;
import org.quadxfem.core.internal.measure.PlaneLocator;
import org.quadxfem.core.internal.measure.PlaneLocator.Stretch;
import org.quadxfem.core.internal.space.DiscreteField;
import org.quadxfem.core.internal.space.DofMap;
import org.quadxfem.core.internal.space.PlaneSpace;
import org.quadxfem.core.problem.Boundary;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Polygon;
import org.quadxfem.mesh.Position;

/** The holds on the edges of a plane mesh. */
public final class PlaneHolds implements Holds {
    private final PlaneSpace space;
    private final Mesh mesh;
    private final DofMap dofs;
    private final Dirichlet dirichlet;

    /** The stretches of values and springs, in the order of their entries. */
    private final List<Stretch> stretches = new ArrayList<>();

    PlaneHolds(PlaneSpace space, DofMap dofs, Dirichlet dirichlet) {
        this.space = space;
        this.mesh = space.mesh();
        this.dofs = dofs;
        this.dirichlet = dirichlet;
    }

    @Override
    public void add(Boundary boundary, Caveats caveats) {
        List<Stretch> own = new PlaneLocator(space).stretches(boundary);
        if (boundary.sides().isEmpty() || boundary.stiffness().isPresent()) own.forEach(this::noteTie);
        else {
            for (Stretch stretch : PartialSides.fitted(space, own, caveats)) {
                stretches.add(stretch);
                interpolate(stretch);
            }
        }
    }

    private void noteTie(Stretch stretch) {
        Edge edge = stretch.edge();
        if (!edge.hasLength()) return;
        stretches.add(stretch);
        for (double share : new double[] {0.113, 0.887})
            dirichlet.noteTie(
                    stretch.boundary(),
                    edge,
                    mesh.toGlobal(edge.cell(), stretch.at(stretch.from() + share * (stretch.to() - stretch.from()))));
    }

    private void interpolate(Stretch stretch) {

        Boundary boundary = stretch.boundary();
        Edge edge = stretch.edge();
        int cell = edge.cell();
        int[] blocks = dofs.blocksOf(edge);
        List<Point> vertices = mesh.polygon(cell).vertices();
        if (space.order() > 1) interpolateInside(stretch, blocks);
        for (int end = 0; end < 2; end++) {
            if (!stretch.holds(end)) continue;
            int k = vertices.indexOf(stretch.at(end));
            if (k >= 0) {
                Point along = stretch.at(1 - end).minus(stretch.at(end));
                Point step = along.times(Math.min(0.25, Dirichlet.STEP / along.length()) * mesh.width(cell));
                int node = mesh.node(cell, k);
                dirichlet.holdOnSide(
                        stretch.boundary(),
                        edge,
                        blocks[k * space.order()],
                        mesh.point(node),
                        dirichlet.valueAt(boundary, blocks[k * space.order()], node, Point3.of(step)));
            } else if (stretch.isWhole()) {
                // A little inside, since a jump may end the edge.
                Point point = mesh.toGlobal(cell, stretch.at(0.1 + 0.8 * end));
                dirichlet.noteTie(boundary, edge, point);
            }
        }
    }

    /** The points inside a segment. One at which a cut ends the edge has no sure side, and is left to the tie. */
    private void interpolateInside(Stretch stretch, int[] blocks) {
        Edge edge = stretch.edge();
        Polygon polygon = mesh.polygon(edge.cell());
        int k = polygon.sector(polygon.apex(), edge.arc().at(0.5));
        Point along = edge.to().minus(edge.from());
        double[] fractions = Quadrature.lobatto(space.order());
        for (int j = 1; j < space.order(); j++) {
            Point local = polygon.vertex(k).towards(polygon.vertex(k + 1), fractions[j]);
            if (Math.min(local.distance(edge.from()), local.distance(edge.to())) < Dirichlet.STEP
                    || !stretch.holds(local.minus(edge.from()).dot(along) / along.dot(along))) continue;
            int block = blocks[k * space.order() + j];
            Position point = dofs.pastTheNodes(block);
            dirichlet.holdOnSide(
                    stretch.boundary(),
                    edge,
                    block,
                    point,
                    stretch.boundary().field().at(point));
        }
    }

    @Override
    public void check(DiscreteField field, double range, Caveats caveats) {
        GivenValues.check(field, dirichlet, stretches, range, caveats);
    }

    @Override
    public boolean endsAt(int cell) {
        return HeldEnds.isAt(space, stretches, cell);
    }

    public List<Stretch> stretches() {
        return stretches;
    }
}
