package org.quadxfem.core.internal.constraints;

import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.quadxfem.core.InputException;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.internal.cut.Extra;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.problem.Boundary;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;

/** Holds floating bodies at nodes, no more than it takes, so that balanced loads cause no reaction there. */
public final class Pins {
    /** What a node with copies counts for, beside one without. */
    private static final double LAST_RESORT = 1e-20;

    /** In a larger mesh, one node of so many plain cells is choice enough. */
    private static final int FEW = 10_000;

    /** A node in the material, with its own function there. */
    private record Place(int cell, int piece, int node, double firmness) {}

    private final Discretisation space;
    private final Bodies bodies;
    private final BitSet floating;
    /** The nodes that have more than one function. */
    private final BitSet shared = new BitSet();

    private Pins(Discretisation space, Bodies bodies, BitSet floating) {
        this.space = space;
        this.bodies = bodies;
        this.floating = floating;
        space.cuts().extras().stream()
                .filter(Extra::onCopy)
                .forEach(extra -> extra.node().ifPresent(shared::set));
    }

    /** For some of the bodies: what holds them, in any problem, to any field. */
    public static BiFunction<Problem, Field, Problem> of(Discretisation space, Bodies bodies, BitSet floating) {
        if (floating.isEmpty()) return (problem, field) -> problem;
        var pins = new Pins(space, bodies, floating);
        // A stiff body that hung on a soft pin would cost digits.
        Place[] first = pins.best(place -> place.firmness);
        boolean turns = space.components() > 1
                && floating.stream().anyMatch(body -> bodies.windings(body).isEmpty());
        Place[] second = !turns
                ? first
                : pins.best(place -> place.firmness * pins.arm(first, place).length());
        return (problem, field) -> {
            Problem held = problem;
            for (int body : floating.stream().toArray()) {
                for (int c = 0; c < space.components(); c++) held = pins.hold(held, first[body].node, field, c);
                Point arm = pins.arm(first, second[body]);
                if (turns && bodies.windings(body).isEmpty())
                    held = pins.hold(held, second[body].node, field, Math.abs(arm.x()) > Math.abs(arm.y()) ? 1 : 0);
            }
            return held;
        };
    }

    /** A boundary entry would hold a node's copies too. */
    private Problem hold(Problem problem, int node, Field field, int component) {
        Point point = space.mesh().point(node);
        if (!shared.get(node))
            return problem.with(Boundary.at(point).value(field).only(component));
        return problem.withValues(unknown -> unknown.node().equals(OptionalInt.of(node))
                        && !unknown.isCopy()
                        && unknown.enrichment().isEmpty()
                        && unknown.component().equals(OptionalInt.of(component))
                ? OptionalDouble.of(field.at(point)[component])
                : OptionalDouble.empty());
    }

    private Point arm(Place[] first, Place place) {
        return unwrapped(place).minus(unwrapped(first[bodies.of(place.cell, place.piece)]));
    }

    private Point unwrapped(Place place) {
        return bodies.unwrapped(place.cell, place.piece, space.mesh().point(place.node));
    }

    /** By body. */
    private Place[] best(ToDoubleFunction<Place> merit) {
        Mesh mesh = space.mesh();
        Place[] best = new Place[bodies.count()];
        double[] merits = new double[best.length];
        Consumer<Place> offer = place -> {
            int body = bodies.of(place.cell, place.piece);
            double own =
                    floating.get(body) ? merit.applyAsDouble(place) * (shared.get(place.node) ? LAST_RESORT : 1) : 0;
            if (own > merits[body]) best[body] = place;
            merits[body] = Math.max(merits[body], own);
        };
        for (int cell = 0; cell < mesh.cells(); cell++) {
            if (!space.isPlain(cell)
                    || (mesh.cells() > FEW
                            && bodies.count() == 1
                            && cell % (mesh.cells() / FEW) > 0
                            && best[0] != null)) continue;
            List<Integer> copies = space.cuts().plainWithCopies().isEmpty()
                    ? null
                    : space.cuts().plainWithCopies().get(cell);
            for (int k = 0; k < (mesh.cells() > FEW && copies == null ? 1 : mesh.nodeCount(cell)); k++) {
                if (copies == null || copies.get(k * space.order()) == mesh.node(cell, k))
                    offer.accept(new Place(
                            cell,
                            0,
                            mesh.node(cell, k),
                            space.medium(space.cuts().owner(cell)).modulus()));
            }
        }
        // Thin struts have no plain cell, and a short one has few.
        for (Cuts.CutCell cut : space.cuts().cutCells()) {
            for (int f = 0; f < cut.pieces().size(); f++) {
                Cuts.PieceBasis piece = cut.pieces().get(f);
                for (int k = 0; k < mesh.nodeCount(cut.cell()); k++) {
                    if (piece.functions().get(k * space.order()) == mesh.node(cut.cell(), k)
                            && piece.outline()
                                    .vertices()
                                    .contains(mesh.polygon(cut.cell()).vertex(k)))
                        offer.accept(new Place(
                                cut.cell(),
                                f,
                                mesh.node(cut.cell(), k),
                                piece.outline().area()
                                        * space.medium(piece.owner()).modulus()
                                        / 2));
                }
            }
        }
        floating.stream().filter(body -> merits[body] == 0).findFirst().ifPresent(body -> {
            throw new InputException("the material around " + bodies.point(body)
                    + " is too thin for the mesh to hold it at a node; refine at interfaces");
        });
        return best;
    }
}
