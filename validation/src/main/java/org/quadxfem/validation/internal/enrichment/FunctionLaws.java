package org.quadxfem.validation.internal.enrichment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.util.MathArrays;
import org.quadxfem.core.Trait;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.internal.cut.Partition;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;
import org.quadxfem.validation.internal.Law;
import org.quadxfem.validation.internal.Tally;

/** What an enrichment's functions must satisfy, whatever is solved with them. */
final class FunctionLaws {
    /** Of a difference, in widths of the cell. */
    private static final double STEP = 1e-6;

    private static final double HAIR = 1e-11;

    /** That is looked for inside a piece, for functions of size 1. */
    private static final double LEAST_JUMP = 1e-3;

    /** The lower left corners of further boxes, in which a gradient must be right too. */
    private static final List<Point> ELSEWHERE =
            List.of(Point.of(-0.5, -0.5), Point.of(-1.3, -1.2), Point.of(2.1, 1.4), Point.of(-3.2, 4.3));

    private final Subject subject;
    private final Scene scene;
    private final EnrichedSpace space;
    private final boolean jumps;
    private double greatestJump;

    private FunctionLaws(Subject subject, Scene scene) {
        this.subject = subject;
        this.scene = scene;
        space = new EnrichedSpace(subject, scene);
        jumps = subject.enrichment().traits().contains(Trait.JUMP);
        if (!space.hasFunctions()) throw subject.idle();
    }

    private static void check(Subject subject, Scene scene, Consumer<FunctionLaws> law) {
        Law.showing(subject.loaded(scene, 1), () -> law.accept(new FunctionLaws(subject, scene)));
    }

    static void continuous(Subject subject, Scene scene) {
        check(subject, scene, FunctionLaws::compareAcrossEdges);
    }

    /** A kink that runs through a piece costs its quadrature the rate. */
    static void smooth(Subject subject, Scene scene) {
        try {
            check(
                    subject,
                    scene,
                    laws -> laws.eachSide((cutCell, piece, from, to) -> laws.follow(cutCell, piece, from, to, true)));
        } catch (Law.Violation violation) {
            throw violation.and("Split it there with splitAt(levelSet), or give the kink to a region.");
        }
    }

    static void jumps(Subject subject, Scene scene) {
        check(subject, scene, laws -> {
            var unused = Tally.of(laws::compareAcrossEdges);
            Law.atLeast("the greatest jump across its interface, for functions of size 1,", laws.greatestJump, 1e-5);
        });
    }

    static void gradients(Subject subject, Scene scene) {
        int where = (scene.cut().i() + scene.cut().j()) % (2 * ELSEWHERE.size());
        if (subject.roams() && where >= ELSEWHERE.size()) {
            Subject moved = subject.in(scene.tree().box(ELSEWHERE.get(where - ELSEWHERE.size()), 1));
            // It need not be defined there.
            if (Tally.of(() -> {
                        var unused = new FunctionLaws(moved, scene);
                        Law.held();
                    })
                    .passed()) check(moved, scene, FunctionLaws::compareWithDifferences);
        }
        check(subject, scene, FunctionLaws::compareWithDifferences);
    }

    @FunctionalInterface
    private interface Visit {
        void side(Cuts.CutCell cutCell, Cuts.PieceBasis piece, Point from, Point to);
    }

    private void eachSide(Visit visit) {
        for (Cuts.CutCell cutCell : space.cuts.cutCells()) {
            for (Cuts.PieceBasis piece : cutCell.pieces()) {
                Polygon outline = piece.outline().polygon();
                for (int k = 0; k < outline.size() && space.isEnriched(cutCell); k++)
                    visit.side(cutCell, piece, outline.vertex(k), outline.vertex(k + 1));
            }
        }
    }

    private void compareAcrossEdges() {
        eachSide((cutCell, piece, from, to) -> {
            Point local = from.towards(to, 0.37);
            Point point = space.mesh.toGlobal(cutCell.cell(), local);
            if (!isOnACrack(point)) compareAround(point, piece, within(cutCell, piece, local));
            follow(cutCell, piece, from, to, false);
        });
    }

    /** From a hair inside, since a function of x and y has one value on a branch cut for both sides. */
    private Gradient within(Cuts.CutCell cutCell, Cuts.PieceBasis piece, Point local) {
        return space.mixture(cutCell, piece, local.towards(piece.outline().middle(), HAIR));
    }

    /** Functions are scaled by their values at the nodes, so one that peaks between them may be far above 1. */
    private static double size(Gradient function) {
        return Math.max(1, Math.max(Math.abs(function.getValue()), MathArrays.safeNorm(function.getGradient())));
    }

    /** A jump or a kink through a piece crosses one of its sides. So each is halved towards the change that the gradient does not explain. */
    private void follow(Cuts.CutCell cutCell, Cuts.PieceBasis piece, Point from, Point to, boolean kinks) {
        if (piece.outline().area() < 1e-4) return;
        Point low = from.towards(piece.outline().middle(), 1.3e-3);
        Point high = to.towards(piece.outline().middle(), 0.9e-3);
        Gradient start = space.mixture(cutCell, piece, low);
        Gradient end = space.mixture(cutCell, piece, high);
        while (defect(low, start, high, end) > LEAST_JUMP * (kinks ? low.distance(high) : 1)) {
            Point middle = low.towards(high, 0.47);
            if (low.distance(high) < (kinks ? 1e-8 : HAIR)) {
                Point point = space.mesh.toGlobal(cutCell.cell(), middle);
                if (kinks)
                    Law.atMost(
                            "the jump of the gradient inside a piece",
                            point,
                            MathArrays.distance(start.getGradient(), end.getGradient())
                                    / (1 + MathArrays.safeNorm(end.getGradient())),
                            LEAST_JUMP);
                else requireNone(point, (end.getValue() - start.getValue()) / size(end), "the jump inside a piece");
                return;
            }
            Gradient there = space.mixture(cutCell, piece, middle);
            if (defect(low, start, middle, there) > defect(middle, there, high, end)) {
                high = middle;
                end = there;
            } else {
                low = middle;
                start = there;
            }
        }
        Law.held();
    }

