package org.quadxfem.validation.internal.term;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.hipparchus.analysis.differentiation.DSFactory;
import org.quadxfem.core.InputException;
import org.quadxfem.core.problem.Density;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.mesh.Position;

/** A point of a domain, with the medium of each of its sides. A <i>state</i> there lists, for each side, the field and then its gradient. */
record Spot(Position position, Optional<? extends Position> normal, List<Medium> media) {
    private static final DSFactory ALONG = new DSFactory(1, 2);

    /** A density at a state, and its derivatives along a direction. */
    Jet expand(Density density, double[] state, double[] direction) {
        return expand(density, state, direction, reading -> {});
    }

    Jet expand(Density density, double[] state, double[] direction, Consumer<View.Reading> log) {
        int perSide = state.length / media.size();
        List<View.Face> faces = IntStream.range(0, media.size())
                .mapToObj(side -> new View.Face(
                        media.get(side), k -> ALONG.build(state[side * perSide + k], direction[side * perSide + k], 0)))
                .toList();
        var place = new View.Place(
                () -> position,
                () -> normal.orElseThrow(() -> new InputException("the term has no normal, since it lies on no edge")),
                faces,
                ALONG::constant,
                log);
        double[] all = density.at(place.view()).getAllDerivatives();
        if (all.length != 3)
            throw new InputException(
                    "the term gave a number that was not made from its argument; make constants with at.constant");
        return new Jet(all[0], all[1], all[2]);
    }

    /** What an entry of a state stands for. */
    String name(int entry) {
        int components = media.get(0).components();
        int axes = position.axes();
        int k = entry % ((1 + axes) * components);
        return (media.size() == 1 ? "" : k == entry ? "inside()." : "outside().")
                + (k < components
                        ? "value(" + k + ")"
                        : "gradient(" + (k - components) / axes + ", " + (k - components) % axes + ")");
    }
}
