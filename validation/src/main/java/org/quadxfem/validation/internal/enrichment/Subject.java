package org.quadxfem.validation.internal.enrichment;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.hipparchus.analysis.differentiation.Gradient;
import org.quadxfem.core.Trait;
import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.core.enrichment.Site;
import org.quadxfem.core.field.LevelSet;
import org.quadxfem.core.field.LevelSet3;
import org.quadxfem.core.problem.Physics;
import org.quadxfem.core.solution.LinearSystem;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Cuboid;
import org.quadxfem.mesh.Point;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.validation.generators.Cut;
import org.quadxfem.validation.generators.Generators;
import org.quadxfem.validation.generators.Matter;
import org.quadxfem.validation.generators.Tree;
import org.quadxfem.validation.internal.Draft;
import org.quadxfem.validation.internal.Law;

/** An enrichment under test, with what it is attached to and where it is at home. */
record Subject(String name, Enrichment enrichment, Role role, Habitat habitat) {
    /** In widths of the box. */
    static final double TIP_RADIUS = 0.2;

    /** What it belongs to. */
    enum Role {
        REGION,
        TIP,
        PROBLEM
    }

    static final Scene PLAIN = new Scene(
            new Tree(1, 1, 1, 3, List.of(), true),
            new Cut(4, 4, 7, 3, 0.0101, 0),
            new Matter(Physics.DIFFUSION, 0, 0.3));

    /** It belongs to the problem as a whole if it adds functions there, and needs no region's level set. */
    static Subject of(String name, Enrichment enrichment) {
        Habitat habitat = Habitat.of(enrichment);
        if (enrichment.isForTips()) return new Subject(name, enrichment, Role.TIP, habitat);
        var free = new Subject(name, enrichment, Role.PROBLEM, habitat);
        boolean isFree = !enrichment.isPerSide() && Stream.of(Physics.values()).anyMatch(free::standsAlone);
        return isFree ? free : new Subject(name, enrichment, Role.REGION, habitat);
    }

    private boolean standsAlone(Physics physics) {
        var scene = new Scene(PLAIN.tree(), PLAIN.cut(), new Matter(physics, 0, 0.3));
        boolean reached = false;
        try {
            BareSite site = site(scene, 0, 0.1, 1);
            var unused = enrichment.at(site);
            if (site.wasAskedForItsSide() && enrichment.splits().isEmpty()) return false;
            reached = true;
            return Stream.iterate(Optional.of(scene), Optional::isPresent, one -> one.flatMap(Scene::finer))
                    .anyMatch(one -> new EnrichedSpace(this, one.orElseThrow()).hasFunctions());
        } catch (RuntimeException e) {
            // If it is at fault, the laws will say so.
            return reached
                    && (enrichment.box().isPresent() || enrichment.pole().isPresent())
                    && enrichment.nodes().reach() > 0;
        }
    }

    /** So many widths of the box from its pole. */
    BareSite site(Scene scene, double direction, double r, double theta) {
        Box box = box(scene, 1);
        return new BareSite(
                enrichment
                        .pole()
                        .map(pole -> Point.of(pole.along(0), pole.along(1)))
                        .orElse(box.center()),
                direction,
                r * box.width(),
                theta,
                scene.matter().medium());
    }

    /** How many functions or vectors it has in a scene, if that can be told without a mesh. */
    OptionalInt count(Scene scene) {
        try {
            return OptionalInt.of(enrichment.at(site(scene, 0, 0.1, 1)).size() / size(scene));
        } catch (RuntimeException e) {
            return OptionalInt.empty();
        }
    }

    /** The components of each. */
    int size(Scene scene) {
        return enrichment.isVectorValued() ? scene.matter().physics().components() : 1;
    }

    boolean isEmpty() {
        return count(PLAIN).equals(OptionalInt.of(0));
    }

    Subject with(Enrichment other) {
        return new Subject(name, other, role, habitat);
    }

    /** The same with other functions, which are the components of vectors if its own are. */
    Subject withFunctions(Function<Site, List<Gradient>> functions) {
        Enrichment other = (enrichment.isVectorValued()
                        ? Enrichment.ofVectors(at -> {
                            List<Gradient> all = functions.apply(at);
                            return IntStream.range(0, all.size() / at.components())
                                    .mapToObj(k -> all.subList(k * at.components(), (k + 1) * at.components()))
                                    .toList();
                        })
                        : Enrichment.ofAll(functions))
                .on(enrichment.nodes())
                .blend(enrichment.blending())
                .degree(enrichment.degree())
                .declaring(enrichment.traits().toArray(Trait[]::new));
        for (LevelSet split : enrichment.splits()) other = other.splitAt(split);
        for (LevelSet3 split : enrichment.splits3()) other = other.splitAt(split);
        other = enrichment.pole().map(other::gradedTowards).orElse(other);
        other = enrichment.finerMesh().map(other::integratedOn).orElse(other);
        other = enrichment.isConfined() ? other.confinedToCutCells() : other;
        other = enrichment.isPerSide() ? other.perSide() : other;
        return with(enrichment.isForTips() ? other.forTips() : other);
    }

    /** The same in another box. */
    Subject in(Box box) {
        return new Subject(
                name,
                enrichment,
                role,
                new Habitat(Optional.of(box), habitat.regions(), habitat.cracks(), habitat.mesh(), habitat.physics()));
    }

    boolean isPoleInAVoid() {
        return enrichment
                .pole()
                .filter(pole ->
                        habitat.regions().stream().anyMatch(region -> region.isVoid() && region.level(pole) < -1e-9))
                .isPresent();
    }

