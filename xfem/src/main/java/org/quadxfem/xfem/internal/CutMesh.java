package org.quadxfem.xfem.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.internal.cut.TipRing;
import org.quadxfem.core.problem.Crack;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.core.problem.Region;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.solvers.internal.Parallel;
import org.quadxfem.xfem.internal.Tiling.Tile;

/** Puts the steps together: the layout, the enrichments on it, the special cells' elements, and what hangs together. */
public final class CutMesh implements Cuts {
    /** The enrichments of an interface, a crack and a tip, unless the problem names others. */
    public record Defaults(Enrichment kink, Enrichment jump, Enrichment tip) {}

    private record Unknown(Enriched source, int node, int function) {}

    private final Problem problem;
    private final Layout layout;
    private final Plan plan;

    /** A plain cell's owner, or for the k-th special cell -2 - k. */
    private final int[] codes;

    private final List<Special> specials;
    private final List<Integer> enrichedNodes = new ArrayList<>();
    private final List<Integer> enrichedKinds = new ArrayList<>();
    private final double[] voidAreas;
    private final Adjacency adjacency;
    private final Map<Integer, Point> nodeSides = new HashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private final Set<Integer> unresolved = new TreeSet<>();

    public CutMesh(Problem problem, Mesh mesh, Defaults defaults) {
        this.problem = problem;
        layout = new Layout(mesh, problem.regions());
        plan = new Plan(problem, layout, defaults);
        plan.barriers.forEach(barrier -> nodeSides.putAll(barrier.nodeSides()));
        warnings.addAll(plan.warnings);
        unresolved.addAll(plan.cramped);

        var parts = Parallel.both(
                () -> enrich(plan.requests),
                () -> Parallel.map(
                        IntStream.range(0, layout.regions.size()).boxed().toList(),
                        rank -> new Resolution(layout, rank).misses()));
        Map<Integer, List<Blended>> enrichments = parts.first();
        BitSet special = new BitSet();
        enrichments.keySet().forEach(special::set);
        plan.barriers.forEach(barrier -> barrier.touched().forEach(special::set));
        codes = layout.cover.clone();
        voidAreas = new double[layout.regions.size() + 1];
        sortCells(special);
        specials = specials(special, enrichments);
        adjacency = new Adjacency(layout, special, cell -> codes[cell], plan.barriers);
        warnOf(parts.second());
    }

    private Map<Integer, List<Blended>> enrich(List<Plan.Request> requests) {
        Map<Integer, List<Blended>> byCell = new HashMap<>();
        int components = problem.physics().components();
        for (Enriched source : Parallel.map(
                requests, request -> new Enriched(layout, request.anchor(), request.enrichment(), components))) {
            boolean used = false;
            for (Blended blended : Parallel.map(source.cells, cell -> new Blended(source, cell))) {
                if (blended.carried.isEmpty()) continue;
                byCell.computeIfAbsent(blended.cell, key -> new ArrayList<>()).add(blended);
                used = true;
            }
            // A region's interface may rightly need nothing, as when it runs along edges.
            boolean expected = source.anchor.subject() instanceof Enrichment
                    || (source.enrichment.nodes().reach() > 0 && source.carriers.chosen.isEmpty());
            if (!used && expected && !source.enrichment.equals(Enrichment.NONE)) {
                warnings.add("Nothing is added by " + source.name() + ": "
                        + (source.cells.isEmpty()
                                ? "it chooses no node in the material; widen its choice of nodes, or refine the mesh."
                                : "its blended functions are zero; choose other functions, or another blending."));
            }
        }
        return byCell;
    }

    /** A cell is special if it has material, and is enriched, on a barrier, or shared by several owners. */
    private void sortCells(BitSet special) {
        layout.crossed.stream().filter(cell -> layout.owners(cell).size() > 1).forEach(special::set);
        layout.crossed.stream().forEach(cell -> codes[cell] = Collections.max(layout.owners(cell)));
        for (int cell : special.stream().toArray()) {
            double scale = layout.mesh.width(cell) * layout.mesh.width(cell);
            boolean empty = layout.material(cell).isEmpty();
            for (Tile tile : layout.tiling(cell).tiles) {
                int owner = layout.owner(cell, tile);
                if (!layout.isVoid(owner)) continue;
                voidAreas[owner + 1] += tile.outline().area() * scale;
                // An empty cell counts wholly for the void that it is filed under.
                if (empty) voidAreas[codes[cell] + 1] -= tile.outline().area() * scale;
            }
            if (empty) special.clear(cell);
        }
    }

