package org.quadxfem.validation.internal.cases;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.MathArrays;
import org.quadxfem.core.problem.Domain;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.core.solution.Homogenised;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.core.solution.Tip;
import org.quadxfem.mesh.Cells;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Point3;
import org.quadxfem.studies.cases.internal.model.CaseModel;

/** The numbers of a solved case that a motion leaves as they are, in groups that are each measured by their largest. */
record Figures(
        Map<String, double[]> groups, Optional<Solution.Errors> errors, List<String> warnings, boolean singular) {
    static final String ENERGY = "the energy";
    static final String FIELD = "the field's root mean square";

    /** In the units of the case before the motion, and with its tips in the order that they had then. */
    static Figures of(CaseModel model, Cells mesh, Motion motion) {
        Map<String, double[]> groups = new LinkedHashMap<>();
        if (model.homogenisation().isPresent()) {
            Homogenised cell =
                    model.homogenisation().get().solve(model.methods().analysis(), model.problem(), mesh);
            RealMatrix law = cell.tensor();
            groups.put("the effective law's trace and norm", new double[] {law.getTrace(), law.getFrobeniusNorm()});
            return new Figures(groups, Optional.empty(), cell.warnings(), false);
        }
        Solution solution = model.methods().solve(model.problem(), mesh);
        double scale = motion.scale();
        // Under a concentrated load, or where given values jump, it is infinite.
        if (solution.singularPositions().isEmpty())
            groups.put(ENERGY, new double[] {solution.energy() / Math.pow(scale, mesh.axes())});
        groups.put(FIELD, new double[] {
            Math.sqrt(solution.integral(
                                    Domain.material(),
                                    at -> IntStream.range(
                                                    0,
                                                    model.problem().continuum().components())
                                            .mapToObj(c -> at.value(c).square())
                                            .reduce(at.constant(0), DerivativeStructure::add))
                            / mesh.box().content())
                    / scale
        });
        double[] factors = solution.tips().stream()
                .sorted(Comparator.comparing(Tip::crack)
                        .thenComparingDouble(tip -> Point3.of(tip.point()).dot(motion.of(Point.of(1, 0.618)))))
                .flatMapToDouble(tip -> DoubleStream.of(tip.k1(), motion.mirrors() ? -tip.k2() : tip.k2()))
                .filter(Double::isFinite)
                .toArray();
        // A K that is zero is measured by a hundredth of what the mean stress would give.
        if (factors.length > 0)
            groups.put(
                    "the stress intensity factors",
                    DoubleStream.concat(
                                    Arrays.stream(factors),
                                    DoubleStream.of(Math.sqrt(Math.abs(solution.energy())
                                                    * modulus(model.problem(), mesh)
                                                    / mesh.box().size())
                                            / 100))
                            .map(k -> k / Math.sqrt(scale))
                            .toArray());
        return new Figures(
                groups,
                model.exact().map(solution::errors),
                solution.warnings(),
                !solution.singularPositions().isEmpty());
    }

    static double modulus(Problem problem, Cells mesh) {
        return problem.continuum()
                .medium(problem.material())
                .at(mesh.box().center())
                .modulus();
    }

    /** The relative change of one group. */
    double distance(Figures other, String group) {
        double[] own = groups.getOrDefault(group, new double[0]);
        double[] theirs = other.groups.getOrDefault(group, new double[0]);
        if (own.length != theirs.length) return 1;
        double size = Math.max(MathArrays.safeNorm(own), MathArrays.safeNorm(theirs));
        return size == 0 ? 0 : MathArrays.distance(own, theirs) / size;
    }
}
