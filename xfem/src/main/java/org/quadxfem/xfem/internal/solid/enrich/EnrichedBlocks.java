package org.quadxfem.xfem.internal.solid.enrich;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadxfem.core.InputException;
import org.quadxfem.core.internal.cut.Extra;

/** Numbers the enriched blocks. Each holds one function on a node's own or on a copy, or as many vectors as there are components. */
public final class EnrichedBlocks {
    private record Block(Source source, int index, int function) {}

    /**
     * Where a carried function goes.
     *
     * @param slot the unknown of the block that its vector has, or -1 if it serves every component
     */
    record Place(int block, int slot, int component, double unit) {}

    private final int first;
    private final Map<Block, Integer> numbers = new LinkedHashMap<>();
    private final List<BitSet> used = new ArrayList<>();

    /** For each function, a power of two that brings it near 1, so that no scale overflows the energy. */
    private final Map<Source, double[]> units = new LinkedHashMap<>();

    /** From a number on, for all the blends that there are. */
    public EnrichedBlocks(int first, Stream<Blend> all) {
        this.first = first;
        all.forEach(blend -> {
            double[] largest = units.computeIfAbsent(blend.source(), source -> new double[blend.functions()]);
            if (largest.length != blend.functions())
                throw new InputException(
                        blend.source().name() + " must have as many functions everywhere",
                        blend.source().subject());
            // A vector's components share one.
            int size = blend.source().perVector();
            for (int k = 0; k < largest.length * size; k++)
                largest[k / size] = Math.max(largest[k / size], blend.largest(k / size / size * size + k % size));
        });
        units.values()
                .forEach(own ->
                        Arrays.setAll(own, f -> own[f] > 1e-290 ? Math.scalb(1.0, -Math.getExponent(own[f])) : 1));
    }

    Place place(Source source, int f, int function) {
        int size = source.perVector();
        int number = numbers.computeIfAbsent(new Block(source, f / size / size, function), block -> numbers.size());
        if (number == used.size()) used.add(new BitSet());
        used.get(number).set(f / size % size);
        return new Place(
                first + number,
                size == 1 ? -1 : f / size % size,
                f % size,
                Objects.requireNonNull(units.get(source))[f]);
    }

    public boolean has(Source source) {
        return units.containsKey(source);
    }

    /** What they stand for, given the node of each standard function. */
    public List<Extra> extras(IntUnaryOperator nodeOf) {
        List<Source> sources = List.copyOf(units.keySet());
        return numbers.entrySet().stream()
                .map(entry -> {
                    Block block = entry.getKey();
                    int node = nodeOf.applyAsInt(block.function);
                    int size = block.source.problem.continuum().components();
                    double[] own = Objects.requireNonNull(units.get(block.source));
                    return new Extra(
                            OptionalInt.of(node),
                            Optional.empty(),
                            node != block.function,
                            Optional.of(block.source.enrichment),
                            sources.indexOf(block.source),
                            IntStream.range(0, size)
                                    .mapToObj(slot -> block.source.perVector() == 1
                                            ? Optional.of(
                                                    new Extra.Slot(block.index, OptionalInt.of(slot), own[block.index]))
                                            : Optional.of(block.index * size + slot)
                                                    .filter(vector -> used.get(entry.getValue())
                                                            .get(slot))
                                                    .map(vector -> new Extra.Slot(
                                                            vector, OptionalInt.empty(), own[vector * size])))
                                    .toList());
                })
                .toList();
    }
}
