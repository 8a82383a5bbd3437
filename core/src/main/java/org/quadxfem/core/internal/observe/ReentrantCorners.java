package org.quadxfem.core.internal.observe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.quadxfem.core.field.LevelSet;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.internal.grid.Staircase;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.internal.space.PlaneSpace;
import org.quadxfem.core.internal.space.SolidSpace;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;

/** Finds the corners at which a void points into the material, or two materials into each other. */
public final class ReentrantCorners {
    /** The cosine of the least turn that counts. The chords of a resolved curve turn by less. */
    private static final double TURN = Math.cos(Math.PI / 5);

    /** A level set is sampled at so many points on each side of a box. */
    private static final int STEPS = 8;

    /** An edge shorter than this part of a cell is left by snapping, and has any direction. */
    private static final double TINY = 1e-7;

    private ReentrantCorners() {}

    /** A smooth edge turns less in a smaller box, and a corner does not; so the box is shrunk so often. */
    private static boolean hasCorner(LevelSet shape, Box box, int shrinks) {
        if (!turns(shape, box)) return false;
        return shrinks == 0
                || IntStream.range(0, 9).anyMatch(k -> {
                    Point low = box.at(0.2 * (k % 3), 0.2 * Math.floorDiv(k, 3));
                    return hasCorner(
                            shape,
                            Box.of(low.x(), low.y(), low.x() + 0.6 * box.width(), low.y() + 0.6 * box.height()),
                            shrinks - 1);
                });
    }

    /** By the normals at the points where its edge crosses a box's outline. */
    private static boolean turns(LevelSet shape, Box box) {
        List<Point> normals = new ArrayList<>();
        Polygon outline = Polygon.of(box.corners());
        double step = 1e-4 * box.size();
        for (int k = 0; k < 4 * STEPS; k++) {
            int side = k / STEPS;
            Point from = outline.vertex(side).towards(outline.vertex(side + 1), (double) (k % STEPS) / STEPS);
            Point to = outline.vertex(side).towards(outline.vertex(side + 1), (k % STEPS + 1.0) / STEPS);
            if ((shape.value(from) < 0) == (shape.value(to) < 0)) continue;
            Point at = from.towards(to, shape.value(from) / (shape.value(from) - shape.value(to)));
            normals.add(Point.of(
                    shape.value(at.x() + step, at.y()) - shape.value(at),
                    shape.value(at.x(), at.y() + step) - shape.value(at)));
        }
        // The two faces of a thin layer are parallel.
        return normals.stream()
                .anyMatch(one -> normals.stream()
                        .anyMatch(other -> Math.abs(one.dot(other)) < TURN * one.length() * other.length()));
    }

    /** Whether one lies in a cell, or in a cell beside it. */
    public static boolean isAt(Discretisation space, int cell) {
        if (space instanceof SolidSpace solid)
            return Arrays.stream(solid.mesh().nodesOf(cell))
                    .flatMap(node -> Arrays.stream(solid.mesh().cellsAround(node)))
                    .anyMatch(solid.cuts()::isKinked);
        return isInPlane(space.plane(), cell);
    }

    private static boolean isInPlane(PlaneSpace space, int cell) {
        Mesh mesh = space.mesh();
        Box near = mesh.box(cell).grown(mesh.box(cell).size());
        if (space.problem().regions().stream()
                .anyMatch(region -> region.shape() instanceof Staircase pixels
                        ? pixels.turnsIn(near)
                        : !region.isVoid() && hasCorner(region.shape(), near, 7))) return true;
        List<Cuts.Edge> edges = IntStream.range(0, space.problem().regions().size())
                .filter(owner -> space.isVoid(owner)
                        && !(space.problem().regions().get(owner).shape() instanceof Staircase))
                .boxed()
                .flatMap(owner -> space.cuts().edgesAround(owner).stream())
                .filter(edge -> edge.from().distance(edge.to()) > TINY
                        && near.meets(mesh.toGlobal(edge.cell(), edge.from()), mesh.toGlobal(edge.cell(), edge.to())))
                .toList();
        // The material lies on an edge's left, so it is re-entrant where the edge turns right.
        return edges.stream()
                .anyMatch(edge -> edges.stream()
                        .anyMatch(next ->
                                mesh.toGlobal(edge.cell(), edge.to()).distance(mesh.toGlobal(next.cell(), next.from()))
                                                < 2 * TINY * mesh.width(cell)
                                        && edge.arc().normal(1).dot(next.arc().normal(0)) < TURN
                                        && edge.arc().normal(1).cross(next.arc().normal(0)) < 0));
    }
}
