package org.quadxfem.validation.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.quadxfem.core.Trait;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.element.Weighted;
import org.quadxfem.core.enrichment.Blending;
import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.core.enrichment.Nodes;
import org.quadxfem.core.enrichment.Site;
import org.quadxfem.core.field.LevelSet;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Point;
import org.quadxfem.solvers.Hints;
import org.quadxfem.solvers.Solver;
import org.quadxfem.solvers.SparseMatrix;

/** What an enrichment's functions must satisfy, whatever is solved with them. */
final class FunctionLaws {
    private final String name;
    private final Enrichment enrichment;

    FunctionLaws(String name, Enrichment enrichment) {
        this.name = name;
        this.enrichment = enrichment;
    }

    void continuous(Scene scene) {
        var space = new EnrichedSpace(scene, name, enrichment, UnaryOperator.identity());
        for (Cuts.CutCell cutCell : space.cuts.cutCells()) {
            for (Cuts.PieceBasis piece : cutCell.pieces()) {
                for (int k = 0; k < piece.outline().polygon().size(); k++) {
                    Point local = piece.outline()
                            .polygon()
                            .vertex(k)
                            .towards(piece.outline().polygon().vertex(k + 1), 0.37);
                    Point point = space.mesh.toGlobal(cutCell.cell(), local);
                    if (enrichment.isForTips() && isOnCrack(scene, space.box, point)) continue;
                    compareAround(
                            space,
                            point,
                            piece,
                            space.mixture(cutCell, piece, local).getValue());
                }
            }
        }
    }

    private static boolean isOnCrack(Scene scene, Box box, Point point) {
        Point offset = point.minus(scene.cut().point(box));
        return Math.abs(offset.dot(scene.cut().normal(box))) < 1e-6
                && offset.dot(scene.cut().tangent(box)) < 1e-6;
    }

    private void compareAround(EnrichedSpace space, Point point, Cuts.PieceBasis own, double value) {
        boolean jumps = enrichment.traits().contains(Trait.JUMP);
        for (int cell : space.mesh.cellsAt(point)) {
            Point local = space.mesh.toLocal(cell, point);
            String what = "the jump at " + point;
            Optional<Cuts.CutCell> cutCell = space.cutCell(cell);
            if (cutCell.isEmpty()) {
                Law.atMost(what + ", towards a cell that is not enriched,", Math.abs(value), 1e-7, space.toml);
                continue;
            }
            for (Cuts.PieceBasis other : cutCell.get().pieces()) {
                if (other.outline().nearest(local).distance(local) > 1e-13 || (jumps && other.owner() != own.owner()))
                    continue;
                Law.atMost(
                        what
                                + (other.owner() == own.owner()
                                        ? ""
                                        : ", across an interface with no Trait.JUMP declared,"),
                        Math.abs(value
                                - space.mixture(cutCell.get(), other, local).getValue()),
                        1e-7,
                        space.toml);
            }
        }
    }

    void gradients(Scene scene) {
        var space = new EnrichedSpace(scene, name, enrichment, UnaryOperator.identity());
        double step = 1e-6;
        for (Cuts.CutCell cutCell : space.cuts.cutCells()) {
            for (Cuts.PieceBasis piece : cutCell.pieces()) {
                if (piece.outline().area() < 1e-2) continue;
                Point at = piece.outline()
                        .middle()
                        .towards(piece.outline().polygon().vertex(1), 0.0731);
                Gradient claimed = space.mixture(cutCell, piece, at);
                for (int axis = 0; axis < 2; axis++) {
                    Point move = axis == 0 ? Point.of(step, 0) : Point.of(0, step);
                    double difference =
                            (space.mixture(cutCell, piece, at.plus(move)).getValue()
                                            - space.mixture(cutCell, piece, at.minus(move))
                                                    .getValue())
                                    / (2 * step);
                    Law.atMost(
                            "the error of the derivative by " + (axis == 0 ? "x" : "y") + " at "
                                    + space.mesh.toGlobal(cutCell.cell(), at),
                            Math.abs(claimed.getPartialDerivative(axis) - difference) / (1 + Math.abs(difference)),
                            1e-5,
                            space.toml);
                }
            }
        }
    }

