package org.quadxfem.xfem.internal.solid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.quadxfem.core.internal.cut.Cuts3;
import org.quadxfem.core.internal.cut.Extra;
import org.quadxfem.core.internal.cut.Facet3;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.mesh.Mesh3;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Side3;
import org.quadxfem.xfem.internal.solid.enrich.EnrichedBlocks;
import org.quadxfem.xfem.internal.solid.enrich.SolidPiece;

/** Puts the steps together in space: the layout, the nodes' copies, the enriched blocks, and what hangs together. */
public final class SolidCuts implements Cuts3 {
    private final SolidLayout layout;
    private final Lumps lumps;
    private final Misses misses;

    /** By cell and lump; NOBODY for what has been dropped. */
    private final int[] plainOwners;

    private final int[][] cutOwners;
    private final Functions functions;
    private final SolidFacets facets;
    private final SolidParts parts;
    private final List<CutCell> cutCells = new ArrayList<>();

    /** By cell, its place among those; empty if there are none. */
    private final int[] cutIndices;

    private final List<Extra> extras = new ArrayList<>();
    private final Map<Integer, Double> unseen;
    private final List<String> warnings = new ArrayList<>();

    public static Cuts3 of(Problem problem, Mesh3 mesh, Treatment.BuiltIn builtIn) {
        var layout = new SolidLayout(problem, mesh, builtIn);
        int[] owners = new int[mesh.cells()];
        Arrays.setAll(owners, cell -> layout.lumps.index(cell) < 0 ? layout.lumps.owner(cell, 0) : NOBODY);
        int[][] ofLumps = layout.lumps.cuts().stream()
                .map(cut -> cut.lumps.stream()
                        .mapToInt(lump -> lump.label().owner())
                        .toArray())
                .toArray(int[][]::new);
        var whole = new SolidCuts(layout, new Misses(layout), owners, ofLumps, new HashMap<>());
        return whole.parts.crumbs.isEmpty() ? whole : whole.without(whole.parts.crumbs);
    }

    private SolidCuts(
            SolidLayout layout, Misses misses, int[] plainOwners, int[][] cutOwners, Map<Integer, Double> unseen) {
        this.layout = layout;
        this.misses = misses;
        this.plainOwners = plainOwners;
        this.cutOwners = cutOwners;
        this.unseen = unseen;
        lumps = layout.lumps;
        functions = new Functions(layout.problem, layout.mesh, lumps, layout.treatment, this::owner, layout.borders);
        facets = new SolidFacets(layout, this::piece);
        cutIndices = new int[lumps.cuts().isEmpty() ? 0 : plainOwners.length];
        Arrays.fill(cutIndices, -1);
        functions
                .copied()
                .forEach(node ->
                        extras.add(Extra.copy(node, layout.problem.continuum().components())));
        var blocks = new EnrichedBlocks(
                functions.count(), layout.blends.stream().flatMap(List::stream).flatMap(List::stream));
        lumps.cuts().forEach(cut -> add(cut, blocks));
        extras.addAll(blocks.extras(functions::node));
        parts = new SolidParts(
                layout,
                functions,
                this::owner,
                () -> tied().stream()
                        .filter(tied -> tied.imperfect().isEmpty())
                        .map(tied -> tied.facet().sides().stream()
                                .mapToInt(side -> functions.any(side.cell(), lump(side.cell(), side.piece())))
                                .toArray())
                        .toList());
        layout.sources.stream()
                .filter(source -> !blocks.has(source))
                .flatMap(source -> source.whyNothing().stream())
                .forEach(warnings::add);
        warnings.addAll(misses.warnings);
    }

    private void add(CellCut cut, EnrichedBlocks blocks) {
        List<SolidPiece> pieces = new ArrayList<>();
        for (int lump = 0; lump < cut.lumps.size(); lump++) {
            int own = lump;
            if (piece(cut.cell, lump) >= 0)
                pieces.add(new SolidPiece(
                        layout.mesh,
                        cut.cell,
                        owner(cut.cell, lump),
                        layout.problem.continuum().components(),
                        cut.lumps.get(lump).tetrahedra(),
                        IntStream.range(0, layout.mesh.nodeCount(cut.cell))
                                .map(k -> functions.of(cut.cell, own, k))
                                .toArray(),
                        layout.blends.get(lumps.index(cut.cell)).get(lump),
                        blocks));
        }
        if (pieces.isEmpty()) return;
        cutIndices[cut.cell] = cutCells.size();
        cutCells.add(new CutCell(
                cut.cell,
                List.copyOf(pieces),
                pieces.stream().allMatch(SolidPiece::isPolynomial),
                pieces.stream().mapToInt(SolidPiece::degree).max().orElseThrow()));
    }

