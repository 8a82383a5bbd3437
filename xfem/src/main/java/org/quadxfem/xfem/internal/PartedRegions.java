package org.quadxfem.xfem.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.quadxfem.core.Trait;
import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.core.internal.Spelling;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.core.problem.Region;
import org.quadxfem.mesh.Box;
import org.quadxfem.xfem.internal.enrich.Contrast;
import org.quadxfem.xfem.internal.enrich.Media;
import org.quadxfem.xfem.internal.geometry.Contour;
import org.quadxfem.xfem.internal.geometry.Layout;
import org.quadxfem.xfem.internal.geometry.PieceShape;

/**
 * Chooses the regions whose sides get a space each: those that ask for it, and those on which the ridge would lock.  Above order 1 no enrichment keeps the rate, so all that cut a cell are chosen.
 */
final class PartedRegions {

    /** An interface that turns by less than this angle in a cell is straight. */
    private static final double STRAIGHT = 1e-6;

    /** No arc that a mesh resolves has this much {@link Contour#bend}. */
    private static final double KINK = 0.25;

    private final Layout layout;
    private final Media media;

    private PartedRegions(Layout layout, Media media) {
        this.layout = layout;
        this.media = media;
    }

    /** By their indices, those with an imperfect interface first. Where the choice is not the user's, it is noted. */
    static List<Integer> of(Problem problem, Layout layout, List<String> notes) {
        var choice = new PartedRegions(layout, new Media(problem));
        List<Integer> parted = new ArrayList<>();
        List<Integer> open = new ArrayList<>();
        for (int r = 0; r < layout.regions().size(); r++) {
            Region region = layout.regions().get(r);
            if (region.interfaceStiffness().isPresent()) parted.add(0, r);
            else if (region.enrichment().filter(Enrichment::isPerSide).isPresent()) parted.add(r);
            else if (!region.isVoid()
                    && !layout.isAligned(r)
                    && region.enrichment()
                            .filter(own -> !layout.isCurved() || bindsOrLoosens(own))
                            .isEmpty()) open.add(r);
        }
        int asked = parted.size();
        open.stream()
                .filter(layout.isCurved() ? choice::sharesACell : choice::locks)
                .forEach(parted::add);
        // A ridge that meets a parted interface would join its sides around the junction.
        while (!parted.isEmpty()) {
            BitSet near = layout.withNeighbours(layout.touchedBy(Set.copyOf(parted)::contains));
            open.removeAll(parted);
            if (!parted.addAll(open.stream()
                    .filter(r -> layout.touched(r).stream().anyMatch(near::get))
                    .toList())) break;
        }
        List<Region> chosen = parted.subList(asked, parted.size()).stream()
                .map(layout.regions()::get)
                .filter(region -> !layout.isCurved() || region.enrichment().isPresent())
                .toList();
        if (!chosen.isEmpty())
            notes.add(
                    "The interface of " + Spelling.few(chosen) + " has a space on each side (the enrichment nitsche), "
                            + (layout.isCurved()
                                    ? "as it must to keep an order above 1; its own enrichment comes on top of that."
                                    : "since the ridge would lock there."));
        return parted;
    }

    /** Whether an enrichment says that the interface gets nothing, or that the field jumps there. */
    private static boolean bindsOrLoosens(Enrichment enrichment) {
        return enrichment.equals(Enrichment.NONE) || enrichment.traits().contains(Trait.JUMP);
    }

    private boolean sharesACell(int region) {
        return layout.touched(region).stream()
                .map(layout::owners)
                .anyMatch(owners -> owners.contains(region)
                        && owners.stream().anyMatch(other -> other < region && !layout.isVoid(other)));
    }

    private boolean locks(int region) {
        Contour contour = layout.contour(region);
        return contour.touched().stream()
                .filter(cell -> Contour.isCut(contour.values(cell)))
                .anyMatch(cell -> locks(region, cell));
    }

    private boolean locks(int region, int cell) {
        Map<Integer, Medium> present = new HashMap<>();
        for (PieceShape piece : layout.material(cell))
            present.computeIfAbsent(layout.owner(cell, piece), owner -> media.in(layout, cell, piece));
        Medium own = present.get(region);
        if (own == null) return false;
        present.keySet().removeIf(owner -> owner >= region);
        var contrast = Contrast.of(own, present.values());
        if (contrast.isMild()) return false;
        Contour contour = layout.contour(region);
        if (Contour.bend(contour.values(cell)) > KINK) return true;
        double turn = turn(contour, layout.mesh().box(cell));
        return Math.abs(turn) > STRAIGHT && contrast.locksWhere(turn);
    }

    /** The curvature of the level lines times the cell's size, by differences; positive where the inside is convex. */
    private static double turn(Contour contour, Box cell) {
        double[][] phi = new double[3][3];
        for (int k = 0; k < 9; k++)
            phi[k / 3][k % 3] = contour.exact(cell.at(0.5 * Math.floorDiv(k, 3), 0.5 * (k % 3)));
        double x = phi[2][1] - phi[0][1];
        double y = phi[1][2] - phi[1][0];
        double xx = 4 * (phi[2][1] - 2 * phi[1][1] + phi[0][1]);
        double yy = 4 * (phi[1][2] - 2 * phi[1][1] + phi[1][0]);
        double xy = phi[2][2] - phi[2][0] - phi[0][2] + phi[0][0];
        double slope = Math.hypot(x, y);
        return (xx * (y / slope) * (y / slope) - 2 * xy * (x / slope) * (y / slope) + yy * (x / slope) * (x / slope))
                / slope;
    }
}
