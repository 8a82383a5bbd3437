package org.quadxfem.validation.internal.term;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.quadxfem.core.InputException;
import org.quadxfem.core.problem.Conductive;
import org.quadxfem.core.problem.Continuum;
import org.quadxfem.core.problem.Elastic;
import org.quadxfem.core.problem.Material;
import org.quadxfem.core.problem.Physics;
import org.quadxfem.core.problem.Physics3;
import org.quadxfem.core.problem.Region;
import org.quadxfem.core.problem.Term;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Cuboid;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Point3;

/**
 * What trying a density along rays of states tells of it, under one physics.
 *
 * @param sizes the sizes of field at which it leaves a power law, rising, so at which its constants matter; or else 1
 */
record Profile(Term term, Box box, Physics physics, Set<View.Reading> readings, List<Double> sizes, boolean quadratic) {
    /** A region's modulus over that of the rest. */
    static final double CONTRAST = 3;

    private static final int RAYS = 16;

    /** A ray is followed from 2^-OCTAVES to 2^OCTAVES. */
    private static final int OCTAVES = 40;

    /** A law bends where its logarithm's second difference over octaves passes this. It is in full play 3 octaves on. */
    private static final double BEND = 0.05;

    private static final int PAST_THE_BEND = 3;

    /** One for each physics that the term is written for. A density that fails in all gets all, so that each property says why. */
    static List<Profile> all(Term term, Box box) {
        Optional<Boolean> conducts =
                term.domain().region().flatMap(Region::material).map(Conductive.class::isInstance);
        List<Profile> blank = Arrays.stream(Physics.values())
                .filter(physics ->
                        conducts.map(is -> is == (physics == Physics.DIFFUSION)).orElse(true))
                .map(physics -> new Profile(term, box, physics, Set.of(), List.of(1.0), false))
                .toList();
        List<Profile> working =
                blank.stream().flatMap(profile -> profile.tried().stream()).toList();
        // A density of the first component alone also runs in elasticity, but is not meant for it.
        List<Profile> meant = working.stream()
                .filter(profile -> profile.physics == Physics.DIFFUSION
                        || profile.readings.contains(View.Reading.SECOND_COMPONENT))
                .toList();
        return !meant.isEmpty() ? meant : !working.isEmpty() ? working : blank;
    }

    private Optional<Profile> tried() {
        var random = new Random(0);
        Set<View.Reading> read = EnumSet.noneOf(View.Reading.class);
        List<List<Integer>> bends = new ArrayList<>();
        boolean follows = true;
        for (int ray = 0; ray < RAYS; ray++) {
            Spot spot = spot(random);
            double[] direction = state(random, 1);
            for (int sign : new int[] {-1, 1}) {
                List<Jet> jets;
                Jet atZero;
                try {
                    IntFunction<Jet> at = octave -> spot.expand(
                            term.energy(), times(direction, Math.scalb(1.0 * sign, octave)), direction, read::add);
                    jets = IntStream.rangeClosed(-OCTAVES, OCTAVES).mapToObj(at).toList();
                    atZero = spot.expand(term.energy(), times(direction, 0), direction);
                } catch (RuntimeException e) {
                    return Optional.empty();
                }
                bends.add(bends(jets));
                for (int k = 0; k < jets.size(); k++) {
                    double change = atZero.curvature() * Math.scalb(1.0 * sign, k - OCTAVES);
                    follows &= Math.abs(jets.get(k).slope() - atZero.slope() - change)
                            <= 1e-9 * (Math.abs(atZero.slope()) + Math.abs(change));
                }
            }
        }
        return Optional.of(new Profile(term, box, physics, read, sizes(bends), follows));
    }

    /** The octaves at which runs of bends begin. */
    private static List<Integer> bends(List<Jet> jets) {
        double[] stiffness = IntStream.range(0, jets.size())
                .mapToDouble(k -> Math.scalb(Math.abs(jets.get(k).slope()), OCTAVES - k)
                        + Math.abs(jets.get(k).curvature()))
                .toArray();
        List<Integer> starts = new ArrayList<>();
        boolean before = false;
        for (int k = 1; k + 1 < stiffness.length; k++) {
            boolean blank = Arrays.stream(stiffness, k - 1, k + 2).noneMatch(one -> one > 0 && Double.isFinite(one));
            boolean bent = !blank
                    && !(Math.abs(Math.log(stiffness[k - 1] / stiffness[k] * (stiffness[k + 1] / stiffness[k])))
                            < BEND);
            if (bent && !before) starts.add(k - OCTAVES);
            before = bent;
        }
        return starts;
    }

