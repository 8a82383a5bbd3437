package org.quadxfem.xfem.internal.diagnostics;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.internal.cut.Partition;
import org.quadxfem.core.internal.grid.Pictured;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.core.problem.Region;
import org.quadxfem.mesh.Point;
import org.quadxfem.solvers.internal.Parallel;
import org.quadxfem.xfem.internal.geometry.Layout;
import org.quadxfem.xfem.internal.topology.NodeCopies;
import org.quadxfem.xfem.internal.topology.Seams;

/** What the mesh fails to hold of a problem's regions: the cells to split, and a warning for each region. */
public final class Diagnostics {
    private final List<String> warnings = new ArrayList<>();
    private final Set<Integer> unresolved = new TreeSet<>();

    private final List<Partition.Misplaced> misplaced = new ArrayList<>();

    private Diagnostics() {}

    public static Diagnostics of(Problem problem, Layout layout, Seams seams, NodeCopies copies) {
        BitSet exact = new BitSet();
        IntStream.range(0, layout.regions().size()).filter(layout::isPixelExact).forEach(exact::set);
        List<List<Resolution>> resolutions = IntStream.range(0, layout.regions().size())
                .mapToObj(rank -> layout.shapes().get(rank).contours().stream()
                        .filter(contour -> !contour.isCurved() && !exact.get(rank))
                        .map(contour -> new Resolution(layout, rank, contour))
                        .toList())
                .toList();
        List<Map<Integer, Point>> misses =
                Parallel.map(IntStream.range(0, resolutions.size()).boxed().toList(), rank -> {
                    Map<Integer, Point> found = layout.isCurved() && !exact.get(rank)
                            ? TrueCurves.misses(layout, copies, rank)
                            : new TreeMap<>();
                    resolutions.get(rank).forEach(part -> found.putAll(part.misses()));
                    return found;
                });
        var edges = new VoidEdges(problem, layout, seams);
        for (int rank = exact.nextClearBit(0); rank < misses.size(); rank = exact.nextClearBit(rank + 1))
            edges.misses(rank).forEach(misses.get(rank)::putIfAbsent);
        Set<Integer> showing = showing(layout);
        var diagnostics = new Diagnostics();
        for (int rank = 0; rank < misses.size(); rank++) {
            Region region = layout.regions().get(rank);
            for (Resolution part : resolutions.get(rank)) {
                for (var area : part.rough().entrySet())
                    diagnostics.misplaced.add(new Partition.Misplaced(area.getKey(), rank, area.getValue()));
            }
            diagnostics.unresolved.addAll(misses.get(rank).keySet());
            if (!misses.get(rank).isEmpty()) {
                diagnostics.warnings.add(Resolution.warning(
                        region, misses.get(rank).values().iterator().next()));
            } else if (!showing.contains(rank)) {
                Optional<String> why = region.shape() instanceof Pictured shape
                        ? shape.pixels().whyEmpty()
                        : Optional.empty();
                diagnostics.warnings.add("Nothing shows of " + region + ": "
                        + why.orElse(
                                "it lies outside the box or under later regions, or is too small to find; check its shape, which is negative inside, or refine at it")
                        + ".");
            }
        }
        return diagnostics;
    }

    private static Set<Integer> showing(Layout layout) {
        Set<Integer> owners = new HashSet<>();
        int last = Cuts.REST;
        for (int cell = 0; cell < layout.cover().length && !layout.regions().isEmpty(); cell++) {
            if (layout.crossed().get(cell)) owners.addAll(layout.owners(cell));
            else if (layout.cover()[cell] != last) {
                last = layout.cover()[cell];
                owners.add(last);
            }
        }
        return owners;
    }

    public List<Partition.Misplaced> misplaced() {
        return misplaced;
    }

    public Set<Integer> unresolved() {
        return unresolved;
    }

    public List<String> warnings() {
        return warnings;
    }
}
