package org.quadxfem.mesh;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Estimates the size of a refined tree from a sample of each level, so that a runaway refinement is refused at once. */
final class Forecast {
    private static final int SAMPLE = 2048;

    private record Cell(int number, int i, int j, int k, Growth.Choice where) {}

    private Forecast() {}

    static double cells(Extent extent, int[] child, Growth.Choice where, int level) {
        var random = new Random(0);
        List<Cell> sample = new ArrayList<>();
        int sampled = Math.min(extent.roots(), 4 * SAMPLE);
        for (int k = 0; k < sampled; k++) {
            int root = sampled == extent.roots() ? k : random.nextInt(extent.roots());
            sample.add(new Cell(root, extent.start(root, 0), extent.start(root, 1), extent.start(root, 2), where));
        }
        double weight = (double) extent.roots() / sampled;
        double cells = extent.roots();
        for (int depth = 0; depth < level && cells <= 1e3 * Quadtree.MAX_CELLS; depth++) {
            int half = extent.rootSize() >> (depth + 1);
            List<Cell> next = new ArrayList<>();
            for (Cell cell : sample) {
                int first = cell.number < 0 ? Growth.LEAF : child[cell.number];
                Growth.Choice here = first == Growth.OUTSIDE
                        ? null
                        : cell.where.enter(cell.i, cell.j, cell.k, 2 * half, first == Growth.LEAF);
                if (here == null) continue;
                cells += (extent.children() - 1) * weight;
                for (int q = 0; q < extent.children(); q++)
                    next.add(new Cell(
                            first < 0 ? first : first + q,
                            cell.i + (q & 1) * half,
                            cell.j + (q >> 1 & 1) * half,
                            cell.k + (q >> 2) * half,
                            here));
            }
            Collections.shuffle(next, random);
            sample = next.subList(0, Math.min(next.size(), SAMPLE));
            weight *= Math.max(1, (double) next.size() / SAMPLE);
        }
        return cells;
    }
}
