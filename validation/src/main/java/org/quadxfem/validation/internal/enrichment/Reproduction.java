package org.quadxfem.validation.internal.enrichment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.analysis.differentiation.Gradient;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.element.Weighted;
import org.quadxfem.core.enrichment.Blending;
import org.quadxfem.core.enrichment.Nodes;
import org.quadxfem.core.enrichment.Site;
import org.quadxfem.core.internal.Lanes;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Point;
import org.quadxfem.solvers.Hints;
import org.quadxfem.solvers.RowBuffer;
import org.quadxfem.solvers.Solver;
import org.quadxfem.solvers.SparseMatrix;
import org.quadxfem.validation.internal.Law;

/**
 * The enriched functions must span psi less its interpolant, in the cells whose nodes are all chosen. With the blending
 * cells, they must at the same time stay zero wherever that is zero.
 */
final class Reproduction {
    private record Row(Map<Integer, Gradient> functions, double target, Point point) {}

    private final Subject subject;
    private final Scene scene;
    private final Set<Point> chosen = ConcurrentHashMap.newKeySet();
    private final EnrichedSpace space;

    /** Its functions add up to a combination of the subject's, less its interpolant. */
    private final EnrichedSpace reference;

    private final List<Row> rows = new ArrayList<>();

    private Reproduction(Subject subject, Scene scene) {
        this.subject = subject;
        this.scene = scene;
        space = new EnrichedSpace(
                subject.with(
                        subject.enrichment().on(recording(subject.enrichment().nodes()))),
                scene);
        if (!space.hasFunctions()) throw subject.idle();
        Set<Point> near = space.cuts.cutCells().stream()
                .filter(space::isEnriched)
                .flatMap(cutCell ->
                        Arrays.stream(space.mesh.nodesOf(cutCell.cell())).mapToObj(space.mesh::point))
                .collect(Collectors.toSet());
        Subject sum = subject.withFunctions(at -> combination(at, subject.size(scene)));
        reference = new EnrichedSpace(
                sum.with(
                        sum.enrichment().on(node -> near.contains(node.point())).blend(Blending.STABLE)),
                scene,
                problem -> subject.role() != Subject.Role.TIP
                        ? problem
                        : problem.withCracks(problem.cracks().stream()
                                .map(crack -> crack.withTipRadius(2
                                        * Subject.TIP_RADIUS
                                        * space.mesh.box().width()))
                                .toList()));
    }

    static void inChosenCells(Subject subject, Scene scene) {
        Law.showing(subject.loaded(scene, 1), () -> {
            var fit = new Reproduction(subject, scene);
            fit.space.cuts.cutCells().stream().filter(fit::isFull).forEach(fit::add);
            if (fit.rows.isEmpty())
                throw new Law.Untested("no cell had all of its nodes chosen; choose more nodes, or a finer mesh");
            fit.require();
        });
    }

    static void withBlendingCells(Subject subject, Scene scene) {
        Law.showing(subject.loaded(scene, 1), () -> {
            var fit = new Reproduction(subject, scene);
            List<Cuts.CutCell> partial = fit.space.cuts.cutCells().stream()
                    .filter(cutCell -> !fit.isFull(cutCell) && fit.space.isEnriched(cutCell))
                    .toList();
            if (partial.isEmpty()) {
                Law.held();
                return;
            }
            List<Cuts.CutCell> blending = partial.stream()
                    .filter(cutCell -> fit.wanted(cutCell).isEmpty())
                    .toList();
            if (blending.isEmpty() || subject.role() == Subject.Role.TIP)
                throw new Law.Moot(
                        "its functions are linear in no blending cell, so only its rate in a setting can tell");
            fit.space.cuts.cutCells().stream().filter(fit::isFull).forEach(fit::add);
            blending.forEach(fit::add);
            fit.require();
        });
    }

    private Optional<Cuts.CutCell> wanted(Cuts.CutCell had) {
        return reference.cutCell(had.cell()).filter(reference::isEnriched);
    }

