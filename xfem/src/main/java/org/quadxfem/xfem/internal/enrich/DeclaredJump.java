package org.quadxfem.xfem.internal.enrich;

import java.util.Map;
import java.util.Set;
import org.quadxfem.mesh.Point;
import org.quadxfem.xfem.internal.geometry.Contour;
import org.quadxfem.xfem.internal.topology.Barrier;
import org.quadxfem.xfem.internal.topology.Contact;

/** The barrier of a level set whose enrichment declares a jump. */
public record DeclaredJump(Anchor anchor, Contour contour) implements Barrier {
    @Override
    public Set<Integer> touched() {
        return anchor.touched();
    }

    @Override
    public boolean separates(Contact contact) {
        Contact.Face first = contact.first();
        Contact.Face second = contact.second();
        return touched().contains(first.cell())
                && touched().contains(second.cell())
                && anchor.side(first.cell(), first.piece()) != anchor.side(second.cell(), second.piece());
    }

    @Override
    public Map<Integer, Point> nodeSides() {
        return contour.stepsOut(touched());
    }
}
