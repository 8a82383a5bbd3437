package org.quadxfem.validation.internal.enrichment;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.analysis.differentiation.Gradient;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.validation.internal.Draft;
import org.quadxfem.xfem.Xfem;

/** An enrichment's functions on a scene, to be looked at without a solve. */
final class EnrichedSpace {
    final Mesh mesh;
    final Cuts cuts;
    private final int components;
    private final boolean vectors;

    EnrichedSpace(Subject subject, Scene scene) {
        this(subject, scene, UnaryOperator.identity());
    }

    EnrichedSpace(Subject subject, Scene scene, UnaryOperator<Problem> change) {
        Draft.Posed posed = subject.loaded(scene, 1).pose();
        mesh = (Mesh) posed.mesh();
        cuts = new Xfem().cut(change.apply(posed.problem()), mesh);
        components = scene.matter().physics().components();
        vectors = subject.enrichment().isVectorValued();
    }

    boolean hasFunctions() {
        return cuts.extras().stream().anyMatch(extra -> extra.enrichment().isPresent());
    }

    boolean isEnriched(Cuts.CutCell cutCell) {
        return cutCell.pieces().stream().anyMatch(piece -> piece.functions().size() > mesh.nodeCount(cutCell.cell()));
    }
    /** The piece of a cell that holds a local point, or else the nearest. */
    static Cuts.PieceBasis pieceAt(Cuts.CutCell cutCell, Point local) {
        return Collections.min(
                cutCell.pieces(),
                Comparator.comparingDouble(
                        piece -> piece.outline().nearest(local).distance(local)));
    }

    /** How many components must be looked at: a scalar function is the same in each. */
    int components() {
        return vectors ? components : 1;
    }

    /** A component of the enriched functions on a piece, by their numbers, with derivatives by the local coordinates. */
    Map<Integer, Gradient> functions(Cuts.CutCell cutCell, Cuts.PieceBasis piece, Point local, int component) {
        Sample sample = piece.element().at(local);
        Map<Integer, Gradient> functions = new LinkedHashMap<>();
        for (int k = mesh.nodeCount(cutCell.cell()); k < piece.functions().size(); k++) {
            // A block holds one scalar function, or a vector for each of its unknowns.
            for (int slot = 0; slot < components(); slot++) {
                int j = k * components + slot;
                functions.put(
                        (piece.functions().get(k) - mesh.nodes()) * components() + slot,
                        new Gradient(
                                sample.value(component, j),
                                sample.gradient(2 * component, j),
                                sample.gradient(2 * component + 1, j)));
            }
        }
        return functions;
    }

    /** A fixed, irregular combination of them, and of their components. */
    Gradient mixture(Cuts.CutCell cutCell, Cuts.PieceBasis piece, Point local) {
        return IntStream.range(0, components())
                .boxed()
                .flatMap(c -> functions(cutCell, piece, local, c).entrySet().stream()
                        .map(function ->
                                function.getValue().multiply(Math.sin(1 + 12.9898 * function.getKey() + 2 * c))))
                .reduce(Gradient.constant(2, 0), Gradient::add);
    }

    /** The same cell in this space, if it is cut or enriched. */
    Optional<Cuts.CutCell> cutCell(int cell) {
        return cuts.cutIndex(cell) < 0
                ? Optional.empty()
                : Optional.of(cuts.cutCells().get(cuts.cutIndex(cell)));
    }
}