    private boolean isFull(Cuts.CutCell cutCell) {
        Box box = space.mesh.box();
        return Arrays.stream(space.mesh.nodesOf(cutCell.cell()))
                        .mapToObj(space.mesh::point)
                        .allMatch(point -> subject.role() == Subject.Role.TIP
                                ? point.distance(scene.cut().point(box)) < Subject.TIP_RADIUS * box.width()
                                : chosen.contains(point))
                && (!subject.enrichment().isConfined()
                        || cutCell.pieces().stream()
                                        .map(Cuts.PieceBasis::owner)
                                        .distinct()
                                        .count()
                                > 1
                        || subject.role() == Subject.Role.PROBLEM);
    }

    private void add(Cuts.CutCell had) {
        Optional<Cuts.CutCell> wanted = wanted(had);
        for (Cuts.PieceBasis piece : had.pieces()) {
            if (piece.outline().area() < 1e-6) continue;
            for (Weighted q : Quadrature.over(piece.outline().polygon(), 4)) {
                IntStream.range(0, space.components())
                        .forEach(c -> rows.add(new Row(
                                space.functions(had, piece, q.point(), c),
                                wanted.map(cutCell -> reference
                                                .functions(
                                                        cutCell,
                                                        EnrichedSpace.pieceAt(cutCell, q.point()),
                                                        q.point(),
                                                        c)
                                                .values()
                                                .stream()
                                                .mapToDouble(Gradient::getValue)
                                                .sum())
                                        .orElse(0.0),
                                space.mesh.toGlobal(had.cell(), q.point()))));
            }
        }
    }

    private Nodes recording(Nodes nodes) {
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

    private List<Gradient> combination(Site at, int components) {
        List<Gradient> combination = new ArrayList<>(Collections.nCopies(components, at.constant(0)));
        List<Gradient> functions = subject.enrichment().at(at);
        for (int k = 0; k < functions.size(); k++)
            combination.set(
                    k % components,
                    combination.get(k % components).multiply(0.61).add(functions.get(k)));
        return combination;
    }

    /** By least squares. */
    private void require() {
        int n = 1
                + rows.stream()
                        .flatMap(row -> row.functions.keySet().stream())
                        .mapToInt(Integer::intValue)
                        .max()
                        .orElse(0);
        List<SortedMap<Integer, Double>> gram = Stream.<SortedMap<Integer, Double>>generate(TreeMap::new)
                .limit(n)
                .toList();
        double[] right = new double[n];
        rows.stream()
                .collect(Collectors.groupingBy(
                        row -> List.copyOf(row.functions.keySet()), LinkedHashMap::new, Collectors.toList()))
                .forEach((numbers, alike) -> gather(numbers, alike, gram, right));
        SparseMatrix matrix = RowBuffer.matrix(n, n, n, (from, to, out) -> {
            for (int i = from; i < to; i++) {
                double diagonal = gram.get(i).getOrDefault(i, 0.0);
                gram.get(i).put(i, diagonal > 0 ? (1 + 1e-13) * diagonal : 1);
                gram.get(i).forEach(out::add);
                out.endRow();
            }
        });
        double[] fit = Solver.direct().prepare(matrix, Hints.NONE).solve(right);
        ToDoubleFunction<Row> misfit = row -> Math.abs(row.target
                - row.functions.entrySet().stream()
                        .mapToDouble(
                                term -> fit[term.getKey()] * term.getValue().getValue())
                        .sum());
        Row worst = Collections.max(rows, Comparator.comparingDouble(misfit));
        Law.atMost(
                "the best fit's largest error, for a function of size 1,",
                worst.point,
                misfit.applyAsDouble(worst),
                1e-5);
    }

    private static void gather(
            List<Integer> numbers, List<Row> alike, List<SortedMap<Integer, Double>> gram, double[] right) {
        double[][] sums = new double[numbers.size()][numbers.size()];
        for (Row row : alike) {
            double[] values = row.functions.values().stream()
                    .mapToDouble(Gradient::getValue)
                    .toArray();
            for (int i = 0; i < values.length; i++) {
                right[numbers.get(i)] += values[i] * row.target;
                Lanes.add(sums[i], values[i], values, values.length);
            }
        }
        for (int i = 0; i < sums.length; i++) {
            for (int j = 0; j < sums.length; j++)
                gram.get(numbers.get(i)).merge(numbers.get(j), sums[i][j], Double::sum);
        }
    }
}
