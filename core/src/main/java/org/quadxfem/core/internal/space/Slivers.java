package org.quadxfem.core.internal.space;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadxfem.core.internal.Positions;
import org.quadxfem.core.internal.cut.CellPiece;
import org.quadxfem.core.internal.cut.FacetSide;
import org.quadxfem.core.internal.cut.Numbering;
import org.quadxfem.core.problem.Boundary;
import org.quadxfem.core.problem.Region;
import org.quadxfem.mesh.Cells;
import org.quadxfem.mesh.Position;
import org.quadxfem.solvers.internal.Parallel;

/**
 * The slivers beside ties. A tie makes a sliver's field fit, and that takes a gradient which costs no energy and means
 * nothing. So a sliver reports the gradient of its fullest neighbour, at the nearest point; or above order 1, extrapolated.
 */
public final class Slivers {
    /** Material that fills less than this part of its cell has too little energy for its stress to mean much. */
    private static final double LEAST = 0.02;

    /** A neighbour lies within this part of a cell of the sliver. */
    private static final double NEAR = 0.6;

    private Slivers() {}

    /** The share below which material is a sliver. A higher order has the right stress on a smaller one. */
    public static double least(int order) {
        return LEAST / (order * order);
    }

    /** Adds the neighbour of each sliver. An enrichment may make a gradient rightly steep, so its cells are left alone. */
    static void find(Discretisation space, Map<CellPiece, Fill> hosts) {
        List<String> held = space.problem().boundaries().stream()
                .filter(boundary -> boundary.kind() == Boundary.Kind.VALUE)
                .flatMap(boundary -> boundary.region().stream())
                .toList();
        List<Region> regions = space.problem().regions();
        List<Integer> cells = Stream.concat(
                        space.joinedSides().<FacetSide>flatMap(List::stream),
                        IntStream.range(0, regions.size())
                                .filter(owner ->
                                        held.contains(regions.get(owner).name()))
                                .boxed()
                                .flatMap(owner -> space.beside(owner).stream()))
                .mapToInt(FacetSide::cell)
                .distinct()
                .filter(cell -> !space.isPlain(cell) && space.enrichedDegree(cell) == 0)
                .boxed()
                .toList();
        Parallel.map(
                        cells,
                        cell -> Fill.in(space, cell).stream()
                                .filter(fill -> fill.share(space) < least(space.order()))
                                .flatMap(fill -> fill.pieces().stream())
                                .flatMap(piece -> host(space, cell, piece).map(host -> Map.entry(piece, host)).stream())
                                .toList())
                .forEach(found -> found.forEach(pair -> hosts.put(pair.getKey(), pair.getValue())));
    }

    /** Of the same owner, and with a function in common, so that no crack or gap lies between. */
    private static Optional<Fill> host(Discretisation space, int cell, CellPiece sliver) {
        Cells mesh = space.mesh();
        Position middle = mesh.global(cell, sliver.middle());
        Set<Integer> seen = new HashSet<>();
        Fill best = null;
        for (int node : mesh.nodesOf(cell)) {
            for (int other : mesh.cellsAround(node)) {
                if (!seen.add(other) || Positions.distance(mesh.box(other), middle) >= NEAR * mesh.width(cell))
                    continue;
                for (Fill fill : Fill.in(space, other)) {
                    CellPiece piece = fill.pieces().get(0);
                    if (piece.owner() == sliver.owner()
                            && fill.share(space) >= LEAST
                            && (best == null || fill.share(space) > best.share(space))
                            && !Collections.disjoint(functions(space, other, piece), sliver.functions())) best = fill;
                }
            }
        }
        return Optional.ofNullable(best);
    }

    private static List<Integer> functions(Discretisation space, int cell, CellPiece piece) {
        return space.isPlain(cell)
                ? space.cuts()
                        .plainWithCopies()
                        .getOrDefault(
                                cell,
                                space instanceof PlaneSpace plane
                                        ? new Numbering(plane.mesh(), space.order()).around(cell)
                                        : Arrays.stream(space.mesh().nodesOf(cell))
                                                .boxed()
                                                .toList())
                : piece.functions();
    }
}
