package org.quadxfem.xfem.internal.topology;

import java.util.Map;
import java.util.Set;
import org.quadxfem.mesh.Point;
import org.quadxfem.xfem.internal.geometry.Layout;

/** The barrier of a region whose sides have a space each. A later material that covers its edge has its own interface. */
public record Parting(Layout layout, int region) implements Barrier {
    @Override
    public Set<Integer> touched() {
        return layout.touched(region);
    }

    @Override
    public boolean separates(Contact contact) {
        Contact.Face outside = fromInside(contact).second();
        return isInside(contact.first()) != isInside(contact.second())
                && layout.side(outside.cell(), outside.piece(), region) > 0;
    }

    private boolean isInside(Contact.Face face) {
        return layout.owner(face.cell(), face.piece()) == region;
    }

    /** A contact across it, with the region first. */
    public Contact fromInside(Contact contact) {
        return isInside(contact.first()) ? contact : contact.reversed();
    }

    /** Whether its ties surely hold the two sides together. */
    boolean holds() {
        return layout.regions()
                .get(region)
                .interfaceStiffness()
                .map(law -> !law.formulas().isEmpty()
                        && law.formulas().stream().allMatch(formula -> formula.isConstant() && formula.value(0, 0) > 0))
                .orElse(true);
    }

    @Override
    public Map<Integer, Point> nodeSides() {
        return layout.contour(region).stepsOut(touched());
    }
}
