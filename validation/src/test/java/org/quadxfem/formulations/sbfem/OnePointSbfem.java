package org.quadxfem.formulations.sbfem;

import org.quadxfem.core.element.Element;
import org.quadxfem.core.element.Formulation;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.mesh.Polygon;

/** The scaled boundary cell with the paper's one Gauss point a segment. */
public final class OnePointSbfem implements Formulation {
    @Override
    public Element element(Polygon cell, Medium medium) {
        return new ScaledCell(new Rim(cell, 1, medium.components(), Quadrature.unit(1)), medium);
    }
}
