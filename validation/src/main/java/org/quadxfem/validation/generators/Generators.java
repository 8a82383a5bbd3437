package org.quadxfem.validation.generators;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.RandomDistribution;
import org.quadxfem.core.problem.Physics;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Box3;
import org.quadxfem.mesh.Brick;
import org.quadxfem.mesh.Polygon;

/** The arbitraries. Each shrinks towards its simplest value: one square cell, diffusion, a line through a node. */
public final class Generators {
    private static final int[][] DIRECTIONS = {
        {0, 1}, {1, 0}, {1, 1}, {1, -1}, {0, -1}, {-1, 0}, {2, 1}, {-1, 2}, {7, 3}, {-5, -11}, {40, 1}
    };

    private Generators() {}

    private static Arbitrary<Integer> between(int low, int high) {
        return Arbitraries.integers().between(low, high).withDistribution(RandomDistribution.uniform());
    }

    private static Arbitrary<Double> aspects() {
        return Arbitraries.of(1.0, 1.0, 0.5, 1.7);
    }

    /** Trees of up to a few hundred cells. Half are not balanced, with up to eight hanging nodes on an edge. */
    public static Arbitrary<Tree> trees() {
        return trees(Arbitraries.of(true, false));
    }

    /** Balanced trees. */
    public static Arbitrary<Tree> balancedTrees() {
        return trees(Arbitraries.just(true));
    }

    private static Arbitrary<Tree> trees(Arbitrary<Boolean> balanced) {
        Arbitrary<Tree.Split> splits = Combinators.combine(between(0, 32), between(0, 32), between(1, 3))
                .as(Tree.Split::new);
        return Combinators.combine(
                        splits.list().ofMaxSize(3),
                        between(0, 2),
                        Arbitraries.of(1, 1, 2, 3),
                        between(1, 2),
                        aspects(),
                        balanced)
                .as((list, level, across, up, aspect, balance) ->
                        new Tree(across, up, aspect, across * up > 2 ? Math.min(level, 1) : level, list, balance));
    }

    /** Cells of width 1, with hanging nodes at halves, quarters and so on down to 32nds of their edges. */
    public static Arbitrary<Polygon> cells() {
        return cells(5);
    }

    /** Cells with at most one hanging node on an edge. */
    public static Arbitrary<Polygon> balancedCells() {
        return cells(1);
    }

    private static Arbitrary<Polygon> cells(int depth) {
        Arbitrary<List<Double>> towards = Combinators.combine(between(0, 3), between(1, depth), between(0, 31))
                .as((side, levels, at) -> IntStream.rangeClosed(1, levels)
                        .mapToObj(level -> side + ((at >> (6 - level)) * 2 + 1.0) / (1 << level))
                        .toList());
        return Combinators.combine(towards.list().ofMaxSize(4), aspects()).as((lists, aspect) -> {
            Set<Double> around = new TreeSet<>(List.of(0.0, 1.0, 2.0, 3.0));
            lists.forEach(around::addAll);
            Polygon corners = Polygon.of(Box.of(0, 0, 1, aspect).corners());
            return Polygon.of(around.stream()
                    .map(t -> corners.vertex(t.intValue()).towards(corners.vertex(t.intValue() + 1), t % 1))
                    .toList());
        });
    }

    /** Every physics, with moduli from 1e-12 to 1e12, and Poisson's ratios from -0.5 to 0.49. */
    public static Arbitrary<Matter> materials() {
        return Combinators.combine(
                        Arbitraries.of(Physics.class),
                        between(-12, 12),
                        Arbitraries.of(0.0, 0.3, 0.25, 0.45, -0.5, 0.49))
                .as(Matter::new);
    }

    /** Polynomials up to a degree, with coefficients from -5 to 5. */
    public static Arbitrary<Polynomial> polynomials(int degree) {
        return between(-5, 5).list().ofSize((degree + 1) * (degree + 2) / 2).map(Polynomial::new);
    }

    /** Lines and circles. Most pass through a node, run along edges, touch them, or leave slivers from 1e-2 to 1e-15. */
    public static Arbitrary<Cut> interfaces() {
        return cuts(Arbitraries.of(0.0, 0.0, 0.25, 0.3));
    }

    /** The lines among them. */
    public static Arbitrary<Cut> lines() {
        return cuts(Arbitraries.just(0.0));
    }

    private static Arbitrary<Cut> cuts(Arbitrary<Double> radii) {
        Arbitrary<Double> offsets = Combinators.combine(between(0, 4), between(2, 15), between(1, 9))
                .as((kind, decade, hundredths) -> kind == 0
                        ? 0
                        : kind == 1 ? hundredths * 0.0101 : (kind == 2 ? -1 : 1) * Double.parseDouble("1e-" + decade));
        Arbitrary<Integer> lines = Arbitraries.of(4, 2, 6, 4, 1, 3, 5, 7);
        return Combinators.combine(lines, lines, between(0, DIRECTIONS.length - 1), offsets, radii)
                .as((i, j, direction, offset, radius) ->
                        new Cut(i, j, DIRECTIONS[direction][0], DIRECTIONS[direction][1], offset, radius));
    }

    /** Cells of balanced octrees: a few faces and edges have hanging nodes. */
    public static Arbitrary<Brick> bricks() {
        // A node in the middle of a face brings those of the face's edges.
        Arbitrary<Integer> hanging = between(0, Brick.PLACES - 1)
                .filter(place -> place != 13 && middles(place) > 0)
                .map(place -> IntStream.range(0, Brick.PLACES)
                        .filter(other -> middles(other) > 0
                                && IntStream.range(0, 3)
                                        .allMatch(axis -> Brick.steps(place, axis) == 1
                                                || Brick.steps(place, axis) == Brick.steps(other, axis)))
                        .map(other -> 1 << other)
                        .sum());
        return Combinators.combine(hanging.list().ofMaxSize(3), aspects(), aspects())
                .as((list, height, depth) -> Brick.of(
                        Box3.of(0, 0, 0, 1, height, depth), list.stream().reduce(0, (a, b) -> a | b)));
    }

    private static long middles(int place) {
        return IntStream.range(0, 3)
                .filter(axis -> Brick.steps(place, axis) == 1)
                .count();
    }
}
