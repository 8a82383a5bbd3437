package org.quadxfem.studies.cases.internal.model;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.core.solution.Homogenisation;
import org.quadxfem.core.solution.Homogenised;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.mesh.Cells;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Position;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.studies.adapt.Adapted;
import org.quadxfem.studies.adapt.Adaptivity;
import org.quadxfem.studies.growth.CrackGrowth;
import org.quadxfem.studies.growth.Grown;
import org.quadxfem.studies.growth.GrowthStep;
import org.quadxfem.studies.image.Image;

/**
 * What a case asks for.
 *
 * @param title blank if it has none
 * @param formulation the name of the one that {@code methods} has chosen
 * @param warnings those that showed in the reading
 */
public record CaseModel(
        String title,
        String formulation,
        Quadxfem methods,
        Problem problem,
        MeshRecipe recipe,
        Optional<Image> image,
        Optional<Homogenisation> homogenisation,
        Optional<Adaptivity> adaptivity,
        Optional<CrackGrowth> growth,
        Optional<Field> exact,
        Map<String, Position> probes,
        Map<String, Integral> integrals,
        List<String> warnings,
        Origins origins) {
    /** Builds its mesh; with adaptivity, the first. */
    public Cells mesh() {
        return origins.locating(() -> mesh(problem));
    }

    private Cells mesh(Problem solved) {
        return recipe.build(
                solved,
                axis -> solved.isPeriodic(axis)
                        || homogenisation.filter(Homogenisation::isPeriodic).isPresent(),
                cells -> methods.analysis().requireRoom(solved, cells),
                origins);
    }

    /** Builds its mesh, and solves it; with growth, for each step, of which it tells the listener. */
    public SolvedCase solve(BiConsumer<Solution, List<GrowthStep>> listener) {
        long start = System.nanoTime();
        var meshing = new DoubleAdder();
        Function<Problem, Cells> meshes = solved -> {
            long before = System.nanoTime();
            Cells mesh = mesh(solved);
            meshing.add((System.nanoTime() - before) / 1e9);
            return mesh;
        };
        if (homogenisation.isPresent())
            return origins.locating(() -> homogenise(homogenisation.get(), mesh(problem), start));
        // The loops of the last few solves, among which is that of the last step.
        Deque<Adapted> loops = new ArrayDeque<>();
        BiFunction<Problem, Cells, Solution> solve = (solved, mesh) -> adaptivity
                .map(loop -> {
                    loops.addFirst(exact.map(loop::measuredAgainst)
                            .orElse(loop)
                            .balanced(recipe.balance())
                            .solve(methods, solved, mesh));
                    return loops.getFirst().solution();
                })
                .orElseGet(() -> methods.solve(solved, mesh));
        return origins.locating(() -> {
            Optional<Grown> grown = growth.map(rules ->
                    rules.run(problem, solved -> (Mesh) meshes.apply(solved), solve::apply, (step, steps) -> {
                        loops.removeIf(loop -> !loop.solution().equals(step));
                        listener.accept(step, steps);
                    }));
            Solution solution = grown.map(Grown::solution).orElseGet(() -> solve.apply(problem, meshes.apply(problem)));
            return new SolvedCase(
                    solution,
                    loops.stream()
                            .filter(loop -> loop.solution().equals(solution))
                            .findFirst(),
                    grown,
                    Optional.empty(),
                    meshing.sum(),
                    start);
        });
    }

    private SolvedCase homogenise(Homogenisation conditions, Cells first, long start) {
        double meshing = (System.nanoTime() - start) / 1e9;
        // The loop ends on one of its last two meshes.
        Deque<Homogenised> last = new ArrayDeque<>();
        Function<Cells, List<Solution>> solve = mesh -> {
            if (last.size() == 2) last.removeLast();
            last.addFirst(conditions.solve(methods.analysis(), problem, mesh));
            return last.getFirst().loads();
        };
        Optional<Adapted> adapted =
                adaptivity.map(loop -> loop.balanced(recipe.balance()).solve(solve, problem, first));
        Solution solution = adapted.map(Adapted::solution)
                .orElseGet(() -> solve.apply(first).get(0));
        return new SolvedCase(
                solution,
                adapted,
                Optional.empty(),
                last.stream().filter(cell -> cell.loads().contains(solution)).findFirst(),
                meshing,
                start);
    }
}
