package org.quadxfem.studies.growth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.quadxfem.core.internal.quadrature.Boxes;
import org.quadxfem.core.internal.space.TrueShapes;
import org.quadxfem.core.problem.Crack;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Refinement;
import org.quadxfem.xfem.Refinements;

/** Refines a mesh at the tips of growing cracks, so that each step's kink lies well outside its tip's cells. */
final class TipMeshes {
    /** The cells along an increment, and along the straight stretch behind a tip. */
    private static final double TO_AN_INCREMENT = 8;

    private static final double TO_A_BEND = 5;

    /** The cosine of the turn at which a stretch ends. */
    private static final double STRAIGHT = 0.93;

    /** A cell is split if a tip is within so many of its sizes. */
    private static final double GRADING = 2;

    private TipMeshes() {}

    /** With the size of cell that each end of a crack in the material wants. */
    static Map<Point, Double> sizes(Problem problem, Box box, double increment) {
        Map<Point, Double> sizes = new LinkedHashMap<>();
        Refinement tips = Refinements.atTips(problem, box);
        for (Crack crack : problem.cracks()) {
            List<Point> trail = new ArrayList<>(crack.points());
            for (int end = 0; end < 2; end++) {
                Point tip = trail.get(0);
                if (tips.splits(Boxes.around(List.of(tip)).grown(1e-12 * box.size())))
                    sizes.put(
                            tip,
                            Math.min(
                                    increment / TO_AN_INCREMENT,
                                    Math.min(straight(trail), TrueShapes.lengthInMaterial(problem, box, crack))
                                            / TO_A_BEND));
                Collections.reverse(trail);
            }
        }
        return sizes;
    }

    private static double straight(List<Point> trail) {
        Point axis = trail.get(0).minus(trail.get(1));
        int k = 1;
        while (k + 1 < trail.size()
                && trail.get(k).minus(trail.get(k + 1)).dot(axis)
                        > STRAIGHT * axis.length() * trail.get(k).distance(trail.get(k + 1))) k++;
        return trail.get(0).distance(trail.get(k));
    }

    /** The mesh itself, if it is fine enough. */
    static Mesh refined(Mesh mesh, Map<Point, Double> sizes) {
        List<Refinement> zooms = sizes.entrySet().stream()
                .filter(tip -> Arrays.stream(mesh.cellsAt(tip.getKey()))
                        .anyMatch(cell -> mesh.box(cell).size() > tip.getValue()))
                .map(tip -> zoom(tip.getKey(), tip.getValue()))
                .toList();
        return zooms.isEmpty()
                ? mesh
                : mesh.split(cell -> false)
                        .refine(Refinement.anyOf(zooms), mesh.levelLimit())
                        .balance()
                        .mesh();
    }

    private static Refinement zoom(Point tip, double size) {
        return new Refinement() {
            @Override
            public boolean splits(Box cell) {
                return cell.size() > size && cell.distance(tip) < GRADING * cell.size();
            }

            @Override
            public Refinement within(Box box) {
                return splits(box) ? this : NONE;
            }
        };
    }
}
