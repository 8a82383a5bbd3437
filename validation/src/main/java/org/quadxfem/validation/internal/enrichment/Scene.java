package org.quadxfem.validation.internal.enrichment;

import java.util.List;
import java.util.Optional;
import org.quadxfem.validation.generators.Cut;
import org.quadxfem.validation.generators.Matter;
import org.quadxfem.validation.generators.Tree;

/** A mesh and a material, with a cut: the edge of a region, or a crack that comes in along it. */
record Scene(Tree tree, Cut cut, Matter matter) {
    /** The most cells that the kit refines a scene to. */
    private static final int MOST_CELLS = 4096;

    Scene with(Cut other) {
        return new Scene(tree, other, matter);
    }

    Scene uniform() {
        return new Scene(
                new Tree(tree.across(), tree.up(), tree.aspect(), Math.max(1, tree.level()), List.of(), true),
                cut,
                matter);
    }

    /** Rounding decides whether the thinnest slivers are cut at all, so they can't be compared across units. */
    Scene clear() {
        return Math.abs(cut.offset()) < 1e-4 ? with(cut.moved(0)) : this;
    }

    Scene balanced() {
        return new Scene(
                new Tree(tree.across(), tree.up(), tree.aspect(), tree.level(), tree.splits(), true), cut, matter);
    }

    Optional<Scene> finer() {
        return Optional.of(new Scene(
                        new Tree(
                                tree.across(),
                                tree.up(),
                                tree.aspect(),
                                tree.level() + 1,
                                tree.splits(),
                                tree.balanced()),
                        cut,
                        matter))
                .filter(any -> tree.across() * tree.up() * Math.pow(4, tree.level() + 1) <= MOST_CELLS);
    }

    @Override
    public String toString() {
        return tree + ", cut by " + cut + ", in " + matter;
    }
}
