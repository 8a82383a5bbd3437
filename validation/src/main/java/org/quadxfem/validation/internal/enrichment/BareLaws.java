package org.quadxfem.validation.internal.enrichment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Point;
import org.quadxfem.validation.internal.Law;

/** What an enrichment's functions must satisfy, before any mesh or blending. */
final class BareLaws {
    private static final int POINTS = 60;

    private BareLaws() {}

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

    /** A function that is a multiple of another is most often a slip of the pen. */
    static void independent(Subject subject, Scene scene) {
        var random = new Random(0);
        int size = subject.size(scene);
        int count = subject.count(scene).orElseThrow(() -> new Law.Moot("its functions need a mesh"));
        List<double[]> rows = new ArrayList<>();
        for (int q = 0; q < 100 + 10 * count; q++) {
            List<Gradient> values = subject.enrichment()
                    .at(subject.site(
                            scene, 0.3, 0.45 * Math.pow(random.nextDouble(0.02, 1), 2), random.nextDouble(-3.1, 3.1)));
            IntStream.range(0, size)
                    .forEach(c -> rows.add(IntStream.range(0, count)
                            .mapToDouble(k -> values.get(k * size + c).getValue())
                            .toArray()));
        }
        rows.removeIf(row -> !Arrays.stream(row).allMatch(Double::isFinite));
        if (rows.size() < 2 * count) throw new Law.Moot("its functions are no numbers in most of the box");
        RealMatrix table = new Array2DRowRealMatrix(rows.toArray(double[][]::new), false);
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < i; j++) {
                RealVector one = table.getColumnVector(i);
                RealVector other = table.getColumnVector(j);
                if (one.getNorm() == 0 || other.getNorm() == 0) continue;
                Law.atLeast(
                        "the angle between functions " + (j + 1) + " and " + (i + 1),
                        one.subtract(one.projection(other)).getNorm() / one.getNorm(),
                        1e-10);
            }
        }
        if (count == 1 && size == 1 && subject.role() == Subject.Role.REGION)
            requireMoreThanTheLevelSet(subject, scene);
        Law.held();
    }

    private static void requireMoreThanTheLevelSet(Subject subject, Scene scene) {
        var own = new ArrayRealVector(DoubleStream.of(-2, -0.4, 0.3, 1.5)
                .map(theta -> values(subject, scene, 0.3, 0.1, theta)[0])
                .toArray());
        var level = new ArrayRealVector(
                DoubleStream.of(-2, -0.4, 0.3, 1.5).map(Math::sin).toArray());
        try {
            if (own.getNorm() > 0)
                Law.atLeast(
                        "the angle between its function and the level set",
                        own.subtract(own.projection(level)).getNorm() / own.getNorm(),
                        1e-10);
        } catch (Law.Violation violation) {
            throw violation.and("The standard functions hold that already. For a kink, multiply it by side().");
        }
    }

    /** A function that differs by direction at its pole has infinite energy there. */
    static void meets(Subject subject, Scene scene) {
        double[] near = spread(subject, scene, 1e-10);
        double[] far = spread(subject, scene, 0.05);
        Law.held();
        for (int k = 0; k < near.length; k++) {
            try {
                if (far[k] > 1e-9 * Arrays.stream(far).max().orElse(0) && near[k] > 1e-12)
                    Law.atMost(
                            "the change of function " + (k / subject.size(scene) + 1)
                                    + " round its pole at 1e-10, over that at 0.05,",
                            near[k] / far[k],
                            0.5);
            } catch (Law.Violation violation) {
                throw violation.and("It needs a positive power of the radius. In Java, 1/2 is 0.");
            }
        }
    }

    /** By function, between its greatest and its least on a circle. */
    private static double[] spread(Subject subject, Scene scene, double r) {
        List<double[]> ring = IntStream.rangeClosed(-8, 8)
                .mapToObj(step -> values(subject, scene, 0, r, step * 0.39))
                .toList();
        return IntStream.range(0, ring.get(0).length)
                .mapToObj(k -> ring.stream()
                        .mapToDouble(values -> values[k])
                        .filter(Double::isFinite)
                        .summaryStatistics())
                .mapToDouble(range -> range.getCount() == 0 ? 0 : range.getMax() - range.getMin())
                .toArray();
    }
}
