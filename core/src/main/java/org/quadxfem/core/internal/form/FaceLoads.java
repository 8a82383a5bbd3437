package org.quadxfem.core.internal.form;

import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.linear.ArrayRealVector;
import org.quadxfem.core.internal.Caveats;
import org.quadxfem.core.internal.cut.Facet3;
import org.quadxfem.core.internal.measure.Locator;
import org.quadxfem.core.internal.measure.Portion;
import org.quadxfem.core.internal.measure.SolidLocator;
import org.quadxfem.core.internal.measure.Survey;
import org.quadxfem.core.internal.quadrature.Oscillation;
import org.quadxfem.core.internal.quadrature.Subdivision;
import org.quadxfem.core.internal.space.SolidSpace;
import org.quadxfem.core.problem.Boundary;
import org.quadxfem.mesh.Position;
import org.quadxfem.solvers.internal.Parallel;

/** Lays fluxes, tractions and pressures on the facets of an octree's mesh. */
record FaceLoads(SolidSpace space, LoadVector vector, Caveats caveats) {
    private static final int DEGREE = 5;

    /** The facets that are integrated side by side before their loads are added in order. */
    private static final int WAVE = 16_384;

    private record Work(Facet3.Side side, ArrayRealVector onUnknowns, double unseen) {}

    void add(Boundary boundary) {
        var locator = new SolidLocator(space);
        Subdivision rule = locator.following(Stream.concat(Stream.of(boundary.field()), boundary.where().stream())
                .toList());
        List<Facet3> facets = locator.facets(boundary);
        for (int from = 0; from < facets.size(); from += WAVE) {
            for (Work work : Parallel.map(
                    facets.subList(from, Math.min(facets.size(), from + WAVE)),
                    facet -> work(boundary, facet, locator.portion(facet, DEGREE, rule), !rule.isSmooth()))) {
                vector.add(work.side.cell(), space.piece(work.side), work.onUnknowns.getDataRef());
                caveats.addUnseen(work.side.cell(), work.unseen);
            }
        }
    }

    private Work work(Boundary boundary, Facet3 facet, Portion portion, boolean rough) {
        double[][] values = new double[space.components()][portion.points()];
        double[] weights = new double[portion.points()];
        for (int q = 0; q < weights.length; q++) {
            weights[q] = portion.weight(q);
            Position point = portion.at(space.mesh(), q);
            if (!Locator.isChosen(boundary, point)) continue;
            double[] given = boundary.field().at(point);
            for (int c = 0; c < values.length; c++)
                values[c][q] = boundary.kind() == Boundary.Kind.PRESSURE
                        ? -given[0] * portion.normals().get(q).along(c)
                        : given[c];
        }
        double unseen = !rough
                ? 0
                : Oscillation.work(weights, values, 1)
                        / space.mesh().width(facet.inside().cell())
                        / space.medium(portion.first().piece().owner()).modulus();
        return new Work(
                facet.inside(),
                new ArrayRealVector(
                        LoadVector.work(portion.first().samples(), Survey.Forces.weighted(values, weights)), false),
                unseen);
    }
}