    /** The median over the rays of their first bend, and of their second; and 1, if that lies beyond. */
    private static List<Double> sizes(List<List<Integer>> bends) {
        List<Double> sizes = new ArrayList<>();
        for (int k = 0; k < 2; k++) {
            int index = k;
            int[] octaves = bends.stream()
                    .filter(ray -> ray.size() > index)
                    .mapToInt(ray -> ray.get(index))
                    .sorted()
                    .toArray();
            if (octaves.length > 0) sizes.add(Math.scalb(1.0, octaves[octaves.length / 2] + PAST_THE_BEND));
        }
        if (sizes.stream().allMatch(size -> size < 1)) sizes.add(1.0);
        Collections.sort(sizes);
        return sizes;
    }

    /** The size of the fields on whole meshes: the least at which the density is more than a power law. */
    double size() {
        return sizes.get(0);
    }

    Material material(double modulus, double poisson) {
        return physics == Physics.DIFFUSION ? Conductive.of(modulus) : Elastic.of(modulus, poisson);
    }

    /** A random point of the box, or the term's own. */
    Spot spot(Random random) {
        double angle = 2 * Math.PI * random.nextDouble();
        boolean inRegion =
                term.domain().region().filter(region -> !region.isVoid()).isPresent();
        return new Spot(
                term.domain()
                        .position()
                        .map(at -> Point.of(at.along(0), at.along(1)))
                        .orElse(box.at(random.nextDouble(), random.nextDouble())),
                Optional.of(Point.of(Math.cos(angle), Math.sin(angle)))
                        .filter(any -> term.domain().isEdge()),
                IntStream.range(0, sides())
                        .mapToObj(side -> physics.medium(material(side == 0 && inRegion ? CONTRAST : 1, 0.3)))
                        .toList());
    }

    /** A random state of a field of some size, which varies over the box. */
    /** Or in space, where the box is as deep as it is wide. */
    Spot spot(Random random, int axes) {
        Spot flat = spot(random);
        if (axes == 2) return flat;
        double lean = random.nextDouble(-1, 1);
        return new Spot(
                Point3.of(flat.position()).plus(Point3.unit(2).times(box.width() * random.nextDouble())),
                flat.normal()
                        .map(normal -> Point3.of(normal)
                                .times(Math.cos(lean))
                                .plus(Point3.unit(2).times(Math.sin(lean)))),
                flat.media().stream()
                        .map(medium -> continuum(axes).medium(material(medium.modulus(), 0.3)))
                        .toList());
    }

    private Continuum continuum(int axes) {
        return axes == 2 ? physics : physics == Physics.DIFFUSION ? Physics3.DIFFUSION : Physics3.SOLID;
    }

    /** Why the term keeps to the plane, if it does. */
    Optional<String> refusalOfSpace() {
        return refusal(2).isPresent() ? Optional.empty() : refusal(3);
    }

    private Optional<String> refusal(int axes) {
        var random = new Random(0);
        double[] state = state(random, size(), axes);
        try {
            var unused = spot(random, axes).expand(term.energy(), state, state);
            return Optional.empty();
        } catch (InputException refused) {
            return Optional.of(String.valueOf(refused.getMessage()));
        } catch (RuntimeException fault) { // The law will report it.
            return Optional.empty();
        }
    }

    double[] state(Random random, double size) {
        return state(random, size, 2);
    }

    double[] state(Random random, double size, int axes) {
        int components = continuum(axes).components();
        int perSide = (1 + axes) * components;
        return IntStream.range(0, perSide * sides())
                .mapToDouble(k -> size * random.nextDouble(-1, 1) / (k % perSide < components ? 1 : box.size()))
                .toArray();
    }

    private int sides() {
        return term.domain().isTwoSided() ? 2 : 1;
    }

    static double[] times(double[] vector, double factor) {
        return Arrays.stream(vector).map(entry -> factor * entry).toArray();
    }

    static double[] plus(double[] vector, double factor, double[] other) {
        return IntStream.range(0, vector.length)
                .mapToDouble(k -> vector[k] + factor * other[k])
                .toArray();
    }

    @Override
    public String toString() {
        return physics.toString();
    }

    /** In one physics. The box's base stands for one in space. */
    static Profile in(Term term, Cuboid box, Physics physics) {
        var blank = new Profile(
                term,
                Box.of(box.start(0), box.start(1), box.start(0) + box.length(0), box.start(1) + box.length(1)),
                physics,
                Set.of(),
                List.of(1.0),
                false);
        return blank.tried().orElse(blank);
    }
}
