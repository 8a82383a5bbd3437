package org.quadxfem.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class QuadtreeTest {
    private static final Box UNIT = Box.of(0, 0, 1, 1);

    @Test
    void refiningTowardsTheMiddleGivesTheCountsByHand() {
        Quadtree tree = Quadtree.over(UNIT).refine(1).refine(Refinement.at(Point.of(0.49, 0.49)), 4);
        assertThat(counts(tree.mesh())).containsExactly(13, 24, 10);
        assertThat(counts(tree.balance().mesh())).containsExactly(28, 43, 12);
    }

    private static int[] counts(Mesh mesh) {
        return new int[] {mesh.cells(), mesh.nodes(), mesh.hangingNodes()};
    }

    @Test
    void aPointOnAGridLineUpToRoundingSplitsBothSidesAndABoxNeither() {
        Quadtree tree = Quadtree.over(Box.of(0.1, 0.1, 1.1, 1.1), 10, 10);
        assertThat(tree.refine(Refinement.at(Point.of(0.3, 0.8)), 1).cells()).isEqualTo(100 + 4 * 3);
        assertThat(tree.refine(Refinement.in(Box.of(0.3, 0.3, 0.8, 0.4)), 1).cells())
                .isEqualTo(100 + 5 * 3);
    }

    /** The deep tree needs two digits of the radix sort for each coordinate. */
    @Test
    void nodesComeLineByLine() {
        for (int level : new int[] {0, 3, 24}) {
            Mesh mesh = Quadtree.over(UNIT, 3, 2)
                    .refine(Refinement.at(Point.of(0.7, 0.3)), level)
                    .balance()
                    .mesh();
            assertThat(IntStream.range(0, mesh.nodes()).mapToObj(mesh::point).toList())
                    .doesNotHaveDuplicates()
                    .isSortedAccordingTo(Comparator.comparingDouble(Point::y).thenComparingDouble(Point::x));
        }
    }

    @Test
    void defaultRootsAreNearestToSquare() {
        assertThat(Quadtree.over(Box.of(0, 0, 1, 4)).cells()).isEqualTo(4);
        assertThat(Quadtree.over(Box.of(0, 0, 1.45, 1)).cells()).isEqualTo(2);
        assertThat(Quadtree.over(Box.of(0, 0, 1.4, 1)).cells()).isEqualTo(1);
    }

    @Test
    void anEdgeTakesAnyNumberOfHangingNodes() {
        Mesh mesh = Quadtree.over(Box.of(0, 0, 2, 1))
                .refine(Refinement.in(Box.of(1, 0, 1.0001, 1)), 10)
                .mesh();
        assertThat(mesh.nodeCount(0)).isEqualTo(4 + 1023);
    }

    @Test
    void runawayRefinementsAreRefused() {
        assertThatThrownBy(() -> Quadtree.over(UNIT).refine(25)).hasMessageContaining("limit");
        assertThatThrownBy(() -> Quadtree.over(UNIT).refine(Refinement.in(Box.of(0.1, 0.1, 0.2, 0.2)), 22))
                .hasMessageContaining("limit");
        assertThatThrownBy(() -> Quadtree.over(UNIT).refine(Refinement.at(UNIT.center()), 31))
                .hasMessageContaining("depth limit");
        assertThatThrownBy(() -> Box.of(0, 0, 0, 1)).hasMessageContaining("empty");
    }
}
