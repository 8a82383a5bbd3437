package org.quadxfem.validation.internal.enrichment;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadxfem.core.Trait;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Point;
import org.quadxfem.validation.internal.Draft;
import org.quadxfem.validation.internal.Law;

/** A uniform stress must be reproduced with the enrichment's own quadrature, as it will run. */
record PatchTest(Subject subject, Draft draft, int highest) {
    static final double LIMIT = 1e-3;

    /** What must be left of the error at the highest degree. */
    private static final double VANISHED = 1e-5;

    /** A mesh is too coarse for a function if the default degree fails on it too. */
    private static final int USUAL = 8;

    /** The stress runs along the cut or the split, so that a jump leaves it undisturbed too. */
    static PatchTest of(Subject subject, Scene scene, int order) {
        Box box = subject.box(scene, 1);
        Point t = subject.role() == Subject.Role.PROBLEM
                        && subject.enrichment().traits().contains(Trait.JUMP)
                ? alongTheSplits(subject, box)
                : scene.cut().tangent(box);
        Point n = Point.of(-t.y(), t.x());
        Medium medium = scene.matter().medium();
        double narrowing = medium.components() == 1 ? 0 : medium.tangent(0, 3) / medium.tangent(0, 0);
        String along = distance(t, box);
        String across = distance(n, box);
        Draft draft =
                subject.draft(scene, box, 0, 1, order == 1 ? "sfem" : "sbfem").key("order", order);
        return new PatchTest(
                subject,
                subject.habitat()
                        .impose(
                                draft,
                                medium.components() == 1
                                        ? along
                                        : t.x() + "*" + along + " - " + narrowing * n.x() + "*" + across,
                                t.y() + "*" + along + " - " + narrowing * n.y() + "*" + across),
                40);
    }

    /** From the box's middle, so that no constant hides the error. */
    private static String distance(Point unit, Box box) {
        return "(" + unit.x() + "*(x - " + box.center().x() + ") + " + unit.y() + "*(y - "
                + box.center().y() + "))";
    }

    private static Point alongTheSplits(Subject subject, Box box) {
        List<Point> slopes = subject.enrichment().splits().stream()
                .flatMap(split -> Stream.of(box.at(0.21, 0.13), box.at(0.77, 0.58), box.at(0.4, 0.9))
                        .map(at -> Point.of(
                                split.value(at.plus(Point.of(0, 0.01 * box.width()))) - split.value(at),
                                split.value(at) - split.value(at.plus(Point.of(0.01 * box.width(), 0))))))
                .toList();
        if (slopes.isEmpty()
                || slopes.stream()
                        .anyMatch(slope -> !(Math.abs(slope.cross(slopes.get(0)))
                                < 1e-9 * slope.length() * slopes.get(0).length())))
            throw new Law.Moot("no uniform stress runs along its jump");
        return slopes.get(0).times(1 / slopes.get(0).length());
    }

    private double error(int degree) {
        Draft raised = draft.with(
                draft.methods().offering(subject.name(), subject.enrichment().degree(degree)));
        return raised.measure(solution -> raised.errors(solution).l2());
    }

    /** An error that a higher degree leaves as it is comes from the functions, and no finer mesh is tried for it. */
    boolean isTooCoarse() {
        int usual = Math.max(USUAL, subject.enrichment().degree());
        double error = error(usual);
        return error > LIMIT && Math.abs(error(usual + 6 <= highest ? usual + 6 : usual - 4) / error - 1) > 0.05;
    }

    /** The lowest that was tried and has an error below a limit. */
    OptionalInt degreeFor(double limit) {
        return above(subject.enrichment().degree(), highest)
                .filter(degree -> error(degree) <= limit)
                .findFirst();
    }

    /** The degrees that are tried in place of one. */
    static IntStream above(int own, int highest) {
        return IntStream.of(3, 4, 6, 8, 12, 16, 24, 40).filter(degree -> degree > own && degree <= highest);
    }

    static String advice(OptionalInt degree) {
        return degree.isPresent()
                ? "The quadrature is to blame: degree(" + degree.getAsInt() + ") would do."
                : "No higher degree would do. If a function has a kink or a singular point, split it there or grade towards that.";
    }

    void require() {
        int own = subject.enrichment().degree();
        draft.check(solution -> {
            subject.requireFunctions(solution);
            double error = draft.errors(solution).l2();
            draft.requireClose(
                    solution,
                    "the L2 error of a linear field, with its quadrature of degree " + own + ",",
                    error,
                    LIMIT);
            // A fault of the functions or the blending stays, where that of a quadrature goes.
            if (error > VANISHED
                    && own < highest
                    && solution.order() == 1
                    && solution.cells().axes() == 2
                    && degreeFor(Math.max(VANISHED, error / 2)).isEmpty())
                draft.requireClose(
                        solution, "the L2 error of a linear field, which no higher degree halves,", error, VANISHED);
        });
    }
}
