package org.quadxfem.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Trees that overhang their box, and trees that wrap round it, against plain geometry. */
class PixelTreeTest {
    private static Mesh random(Random random, boolean periodic) {
        int across = 1 + random.nextInt(40);
        int up = 1 + random.nextInt(40);
        Box box = Box.of(0, 0, across, up);
        Quadtree tree = Quadtree.overPixels(box, across, up).periodic(periodic, periodic);
        for (int k = 0; k < 3; k++)
            tree = tree.refine(
                    Refinement.at(box.at(k == 0 ? 0 : random.nextDouble(), k == 1 ? 1 : random.nextDouble())),
                    tree.gridLevel() + random.nextInt(3));
        return tree.balance().mesh();
    }

    @Test
    void cellsTileTheBoxAndShareTheirSegments() {
        var random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            Mesh mesh = random(random, trial % 2 == 0);
            double area = 0;
            int hanging = 0;
            Set<Integer> used = new HashSet<>();
            for (int cell = 0; cell < mesh.cells(); cell++) {
                area += mesh.polygon(cell).area() * mesh.width(cell) * mesh.width(cell);
                hanging += mesh.nodeCount(cell) - 4;
                assertThat(mesh.cellsAt(mesh.box(cell).center())).containsExactly(cell);
                for (int k = 0; k < mesh.nodeCount(cell); k++) {
                    used.add(mesh.node(cell, k));
                    assertThat(mesh.toGlobal(cell, mesh.polygon(cell).vertex(k))
                                    .distance(mesh.point(mesh.node(cell, k))))
                            .isLessThan(1e-12);
                    if (mesh.neighbour(cell, k) >= 0)
                        assertThat(mesh.nodesOf(mesh.neighbour(cell, k)))
                                .contains(mesh.node(cell, k), mesh.node(cell, (k + 1) % mesh.nodeCount(cell)));
                }
            }
            assertThat(area).isCloseTo(mesh.box().width() * mesh.box().height(), within(1e-9));
            assertThat(used).hasSize(mesh.nodes());
            assertThat(hanging).isEqualTo(mesh.hangingNodes());
            List<Integer> covered = new ArrayList<>();
            mesh.search(box -> Mesh.Overlap.FULL, covered::add, cell -> {});
            assertThat(covered).doesNotHaveDuplicates().hasSize(mesh.cells());
            assertThat(mesh.split(cell -> true).cells()).isEqualTo(4 * mesh.cells());
        }
    }

    @Test
    void periodicSidesHaveTheSameNodesAndAreBalanced() {
        var random = new Random(2);
        for (int trial = 0; trial < 200; trial++) {
            Mesh mesh = trial % 2 == 0
                    ? random(random, true)
                    : random(random, false).periodic(true, true);
            assertThat(along(mesh, Side.LEFT, Point::y)).isEqualTo(along(mesh, Side.RIGHT, Point::y));
            assertThat(along(mesh, Side.BOTTOM, Point::x)).isEqualTo(along(mesh, Side.TOP, Point::x));
            assertThat(mesh.patterns())
                    .allSatisfy(polygon -> assertThat(polygon.vertices())
                            .allMatch(vertex -> Math.abs(2 * vertex.x() - Math.rint(2 * vertex.x()))
                                            + Math.abs(2 * vertex.y() - Math.rint(2 * vertex.y()))
                                    < 1e-12));
        }
    }

    private static List<Double> along(Mesh mesh, Side side, Function<Point, Double> place) {
        return IntStream.range(0, mesh.nodes())
                .mapToObj(mesh::point)
                .filter(point -> side.holds(mesh.box(), point))
                .map(place)
                .toList();
    }

    @Test
    void aRemovedNodeIsTheMeanOfItsParents() {
        var random = new Random(3);
        for (int trial = 0; trial < 100; trial++) {
            Mesh mesh = random(random, false);
            Levels levels = mesh.levels(new BitSet());
            int[] parents = new int[4];
            for (int node = 0; node < mesh.nodes(); node++) {
                if (levels.step(node) == Levels.NEVER) continue;
                int count = levels.parents(node, parents);
                assertThat(Arrays.stream(parents, 0, count)
                                .mapToObj(mesh::point)
                                .reduce(Point::plus)
                                .orElseThrow()
                                .times(1.0 / count)
                                .distance(mesh.point(node)))
                        .isLessThan(1e-12);
            }
        }
    }

    @Test
    void thePixelsAreTheCellsOfTheGridsLevel() {
        Quadtree roots = Quadtree.overPixels(Box.of(0, 0, 8.01, 0.3), 801, 30);
        assertThat(roots.refine(roots.gridLevel()).cells()).isEqualTo(801 * 30);
    }
}
