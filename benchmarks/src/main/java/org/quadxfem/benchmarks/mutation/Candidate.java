package org.quadxfem.benchmarks.mutation;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;
import org.quadxfem.core.InputException;
import org.quadxfem.core.Trait;
import org.quadxfem.core.element.Formulation;
import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.core.solution.State;
import org.quadxfem.mesh.Cuboid;
import org.quadxfem.mesh.Position;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.studies.cases.Case;
import org.quadxfem.validation.internal.Law;
import org.quadxfem.validation.internal.cases.CaseLaws;
import org.quadxfem.validation.internal.enrichment.Benefit;
import org.quadxfem.validation.internal.enrichment.EnrichmentLaws;
import org.quadxfem.validation.internal.formulation.FormulationLaws;

/**
 * A method, as a mutant has made it.
 *
 * @param results numbers of ordinary solves with it, which tell whether the mutant changes anything
 */
record Candidate(Supplier<double[]> results, Supplier<List<Law<?>>> laws, Set<Trait> traits) {
    private static final String PLATE = """
            mesh = { box = [0, 0, 1, 0.8], level = 2, refine = [{ point = [0.3, 0.3], levels = 2 }, { box = [0.5, 0.4, 1, 0.6], levels = 1 }] }
            formulation = "mutant"
            """;
    private static final String BLOCK = """
            mesh = { box = [0, 0, 0, 1, 0.8, 0.9], level = 1, refine = [{ point = [0.3, 0.3, 0.3], levels = 1 }] }
            formulation = "mutant"
            """;

    static Candidate of(Formulation formulation) {
        Quadxfem methods = Quadxfem.load().offering("mutant", formulation);
        List<Case> cases = new ArrayList<>();
        for (int order : new int[] {1, 3}) {
            cases.add(loaded(PLATE, "diffusion", "{ conductivity = [2, 1], axis = [2, 1] }", "'1 + x * y'", "0")
                    .set("order", order));
            cases.add(loaded(PLATE, "plane-strain", "{ young = 2, poisson = 0.3 }", "['1 + x * y', -1]", "[0, 0]")
                    .set("order", order));
        }
        cases.add(loaded(BLOCK, "diffusion", "{ conductivity = 2 }", "'1 + x * y'", "0"));
        cases.add(loaded(BLOCK, "solid", "{ young = 2, poisson = 0.3 }", "['1 + x * y', -1, 'z']", "[0, 0, 0]"));
        return new Candidate(
                () -> results(cases, methods), () -> FormulationLaws.of("mutant", formulation), formulation.traits());
    }

    private static Case loaded(String mesh, String physics, String material, String source, String zero) {
        return Case.parse("witness", mesh)
                .set("physics", physics)
                .set("material", material)
                .set("load.source", source)
                .set("boundary", "[{ sides = 'left', value = " + zero + " }]");
    }

    /** A case that is refused has none. */
    private static double[] results(List<Case> cases, Quadxfem methods) {
        DoubleStream.Builder all = DoubleStream.builder();
        for (Case source : cases) {
            try {
                Solution solution = source.run(methods).solution();
                Cuboid box = solution.cells().box();
                all.add(solution.energy());
                for (double share : new double[] {0.23, 0.47, 0.71}) {
                    State state = solution.at(Position.of(IntStream.range(0, box.axes())
                            .mapToDouble(axis -> box.start(axis) + (share * (1 + 2 * axis) % 1) * box.length(axis))
                            .toArray()));
                    all.add(MathArrays.safeNorm(state.value())).add(MathArrays.safeNorm(state.stress()));
                }
            } catch (InputException refused) {
                all.add(0);
            }
        }
        return all.build().toArray();
    }

    /** A built-in one, with the field that it claims to capture. */
    static Candidate of(Enrichment enrichment) {
        Quadxfem methods = Quadxfem.load().offering("mutant", enrichment);
        boolean jumps = enrichment.traits().contains(Trait.JUMP);
        List<Case> cases = enrichment.isForTips()
                ? List.of(crack("plane-strain"), crack("diffusion"))
                : List.of(Case.parse("witness", Case.example("inclusion"))
                        .set("region.0.enrichment", "mutant")
                        .set("mesh.level", 3));
        boolean claims = enrichment.isForTips() || !jumps;
        List<Case> held = claims ? cases : List.of(cases.get(0).set("region.0.circle.center", "[0.9, 0.2]"));
        double rate = enrichment.traits().contains(Trait.BLENDING_ERROR) ? 0 : 0.85;
        return new Candidate(
                () -> results(held, methods),
                () -> Stream.concat(
                                EnrichmentLaws.of("mutant", enrichment).stream(),
                                cases.stream()
                                        .filter(any -> claims)
                                        .map(source ->
                                                Benefit.of(enrichment, new CaseLaws(source, methods).posed(), rate)))
                        .toList(),
                enrichment.traits());
    }

    /** Under Williams's field, of both modes in elasticity. */
    private static Case crack(String physics) {
        boolean scalar = physics.equals("diffusion");
        return Case.parse("witness", """
                define = { t = "atan2(y, x)", even = "sqrt(hypot(x, y)) * cos(t/2)", odd = "sqrt(hypot(x, y)) * sin(t/2)" }
                mesh = { box = [-1, -1, 1, 1], roots = [9, 9] }
                crack = [{ name = "crack", points = [[-2, 0], [0, 0]], tip_enrichment = "mutant", tip_radius = 0.4 }]
                boundary = [{ sides = "all", value = "exact" }]
                """)
                .set("physics", physics)
                .set("material", scalar ? "{ conductivity = 1 }" : "{ young = 1.3, poisson = 0.3 }")
                .set(
                        "exact.value",
                        scalar
                                ? "odd"
                                : "['even * (1.8 - cos(t)) + odd * (3.8 + cos(t)) / 2', 'odd * (1.8 - cos(t)) - even * (cos(t) - 0.2) / 2']");
    }
}
