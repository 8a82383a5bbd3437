package org.quadxfem.xfem.internal.solid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntBinaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.quadxfem.core.internal.Lanes;
import org.quadxfem.core.internal.Trilinear;
import org.quadxfem.core.internal.cut.Partition;
import org.quadxfem.core.internal.cut.Simplex;
import org.quadxfem.core.internal.space.TrueShapes;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.mesh.Brick;
import org.quadxfem.mesh.Mesh3;
import org.quadxfem.mesh.Point3;
import org.quadxfem.solvers.internal.Parallel;
import org.quadxfem.xfem.internal.topology.UnionFind;

/** The standard functions of each lump. Where voids or parted interfaces split a node's support, each part that hangs together across faces gets a copy. */
final class Functions {
    private static final int NODES = 2048;

    /** A lump at a node, with the part of the support that it lies in. */
    private record Member(int cell, int lump, int part) {}

    private final Problem problem;
    private final Mesh3 mesh;
    private final Lumps lumps;
    private final Treatment treatment;
    private final IntBinaryOperator owners;

    /** By cut cell, lump and the cell's node: its function, or -1 if that is zero there. */
    private final int[][][] ofCut;

    /** By cut cell and lump: the cell and the lump, in turn, of each that it hangs together with. */
    private final int[][][] joined;

    private final Map<Integer, List<Integer>> ofPlain = new HashMap<>();

    /** The node of each copy. */
    private final List<Integer> copied = new ArrayList<>();

    /** The owners are by cell and lump, and may have dropped some. */
    Functions(
            Problem problem,
            Mesh3 mesh,
            Lumps lumps,
            Treatment treatment,
            IntBinaryOperator owners,
            Supplier<BitSet> borders) {
        this.problem = problem;
        this.mesh = mesh;
        this.lumps = lumps;
        this.treatment = treatment;
        this.owners = owners;
        ofCut = lumps.cuts().stream()
                .map(cut -> cut.lumps.stream().map(lump -> own(cut.cell, lump)).toArray(int[][]::new))
                .toArray(int[][][]::new);
        joined = new int[treatment.divides() ? ofCut.length : 0][][];
        if (!treatment.divides()) return;
        Parallel.each(joined.length, k -> joined[k] = joinedTo(lumps.cuts().get(k)));
        int[] nodes = borders.get().stream().toArray();
        List<Integer> firsts = IntStream.iterate(0, from -> from < nodes.length, from -> from + NODES)
                .boxed()
                .toList();
        Parallel.map(firsts, from -> {
                    Map<Integer, List<Member>> split = new LinkedHashMap<>();
                    for (int k = from; k < Math.min(nodes.length, from + NODES); k++) {
                        List<Member> further = furtherParts(nodes[k]);
                        if (!further.isEmpty()) split.put(nodes[k], further);
                    }
                    return split;
                })
                .forEach(split -> split.forEach(this::copy));
    }

    /** With hanging nodes, a function may be zero on whole octants. */
    private int[] own(int cell, CellCut.Lump lump) {
        int[] functions = mesh.nodesOf(cell);
        Brick brick = mesh.brick(cell);
        if (brick.hanging() == 0) return functions;
        double[] sums = new double[functions.length];
        for (Simplex one : lump.tetrahedra()) {
            Point3 inOctant = IntStream.range(0, 8)
                    .mapToObj(brick.box()::octant)
                    .filter(octant -> octant.contains(one.middle()))
                    .findFirst()
                    .orElse(brick.box())
                    .center();
            Lanes.add(sums, 1, Trilinear.at(brick, inOctant, inOctant)[3], sums.length);
        }
        Arrays.setAll(functions, k -> sums[k] > 0 ? functions[k] : -1);
        return functions;
    }

    private int[][] joinedTo(CellCut cut) {
        int[][] all = new int[cut.lumps.size()][];
        List<Lumps.Contact> contacts = lumps.contacts(cut.cell);
        int[] found = new int[2 * contacts.size()];
        for (int lump = 0; lump < all.length; lump++) {
            int count = 0;
            for (Lumps.Contact contact : contacts) {
                if (contact.lump() != lump
                        || contact.across().isPresent()
                        || !treatment.joins(
                                owners.applyAsInt(cut.cell, lump),
                                owners.applyAsInt(contact.otherCell(), contact.otherLump()))) continue;
                found[count++] = contact.otherCell();
                found[count++] = contact.otherLump();
            }
            all[lump] = Arrays.copyOf(found, count);
        }
        return all;
    }

    private int place(int cell, int node) {
        int k = 0;
        while (mesh.node(cell, k) != node) k++;
        return k;
    }

