package org.quadxfem.xfem;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.quadxfem.core.field.LevelSet;
import org.quadxfem.core.internal.grid.Pictured;
import org.quadxfem.core.problem.Crack;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Box3;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Refinement;
import org.quadxfem.xfem.internal.geometry.SignSearch;
import org.quadxfem.xfem.internal.solid.geometry.Csg;

/** Refinements that follow a problem's geometry. */
public final class Refinements {
    private Refinements() {}

    /** Splits the cells that the edge of a shape touches, even where no node shows it. */
    public static Refinement along(LevelSet shape) {
        if (shape instanceof Pictured pictured)
            return new Refinement() {
                @Override
                public boolean splits(Box cell) {
                    return pictured.touches(cell);
                }

                @Override
                public Refinement within(Box box) {
                    return splits(box) ? this : NONE;
                }
            };
        return new Refinement() {
            @Override
            public boolean splits(Box cell) {
                return SignSearch.touches(shape, margin(cell));
            }

            @Override
            public Refinement within(Box box) {
                return shape.range(margin(box)).contains(0) ? this : NONE;
            }
        };
    }

    /** Splits the cells that the edge of any region, or any crack, touches. */
    public static Refinement along(Problem problem) {
        List<Refinement> parts = new ArrayList<>();
        problem.regions().forEach(region -> parts.add(along(region.shape())));
        for (Crack crack : problem.cracks()) {
            for (int k = 1; k < crack.points().size(); k++)
                parts.add(along(crack.points().get(k - 1), crack.points().get(k)));
        }
        return Refinement.anyOf(parts);
    }

    /** In space, chooses the cells that the edge of any region touches, even where no node shows it. Of a scan, those that have voxels of both kinds. */
    public static Predicate<Box3> atInterfaces(Problem problem) {
        List<Csg> shapes = problem.regions().stream()
                .map(region -> Csg.of(region.shape3()))
                .toList();
        return cell -> shapes.stream().anyMatch(shape -> shape.touches(cell));
    }

    /** Splits the cells that hold a crack tip: an end of a crack that lies in the material inside the box, or runs along a side. */
    public static Refinement atTips(Problem problem, Box box) {
        return Refinement.anyOf(problem.cracks().stream()
                .flatMap(crack -> Stream.of(
                        crack.points().subList(0, 2),
                        List.of(
                                crack.points().get(crack.points().size() - 1),
                                crack.points().get(crack.points().size() - 2))))
                .filter(last -> isTip(problem, box, last.get(0), last.get(1)))
                .map(last -> along(last.get(0), last.get(0)))
                .toList());
    }

    private static boolean isTip(Problem problem, Box box, Point end, Point before) {
        double rounding = 1e-10 * Math.min(box.width(), box.height());
        Point ahead = end.towards(before, -1e3 * rounding / end.distance(before));
        return box.grown(rounding).contains(ahead) && !problem.isVoidAt(end);
    }

    private static Refinement along(Point from, Point to) {
        return new Refinement() {
            @Override
            public boolean splits(Box cell) {
                return margin(cell).meets(from, to);
            }

            @Override
            public Refinement within(Box box) {
                return splits(box) ? this : NONE;
            }
        };
    }

    /** So that an interface on a grid line, up to rounding, touches the cells on both sides. */
    private static Box margin(Box cell) {
        return cell.grown(1e-10 * cell.size());
    }
}
