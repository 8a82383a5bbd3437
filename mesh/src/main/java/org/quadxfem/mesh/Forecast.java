package org.quadxfem.mesh;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Estimates the size of a refined tree from a sample of each level, so that a runaway refinement is refused at once. */
final class Forecast {
    private static final int SAMPLE = 2048;

    private record Square(int cell, int i, int j, Refinement where) {}

    private Forecast() {}

    static double cells(Lattice lattice, int[] child, Refinement where, int level) {
        var random = new Random(0);
        List<Square> squares = new ArrayList<>();
        int sampled = Math.min(lattice.roots(), 4 * SAMPLE);
        for (int k = 0; k < sampled; k++) {
            int root = sampled == lattice.roots() ? k : random.nextInt(lattice.roots());
            squares.add(new Square(root, lattice.rootI(root), lattice.rootJ(root), where));
        }
        double weight = (double) lattice.roots() / sampled;
        double cells = lattice.roots();
        for (int depth = 0; depth < level && cells <= 1e3 * Quadtree.MAX_CELLS; depth++) {
            int half = lattice.rootSize() >> (depth + 1);
            List<Square> next = new ArrayList<>();
            for (Square square : squares) {
                int first = square.cell < 0 ? Growth.LEAF : child[square.cell];
                if (first == Growth.OUTSIDE) continue;
                Box box = lattice.square(square.i, square.j, 2 * half);
                Refinement here = square.where.within(box);

                if (first == Growth.LEAF && !here.splits(box)) continue;
                cells += 3 * weight;
                for (int q = 0; q < 4; q++) {
                    next.add(new Square(
                            first < 0 ? first : first + q,
                            square.i + (q & 1) * half,
                            square.j + (q >> 1) * half,
                            here));
                }
            }
            Collections.shuffle(next, random);
            squares = next.subList(0, Math.min(next.size(), SAMPLE));
            weight *= Math.max(1, (double) next.size() / SAMPLE);
        }
        return cells;
    }
}
