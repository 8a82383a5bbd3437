package org.quadxfem.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Quadtree;
import org.quadxfem.validation.generators.Generators;
import org.quadxfem.validation.generators.Tree;

class MeshPropertiesTest {
    @Provide
    Arbitrary<Tree> trees() {
        return Generators.trees();
    }

    @Property(tries = 150, seed = "1")
    void cellsTileTheBox(@ForAll("trees") Tree tree) {
        Mesh mesh = tree.mesh();
        assertThat(IntStream.range(0, mesh.cells())
                        .mapToDouble(
                                cell -> mesh.box(cell).width() * mesh.box(cell).height())
                        .sum())
                .isCloseTo(tree.box().height(), withinPercentage(1e-11));
        for (int cell = 0; cell < mesh.cells(); cell++)
            assertThat(mesh.cellsAt(mesh.box(cell).at(0.01, 0.99))).containsExactly(cell);
    }

    @Property(tries = 100, seed = "2")
    void aCellsNodesAreAllThoseOnItsBoundary(@ForAll("trees") Tree tree) {
        Mesh mesh = tree.mesh();
        int hanging = 0;
        for (int cell = 0; cell < mesh.cells(); cell++) {
            Box box = mesh.box(cell);
            assertThat(mesh.nodesOf(cell))
                    .containsExactlyInAnyOrder(IntStream.range(0, mesh.nodes())
                            .filter(node -> box.contains(mesh.point(node)))
                            .toArray());
            for (int k = 0; k < mesh.nodeCount(cell); k++)
                assertThat(mesh.toGlobal(cell, mesh.polygon(cell).vertex(k)).distance(mesh.point(mesh.node(cell, k))))
                        .isLessThan(1e-14);
            hanging += mesh.nodeCount(cell) - 4;
        }
        assertThat(mesh.hangingNodes()).isEqualTo(hanging);
    }

    @Property(tries = 100, seed = "3")
    void neighboursAgree(@ForAll("trees") Tree tree) {
        Mesh mesh = tree.mesh();
        for (int cell = 0; cell < mesh.cells(); cell++) {
            for (int k = 0; k < mesh.nodeCount(cell); k++) {
                int end = mesh.node(cell, (k + 1) % mesh.nodeCount(cell));
                int other = mesh.neighbour(cell, k);
                assertThat(other < 0)
                        .isEqualTo(mesh.cellsAt(mesh.point(end).towards(mesh.point(mesh.node(cell, k)), 0.5)).length
                                == 1);
                if (other >= 0)
                    assertThat(mesh.neighbour(
                                    other,
                                    Arrays.stream(mesh.nodesOf(other))
                                            .boxed()
                                            .toList()
                                            .indexOf(end)))
                            .isEqualTo(cell);
            }
        }
        for (int node = 0; node < mesh.nodes(); node++)
            assertThat(mesh.cellsAround(node)).containsExactlyInAnyOrder(mesh.cellsAt(mesh.point(node)));
    }

    /** Splitting only cells that have two hanging nodes on an edge, until none has, makes no split that could be spared. */
    @Property(tries = 150, seed = "4")
    void balanceIsMinimalAndIdempotent(@ForAll("trees") Tree tree) {
        Mesh forced = tree.mesh();
        for (int before = 0; before < forced.cells(); ) {
            before = forced.cells();
            Mesh last = forced;
            forced = last.split(cell -> IntStream.range(0, last.nodeCount(cell))
                            .map(k -> last.neighbour(cell, k))
                            .anyMatch(other -> other >= 0 && last.level(other) > last.level(cell) + 1))
                    .mesh();
        }
        Quadtree balanced = tree.quadtree().balance();
        assertThat(boxes(balanced.mesh()))
                .isEqualTo(boxes(forced))
                .isEqualTo(boxes(balanced.balance().mesh()));
        assertThat(balanced.mesh().patterns()).hasSizeLessThanOrEqualTo(16);
    }

    private static List<Box> boxes(Mesh mesh) {
        return IntStream.range(0, mesh.cells()).mapToObj(mesh::box).toList();
    }
}
