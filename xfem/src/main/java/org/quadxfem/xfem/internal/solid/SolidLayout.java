package org.quadxfem.xfem.internal.solid;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.mesh.Mesh3;
import org.quadxfem.solvers.internal.Once;
import org.quadxfem.solvers.internal.Parallel;
import org.quadxfem.xfem.internal.solid.enrich.Blend;
import org.quadxfem.xfem.internal.solid.enrich.Source;
import org.quadxfem.xfem.internal.solid.geometry.Cover;
import org.quadxfem.xfem.internal.solid.geometry.Csg;

/** Lays a problem over the mesh: the owner of each cell, the lumps of those that are cut or enriched, and the blended functions on those. */
final class SolidLayout {
    /** A cut cell, with the blends of each lump. */
    private record Blended(CellCut cut, List<List<Blend>> blends) {}

    final Problem problem;
    final Mesh3 mesh;
    final Treatment treatment;
    final Lumps lumps;
    final List<Source> sources = new ArrayList<>();

    /** By cut cell and lump. */
    final List<List<List<Blend>>> blends;

    /** The cells that an edge may cross, by its bounds. */
    final SortedMap<Integer, Cover> open = new TreeMap<>();

    final Supplier<BitSet> borders;
    private final int[] owners;

    SolidLayout(Problem problem, Mesh3 mesh, Treatment.BuiltIn builtIn) {
        this.problem = problem;
        this.mesh = mesh;
        treatment = new Treatment(problem, mesh, builtIn);
        owners = new int[mesh.cells()];
        mesh.walk(
                Cover.of(treatment.shapes()),
                (cover, box) -> cover.map(shape -> shape.within(box)),
                Cover::isSettled,
                (cover, cell) -> {
                    owners[cell] = cover.base();
                    if (!cover.isSettled()) open.put(cell, cover);
                });
        treatment.avoidLocking(open);
        attach();
        var wanted = new BitSet();
        open.keySet().forEach(wanted::set);
        sources.forEach(source -> wanted.or(source.cells()));
        List<Blended> cut = Parallel.map(wanted.stream().boxed().toList(), this::cut).stream()
                .flatMap(Optional::stream)
                .toList();
        blends = cut.stream().map(Blended::blends).toList();
        lumps = new Lumps(problem, mesh, owners, cut.stream().map(Blended::cut).toList());
        borders = Once.of(lumps::borders);
    }

    private Cover cover(int cell) {
        return open.getOrDefault(cell, new Cover(owners[cell], List.of()));
    }

    private void attach() {
        treatment.enrichments().forEach((region, enrichment) -> {
            var source = new Source(problem, mesh, enrichment, problem.regions().get(region), Optional.of((Csg.Sheet)
                    treatment.shapes().get(region)));
            // Where a later region covers both sides, the interface is not seen.
            source.choose(
                    open.keySet().stream()
                            .filter(cell -> cover(cell).shape(region).isPresent())
                            .mapToInt(Integer::intValue),
                    cell -> cover(cell).base() <= region);
            sources.add(source);
        });
        for (Enrichment enrichment : problem.enrichments()) {
            var source = new Source(problem, mesh, enrichment, enrichment, Optional.empty());
            IntStream.Builder touched = IntStream.builder();
            source.splits().stream()
                    .limit(1)
                    .forEach(sheet -> mesh.search(box -> !sheet.within(box).isSettled(), touched));
            source.choose(touched.build(), cell -> true);
            sources.add(source);
        }
    }

    /** Nothing, if it has one owner and no enrichment after all. That owner is then noted. */
    private Optional<Blended> cut(int cell) {
        List<Source> own =
                sources.stream().filter(source -> source.cells().get(cell)).toList();
        Cover cover = own.isEmpty() ? CellCut.atNodes(problem, mesh, cell, cover(cell), new HashMap<>()) : cover(cell);
        owners[cell] = cover.base();
        if (own.isEmpty() && cover.isSettled()) return Optional.empty();
        Map<Csg.Sheet, Object> asked = new LinkedHashMap<>();
        own.forEach(source -> source.splits().forEach(sheet -> asked.put(sheet, source.subject())));
        CellCut cut = CellCut.of(problem, mesh, cell, cover, asked, treatment);
        List<List<Blend>> found = IntStream.range(0, cut.lumps.size())
                .mapToObj(lump -> blends(cut, lump, own))
                .toList();
        owners[cell] = cut.lumps.get(0).label().owner();
        return cut.hasOneOwner() && found.stream().allMatch(List::isEmpty)
                ? Optional.empty()
                : Optional.of(new Blended(cut, found));
    }

    private List<Blend> blends(CellCut cut, int lump, List<Source> own) {
        int owner = cut.lumps.get(lump).label().owner();
        return own.stream()
                .filter(source -> !treatment.isVoid(owner))
                .map(source -> {
                    Optional<Csg.Sheet> sheet = source.splits().stream().findFirst();
                    return new Blend(
                            source,
                            cut.cell,
                            owner,
                            sheet.map(cut::values),
                            sheet.filter(one -> cut.isInside(lump, one)).isPresent() ? -1 : 1,
                            cut.lumps.get(lump).tetrahedra());
                })
                .filter(blend -> !blend.carried().isEmpty())
                .toList();
    }
}