    private List<Special> specials(BitSet special, Map<Integer, List<Blended>> enrichments) {
        List<Integer> cells = special.stream().boxed().toList();
        Map<Unknown, Integer> numbers = new HashMap<>();
        Map<Unknown, Integer> kinds = new HashMap<>();
        Map<Integer, List<Integer>> functions = new HashMap<>();
        for (int k = 0; k < cells.size(); k++) {
            int cell = cells.get(k);
            codes[cell] = -2 - k;
            List<Integer> own = new ArrayList<>();
            for (Blended blended : enrichments.getOrDefault(cell, List.of())) {
                for (Blended.Carried carried : blended.carried) {
                    own.add(numbers.computeIfAbsent(
                            new Unknown(blended.source, layout.mesh.node(cell, carried.k()), carried.f()), unknown -> {
                                enrichedNodes.add(unknown.node);
                                enrichedKinds.add(kinds.computeIfAbsent(
                                        new Unknown(unknown.source, -1, unknown.function),
                                        kind -> enrichedKinds.size()));
                                return enrichedNodes.size() - 1;
                            }));
                }
            }
            functions.put(cell, own);
        }
        Map<Integer, Medium> media = new ConcurrentHashMap<>();
        return Parallel.map(
                cells,
                cell -> new Special(
                        cell,
                        layout.material(cell).stream()
                                .map(tile -> {
                                    int owner = layout.owner(cell, tile);
                                    Medium medium = media.computeIfAbsent(
                                            owner,
                                            key -> problem.physics()
                                                    .medium(
                                                            owner == REST
                                                                    ? problem.material()
                                                                    : layout.regions
                                                                            .get(owner)
                                                                            .material()
                                                                            .orElseThrow()));
                                    return TileElement.fragment(
                                            layout, cell, tile, enrichments.getOrDefault(cell, List.of()), medium);
                                })
                                .toList(),
                        functions.getOrDefault(cell, List.of()),
                        enrichments.getOrDefault(cell, List.of()).stream()
                                .allMatch(blended -> blended.source.isPolynomial())));
    }

    /** The misses are those of each region. */
    private void warnOf(List<Map<Integer, Point>> misses) {
        BitSet showing = new BitSet();
        for (int cell = 0; cell < codes.length && !layout.regions.isEmpty(); cell++) {
            if (layout.crossed.get(cell)) layout.owners(cell).forEach(owner -> showing.set(owner + 1));
            else showing.set(layout.cover[cell] + 1);
        }
        for (int rank = 0; rank < misses.size(); rank++) {
            Region region = layout.regions.get(rank);
            unresolved.addAll(misses.get(rank).keySet());
            if (!misses.get(rank).isEmpty()) {
                warnings.add(Resolution.warning(
                        region, misses.get(rank).values().iterator().next()));
            } else if (!showing.get(rank + 1)) {
                warnings.add("Nothing shows of " + region
                        + ": it lies outside the box or under later regions, or is too small to find;"
                        + " check its shape, which is negative inside, or refine at it.");
            }
        }
    }

    @Override
    public int owner(int cell) {
        return codes[cell];
    }

    @Override
    public int special(int cell) {
        return Math.max(-1, -2 - codes[cell]);
    }

    @Override
    public List<Special> specials() {
        return specials;
    }

    @Override
    public List<Integer> enrichedNodes() {
        return enrichedNodes;
    }

    @Override
    public List<Integer> enrichedKinds() {
        return enrichedKinds;
    }

    @Override
    public double voidArea(int owner) {
        return voidAreas[owner + 1];
    }

    @Override
    public List<Edge> edgesAround(int owner) {
        return adjacency.voidEdges.getOrDefault(owner, List.of());
    }

    @Override
    public List<Edge> faces(Crack crack) {
        return adjacency.faces.getOrDefault(plan.cracks.get(problem.cracks().indexOf(crack)), List.of());
    }

    @Override
    public List<TipRing> tips() {
        return plan.rings;
    }

    @Override
    public int part(int cell, int fragment) {
        return adjacency.part(cell, fragment);
    }

    @Override
    public List<Point> parts() {
        return adjacency.parts;
    }

    @Override
    public Map<Integer, Point> nodeSides() {
        return nodeSides;
    }

    @Override
    public List<List<Point>> interfaces() {
        return Outlines.of(layout, adjacency);
    }

    @Override
    public Set<Integer> unresolved() {
        return Collections.unmodifiableSet(unresolved);
    }

    @Override
    public List<String> warnings() {
        return Collections.unmodifiableList(warnings);
    }
}
