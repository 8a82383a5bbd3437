package org.quadxfem.validation.internal.enrichment;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Point;
import org.quadxfem.validation.internal.Law;

/** What the functions of a crack's tip must satisfy, before any mesh or blending. */
final class TipLaws {
    private static final int POINTS = 60;

    private TipLaws() {}

    /** The copies of the nodes open a crack only as far as the tip's cell. */
    static void opens(Subject subject, Scene scene) {
        double share = 0;
        for (double r : new double[] {0.03, 0.15}) {
            double[] left = values(subject, scene, 0, r, Math.PI);
            double[] right = values(subject, scene, 0, r, -Math.PI);
            for (int k = 0; k < left.length; k++) {
                int which = k;
                double size = IntStream.rangeClosed(-6, 6)
                        .mapToDouble(step -> Math.abs(values(subject, scene, 0, r, step * Math.PI / 6)[which]))
                        .max()
                        .orElseThrow();
                if (size > 0) share = Math.max(share, Math.abs(left[k] - right[k]) / size);
            }
        }
        double found = share;
        Law.showing(subject.loaded(scene, 0), () -> {
            try {
                Law.atLeast("the greatest jump of any function across the crack, over its size,", found, 1e-3);
            } catch (Law.Violation violation) {
                Box box = subject.box(scene, 1);
                throw violation
                        .at(scene.cut()
                                .point(box)
                                .minus(scene.cut().tangent(box).times(0.03 * box.width())))
                        .and(
                                "The angle runs from -pi on one face to pi on the other, so a function of the whole angle has no jump; one of half the angle has.");
            }
        });
    }

    /** At a crack of another direction they must span the same, seen from the crack. */
    static void turns(Subject subject, Scene scene) {
        Point tangent = scene.cut().tangent(subject.box(scene, 1));
        RealMatrix home = table(subject, scene, 0);
        RealMatrix turned = table(subject, scene, Math.atan2(tangent.y(), tangent.x()) + 0.4);
        RealMatrix rest = home.multiply(
                        new SingularValueDecomposition(home).getSolver().solve(turned))
                .subtract(turned);
        for (int k = 0; k < rest.getColumnDimension(); k++) {
            double size = turned.getColumnVector(k).getNorm();
            try {
                if (size > 0)
                    Law.atMost(
                            "the share of function " + (k + 1) + " that changes with the crack's direction",
                            rest.getColumnVector(k).getNorm() / size,
                            1e-6);
            } catch (Law.Violation violation) {
                throw violation.and("Use radius() and angle(), and vector(ahead, left) for the parts of a vector.");
            }
        }
    }

    /** A column for each function or vector, whose parts are along the crack and across it. */
    private static RealMatrix table(Subject subject, Scene scene, double direction) {
        int size = subject.size(scene);
        var random = new Random(0);
        List<double[]> rows = new ArrayList<>();
        for (int q = 0; q < POINTS; q++) {
            double[] values = values(
                    subject, scene, direction, random.nextDouble(0.01, Subject.TIP_RADIUS), random.nextDouble(-3, 3));
            for (int c = 0; c < size; c++) {
                double angle = direction + c * Math.PI / 2;
                rows.add(
                        size == 1
                                ? values
                                : IntStream.range(0, values.length / 2)
                                        .mapToDouble(k ->
                                                values[2 * k] * Math.cos(angle) + values[2 * k + 1] * Math.sin(angle))
                                        .toArray());
            }
        }
        return new Array2DRowRealMatrix(rows.toArray(double[][]::new), false);
    }

    private static double[] values(Subject subject, Scene scene, double direction, double r, double theta) {
        return subject.enrichment().at(subject.site(scene, direction, r, theta)).stream()
                .mapToDouble(Gradient::getValue)
                .toArray();
    }
}
