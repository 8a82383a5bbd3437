package org.quadxfem.core.internal.form;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.quadxfem.core.internal.Caveats;
import org.quadxfem.core.internal.cut.CellPiece;
import org.quadxfem.core.internal.measure.Locator;
import org.quadxfem.core.internal.measure.Spots;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.internal.space.DofMap;
import org.quadxfem.core.internal.space.SolidSpace;
import org.quadxfem.core.problem.Boundary;
import org.quadxfem.core.problem.Crack;
import org.quadxfem.mesh.Position;

/** Lays the source, the loads on edges and the forces at points on the unknowns. */
public final class Loads {

    private final Discretisation space;
    private final DofMap dofs;
    private final LoadVector vector;
    private final Caveats caveats;

    private Loads(Discretisation space, DofMap dofs, Caveats caveats) {
        this.space = space;
        this.dofs = dofs;
        this.caveats = caveats;
        vector = new LoadVector(space, dofs);
    }

    public static LoadVector of(Discretisation space, DofMap dofs, Locator locator, BitSet fixed, Caveats caveats) {
        var loads = new Loads(space, dofs, caveats);
        new SourceLoads(space, dofs, loads.vector).add(caveats);
        ThermalStrain.of(space).ifPresent(heat -> heat.addTo(loads.vector));
        for (Crack crack : space.problem().cracks()) new EdgeLoads(space.plane(), loads.vector, caveats).add(crack);
        for (Boundary boundary : space.problem().boundaries()) {
            if (boundary.kind() == Boundary.Kind.VALUE) continue;
            if (boundary.position().isPresent()) loads.addForce(boundary, locator, fixed);
            else if (space instanceof SolidSpace solid) new FaceLoads(solid, loads.vector, caveats).add(boundary);
            else new EdgeLoads(space.plane(), loads.vector, caveats).add(boundary);
        }
        return loads.vector;
    }

    /** Each face at the point takes an equal share. */
    private void addForce(Boundary boundary, Locator locator, BitSet fixed) {
        Position point = boundary.position().orElseThrow();
        double[] force = boundary.field().at(point);
        List<Spots.Spot> faces = locator.faces(boundary, dofs);
        double[][] share = Arrays.stream(force)
                .mapToObj(component -> new double[] {component / faces.size()})
                .toArray(double[][]::new);
        faces.forEach(spot -> {
            CellPiece piece = space.pieces(spot.cell()).get(spot.piece());
            vector.add(spot.cell(), piece, LoadVector.work(List.of(piece.at(spot.at())), share));
            // What falls on given values goes straight into their reaction, and strains nothing.
            locator.values(spot, dofs).forEach((unknown, value) -> {
                if (force[unknown % force.length] != 0 && Math.abs(value) > 1e-6 && !fixed.get(unknown))
                    caveats.singularPoints().add(point);
            });
        });
        if (faces.size() > 1) {
            caveats.warnings()
                    .add("The material is parted at " + point + ", so its " + faces.size() + " faces share " + boundary
                            + " equally; to load one face, move the point a little to that side.");
        }
    }
}
