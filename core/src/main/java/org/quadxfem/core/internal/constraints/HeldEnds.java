package org.quadxfem.core.internal.constraints;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadxfem.core.internal.measure.PlaneLocator.Stretch;
import org.quadxfem.core.internal.space.PlaneSpace;
import org.quadxfem.core.problem.Boundary;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;

/** Finds where a hold ends in a way that makes the stress infinite: on the way along an edge, and at a clamped corner. */
final class HeldEnds {
    /** Points within this part of a cell are one. */
    private static final double SAME = 1e-4;

    private HeldEnds() {}

    /** Whether one lies in a cell, or in a cell beside it. */
    static boolean isAt(PlaneSpace space, List<Stretch> stretches, int cell) {
        Mesh mesh = space.mesh();
        Box near = mesh.box(cell).grown(mesh.box(cell).size());
        double same = SAME * mesh.width(cell);
        List<Stretch> held = stretches.stream()
                .filter(stretch -> stretch.boundary().stiffness().isEmpty()
                        && ends(mesh, stretch).anyMatch(near::contains))
                .toList();
        return held.stream()
                .anyMatch(stretch -> ends(mesh, stretch).filter(near::contains).anyMatch(end -> {
                    List<Boundary> beyond = held.stream()
                            .filter(other -> !other.asEdge().equals(stretch.asEdge())
                                    && ends(mesh, other).anyMatch(point -> point.distance(end) < same))
                            .map(Stretch::boundary)
                            .toList();
                    Boundary own = stretch.boundary();
                    return mesh.box().corners().stream().anyMatch(corner -> corner.distance(end) < same)
                            ? space.components() == 2 && own.holds(0) && own.holds(1) && beyond.isEmpty()
                            : own.where().isPresent()
                                    && IntStream.range(0, space.components())
                                            .anyMatch(c -> own.holds(c)
                                                    && beyond.stream().noneMatch(other -> other.holds(c)));
                }));
    }

    private static Stream<Point> ends(Mesh mesh, Stretch stretch) {
        return Stream.of(stretch.from(), stretch.to())
                .map(end -> mesh.toGlobal(stretch.edge().cell(), stretch.at(end)));
    }
}
