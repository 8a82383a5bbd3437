package org.quadxfem.xfem.internal.solid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntBinaryOperator;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.quadxfem.core.internal.cut.Cuts3;
import org.quadxfem.core.internal.cut.Facet3;
import org.quadxfem.core.problem.Region;
import org.quadxfem.mesh.Mesh3;
import org.quadxfem.mesh.Side3;
import org.quadxfem.solvers.internal.Once;
import org.quadxfem.solvers.internal.Parallel;

/** The facets of a cut mesh, found when they are first asked for. */
final class SolidFacets {
    private final SolidLayout layout;
    private final Mesh3 mesh;
    private final Lumps lumps;
    private final Treatment treatment;

    /** By cell and lump, its place among the cell's pieces; -1 if it has no material. */
    private final IntBinaryOperator pieces;

    private final Supplier<List<Lumps.Contact>> between = Once.of(this::findBetween);
    private final Supplier<List<Cuts3.Tied>> tied = Once.of(this::findTied);
    private final Map<Side3, List<Facet3>> sides = new ConcurrentHashMap<>();
    private final Map<Integer, List<Facet3>> edges = new ConcurrentHashMap<>();
    private final Map<Integer, List<Cuts3.Seam>> seams = new ConcurrentHashMap<>();

    SolidFacets(SolidLayout layout, IntBinaryOperator pieces) {
        this.layout = layout;
        this.pieces = pieces;
        mesh = layout.mesh;
        lumps = layout.lumps;
        treatment = layout.treatment;
    }

    private List<Integer> cellsOn(Side3 side) {
        return Arrays.stream(Parallel.filter(mesh.cells(), 1 << 16, cell -> mesh.isOn(cell, side)))
                .boxed()
                .toList();
    }

    List<Facet3> on(Side3 side) {
        return sides.computeIfAbsent(side, key -> {
            List<Facet3> facets = new ArrayList<>();
            for (int cell : cellsOn(side))
                lumps.skin(cell, side).forEach((lump, polygons) -> {
                    if (pieces.applyAsInt(cell, lump) >= 0)
                        facets.add(new Facet3(
                                List.of(new Facet3.Side(cell, pieces.applyAsInt(cell, lump))),
                                polygons,
                                Facet3.NO_SHIFT));
                });
            return facets;
        });
    }

    private int owner(Lumps.Contact contact) {
        return lumps.owner(contact.cell(), contact.lump());
    }

    private int beyond(Lumps.Contact contact) {
        return lumps.owner(contact.otherCell(), contact.otherLump());
    }

    /** Where material meets another owner, as seen from each side that has material. */
    private List<Lumps.Contact> findBetween() {
        BitSet borders = layout.borders.get();
        int[] cells = Parallel.filter(
                mesh.cells(),
                1 << 14,
                cell -> lumps.index(cell) >= 0 || (pieces.applyAsInt(cell, 0) >= 0 && facesAnother(cell, borders)));
        return Parallel.map(
                        Arrays.stream(cells).boxed().toList(),
                        cell -> lumps.contacts(cell).stream()
                                .filter(contact -> pieces.applyAsInt(cell, contact.lump()) >= 0
                                        && owner(contact) != beyond(contact))
                                .toList())
                .stream()
                .flatMap(List::stream)
                .toList();
    }

    private boolean facesAnother(int cell, BitSet borders) {
        boolean near = false;
        for (int k = 0; k < mesh.nodeCount(cell); k++) near |= borders.get(mesh.node(cell, k));
        for (Side3 side : Side3.in(3)) {
            if (!near && !(layout.problem.isPeriodic(side.axis()) && mesh.isOn(cell, side))) continue;
            for (int other : mesh.neighbours(cell, side)) {
                if (lumps.index(other) < 0 && lumps.owner(other, 0) == lumps.owner(cell, 0)) continue;
                for (int lump : lumps.skin(other, side.opposite()).keySet()) {
                    if (lumps.owner(other, lump) != lumps.owner(cell, 0)) return true;
                }
            }
        }
        return false;
    }

    private Facet3 facet(Lumps.Contact contact) {
        var inside = new Facet3.Side(contact.cell(), pieces.applyAsInt(contact.cell(), contact.lump()));
        int other = pieces.applyAsInt(contact.otherCell(), contact.otherLump());
        return new Facet3(
                other < 0 ? List.of(inside) : List.of(inside, new Facet3.Side(contact.otherCell(), other)),
                contact.polygons(),
                contact.across()
                        .map(side -> side.normal().times(-mesh.box().length(side.axis())))
                        .orElse(Facet3.NO_SHIFT));
    }

    /** Round a void, or between a region of material and the others. */
    List<Facet3> edgeOf(int region) {
        Predicate<Lumps.Contact> chosen = treatment.isVoid(region)
                ? contact -> beyond(contact) == region
                : contact -> owner(contact) == region
                        && !treatment.isVoid(beyond(contact))
                        && contact.across().isEmpty();
        return edges.computeIfAbsent(
                region,
                key -> between.get().stream().filter(chosen).map(this::facet).toList());
    }

    List<Cuts3.Tied> tied() {
        return tied.get();
    }

    private List<Cuts3.Tied> findTied() {
        if (IntStream.range(0, layout.problem.regions().size()).noneMatch(treatment::isParted)) return List.of();
        return between.get().stream()
                .filter(contact -> owner(contact) > beyond(contact)
                        && contact.across().isEmpty()
                        && !treatment.isVoid(beyond(contact))
                        && !treatment.joins(owner(contact), beyond(contact))
                        && !isLoose(contact))
                .map(contact -> new Cuts3.Tied(facet(contact), imperfect(contact)))
                .toList();
    }

    private boolean isLoose(Lumps.Contact contact) {
        return treatment.isLoose(Math.max(owner(contact), beyond(contact)))
                && imperfect(contact).isEmpty();
    }

    /** An interface is the later region's; or the earlier one's, where that ends there too. */
    private Optional<Region> imperfect(Lumps.Contact contact) {
        int later = Math.max(owner(contact), beyond(contact));
        int earlier = Math.min(owner(contact), beyond(contact));
        if (later == earlier || !(treatment.isImperfect(later) || treatment.isImperfect(earlier)))
            return Optional.empty();
        boolean covered = !treatment.isImperfect(later)
                && (later == owner(contact)
                        ? lumps.covers(contact.cell(), contact.lump(), earlier)
                        : lumps.covers(contact.otherCell(), contact.otherLump(), earlier));
        return covered
                ? Optional.empty()
                : Optional.of(layout.problem.regions().get(treatment.isImperfect(later) ? later : earlier));
    }

    List<Cuts3.Seam> seams(int axis) {
        Side3 side = Side3.of(axis, true);
        return seams.computeIfAbsent(
                axis,
                key -> cellsOn(side).stream()
                        .flatMap(cell -> lumps.beyond(cell, side).stream())
                        .filter(contact -> pieces.applyAsInt(contact.cell(), contact.lump()) >= 0
                                && pieces.applyAsInt(contact.otherCell(), contact.otherLump()) >= 0)
                        .map(contact -> new Cuts3.Seam(
                                axis,
                                facet(contact),
                                lumps.index(contact.cell()) < 0
                                        && lumps.index(contact.otherCell()) < 0
                                        && imperfect(contact).isEmpty(),
                                imperfect(contact)))
                        .toList());
    }
}
