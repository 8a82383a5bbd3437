package org.quadxfem.core.internal.constraints;

import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.quadxfem.core.InputException;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.internal.cut.Extra;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.problem.Boundary;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;

/** Holds floating bodies at nodes, no more than it takes, so that balanced loads cause no reaction there. */
public final class Pins {
    /** A node in the material. */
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

    /** For some of the bodies, and any field: the entries that hold them to it. */
    public static Function<Field, List<Boundary>> of(Discretisation space, Bodies bodies, BitSet floating) {
        if (floating.isEmpty()) return field -> List.of();
        var pins = new Pins(space, bodies, floating);
        // A stiff body that hung on a soft pin would cost digits.
        Place[] first = pins.best(place -> place.firmness);
        boolean turns = space.components() > 1
                && floating.stream().anyMatch(body -> bodies.windings(body).isEmpty());
        Place[] second = !turns
                ? first
                : pins.best(place -> place.firmness * pins.arm(first, place).length());
        return field -> floating.stream()
                .boxed()
                .flatMap(body -> {
                    Boundary pin =
                            Boundary.at(space.mesh().point(first[body].node)).value(field);
                    if (!turns || !bodies.windings(body).isEmpty()) return Stream.of(pin);
                    Point arm = pins.arm(first, second[body]);
                    return Stream.of(
                            pin,
                            Boundary.at(space.mesh().point(second[body].node))
                                    .value(field)
                                    .only(Math.abs(arm.x()) > Math.abs(arm.y()) ? 1 : 0));
                })
                .toList();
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
            double own = floating.get(body) && !shared.get(place.node) ? merit.applyAsDouble(place) : 0;
            if (own > merits[body]) best[body] = place;
            merits[body] = Math.max(merits[body], own);
        };
        for (int cell = 0; cell < mesh.cells(); cell++) {
            if (space.isPlain(cell))
                offer.accept(new Place(
                        cell,
                        0,
                        mesh.node(cell, 0),
                        space.medium(space.cuts().owner(cell)).modulus()));
        }
        // Thin struts have no plain cell, and a short one has few.
        for (Cuts.CutCell cut : space.cuts().cutCells()) {
            for (int f = 0; f < cut.pieces().size(); f++) {
                Cuts.PieceBasis piece = cut.pieces().get(f);
                for (int k = 0; k < mesh.nodeCount(cut.cell()); k++) {
                    if (piece.outline()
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
