package org.quadxfem.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import org.quadxfem.mesh.Point;
import org.quadxfem.studies.cases.Case;
import org.quadxfem.studies.cases.Result;
import org.quadxfem.studies.internal.Chart;
import org.quadxfem.studies.internal.WholeFile;

/** Takes the paper's Poisson problem to an L2 error of 1e-6 by uniform refinement, adaptively, and at higher orders. */
public final class Routes {
    private static final double GOAL = 1e-6;

    private Routes() {}

    /** Prints each route's unknowns and seconds, and draws them all into the file that is named, if one is. */
    public static void main(String[] arguments) {
        Case poisson = Case.parse("poisson", Case.example("poisson"))
                .set("mesh.refine", "[]")
                .set("mesh.level", 2);
        var chart = new Chart("Poisson's equation: three routes to a small error", "unknowns", "relative L2 error");
        int style = 0;
        for (int order : new int[] {1, 2, 4, 6}) {
            Case ofOrder = poisson.set("order", order);
            chart.add(
                    "order " + order + ", uniform",
                    follow("order " + order + ", uniform", step -> ofOrder.set("mesh.level", 2 + step)),
                    style,
                    true);
            chart.add(
                    "order " + order + ", adaptive",
                    follow(
                            "order " + order + ", adaptive",
                            step -> ofOrder.set("adapt.tolerance", 0.2 / Math.pow(order, 3) / Math.pow(2, step))
                                    .set("adapt.max_dofs", 20_000_000)),
                    style++,
                    false);
        }
        if (arguments.length > 0) WholeFile.write(Path.of(arguments[0]), chart.svg());
    }

    /** Runs ever finer cases until one reaches the goal, or the next would be too large. */
    private static List<Point> follow(String name, IntFunction<Case> cases) {
        List<Point> points = new ArrayList<>();
        for (int step = 0; ; step++) {
            long start = System.nanoTime();
            Result result = cases.apply(step).run();
            double error = result.errors().orElseThrow().l2();
            points.add(Point.of(result.solution().dofs(), error));
            if (error > GOAL && result.solution().dofs() < 5_000_000) continue;
            System.out.printf(
                    Locale.ROOT,
                    "%-18s %,12d unknowns  error %.2e  %.2f s%n",
                    name,
                    result.solution().dofs(),
                    error,
                    (System.nanoTime() - start) / 1e9);
            return points;
        }
    }
}