    private static double defect(Point low, Gradient start, Point high, Gradient end) {
        return Math.abs(end.getValue()
                - start.getValue()
                - MathArrays.linearCombination(
                                start.add(end).getGradient(), high.minus(low).coordinates())
                        / 2);
    }

    private boolean isOnACrack(Point point) {
        Box box = space.mesh.box();
        Point offset = point.minus(scene.cut().point(box)).times(1 / box.width());
        return subject.habitat().isOnACrack(point, box.width())
                || (subject.role() == Subject.Role.TIP
                        && Math.abs(offset.dot(scene.cut().normal(box))) < 1e-6
                        && offset.dot(scene.cut().tangent(box)) < 1e-6);
    }

    private void compareAround(Point point, Cuts.PieceBasis own, Gradient there) {
        double value = there.getValue() / size(there);
        for (int cell : space.mesh.cellsAt(point)) {
            Point local = space.mesh.toLocal(cell, point);
            Optional<Cuts.CutCell> cutCell = space.cutCell(cell);
            if (cutCell.isEmpty()) {
                if (hasMaterial(cell))
                    compare(
                            point,
                            space.cuts.owner(cell) != own.owner(),
                            value,
                            "the jump towards a cell that is not enriched");
                continue;
            }
            for (Cuts.PieceBasis other : cutCell.get().pieces()) {
                if (other.outline().distance(local) <= 1e-13)
                    compare(
                            point,
                            other.owner() != own.owner(),
                            value - within(cutCell.get(), other, local).getValue() / size(there),
                            "the jump");
            }
        }
    }

    private boolean hasMaterial(int cell) {
        int owner = space.cuts.owner(cell);
        // The habitat's regions come after the scene's own.
        int index = owner - (subject.role() == Subject.Role.REGION ? 1 : 0);
        return owner != Partition.NOBODY
                && (index < 0 || !subject.habitat().regions().get(index).isVoid());
    }

    private void compare(Point point, boolean ownersDiffer, double jump, String what) {
        if (Math.abs(jump) > 1e-7 && (subject.role() == Subject.Role.PROBLEM ? isOnASplit(point) : ownersDiffer)) {
            greatestJump = Math.max(greatestJump, Math.abs(jump));
            if (!jumps)
                Law.atMost("the jump across an interface, with no Trait.JUMP declared,", point, Math.abs(jump), 1e-7);
            return;
        }
        requireNone(point, jump, what);
    }

    private void requireNone(Point point, double jump, String what) {
        try {
            Law.atMost(what, point, Math.abs(jump), 1e-7);
        } catch (Law.Violation violation) {
            throw subject.role() == Subject.Role.PROBLEM
                            && subject.enrichment().pole().isPresent()
                            && subject.habitat().isEmpty()
                    ? violation.and("If a void covers the branch cut of its angle, say so with madeFor(box, voids).")
                    : violation;
        }
    }

    /** The mesh's chord of a split lies within a quarter of a cell of the true one. */
    private boolean isOnASplit(Point point) {
        double reach = Arrays.stream(space.mesh.cellsAt(point))
                        .mapToDouble(space.mesh::width)
                        .max()
                        .orElse(0)
                / 4;
        return subject.enrichment().splits().stream()
                .anyMatch(split -> Stream.of(Point.of(reach, 0), Point.of(0, reach))
                        .anyMatch(step -> split.value(point.plus(step)) * split.value(point.minus(step)) <= 0));
    }

    private void compareWithDifferences() {
        record Miss(double size, int axis, Point point) {}
        List<Miss> errors = new ArrayList<>();
        for (Cuts.CutCell cutCell : space.cuts.cutCells()) {
            for (Cuts.PieceBasis piece : cutCell.pieces()) {
                if (piece.outline().area() < 1e-2 || !space.isEnriched(cutCell)) continue;
                Point at = piece.outline()
                        .middle()
                        .towards(
                                piece.outline().polygon().vertex(cutCell.cell() + 1),
                                0.0731 + 0.2 * (cutCell.cell() % 4));
                Gradient claimed = space.mixture(cutCell, piece, at);
                for (int axis = 0; axis < 2; axis++) {
                    Point move = axis == 0 ? Point.of(STEP, 0) : Point.of(0, STEP);
                    double ahead =
                            (space.mixture(cutCell, piece, at.plus(move)).getValue() - claimed.getValue()) / STEP;
                    double behind = (claimed.getValue()
                                    - space.mixture(cutCell, piece, at.minus(move))
                                            .getValue())
                            / STEP;
                    // Where the two differ, the point lies on a kink, or the function is too sharp to tell.
                    double error =
                            Math.abs(claimed.getPartialDerivative(axis) - (ahead + behind) / 2) / (1 + Math.abs(ahead));
                    if (error > 1e-5 && error <= Math.abs(ahead - behind) / (1 + Math.abs(ahead))) continue;
                    errors.add(new Miss(error, axis, space.mesh.toGlobal(cutCell.cell(), at)));
                }
            }
        }
        errors.stream()
                .max(Comparator.comparingDouble(Miss::size))
                .ifPresent(worst -> Law.atMost(
                        "the error of the derivative by " + (worst.axis == 0 ? "x" : "y"),
                        worst.point,
                        worst.size,
                        1e-5));
    }
}