    /** The members of all parts of a node's support but the one that keeps the node's own function. */
    private List<Member> furtherParts(int node) {
        int[] octants = mesh.octants(node);
        List<Member> members = new ArrayList<>(16);
        // By octant, the first member of its cell.
        int[] first = new int[octants.length];
        for (int q = 0; q < octants.length; q++) {
            int cell = octants[q];
            first[q] = find(members, cell, -1);
            for (int lump = 0; cell >= 0 && first[q] < 0 && lump < lumps.count(cell); lump++) {
                if (!treatment.isVoid(owners.applyAsInt(cell, lump))
                        && (lumps.index(cell) < 0 || ofCut[lumps.index(cell)][lump][place(cell, node)] >= 0))
                    members.add(new Member(cell, lump, 0));
            }
            first[q] = find(members, cell, -1);
        }
        var parts = new UnionFind(members.size());
        for (int k = 0; k < 3 * octants.length; k++) {
            int q = k / 3;
            int beside = q | 1 << k % 3;
            if (first[q] >= 0 && first[beside] >= 0 && lumps.index(octants[q]) < 0 && lumps.index(octants[beside]) < 0)
                join(members, first[q], first[beside], parts);
        }
        for (int k = 0; k < members.size(); k++) {
            Member member = members.get(k);
            if (lumps.index(member.cell) < 0) continue;
            int[] beside = joined[lumps.index(member.cell)][member.lump];
            for (int j = 0; j < beside.length; j += 2) {
                int other = find(members, beside[j], beside[j + 1]);
                if (other >= 0) parts.join(k, other);
            }
        }
        int together = 0;
        while (together < members.size() && parts.find(together) == 0) together++;
        if (together == members.size()) return List.of();
        int kept = parts.find(home(members, node));
        return IntStream.range(0, members.size())
                .filter(k -> parts.find(k) != kept)
                .mapToObj(k -> new Member(members.get(k).cell, members.get(k).lump, parts.find(k)))
                .toList();
    }

    /** A lump of -1 stands for any. */
    private static int find(List<Member> members, int cell, int lump) {
        for (int k = 0; k < members.size(); k++) {
            if (members.get(k).cell == cell && (lump < 0 || members.get(k).lump == lump)) return k;
        }
        return -1;
    }

    private void join(List<Member> members, int one, int other, UnionFind parts) {
        if (treatment.joins(owner(members.get(one)), owner(members.get(other)))) parts.join(one, other);
    }

    private int owner(Member member) {
        return owners.applyAsInt(member.cell, member.lump);
    }

    /** One that reaches the node, and if there are several, one of the owner that the true shapes give it. */
    private int home(List<Member> members, int node) {
        int first = -1;
        int owner = Partition.NOBODY;
        for (int k = 0; k < members.size(); k++) { // Of each owner, only the first that reaches the node matters.
            if ((first >= 0 && owner(members.get(k)) == owner(members.get(first))) || !reaches(members.get(k), node))
                continue;
            if (first < 0) {
                first = k;
                continue;
            }
            if (owner == Partition.NOBODY) owner = TrueShapes.ownerAt(problem, mesh.point(node));
            if (owner(members.get(k)) == owner) return k;
        }
        return Math.max(0, first);
    }

    private boolean reaches(Member member, int node) {
        return lumps.index(member.cell) < 0
                || lumps.cuts()
                        .get(lumps.index(member.cell))
                        .reaches(member.lump, mesh.brick(member.cell).place(place(member.cell, node)));
    }

    private void copy(int node, List<Member> further) {
        Map<Integer, Integer> numbers = new HashMap<>();
        for (Member member : further) {
            if (numbers.putIfAbsent(member.part, count()) == null) copied.add(node);
            int function = Objects.requireNonNull(numbers.get(member.part));
            int k = place(member.cell, node);
            if (lumps.index(member.cell) >= 0) ofCut[lumps.index(member.cell)][member.lump][k] = function;
            else
                ofPlain.computeIfAbsent(
                                member.cell,
                                cell -> Arrays.asList(Arrays.stream(mesh.nodesOf(cell))
                                        .boxed()
                                        .toArray(Integer[]::new)))
                        .set(k, function);
        }
    }

    /** The nodes' own and their copies. */
    int count() {
        return mesh.nodes() + copied.size();
    }

    int node(int function) {
        return function < mesh.nodes() ? function : copied.get(function - mesh.nodes());
    }

    /** That of a cell's k-th node on a lump, or -1. */
    int of(int cell, int lump, int k) {
        if (lumps.index(cell) >= 0) return ofCut[lumps.index(cell)][lump][k];
        List<Integer> own = ofPlain.isEmpty() ? null : ofPlain.get(cell);
        return own == null ? mesh.node(cell, k) : own.get(k);
    }

    /** One that a lump has. */
    int any(int cell, int lump) {
        int k = 0;
        while (of(cell, lump, k) < 0) k++;
        return of(cell, lump, k);
    }

    Map<Integer, List<Integer>> plainWithCopies() {
        return ofPlain;
    }

    List<Integer> copied() {
        return copied;
    }
}
