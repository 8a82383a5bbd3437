package org.quadxfem.xfem.internal.topology;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.xfem.internal.geometry.Layout;

/** Sorts the contacts near voids and barriers: those that join material, the voids' edges, and the barriers' faces. */
public final class Seams {
    /** The cells that voids' edges or barriers touch, and the same with their neighbours. */
    private final BitSet touched;

    private final BitSet examined;
    private final List<Contact> joined = new ArrayList<>();
    private final Map<Integer, List<Contact.Face>> voidEdges = new HashMap<>();
    private final Map<Barrier, List<Contact>> separated = new LinkedHashMap<>();

    private final Layout layout;
    private final Map<Integer, List<Barrier>> barriersAt = new HashMap<>();

    private Seams(Layout layout, BitSet touched) {
        this.layout = layout;
        this.touched = touched;
        examined = layout.withNeighbours(touched);
    }

    public static Seams find(Layout layout, List<Barrier> barriers) {
        BitSet touched = layout.touchedByVoids();
        barriers.forEach(barrier -> barrier.touched().forEach(touched::set));
        var seams = new Seams(layout, touched);
        for (Barrier barrier : barriers) {
            for (int cell : barrier.touched())
                seams.barriersAt.computeIfAbsent(cell, key -> new ArrayList<>()).add(barrier);
        }
        Contact.among(layout, seams.examined).forEach(seams::sort);
        return seams;
    }

    private void sort(Contact contact) {
        int first = layout.owner(contact.first().cell(), contact.first().piece());
        int second = layout.owner(contact.second().cell(), contact.second().piece());
        if (layout.isVoid(first) || layout.isVoid(second)) {
            if (!layout.isVoid(first))
                voidEdges.computeIfAbsent(second, key -> new ArrayList<>()).add(contact.first());
            if (!layout.isVoid(second))
                voidEdges.computeIfAbsent(first, key -> new ArrayList<>()).add(contact.second());
            return;
        }
        for (Contact.Face face : List.of(contact.first(), contact.second())) {
            for (Barrier barrier : barriersAt.getOrDefault(face.cell(), List.of())) {
                if (!barrier.separates(contact)) continue;
                separated.computeIfAbsent(barrier, key -> new ArrayList<>()).add(contact);
                return;
            }
        }
        joined.add(contact);
    }

    /** All of a void's edge. Where that runs between whole cells, no contact was looked at. */
    public List<Contact.Face> around(int owner) {
        List<Contact.Face> faces = new ArrayList<>(voidEdges.getOrDefault(owner, List.of()));
        Mesh mesh = layout.mesh();
        for (int cell : layout.touchedBy(region -> region >= owner && layout.isAligned(region)).stream()
                .toArray()) {
            for (int k = 0; !layout.isEmpty(cell) && k < mesh.nodeCount(cell); k++) {
                int other = mesh.neighbour(cell, k);
                if (other >= 0
                        && layout.cover()[other] == owner
                        && layout.isEmpty(other)
                        && !(examined.get(cell) && examined.get(other))) faces.addAll(Contact.along(layout, cell, k));
            }
        }
        return faces;
    }

    public BitSet examined() {
        return examined;
    }

    public List<Contact> joined() {
        return joined;
    }

    public Map<Barrier, List<Contact>> separated() {
        return separated;
    }

    public BitSet touched() {
        return touched;
    }

    public Map<Integer, List<Contact.Face>> voidEdges() {
        return voidEdges;
    }
}