    /**
     * The enriched functions must span psi less its interpolant, in the cells whose nodes are all chosen. With the
     * blending cells, they must at the same time stay zero wherever that is zero.
     */
    void reproduces(Scene scene, boolean blendingCells) {
        Set<Point> chosen = ConcurrentHashMap.newKeySet();
        var space = new EnrichedSpace(
                scene, name, enrichment.on(recording(enrichment.nodes(), chosen)), UnaryOperator.identity());
        var reference = new EnrichedSpace(
                scene,
                name,
                remainder(),
                source -> enrichment.isForTips() ? source.set("crack.0.tip_radius", 2 * Scene.TIP_RADIUS) : source);
        Predicate<Point> isChosen = enrichment.isForTips()
                ? point -> point.distance(scene.cut().point(space.box)) < Scene.TIP_RADIUS
                : chosen::contains;
        List<Map<Integer, Gradient>> rows = new ArrayList<>();
        List<Double> targets = new ArrayList<>();
        for (int cell = 0; cell < space.mesh.cells(); cell++) {
            Optional<Cuts.CutCell> wanted = reference
                    .cutCell(cell)
                    .filter(cutCell -> cutCell.pieces().stream()
                            .anyMatch(piece -> piece.functions().size() > space.mesh.nodeCount(cutCell.cell())));
            Optional<Cuts.CutCell> had = space.cutCell(cell);
            boolean full = Arrays.stream(space.mesh.nodesOf(cell))
                            .mapToObj(space.mesh::point)
                            .allMatch(isChosen)
                    && (!enrichment.isConfined()
                            || had.filter(cutCell -> cutCell.pieces().stream()
                                                    .map(Cuts.PieceBasis::owner)
                                                    .distinct()
                                                    .count()
                                            > 1)
                                    .isPresent());
            if (!full && !(blendingCells && wanted.isEmpty() && !enrichment.isForTips())) continue;
            for (Cuts.PieceBasis piece :
                    had.or(() -> wanted).map(Cuts.CutCell::pieces).orElse(List.of())) {
                for (Weighted q : piece.outline().area() < 1e-6
                        ? List.<Weighted>of()
                        : Quadrature.over(piece.outline().polygon(), 4)) {
                    IntStream.range(0, space.components()).forEach(c -> {
                        rows.add(had.map(cutCell -> space.functions(cutCell, piece, q.point(), c))
                                .orElse(Map.of()));
                        targets.add(wanted.map(cutCell -> sum(reference, cutCell, q.point(), c))
                                .orElse(0.0));
                    });
                }
            }
        }
        Law.atMost("the best fit's largest error, for a function of size 1,", misfit(rows, targets), 1e-5, space.toml);
    }

    private static double sum(EnrichedSpace space, Cuts.CutCell cutCell, Point local, int component) {
        return space.functions(cutCell, EnrichedSpace.pieceAt(cutCell, local), local, component).values().stream()
                .mapToDouble(Gradient::getValue)
                .sum();
    }

    private static Nodes recording(Nodes nodes, Set<Point> chosen) {
        return new Nodes() {
            @Override
            public boolean choose(Node node) {
                boolean choice = nodes.choose(node);
                if (choice) chosen.add(node.point());
                return choice;
            }

            @Override
            public double reach() {
                return nodes.reach();
            }
        };
    }

    /** An enrichment whose functions add up to a combination of this one's, less its interpolant. */
    private Enrichment remainder() {
        Enrichment sum = (enrichment.isVectorValued()
                        ? Enrichment.ofVectors(at -> List.of(combination(at, at.components())))
                        : Enrichment.ofAll(at -> combination(at, 1)))
                .on(node -> true)
                .blend(Blending.STABLE);
        for (LevelSet split : enrichment.splits()) sum = sum.splitAt(split);
        sum = enrichment.singularity().map(sum::gradedTowards).orElse(sum);
        return enrichment.isForTips() ? sum.forTips() : sum;
    }

    private List<Gradient> combination(Site at, int components) {
        List<Gradient> combination = new ArrayList<>(Collections.nCopies(components, at.constant(0)));
        List<Gradient> functions = enrichment.at(at);
        for (int k = 0; k < functions.size(); k++)
            combination.set(
                    k % components,
                    combination.get(k % components).multiply(0.61).add(functions.get(k)));
        return combination;
    }

    private static double misfit(List<Map<Integer, Gradient>> rows, List<Double> targets) {
        int n = 1
                + rows.stream()
                        .flatMap(row -> row.keySet().stream())
                        .mapToInt(Integer::intValue)
                        .max()
                        .orElse(0);
        double[][] gram = new double[n][n];
        double[] right = new double[n];
        for (int r = 0; r < rows.size(); r++) {
            for (var first : rows.get(r).entrySet()) {
                right[first.getKey()] += first.getValue().getValue() * targets.get(r);
                rows.get(r)
                        .forEach((j, second) ->
                                gram[first.getKey()][j] += first.getValue().getValue() * second.getValue());
            }
        }
        for (int i = 0; i < n; i++) gram[i][i] += gram[i][i] > 0 ? 1e-13 * gram[i][i] : 1;
        double[] fit = Solver.direct()
                .prepare(SparseMatrix.of(new Array2DRowRealMatrix(gram, false)), Hints.NONE)
                .solve(right);
        return IntStream.range(0, rows.size())
                .mapToDouble(r -> Math.abs(targets.get(r)
                        - rows.get(r).entrySet().stream()
                                .mapToDouble(term ->
                                        fit[term.getKey()] * term.getValue().getValue())
                                .sum()))
                .max()
                .orElse(0);
    }
}
