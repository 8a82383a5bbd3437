package org.quadxfem.core.internal.measure;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.quadxfem.core.internal.space.DofMap;

/** The unknowns of a portion. The two sides of a facet may share blocks, and a contribution has each once. */
public final class Unknowns {
    private final int[] blocks;
    private final int components;

    /** By side, the place of each of its element's blocks. */
    private final List<int[]> places;

    private Unknowns(int[] blocks, int components, List<int[]> places) {
        this.blocks = blocks;
        this.components = components;
        this.places = places;
    }

    public static Unknowns of(Portion portion, DofMap dofs, int components) {
        Map<Integer, Integer> known = new LinkedHashMap<>();
        List<int[]> places = portion.sides().stream()
                .map(trace -> Arrays.stream(dofs.blocksOf(trace.cell(), trace.piece()))
                        .map(block -> known.computeIfAbsent(block, key -> known.size()))
                        .toArray())
                .toList();
        return new Unknowns(known.keySet().stream().mapToInt(Integer::intValue).toArray(), components, places);
    }

    public int[] blocks() {
        return blocks;
    }

    public int count() {
        return blocks.length * components;
    }

    /** The place among them of an unknown of one side's element. */
    public int place(int side, int unknown) {
        return components == 1
                ? places.get(side)[unknown]
                : places.get(side)[unknown / components] * components + unknown % components;
    }

    /** The number in the system of the one at a place. */
    public int global(int place) {
        return blocks[place / components] * components + place % components;
    }
}
