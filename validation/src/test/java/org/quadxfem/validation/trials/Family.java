package org.quadxfem.validation.trials;

import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/**
 * The kinds of problem. A new kind is a method from a {@link Draw} to a {@link Trial}, and a line here.
 * Quick families take more turns.
 */
record Family(String name, int turns, Function<Draw, Trial> generator) {
    static final List<Family> ALL = List.of(
            new Family("slot-across", 2, Slots::across),
            new Family("slot-along", 2, Slots::along),
            new Family("saw-cut-along", 1, Slots::sawCutAlong),
            new Family("saw-cut-around", 2, Slots::sawCutAround),
            new Family("ligament", 2, Slots::ligament),
            new Family("pressed-voids", 2, Pressed::voids),
            new Family("pressed-cracks", 2, Pressed::cracks),
            new Family("pressed-void-crack", 2, Pressed::crackFromVoid),
            new Family("pressed-network", 1, Networks::pressed),
            new Family("closed-crack", 1, Networks::closed),
            new Family("tip-field", 1, Intensities::tipField),
            new Family("kink-short", 1, Intensities::kink),
            new Family("kink-long", 1, Intensities::longKink),
            new Family("edge-crack", 1, Intensities::edgeCrack),
            new Family("notch-crack", 2, Intensities::crackFromNotch),
            new Family("split-beam", 1, Intensities::splitBeam),
            new Family("adapt-crack", 1, Intensities::adaptive),
            new Family("side-load", 2, Loads::onSide),
            new Family("cut-load", 2, Loads::onCut),
            new Family("source", 2, Loads::source),
            new Family("point-load", 2, Loads::atPoint),
            new Family("where", 2, Loads::where),
            new Family("offset-layers", 2, Offsets::layers),
            new Family("offset-fibre", 1, Offsets::fibre),
            new Family("cantilever", 1, Offsets::cantilever),
            new Family("adapt-layers", 1, Estimates::layers),
            new Family("adapt-field", 1, Estimates::field),
            new Family("adapt-infinite", 1, Estimates::infinite),
            new Family("material-axes", 2, Materials::orthotropic),
            new Family("material-graded", 1, Materials::graded),
            new Family("material-heated", 1, Materials::heated),
            new Family("tie-ends", 1, Ties::heldEnds),
            new Family("tie-pipe", 1, Ties::pipe),
            new Family("tie-bed", 2, Ties::bedded),
            new Family("tie-joints", 2, Ties::joints),
            new Family("tie-fibre", 1, Ties::fibre),
            new Family("tie-tip-zone", 1, Ties::tipAtHeldSide),
            new Family("curve-fibre", 1, Curves::fibre),
            new Family("curve-hole", 1, Curves::hole),
            new Family("curve-shapes", 1, Curves::shapes),
            new Family("curve-rings", 1, Curves::rings),
            new Family("curve-source", 1, Curves::source),
            new Family("cell-layers", 2, Cells::layers));

    /** The families whose names start so, each as often as it has turns. */
    static List<Family> named(String prefix) {
        List<Family> found = ALL.stream()
                .filter(family -> family.name.startsWith(prefix))
                .flatMap(family -> Collections.nCopies(family.turns, family).stream())
                .toList();
        if (found.isEmpty())
            throw new IllegalArgumentException("no family starts with " + prefix + "; there are "
                    + ALL.stream().map(Family::name).toList());
        return found;
    }

    Trial trial(long seed, int order) {
        return generator.apply(new Draw(seed, order));
    }
}
