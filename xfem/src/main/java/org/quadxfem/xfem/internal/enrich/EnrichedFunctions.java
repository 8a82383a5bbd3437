package org.quadxfem.xfem.internal.enrich;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.internal.cut.Extra;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.solvers.internal.Parallel;
import org.quadxfem.xfem.internal.basis.CutBases;
import org.quadxfem.xfem.internal.geometry.Layout;
import org.quadxfem.xfem.internal.geometry.PieceShape;
import org.quadxfem.xfem.internal.topology.InnerNodes;
import org.quadxfem.xfem.internal.topology.NodeCopies;

/** Gives each piece of the cut cells its functions and its element, and numbers the enriched blocks. */
public final class EnrichedFunctions {
    /** A block of an enrichment on a node's function, or on a copy of that. It holds one function, or as many vectors as there are components. */
    private record Block(Enriched source, int index, int function) {}

    private final Layout layout;
    private final NodeCopies copies;
    private final Media media;
    private final List<Enriched> sources = new ArrayList<>();
    private final Map<Integer, List<Blended>> enrichments = new HashMap<>();

    /** In the order of their numbers, with the slots that some cell uses. */
    private final Map<Block, BitSet> blocks = new LinkedHashMap<>();

    private final Map<Block, Integer> numbers = new HashMap<>();
    private final List<String> warnings = new ArrayList<>();

    private EnrichedFunctions(Layout layout, NodeCopies copies, Media media) {
        this.layout = layout;
        this.copies = copies;
        this.media = media;
    }

    public static EnrichedFunctions enrich(
            Problem problem, Layout layout, NodeCopies copies, CutBases bases, List<Attachment> attachments) {
        var enriched = new EnrichedFunctions(layout, copies, new Media(problem));
        Parallel.map(attachments, attachment -> new Enriched(layout, copies, bases, attachment, enriched.media))
                .forEach(enriched::add);
        return enriched;
    }

    private void add(Enriched source) {
        sources.add(source);
        List<Blended> all = Parallel.map(
                        source.cells(),
                        cell -> copies.groups(cell).entrySet().stream()
                                .map(group -> new Blended(source, cell, group.getKey(), group.getValue()))
                                .filter(blended -> !blended.carried().isEmpty())
                                .toList())
                .stream()
                .flatMap(List::stream)
                .toList();
        all.forEach(blended -> enrichments
                .computeIfAbsent(blended.cell(), key -> new ArrayList<>())
                .add(blended));
        // A region's interface may rightly need nothing, as when it runs along edges.
        boolean expected = source.anchor().subject() instanceof Enrichment
                || (source.enrichment().nodes().reach() > 0
                        && source.carriers().chosen().isEmpty());
        if (all.isEmpty() && expected && !source.enrichment().equals(Enrichment.NONE)) {
            warnings.add("Nothing is added by " + source.name() + ": "
                    + (source.cells().isEmpty()
                            ? "it chooses no node in the material; widen its choice of nodes, or refine the mesh."
                            : "its blended functions are zero; choose other functions, or another blending."));
        }
    }

    public Set<Integer> enrichedCells() {
        return enrichments.keySet();
    }

    public List<String> warnings() {
        return warnings;
    }

    public List<Cuts.CutCell> cutCells(List<Integer> cells, InnerNodes inner, CutBases bases) {
        for (int cell : cells)
            enrichments.getOrDefault(cell, List.of()).forEach(blended -> number(blended, inner.end()));
        return Parallel.map(cells, cell -> cutCell(cell, inner, bases));
    }

    private void number(Blended blended, int first) {
        for (Blended.Carried carried : blended.carried()) {
            Block block = block(blended, carried);
            numbers.putIfAbsent(block, first + numbers.size());
            blocks.computeIfAbsent(block, key -> new BitSet()).set(slot(blended, carried));
        }
    }

    private static Block block(Blended blended, Blended.Carried carried) {
        int size = blended.source().perVector();
        return new Block(
                blended.source(), carried.f() / size / size, blended.functions().get(carried.k()));
    }

    private static int slot(Blended blended, Blended.Carried carried) {
        return carried.f() / blended.source().perVector() % blended.source().perVector();
    }

    /** What the enriched blocks stand for, once the cut cells have been made. */
    public List<Extra> extras() {
        List<Extra> extras = new ArrayList<>();

        Map<Enriched, Integer> places = new HashMap<>();
        sources.forEach(source -> places.put(source, places.size()));
        Map<List<Object>, List<Optional<Extra.Slot>>> shared = new HashMap<>();
        blocks.forEach((block, used) -> extras.add(new Extra(
                OptionalInt.of(copies.node(block.function)),
                Optional.empty(),
                block.function >= layout.mesh().nodes(),
                Optional.of(block.source.given()),
                Objects.requireNonNull(places.get(block.source)),
                shared.computeIfAbsent(List.of(block.source, block.index, used), key -> slots(block, used)))));
        return extras;
    }

    private List<Optional<Extra.Slot>> slots(Block block, BitSet used) {
        int size = media.components();
        double[] units = block.source.units();
        return IntStream.range(0, size)
                .mapToObj(slot -> !block.source.enrichment().isVectorValued()
                        ? Optional.of(new Extra.Slot(block.index, OptionalInt.of(slot), units[block.index]))
                        : Optional.of(block.index * size + slot)
                                .filter(vector -> used.get(slot))
                                .map(vector -> new Extra.Slot(vector, OptionalInt.empty(), units[vector * size])))
                .toList();
    }

    private Cuts.CutCell cutCell(int cell, InnerNodes inner, CutBases tables) {
        List<Blended> all = enrichments.getOrDefault(cell, List.of());
        var bases = new HashMap<PieceShape, Cuts.PieceBasis>();
        Map<List<Integer>, List<PieceShape>> groups = tables.of(cell).isEmpty()
                ? copies.groups(cell)
                : layout.material(cell).stream()
                        .collect(Collectors.groupingBy(piece -> inner.functionsOn(cell, piece)));
        groups.forEach((standard, pieces) -> {
            List<Integer> atNodes = copies.functionsOn(cell, pieces.get(0));
            List<Blended> own = all.stream()
                    .filter(blended -> blended.functions().equals(atNodes))
                    .toList();
            List<Integer> functions = new ArrayList<>(standard);
            var packing = new Packing(standard.size(), media.components());
            for (Blended blended : own) {
                for (Blended.Carried carried : blended.carried()) {
                    int number = Objects.requireNonNull(numbers.get(block(blended, carried)));
                    if (functions.get(functions.size() - 1) != number) functions.add(number);
                    if (blended.source().perVector() == 1) packing.addScalar(functions.size() - 1);
                    else
                        packing.addComponent(
                                functions.size() - 1, slot(blended, carried), carried.f() % media.components());
                }
            }
            for (PieceShape piece : pieces)
                bases.put(
                        piece,
                        new PieceElement(
                                        layout,
                                        cell,
                                        piece,
                                        tables.of(cell),
                                        own,
                                        packing,
                                        media.in(layout, cell, piece),
                                        false)
                                .on(functions));
        });
        return new Cuts.CutCell(
                cell,
                layout.material(cell).stream()
                        .map(piece -> Objects.requireNonNull(bases.get(piece)))
                        .toList(),
                all.stream().allMatch(blended -> blended.source().isPolynomial()),
                all.stream()
                        .mapToInt(blended -> blended.source().enrichment().degree())
                        .max()
                        .orElse(0),
                tables.damping(cell));
    }
}
