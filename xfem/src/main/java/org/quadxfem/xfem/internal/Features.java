package org.quadxfem.xfem.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.quadxfem.core.Trait;
import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.core.enrichment.Nodes;
import org.quadxfem.core.internal.cut.TipRing;
import org.quadxfem.core.problem.Crack;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.core.problem.Region;
import org.quadxfem.solvers.internal.Parallel;
import org.quadxfem.xfem.internal.crack.CrackAnchor;
import org.quadxfem.xfem.internal.crack.CrackLine;
import org.quadxfem.xfem.internal.crack.Network;
import org.quadxfem.xfem.internal.crack.TipModes;
import org.quadxfem.xfem.internal.crack.TipRoom;
import org.quadxfem.xfem.internal.enrich.Attachment;
import org.quadxfem.xfem.internal.enrich.ContourAnchor;
import org.quadxfem.xfem.internal.enrich.DeclaredJump;
import org.quadxfem.xfem.internal.geometry.Layout;
import org.quadxfem.xfem.internal.topology.Barrier;
import org.quadxfem.xfem.internal.topology.Parting;

/** What a problem asks of the layout: each enrichment on its anchor, the barriers, and the rings of the tips. */
final class Features {

    private final List<Attachment> attachments = new ArrayList<>();
    private final List<Barrier> barriers = new ArrayList<>();
    private final List<CrackLine> cracks = new ArrayList<>();
    private final List<TipRing> rings = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    /** The cells around tips that have no room for a ring. */
    private final Set<Integer> cramped = new TreeSet<>();

    Features(Problem problem, Layout layout, CutMesh.Defaults defaults) {
        for (int r = 0; r < layout.regions().size(); r++) {
            Enrichment enrichment = layout.regions().get(r).enrichment().orElse(defaults.kink());
            // On true curves the sides have a space each instead, and whole cells need neither.
            if (!layout.isVoid(r)
                    && (!(layout.isCurved() || layout.isAligned(r))
                            || layout.regions().get(r).enrichment().isPresent()))
                attachments.add(new Attachment(new ContourAnchor(layout, r, enrichment), enrichment));
        }
        problem.enrichments()
                .forEach(enrichment ->
                        attachments.add(new Attachment(ContourAnchor.free(layout, enrichment), enrichment)));
        for (Attachment attachment : attachments) {
            attachment.enrichment().splits().forEach(layout::split);
            if (!attachment.enrichment().traits().contains(Trait.JUMP)) continue;
            attachment
                    .anchor()
                    .contour()
                    .ifPresent(contour -> barriers.add(new DeclaredJump(attachment.anchor(), contour)));
        }
        var network = new Network(problem, layout.mesh().box());
        for (Crack crack : problem.cracks()) {
            cracks.add(new CrackLine(problem, layout, network, crack));
            crack.tipEnrichment().ifPresent(enrichment -> enrichment.splits().forEach(layout::split));
        }
        barriers.addAll(cracks);
        layout.clipAll();
        Map<Integer, Long> cracksIn = cracks.stream()
                .flatMap(line -> line.touched().stream())
                .collect(Collectors.groupingBy(cell -> cell, Collectors.counting()));
        Parallel.map(
                        cracks,
                        line -> line.tips().stream()
                                .map(tip -> new TipRoom(problem, layout, cracks, cracksIn, line, tip))
                                .toList())
                .forEach(rooms -> rooms.forEach(room -> addTip(problem, layout, room, defaults)));
        for (int r : PartedRegions.of(problem, layout, notes)) {
            barriers.add(new Parting(layout, r));
            Region region = layout.regions().get(r);
            if (region.enrichment().isEmpty())
                attachments.removeIf(attachment -> attachment.anchor().subject().equals(region));
        }
    }

    private void addTip(Problem problem, Layout layout, TipRoom room, CutMesh.Defaults defaults) {
        Crack crack = room.line().crack();
        Enrichment functions = crack.tipEnrichment()
                .or(() -> TipModes.of(problem, room.ring()))
                .orElse(defaults.tip());
        attachments.add(new Attachment(
                new CrackAnchor(layout, room.line(), room.tip(), room.ring().angle()),
                functions
                        .on(Nodes.within(room.radius()).or(Nodes.ofTipCells()))
                        .blend(crack.blending().orElse(functions.blending())),
                functions));
        rings.add(room.ring());
        room.warning().ifPresent(warnings::add);
        if (room.warning().isPresent() || room.ring().neededSize().isPresent())
            cramped.addAll(room.tip().cells());
    }

    List<Attachment> attachments() {
        return attachments;
    }

    List<Barrier> barriers() {
        return barriers;
    }

    List<CrackLine> cracks() {
        return cracks;
    }

    Set<Integer> cramped() {
        return cramped;
    }

    List<String> notes() {
        return notes;
    }

    List<TipRing> rings() {
        return rings;
    }

    List<String> warnings() {
        return warnings;
    }
}
