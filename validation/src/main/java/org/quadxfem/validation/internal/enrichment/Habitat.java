package org.quadxfem.validation.internal.enrichment;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.problem.Boundary;
import org.quadxfem.core.problem.Continuum;
import org.quadxfem.core.problem.Crack;
import org.quadxfem.core.problem.Domain;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.core.problem.Region;
import org.quadxfem.core.problem.Term;
import org.quadxfem.mesh.Cells;
import org.quadxfem.mesh.Cuboid;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Position;
import org.quadxfem.validation.internal.Draft;

/**
 * Where an enrichment is at home.
 *
 * @param box unless it may stand anywhere
 * @param regions those around it, of which only the shapes count
 * @param mesh the one that it will run on
 * @param physics the one that it is meant for
 */
record Habitat(
        Optional<Cuboid> box,
        List<Region> regions,
        List<Crack> cracks,
        Optional<Cells> mesh,
        Optional<Continuum> physics) {
    /** As far as it states that itself. */
    static Habitat of(Enrichment enrichment) {
        return new Habitat(
                enrichment.box().map(Cuboid.class::cast),
                IntStream.range(0, enrichment.voids().size())
                        .mapToObj(k -> Region.ofVoid(
                                "void " + (k + 1), enrichment.voids().get(k)))
                        .toList(),
                List.of(),
                Optional.empty(),
                Optional.empty());
    }

    /** That of an enrichment which belongs to a problem as a whole. */
    static Habitat of(Problem problem, Cells mesh) {
        return new Habitat(
                Optional.of(mesh.box()),
                problem.regions(),
                problem.cracks(),
                Optional.of(mesh),
                Optional.of(problem.continuum()));
    }

    /** That of one which follows its region or its crack. */
    static Habitat around(Problem problem, Cells mesh) {
        return new Habitat(
                Optional.<Cuboid>of(mesh.box()).filter(box -> box.axes() == 2),
                List.of(),
                List.of(),
                Optional.empty(),
                Optional.of(problem.continuum()));
    }

    boolean isSolid() {
        return box.filter(own -> own.axes() == 3).isPresent();
    }

    boolean isEmpty() {
        return regions.isEmpty() && cracks.isEmpty();
    }

    /** Adds its geometry, all of one material and with no enrichment of its own. */
    Draft furnish(Draft draft) {
        Draft meshed = mesh.map(draft::on).orElse(draft);
        return isEmpty()
                ? meshed
                : meshed.then(plain -> {
                    Problem problem = plain.withoutIslands();
                    for (Region region : regions)
                        problem = problem.with(
                                region.isVoid()
                                        ? region
                                        : (isSolid()
                                                        ? Region.of(region.name(), region.shape3(), plain.material())
                                                        : Region.of(region.name(), region.shape(), plain.material()))
                                                .enrichedBy(Enrichment.NONE));
                    for (Crack crack : cracks) problem = problem.with(bare(crack));
                    return problem;
                });
    }

    private static Crack bare(Crack crack) {
        return Crack.of(crack.name(), crack.points()).withTipEnrichment(Enrichment.NONE);
    }

    /** Whether any of the box's sides has material. */
    boolean hasSides() {
        var random = new Random(0);
        return box.isEmpty()
                || IntStream.range(0, 400).anyMatch(k -> {
                    double[] at = random.doubles(box.get().axes()).toArray();
                    at[k / 2 % at.length] = k % 2;
                    Arrays.setAll(
                            at,
                            axis -> box.get().start(axis) + at[axis] * box.get().length(axis));
                    return regions.stream()
                            .filter(region -> region.level(Position.of(at)) < 0)
                            .reduce((earlier, later) -> later)
                            .filter(Region::isVoid)
                            .isEmpty();
                });
    }

    /** At zero: by the sides, or else by the voids. */
    Draft hold(Draft draft) {
        return hasSides()
                ? draft.held(0, 0, 0)
                : onVoids(draft, Field.of(new double[draft.physics().components()]));
    }

    private Draft onVoids(Draft draft, Field values) {
        return regions.stream()
                .filter(Region::isVoid)
                .reduce(
                        draft,
                        (held, hole) -> held.then(
                                problem -> problem.with(Boundary.around(hole).value(values))),
                        (one, other) -> other);
    }

    /** Makes a linear field the exact one: the sides and the voids get its values, and the cracks its traction. */
    Draft impose(Draft draft, Object... formulas) {
        Field field = Field.of(draft.components(formulas).toArray(String[]::new));
        Draft held = onVoids(hasSides() ? draft.held(formulas) : draft, field)
                .table("[exact]", "value = " + draft.field(formulas));
        for (Crack crack : cracks) held = held.then(problem -> problem.with(traction(crack, field, problem)));
        return held;
    }

    private static Term traction(Crack crack, Field linear, Problem problem) {
        double[] stress = problem.physics()
                .medium(problem.material())
                .stress(linear.gradients(Point.of(0, 0)).stream()
                        .flatMapToDouble(u -> Arrays.stream(u.getGradient()))
                        .toArray());
        return Term.on(
                Domain.along(crack),
                at -> IntStream.range(0, 2 * linear.components())
                        .mapToObj(k -> at.jump(k / 2)
                                .multiply(stress[problem.physics().entry(k / 2, k % 2)] * at.normal(k % 2)))
                        .reduce(at.constant(0), DerivativeStructure::add));
    }

    boolean isOnACrack(Point point, double width) {
        return cracks.stream()
                .anyMatch(crack -> IntStream.range(1, crack.points().size())
                        .anyMatch(k -> point.nearestOn(
                                                crack.points().get(k - 1),
                                                crack.points().get(k))
                                        .distance(point)
                                < 1e-6 * width));
    }
}
