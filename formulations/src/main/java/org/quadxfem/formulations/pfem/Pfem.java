package org.quadxfem.formulations.pfem;

import java.util.Set;
import org.quadxfem.core.Trait;
import org.quadxfem.core.element.Element;
import org.quadxfem.core.element.Formulation;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.mesh.Polygon;

/**
 * Polygonal finite elements (Tabarraei and Sukumar, 2005): Laplace coordinates on the regular polygon, mapped
 * isoparametrically, and integrated with Dunavant's rule of degree 6 on each triangle of its fan.
 */
public final class Pfem implements Formulation {
    @Override
    public Element element(Polygon cell, Medium medium) {
        return cell.size() == 4 ? Element.bilinear(cell.box(), medium) : new MappedPolygon(cell, medium);
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.INEXACT_PATCH);
    }
}
