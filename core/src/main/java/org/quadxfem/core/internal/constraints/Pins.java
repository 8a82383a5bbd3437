package org.quadxfem.core.internal.constraints;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.quadxfem.core.InputException;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.internal.cut.CellPiece;
import org.quadxfem.core.internal.cut.Extra;
import org.quadxfem.core.internal.cut.Partition;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.problem.Boundary;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.mesh.Cells;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Position;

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
        var pins = new Pins(space, bodies, (BitSet) floating.clone());
        // A stiff body that hung on a soft pin would cost digits.
        Place[] first = pins.best(place -> place.firmness);
        List<Map.Entry<Integer, Integer>> held = new ArrayList<>();
        List<FreeMotions> free = new ArrayList<>();
        for (int body = 0; body < bodies.count(); body++) {
            free.add(new FreeMotions(space, bodies.windings(body)));
            for (int c = 0; floating.get(body) && c < space.components(); c++) {
                free.get(body).hold(pins.unwrapped(first[body]), c);
                held.add(Map.entry(first[body].node, c));
            }
            if (free.get(body).count() == 0) pins.floating.clear(body);
        }
        // Each further pin stops a turn, where that moves the body most.
        while (!pins.floating.isEmpty()) {
            Place[] next = pins.best(place -> place.firmness
                    * Arrays.stream(free.get(bodies.of(place.cell, place.piece)).reach(pins.unwrapped(place)))
                            .max()
                            .orElseThrow());
            for (int body : pins.floating.stream().toArray()) {
                double[] reach = free.get(body).reach(pins.unwrapped(next[body]));
                int c = IntStream.range(0, reach.length)
                        .boxed()
                        .max(Comparator.comparingDouble(k -> reach[k]))
                        .orElseThrow();
                free.get(body).hold(pins.unwrapped(next[body]), c);
                held.add(Map.entry(next[body].node, c));
                if (free.get(body).count() == 0) pins.floating.clear(body);
            }
        }
        return (problem, field) -> {
            Problem pinned = problem;
            for (Map.Entry<Integer, Integer> pin : held)
                pinned = pins.hold(pinned, pin.getKey(), field, pin.getValue());
            return pinned;
        };
    }

    /** A boundary entry would hold a node's copies too. */
    private Problem hold(Problem problem, int node, Field field, int component) {
        Position point = space.mesh().point(node);
        if (!shared.get(node))
            return problem.with(Boundary.at(point).value(field).only(component));
        return problem.withValues(unknown -> unknown.node().equals(OptionalInt.of(node))
                        && !unknown.isCopy()
                        && unknown.enrichment().isEmpty()
                        && unknown.component().equals(OptionalInt.of(component))
                ? OptionalDouble.of(field.at(point)[component])
                : OptionalDouble.empty());
    }

    private Point3 unwrapped(Place place) {
        return bodies.unwrapped(place.cell, place.piece, space.mesh().point(place.node));
    }

    /** By body. */
    private Place[] best(ToDoubleFunction<Place> merit) {
        Cells mesh = space.mesh();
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
            for (int k = 0;
                    k < (mesh.cells() > FEW && copies == null && space.axes() == 2 ? 1 : mesh.nodeCount(cell));
                    k++) {
                if (copies == null || copies.get(k * space.order()) == mesh.node(cell, k))
                    offer.accept(new Place(
                            cell,
                            0,
                            mesh.node(cell, k),
                            space.medium(space.cuts().owner(cell)).modulus()));
            }
        }
        // Thin struts have no plain cell, and a short one has few.
        for (Partition.Cut cut : space.cuts().cutCells()) {
            for (int f = 0; f < cut.pieces().size(); f++) {
                CellPiece piece = cut.pieces().get(f);
                for (int k = 0; k < mesh.nodeCount(cut.cell()); k++) {
                    int slot = piece.slot(k, space.order());
                    double firmness = piece.size() * space.medium(piece.owner()).modulus() / 2;
                    var place = new Place(cut.cell(), f, mesh.node(cut.cell(), k), firmness);
                    int body = bodies.of(cut.cell(), f);
                    if (slot >= 0
                            && floating.get(body)
                            && merit.applyAsDouble(place) > merits[body]
                            && piece.functions().get(slot) == mesh.node(cut.cell(), k)
                            && space.reaches(cut.cell(), piece, k)) offer.accept(place);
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