    /** Whether nothing ties it to a place. */
    boolean roams() {
        return habitat.box().isEmpty()
                && enrichment.pole().isEmpty()
                && enrichment.splits().isEmpty()
                && enrichment.finerMesh().isEmpty();
    }

    /** The one that it states; or one of some width, round its singular point or from the origin. */
    Box box(Scene scene, double width) {
        if (habitat.box().isPresent()) {
            Cuboid own = habitat.box().get();
            return Box.of(own.start(0), own.start(1), own.start(0) + own.length(0), own.start(1) + own.length(1));
        }
        Point middle = scene.tree().box(Point.of(0, 0), width).center();
        return scene.tree()
                .box(
                        enrichment
                                .pole()
                                .map(pole ->
                                        Point.of(pole.along(0), pole.along(1)).minus(middle))
                                .orElse(Point.of(0, 0)),
                        width);
    }

    Arbitrary<Scene> scenes(Arbitrary<Cut> cuts) {
        // A crack needs a few cells behind its tip, and a choice of nodes some to choose from.
        Arbitrary<Tree> trees = role == Role.REGION && habitat.box().isEmpty()
                ? Generators.trees()
                : Generators.trees().map(this::roomy);
        Set<Physics> fitting = physics();
        return Combinators.combine(
                        trees,
                        role == Role.TIP
                                ? Generators.lines()
                                        .filter(cut -> Math.abs(cut.i() - 4) < 2 && Math.abs(cut.j() - 4) < 2)
                                : cuts,
                        Generators.materials().filter(matter -> fitting.contains(matter.physics())))
                .as(Scene::new);
    }

    private Tree roomy(Tree tree) {
        double shape = habitat.box().map(box -> box.length(1) / box.length(0)).orElse(1.0);
        int roots = role == Role.TIP ? 1 : tree.across();
        return new Tree(
                roots * (int) Math.max(1, Math.min(8, Math.rint(1 / shape))),
                roots * (int) Math.max(1, Math.min(8, Math.rint(shape))),
                tree.aspect(),
                role == Role.TIP ? 3 : roots == 1 ? 2 : 1,
                tree.splits().stream().limit(1).toList(),
                tree.balanced());
    }

    /** Vectors fit only a field of as many components. If they fit none, all are tried, so that each property says why. */
    Set<Physics> physics() {
        Set<Physics> fitting = EnumSet.allOf(Physics.class);
        habitat.physics()
                .ifPresent(own -> fitting.removeIf(physics -> own instanceof Physics
                        ? !physics.equals(own)
                        : (physics.components() == 1) != (own.components() == 1)));
        if (habitat.physics().isEmpty())
            fitting.removeIf(physics -> count(new Scene(PLAIN.tree(), PLAIN.cut(), new Matter(physics, 0, 0.3)))
                    .isEmpty());
        return fitting.isEmpty() ? EnumSet.allOf(Physics.class) : fitting;
    }

    /** The case without loads or holds. A region is so many decades stiffer, with its level set scaled. */
    Draft draft(Scene scene, Box box, int contrast, double scale, String formulation) {
        Draft draft =
                habitat.furnish(Draft.of(Quadxfem.load().offering(name, enrichment), scene.matter(), scene.tree(), box)
                        .key("formulation", formulation)
                        .key("solver", "direct"));
        Point tip = scene.cut().point(box);
        Point mouth = tip.minus(scene.cut().tangent(box).times(2 * box.size()));
        return switch (role) {
            case PROBLEM -> draft.table("[[enrichment]]", "use = " + Draft.quoted(name));
            case REGION ->
                draft.table(
                        "[[region]]",
                        "name = \"inside\"",
                        "level_set = \"" + scale + " * (" + scene.cut().levelSet(box) + ")\"",
                        "material = " + scene.matter().times(contrast).toml(),
                        "enrichment = " + Draft.quoted(name));
            case TIP ->
                draft.table(
                        "[[crack]]",
                        "name = \"crack\"",
                        "points = " + List.of(List.of(mouth.x(), mouth.y()), List.of(tip.x(), tip.y())),
                        "tip_enrichment = " + Draft.quoted(name),
                        "tip_radius = " + TIP_RADIUS * box.width());
        };
    }

    /** Held at zero, under a uniform source. */
    Draft loaded(Scene scene, int contrast) {
        return habitat.hold(draft(scene, box(scene, 1), contrast, 1, "sfem"))
                .loaded(scene.matter().modulus());
    }

    /** A scene, by those of its parts that count for this enrichment. */
    record Trial(Subject subject, Scene scene) {
        @Override
        public String toString() {
            return subject.role != Role.PROBLEM
                    ? scene.toString()
                    : (subject.habitat.mesh().isPresent()
                                    ? "the problem's own mesh"
                                    : scene.tree().toString()) + ", in " + scene.matter();
        }
    }

    Law.Untested idle() {
        return new Law.Untested(
                "it added no function in "
                        + (habitat.box().isPresent()
                                ? "the box that it is made for"
                                : "the kit's box, which has width 1 and lies round its singular point or starts at the origin; if it acts elsewhere, say where with madeFor(box)"));
    }

    void requireFunctions(Solution solution) {
        if (isEmpty() && !enrichment.isPerSide()) return;
        // In space a jump gives each side the standard functions, too.
        boolean copies = enrichment.isPerSide()
                || (solution.cells().axes() == 3
                        && role == Role.REGION
                        && enrichment.traits().contains(Trait.JUMP));
        LinearSystem system = solution.system();
        int last = system.matrix().getRowDimension() - 1;
        if (solution.enrichedDofs() == 0
                || IntStream.rangeClosed(0, last)
                        .noneMatch(k ->
                                copies || system.describe(last - k).enrichment().isPresent())) throw idle();
    }
}
