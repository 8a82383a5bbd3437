package org.quadxfem.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Octrees on whole coordinates, against a search of all cells and nodes. */
class OctreeTest {
    private static final Box3 UNIT = Box3.of(0, 0, 0, 1, 1, 1);

    private static Mesh3 random(Random random, boolean periodic) {
        int[] sides = random.ints(3, 1, 7).toArray();
        Box3 box = Box3.of(0, 0, 0, sides[0], sides[1], sides[2]);
        Octree tree = Octree.overVoxels(box, sides[0], sides[1], sides[2]).periodic(periodic, periodic, periodic);
        for (int k = 0; k < 2; k++) {
            Point3 at = Point3.of(
                    k * random.nextDouble(sides[0]),
                    random.nextDouble(sides[1]),
                    k == 0 && random.nextBoolean() ? sides[2] : random.nextDouble(sides[2]));
            tree = tree.refine(cell -> cell.contains(at), tree.gridLevel() + random.nextInt(3));
        }
        return tree.balance().mesh();
    }

    /** Rounding must not decide whether a node lies on a cell. */
    private static Point3 exact(Point3 point) {
        return Point3.of(Math.rint(64 * point.x()), Math.rint(64 * point.y()), Math.rint(64 * point.z()));
    }

    @Test
    void aCellHasEveryNodeThatLiesOnItWhereItsPatternSays() {
        var random = new Random(1);
        for (int trial = 0; trial < 60; trial++) {
            Mesh3 mesh = random(random, trial % 2 == 0);
            List<Point3> points = IntStream.range(0, mesh.nodes())
                    .mapToObj(mesh::point)
                    .map(OctreeTest::exact)
                    .toList();
            assertThat(points)
                    .doesNotHaveDuplicates()
                    .isSortedAccordingTo(Comparator.comparingDouble(Point3::z)
                            .thenComparingDouble(Point3::y)
                            .thenComparingDouble(Point3::x));
            double volume = 0;
            Set<Integer> used = new HashSet<>();
            for (int cell = 0; cell < mesh.cells(); cell++) {
                var box = new Box3(
                        exact(mesh.box(cell).low()), exact(mesh.box(cell).high()));
                volume += box.length(0) * box.length(1) * box.length(2);
                List<Double> places = new ArrayList<>();
                for (int k = 0; k < mesh.nodeCount(cell); k++) {
                    Point3 point = points.get(mesh.node(cell, k));
                    used.add(mesh.node(cell, k));
                    places.add(IntStream.range(0, 3)
                            .mapToDouble(axis -> Math.pow(3, axis)
                                    * 2
                                    * (point.along(axis) - box.low().along(axis))
                                    / box.length(axis))
                            .sum());
                }
                int pattern = mesh.brick(cell).hanging();
                assertThat(places)
                        .isEqualTo(IntStream.concat(
                                        IntStream.of(0, 2, 6, 8, 18, 20, 24, 26),
                                        IntStream.range(0, 27).filter(place -> (pattern >> place & 1) != 0))
                                .asDoubleStream()
                                .boxed()
                                .toList());
                // So no finer node lies between these, and the tree is balanced.
                assertThat(points.stream().filter(box::contains).count()).isEqualTo(places.size());
            }
            assertThat(volume)
                    .isEqualTo(64
                            * 64
                            * 64
                            * mesh.box().length(0)
                            * mesh.box().length(1)
                            * mesh.box().length(2));
            assertThat(used).hasSize(mesh.nodes());
            assertThat(mesh.split(cell -> true).mesh().cells()).isEqualTo(8 * mesh.cells());
        }
    }

    @Test
    void periodicSidesHaveTheSameNodes() {
        var random = new Random(2);
        for (int trial = 0; trial < 40; trial++) {
            Mesh3 mesh = random(random, true);
            for (int axis = 0; axis < 3; axis++)
                assertThat(on(mesh, axis, 0))
                        .isEqualTo(on(mesh, axis, mesh.box().length(axis)));
        }
    }

    private static List<Point> on(Mesh3 mesh, int axis, double side) {
        return IntStream.range(0, mesh.nodes())
                .mapToObj(mesh::point)
                .filter(point -> point.along(axis) == side)
                .map(point -> Point.of(point.along((axis + 1) % 3), point.along((axis + 2) % 3)))
                .toList();
    }

    /** An octant's child at the middle is split. That splits the three octants at its faces and the three at its edges, but not the one at its corner. */
    @Test
    void balanceReachesAcrossEdgesAndNotAcrossCorners() {
        Octree tree = Octree.over(UNIT, 1, 1, 1).refine(cell -> cell.contains(Point3.of(0.49, 0.49, 0.49)), 3);
        assertThat(tree.cells()).isEqualTo(1 + 3 * 7);
        assertThat(tree.balance().cells()).isEqualTo(1 + 9 * 7);
        assertThatThrownBy(tree::mesh).hasMessageContaining("balance");
    }

    /** It adds 19 nodes. Those in the middles of the three faces and the nine edges that it shares with coarse octants hang. */
    @Test
    void oneFineOctantHangsOnTheOthers() {
        Mesh3 mesh = Octree.over(UNIT, 2, 2, 2)
                .refine(cell -> cell.contains(Point3.of(0.1, 0.1, 0.1)), 1)
                .mesh();
        assertThat(List.of(mesh.cells(), mesh.nodes(), mesh.hangingNodes())).containsExactly(15, 27 + 19, 3 + 9);
    }

    @Test
    void runawayRefinementsAreRefused() {
        assertThatThrownBy(() -> Octree.over(UNIT, 1, 1, 1).refine(12)).hasMessageContaining("limit");
        assertThatThrownBy(() ->
                        Octree.over(UNIT, 1, 1, 1).refine(cell -> cell.low().x() < 0.1, 16))
                .hasMessageContaining("limit");
    }
}
