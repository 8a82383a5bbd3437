package org.quadxfem.validation.internal.term;

import java.util.List;
import java.util.Optional;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.problem.Boundary;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Position;
import org.quadxfem.mesh.Quadtree;
import org.quadxfem.mesh.Refinement;
import org.quadxfem.mesh.Side;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.validation.generators.Cut;
import org.quadxfem.validation.generators.Generators;
import org.quadxfem.validation.generators.Tree;
import org.quadxfem.validation.internal.Exhibit;
import org.quadxfem.validation.internal.Sketch;

/**
 * Where a term is tried. The cut is its region's edge or its crack; if it names neither, that of a region in its way.
 *
 * @param open whether such a region is a void, and a crack ends at a tip
 * @param seed of the fields
 */
record TermScene(Profile profile, Tree tree, Cut cut, boolean open, double poisson, long seed) implements Exhibit {
    /** With 2 or 3 times 2^level cells along each side, and more about up to two points. */
    static Arbitrary<TermScene> all(List<Profile> profiles, int level) {
        Arbitrary<Tree> trees = Generators.trees()
                .map(tree -> new Tree(
                        Math.max(2, tree.across()),
                        2,
                        1,
                        level,
                        tree.splits().stream().limit(2).toList(),
                        tree.balanced()));
        return Combinators.combine(
                        Arbitraries.of(profiles),
                        trees,
                        profiles.get(0).term().domain().crack().isPresent()
                                ? Generators.lines()
                                        .filter(cut -> profiles.get(0)
                                                .box()
                                                .grown(-1e-3
                                                        * Math.min(
                                                                profiles.get(0)
                                                                        .box()
                                                                        .width(),
                                                                profiles.get(0)
                                                                        .box()
                                                                        .height()))
                                                .contains(cut.point(
                                                        profiles.get(0).box())))
                                : Generators.interfaces(),
                        Arbitraries.of(false, false, true),
                        Arbitraries.of(0.3, 0.0, 0.45, -0.5),
                        Arbitraries.randomValue(random -> random.nextLong()))
                .as(TermScene::new);
    }

    /** Rounding decides whether the thinnest slivers are cut at all, so they can't be compared between frames. */
    TermScene clear() {
        return Math.abs(cut.offset()) < 1e-4 ? new TermScene(profile, tree, cut.moved(0), open, poisson, seed) : this;
    }

    /** The term's point lies near the cut, and on no edge, where a gradient would have two values. */
    Box box() {
        Box box = profile.box();
        Point shift = profile.term()
                .domain()
                .point()
                .map(point -> point.minus(box.at((cut.i() + 0.1373) / 8, (cut.j() + 0.2931) / 8)))
                .orElse(Point.of(0, 0));
        return Box.of(box.x0() + shift.x(), box.y0() + shift.y(), box.x1() + shift.x(), box.y1() + shift.y());
    }

    /** In a frame that is turned by right angles. */
    Mesh mesh(Frame frame) {
        Box home = box();
        Point a = frame.fromHome(home.at(0, 0));
        Point b = frame.fromHome(home.at(1, 1));
        Box box =
                Box.of(Math.min(a.x(), b.x()), Math.min(a.y(), b.y()), Math.max(a.x(), b.x()), Math.max(a.y(), b.y()));
        Quadtree cells = (frame.axis().y() == 0
                        ? Quadtree.over(box, tree.across(), tree.up())
                        : Quadtree.over(box, tree.up(), tree.across()))
                .refine(tree.level());
        for (Tree.Split split : tree.splits()) {
            Point point = frame.fromHome(home.at((split.i() + 0.41) / 33, (split.j() + 0.41) / 33));
            cells = cells.refine(Refinement.at(point), tree.level() + split.levels());
        }
        return (tree.balanced() ? cells.balance() : cells).mesh();
    }

    @Override
    public String toString() {
        Mesh mesh = mesh(Frame.HOME);
        return "a mesh of " + mesh.cells() + " cells with " + mesh.hangingNodes() + " hanging nodes, cut by " + cut
                + ", in " + profile;
    }

    @Override
    public String picture(String title, Optional<Position> where) {
        return Sketch.of(
                Quadxfem.load(),
                Layout.of(this, Frame.HOME)
                        .problem()
                        .with(Boundary.on(Side.ALL)
                                .value(Field.of(new double[profile.physics().components()]))),
                mesh(Frame.HOME),
                title,
                where);
    }
}
