package org.quadxfem.validation.paper;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.ArrayRealVector;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.formula.Formula;
import org.quadxfem.core.problem.Boundary;
import org.quadxfem.core.problem.Conductive;
import org.quadxfem.core.problem.Elastic;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.core.problem.Region;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Quadtree;
import org.quadxfem.mesh.Refinement;
import org.quadxfem.mesh.Side;
import org.quadxfem.xfem.Refinements;
import org.quadxfem.xfem.Shape;

/**
 * A problem of the paper, with our meshes for it and the published errors.
 *
 * @param published for each formulation, its error on each mesh; fewer if it was not run on the last ones
 */
record Benchmark(String name, Problem problem, Field exact, List<Grid> grids, Map<String, List<Double>> published) {
    record Grid(String label, int publishedDofs, Mesh mesh) {}

    static final List<String> FORMULATIONS = List.of("gupta", "pfem", "sfem-1", "sfem", "sbfem");

    private static final Quadtree SQUARE = Quadtree.over(Box.of(0, 0, 1, 1));

    private static Problem laplace(Field exact) {
        return Problem.diffusion(Conductive.of(1)).with(Boundary.on(Side.ALL).value(exact));
    }

    private static Quadtree towardsMiddle(int level) {
        return SQUARE.refine(1).refine(Refinement.at(Point.of(0.499, 0.499)), level);
    }

    /** The paper's Table 1. */
    static Benchmark linearPatch() {
        Field exact = Field.of("x + y");
        List<Grid> grids = new ArrayList<>(balancedGrids().subList(0, 3));
        grids.add(new Grid("e", 0, towardsMiddle(3).mesh()));
        grids.add(new Grid("f", 0, towardsMiddle(4).mesh()));
        grids.add(new Grid(
                "g",
                0,
                SQUARE.refine(1)
                        .refine(Refinement.in(Box.of(0, 0, 0.5, 0.5)), 4)
                        .mesh()));
        grids.add(new Grid(
                "h",
                0,
                SQUARE.refine(2)
                        .refine(Refinements.along(Shape.circle(0.5, 0.5, 0.3)), 5)
                        .mesh()));
        return new Benchmark(
                "linear-patch",
                laplace(exact),
                exact,
                grids,
                Map.of(
                        "gupta", List.of(4.68e-16, 1.65e-15, 5.50e-15),
                        "pfem", List.of(7.75e-8, 6.62e-8, 4.26e-8, 1.14e-8, 2.47e-7, 4.04e-5, 7.64e-7),
                        "sfem-1", List.of(2.59e-16, 2.22e-15, 5.67e-15, 5.65e-16, 8.12e-16, 4.62e-15, 1.54e-14),
                        "sfem", List.of(2.47e-16, 1.79e-15, 8.16e-15, 2.47e-16, 5.32e-15, 8.81e-15, 1.69e-14),
                        "sbfem", List.of(6.25e-16, 1.05e-15, 8.02e-15, 7.43e-16, 6.66e-16, 3.82e-15, 1.70e-14)));
    }

    private static List<Grid> balancedGrids() {
        Box band = Box.of(0.25, 0.25, 0.5, 0.75);
        return List.of(
                new Grid(
                        "a",
                        0,
                        SQUARE.refine(2)
                                .refine(Refinement.in(band), 3)
                                .balance()
                                .mesh()),
                new Grid(
                        "b",
                        0,
                        SQUARE.refine(2)
                                .refine(Refinement.in(band), 4)
                                .balance()
                                .mesh()),
                new Grid(
                        "c",
                        0,
                        SQUARE.refine(3)
                                .refine(Refinement.in(band), 5)
                                .balance()
                                .mesh()),
                new Grid(
                        "d",
                        0,
                        SQUARE.refine(4)
                                .refine(Refinement.in(band), 6)
                                .balance()
                                .mesh()));
    }

