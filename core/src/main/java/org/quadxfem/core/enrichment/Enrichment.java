package org.quadxfem.core.enrichment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.analysis.differentiation.Gradient;
import org.jspecify.annotations.Nullable;
import org.quadxfem.core.InputException;
import org.quadxfem.core.Trait;
import org.quadxfem.core.field.LevelSet;
import org.quadxfem.core.field.LevelSet3;
import org.quadxfem.core.internal.Plane;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Position;

/**
 * Functions that are added to the standard ones, by three independent choices: the functions, their {@link Nodes} and
 * their {@link Blending}. Each function gets one unknown for each node and component, and each vector one for each node. An enrichment is immutable, and
 * its functions are called from several threads.
 */
public final class Enrichment {
    /** Adds nothing. */
    public static final Enrichment NONE =
            ofAll(at -> List.of()).on(Nodes.ofTipCells().except(node -> true)).blend(Blending.SHIFT);

    private static final int MAX_DEGREE = 40;

    private final Function<Site, List<Gradient>> functions;
    private final Choices choices;

    /** Changed only on a copy, before an enrichment takes it. */
    private static final class Choices {
        Nodes nodes = Nodes.ofCutCells();
        Blending blending = Blending.RAMP;
        boolean confined;
        boolean forTips;
        boolean vectors;
        boolean perSide;

        @Nullable
        Mesh finer;

        int degree = 8;
        List<LevelSet> splits = List.of();

        List<LevelSet3> solidSplits = List.of();

        @Nullable
        Position singularity;

        Set<Trait> traits = Set.of();

        @Nullable
        Box box;

        List<LevelSet> voids = List.of();
    }

    private Enrichment(Function<Site, List<Gradient>> functions, Choices choices) {
        this.functions = functions;
        this.choices = choices;
    }

    /** One function, on the nodes of cut cells and with the ramp unless told otherwise. */
    public static Enrichment of(Function<Site, Gradient> function) {
        return ofAll(at -> List.of(function.apply(at)));
    }

    /** Several functions, as many at every point. */
    public static Enrichment ofAll(Function<Site, List<Gradient>> functions) {
        return new Enrichment(functions, new Choices());
    }

    /** Vector-valued functions, each a list of its components along x and y, and each with one unknown a node. */
    public static Enrichment ofVectors(Function<Site, List<List<Gradient>>> vectors) {
        return ofAll(at -> {
                    List<Gradient> components = new ArrayList<>();
                    for (List<Gradient> vector : vectors.apply(at)) {
                        if (vector.size() != at.components())
                            throw new InputException("an enrichment's vector has " + vector.size()
                                    + " components, but the field has " + at.components());
                        components.addAll(vector);
                    }
                    return components;
                })
                .with(copy -> copy.vectors = true);
    }

    private Enrichment with(Consumer<Choices> change) {
        var copy = new Choices();
        copy.nodes = choices.nodes;
        copy.blending = choices.blending;
        copy.confined = choices.confined;
        copy.forTips = choices.forTips;
        copy.vectors = choices.vectors;
        copy.perSide = choices.perSide;
        copy.finer = choices.finer;
        copy.degree = choices.degree;
        copy.splits = choices.splits;
        copy.solidSplits = choices.solidSplits;
        copy.singularity = choices.singularity;
        copy.traits = choices.traits;
        copy.box = choices.box;
        copy.voids = choices.voids;
        change.accept(copy);
        return new Enrichment(functions, copy);
    }

    /** The same on other nodes. */
    public Enrichment on(Nodes nodes) {
        return with(copy -> copy.nodes = nodes);
    }

    /** The same with another blending. */
    public Enrichment blend(Blending blending) {
        return with(copy -> copy.blending = blending);
    }

    /** The same, but zero outside the cut cells. The blended functions must vanish where those end. Above order 1, where a region's level set is not linear on the edges, this is ignored. */
    public Enrichment confinedToCutCells() {
        return with(copy -> copy.confined = true);
    }

    /** The same, for a region whose two sides each have their own standard functions, tied by Nitsche's method. */
    public Enrichment perSide() {
        return with(copy -> copy.perSide = true);
    }

