package org.quadxfem.formulations.sbfem;

import org.quadxfem.core.element.Element;
import org.quadxfem.core.element.Formulation;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.mesh.Polygon;

/**
 * Scaled boundary cells: only the boundary is discretised, and the field is exact along each ray from the cell's center.
 */
public final class Sbfem implements Formulation {
    @Override
    public Element element(Polygon cell, Medium medium) {
        // In diffusion the four modes are 1, x, y and xy, and the bilinear element needs fewer points for them.
        if (cell.size() == 4 && medium.components() == 1) return Element.bilinear(cell.box(), medium);
        return new ScaledCell(new Rim(cell, 1, medium.components()), medium);
    }
}