    private int owner(int cell, int lump) {
        return lumps.index(cell) < 0 ? plainOwners[cell] : cutOwners[lumps.index(cell)][lump];
    }

    /** A lump's place among those of its cell that have material, or -1. */
    private int piece(int cell, int lump) {
        int before = 0;
        for (int other = 0; other < lump; other++) before += layout.treatment.isVoid(owner(cell, other)) ? 0 : 1;
        return layout.treatment.isVoid(owner(cell, lump)) ? -1 : before;
    }

    private int lump(int cell, int piece) {
        int lump = 0;
        while (piece(cell, lump) != piece) lump++;
        return lump;
    }

    @Override
    public Cuts3 without(BitSet dropped, String warning) {
        SolidCuts rest = without(dropped);
        rest.warnings.add(warning);
        return rest;
    }

    private SolidCuts without(BitSet dropped) {
        int[] plain = plainOwners.clone();
        int[][] cut = Arrays.stream(cutOwners).map(int[]::clone).toArray(int[][]::new);
        Map<Integer, Double> volumes = new HashMap<>(unseen);
        for (int cell = 0; cell < plain.length; cell++) {
            for (int lump = 0; lump < lumps.count(cell); lump++) {
                if (piece(cell, lump) < 0 || !dropped.get(parts.of(cell, lump))) continue;
                volumes.merge(owner(cell, lump), lumps.volume(cell, lump), Double::sum);
                if (lumps.index(cell) < 0) plain[cell] = NOBODY;
                else cut[lumps.index(cell)][lump] = NOBODY;
            }
        }
        return new SolidCuts(layout, misses, plain, cut, volumes);
    }

    @Override
    public int owner(int cell) {
        return plainOwners[cell];
    }

    @Override
    public int cutIndex(int cell) {
        return cutIndices.length == 0 ? -1 : cutIndices[cell];
    }

    @Override
    public List<CutCell> cutCells() {
        return cutCells;
    }

    @Override
    public Map<Integer, List<Integer>> plainWithCopies() {
        return functions.plainWithCopies();
    }

    @Override
    public List<Extra> extras() {
        return extras;
    }

    @Override
    public double unseenArea(int owner) {
        if (!layout.treatment.isVoid(owner)) return unseen.getOrDefault(owner, 0.0);
        return lumps.cuts().stream()
                .mapToDouble(cut -> IntStream.range(0, cut.lumps.size())
                        .filter(lump -> owner(cut.cell, lump) == owner)
                        .mapToDouble(lump -> lumps.volume(cut.cell, lump))
                        .sum())
                .sum();
    }

    @Override
    public int part(int cell, int piece) {
        return parts.of(cell, lump(cell, piece));
    }

    @Override
    public List<Point3> parts() {
        return parts.points;
    }

    @Override
    public List<Facet3> on(Side3 side) {
        return facets.on(side);
    }

    @Override
    public List<Facet3> around(int hole) {
        return facets.edgeOf(hole);
    }

    @Override
    public List<Facet3> interfaceOf(int region) {
        return facets.edgeOf(region);
    }

    @Override
    public List<Tied> tied() {
        return facets.tied();
    }

    @Override
    public List<Seam> seams(int axis) {
        return facets.seams(axis);
    }

    @Override
    public boolean isKinked(int cell) {
        if (lumps.index(cell) >= 0)
            return lumps.cuts().get(lumps.index(cell)).walls.stream()
                            .map(CellCut.Wall::sheet)
                            .distinct()
                            .count()
                    > 1;
        // Between whole cells, an edge turns where two faces of one cell that meet have another owner beyond them.
        return Side3.in(3).stream()
                        .filter(side -> Arrays.stream(layout.mesh.neighbours(cell, side))
                                .anyMatch(other ->
                                        lumps.index(other) < 0 && lumps.owner(other, 0) != lumps.owner(cell, 0)))
                        .map(Side3::axis)
                        .distinct()
                        .count()
                > 1;
    }

    @Override
    public Set<Integer> unresolved() {
        return Collections.unmodifiableSet(misses.unresolved);
    }

    @Override
    public List<Misplaced> misplaced() {
        return List.of();
    }

    @Override
    public List<String> warnings() {
        return Collections.unmodifiableList(warnings);
    }

    @Override
    public List<String> notes() {
        return layout.treatment.notes();
    }
}