    /** The paper's Table 2. */
    static Benchmark quadraticPatch() {
        Field exact = Field.of("1 - x + 5*y - 2*x*y - 4*x^2 + 4*y^2");
        return new Benchmark(
                "quadratic-patch",
                laplace(exact),
                exact,
                balancedGrids(),
                Map.of(
                        "gupta", List.of(3.39e-3, 2.19e-3, 9.18e-4, 1.81e-4),
                        "pfem", List.of(4.38e-3, 2.63e-3, 1.15e-3, 2.11e-4),
                        "sfem-1", List.of(1.46e-2, 1.66e-2, 8.10e-3, 9.80e-4),
                        "sfem", List.of(3.25e-3, 2.25e-3, 1.30e-3, 1.88e-4),
                        "sbfem", List.of(4.75e-3, 2.93e-3, 1.37e-3, 2.25e-4)));
    }

    static Benchmark poisson() {
        Field exact = Field.of("x^10 * y^10 * (1 - x) * (1 - y)");
        List<Grid> grids = Stream.of(20, 212, 685, 9129)
                .map(dofs -> new Grid(
                        Integer.toString(dofs), dofs, graded(exact.formulas().get(0), dofs)))
                .toList();
        return new Benchmark(
                "poisson",
                laplace(Field.of(0)).withManufacturedSource(exact),
                exact,
                grids,
                Map.of(
                        "gupta", List.of(0.164, 9.42e-3, 3.34e-3, 8.45e-4),
                        "pfem", List.of(0.164, 2.25e-2, 9.89e-3, 4.56e-3),
                        "sfem", List.of(0.164, 9.92e-3, 5.23e-3, 2.54e-3),
                        "sbfem", List.of(0.230, 9.69e-3, 3.39e-3, 7.89e-4)));
    }

    /** The finest balanced mesh within a number of nodes whose cells all keep h^3 |D^2 u|, their share of the L2 error, below one bound. */
    private static Mesh graded(Formula u, int nodes) {
        Field curvature = Field.of(List.of(u.dx().dx(), u.dy().dy(), u.dx().dy()));
        Map<Box, Double> shares = new HashMap<>();
        ToDoubleFunction<Box> share = cell -> shares.computeIfAbsent(
                cell,
                box -> Math.pow(box.width(), 2)
                        * Math.sqrt(Quadrature.over(box, 3).stream()
                                .mapToDouble(q -> q.weight()
                                        * Math.pow(new ArrayRealVector(curvature.at(q.point())).getNorm(), 2))
                                .sum()));
        Mesh best = SQUARE.mesh();
        for (double bound = 1e-2; ; bound /= 1.03) {
            double limit = bound;
            Mesh mesh = SQUARE.refine(cell -> share.applyAsDouble(cell) > limit, 12)
                    .balance()
                    .mesh();
            if (mesh.nodes() > nodes) return best;
            best = mesh;
        }
    }

    static Benchmark inclusion() {
        double alpha = (0.4 + 0.4 + 10 / 2.6) * 4 / ((3 / 0.52 + 10 / 2.6) * 0.16 + 0.8 * (4 - 0.16) + 10 / 2.6 * 4);
        String stretch = "(" + alpha + " + " + 4 * (1 - alpha) + " / max(x^2 + y^2, 0.16))";
        Field exact = Field.of(stretch + " * x", stretch + " * y");
        Shape disc = Shape.circle(0, 0, 0.4);
        List<Integer> dofs = List.of(1418, 3906, 11_722, 42_282);
        List<Grid> grids = IntStream.range(0, 4)
                .mapToObj(k -> new Grid(
                        dofs.get(k).toString(),
                        dofs.get(k),
                        Quadtree.over(Box.of(-1, -1, 1, 1))
                                .refine(4 + k)
                                .refine(Refinements.along(disc), 5 + k)
                                .balance()
                                .mesh()))
                .toList();
        Problem problem = Problem.planeStrain(Elastic.of(10, 0.3))
                .with(Region.of("inclusion", disc, Elastic.of(1, 0.25)))
                .with(Boundary.on(Side.ALL).value(exact));
        return new Benchmark(
                "inclusion",
                problem,
                exact,
                grids,
                Map.of(
                        "sfem", List.of(2.72e-3, 8.46e-4, 2.41e-4, 5.80e-5),
                        "sbfem", List.of(2.17e-3, 6.91e-4, 2.00e-4, 5.17e-5)));
    }
}