    /** The same, meant for crack tips: the crack then chooses the nodes, by its radius. */
    public Enrichment forTips() {
        return with(copy -> copy.forTips = true);
    }

    /** The same, integrated on each piece with a rule of this degree. The default is 8. */
    public Enrichment degree(int degree) {
        if (degree < 1 || degree > MAX_DEGREE)
            throw new InputException(
                    "a quadrature's degree must be from 1 to the limit of " + MAX_DEGREE + ", not " + degree);
        return with(copy -> copy.degree = degree);
    }

    /** The same, integrated separately on the two sides of a level set. A region's own always splits. */
    public Enrichment splitAt(LevelSet levelSet) {
        return with(copy -> copy.splits =
                Stream.concat(copy.splits.stream(), Stream.of(levelSet)).toList());
    }

    /** The same in space. */
    public Enrichment splitAt(LevelSet3 levelSet) {
        return with(copy -> copy.solidSplits =
                Stream.concat(copy.solidSplits.stream(), Stream.of(levelSet)).toList());
    }

    /** The same, integrated with a rule graded towards a singular point. A tip's always is. */
    public Enrichment gradedTowards(Point point) {
        return gradedTowards((Position) point);
    }

    /** The same in any number of dimensions. */
    public Enrichment gradedTowards(Position point) {
        if (!Double.isFinite(Arrays.stream(point.coordinates()).sum()))
            throw new InputException("the singular point " + point + " must be finite");
        return with(copy -> copy.singularity = point);
    }

    /** The same, integrated separately in each cell of a finer mesh, on whose edges its functions may kink. */
    public Enrichment integratedOn(Mesh finer) {
        return with(copy -> copy.finer = finer);
    }

    /** The same, with these traits declared besides. */
    public Enrichment declaring(Trait... traits) {
        return with(copy -> copy.traits = union(copy.traits, Arrays.asList(traits)));
    }

    /**
     * The same, made for a box that has no material where some level sets are negative, as a corner's function is for its
     * notch. The verification kit tries it there; a solve is not affected.
     */
    public Enrichment madeFor(Box box, LevelSet... voids) {
        return with(copy -> {
            copy.box = box;
            copy.voids = List.of(voids);
        });
    }

    private static Set<Trait> union(Collection<Trait> some, Collection<Trait> others) {
        return Stream.concat(some.stream(), others.stream()).collect(Collectors.toUnmodifiableSet());
    }

    /** The functions at a point; for vectors, the components of each in turn. */
    public List<Gradient> at(Site site) {
        return functions.apply(site);
    }

    /** Whether its functions are the components of vectors. */
    public boolean isVectorValued() {
        return choices.vectors;
    }

    /** The finer mesh that it is integrated on. */
    public Optional<Mesh> finerMesh() {
        return Optional.ofNullable(choices.finer);
    }

    /** The choice of nodes. */
    public Nodes nodes() {
        return choices.nodes;
    }

    /** The blending. */
    public Blending blending() {
        return choices.blending;
    }

    /** Whether it is zero outside the cut cells. */
    public boolean isConfined() {
        return choices.confined;
    }

    /** Whether it gives each side of its region's interface a space. */
    public boolean isPerSide() {
        return choices.perSide;
    }

    /** Whether it is meant for crack tips. */
    public boolean isForTips() {
        return choices.forTips;
    }

    /** The degree of its quadrature. */
    public int degree() {
        return choices.degree;
    }

    /** The level sets at which its cells are split. */
    public List<LevelSet> splits() {
        return choices.splits;
    }

    /** The point that its quadrature is graded towards. */
    public Optional<Point> singularity() {
        return pole().map(Plane::point);
    }

    /** The same in any number of dimensions. */
    public Optional<Position> pole() {
        return Optional.ofNullable(choices.singularity);
    }

    /** The level sets at which its cells are split in space. */
    public List<LevelSet3> splits3() {
        return choices.solidSplits;
    }

    /** The box that it is made for. */
    public Optional<Box> box() {
        return Optional.ofNullable(choices.box);
    }

    /** The voids in that box. */
    public List<LevelSet> voids() {
        return choices.voids;
    }

    /** What it and its blending declare. */
    public Set<Trait> traits() {
        return union(choices.traits, choices.blending.traits());
    }
}
