package org.quadxfem.core.solution;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.quadxfem.core.internal.homogenise.Conditions;
import org.quadxfem.core.internal.homogenise.Mixture;
import org.quadxfem.core.internal.homogenise.Paths;
import org.quadxfem.core.internal.homogenise.UnitCell;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.problem.Continuum;
import org.quadxfem.core.problem.Region;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Point3;

/**
 * The effective law of a microstructure. Its tensor turns the mean strain into the mean stress, or the mean gradient into the mean
 * flux reversed. The means are over the whole box, voids included.
 */
public final class Homogenised {
    private final Conditions conditions;
    private final RealMatrix tensor;
    private final List<Solution> loads;
    private final Discretisation space;
    private final Map<String, Double> shares;
    private final int islands;
    private final double islandShare;
    private final List<String> blocked;

    private Homogenised(
            Conditions conditions, RealMatrix tensor, List<Solution> loads, UnitCell cell, List<String> blocked) {
        this.conditions = conditions;
        this.tensor = tensor;
        this.loads = List.copyOf(loads);
        this.blocked = blocked;
        space = cell.space();
        double area = space.mesh().box().content();
        shares = loads.get(0).areas();
        shares.replaceAll((name, own) -> own / area);
        islands = cell.islands().count();
        islandShare = cell.islands().area() / area;
    }

    /** Where no path leads across, what the solver leaves of the tensor is made exactly zero. */
    static Homogenised of(Conditions conditions, RealMatrix found, List<Solution> loads, List<UnitCell> cells) {
        RealMatrix tensor = found.copy();
        List<String> blocked = new ArrayList<>();
        List<Point3> paths = cells.get(0).paths();
        Continuum physics = cells.get(0).space().problem().continuum();
        if (conditions == Conditions.PERIODIC && paths.size() < physics.axes()) {
            tensor = Paths.onlyAlong(paths, physics, tensor);
            blocked.add(Paths.noneBut(paths, physics.axes()));
        }
        for (int load = 0; conditions == Conditions.FACES && load < cells.size(); load++) {
            if (!cells.get(load).paths().isEmpty()) continue;
            tensor.setColumn(load, new double[cells.size()]);
            blocked.add(Paths.none("along " + physics.entries().get(load), "under that load"));
        }
        return new Homogenised(conditions, tensor, loads, cells.get(0), blocked);
    }

    /** The name of the conditions on the sides: periodic, linear, uniform or faces. */
    public String conditions() {
        return conditions.toString();
    }

    /** The tensor's rows and columns: the {@link Continuum#entries()}, with engineering shear strains. */
    public List<String> components() {
        return space.problem().continuum().entries();
    }

    /** The effective tensor. Under face conditions each column is the mean flux of its load, and it need not be symmetric. */
    public RealMatrix tensor() {
        return tensor.copy();
    }

    /** The solution under each unit strain; under uniform conditions, each unit stress. In a large problem, multigrid leaves them an error of up to 3e-4 in the energy norm. */
    public List<Solution> loads() {
        return loads;
    }

    /** Each region's share of the box, and under {@link Region#REST} that of the rest, with their islands. */
    public Map<String, Double> shares() {
        return Collections.unmodifiableMap(shares);
    }

    /** Voigt's upper bound, the mean of the phases' laws; unless terms add to those. */
    public Optional<RealMatrix> voigt() {
        return bound(Mixture::voigt);
    }

    /** Reuss's lower bound, which is zero with a void, a crack or an imperfect interface; unless there are terms. */
    public Optional<RealMatrix> reuss() {
        return bound(Mixture::reuss);
    }

    private Optional<RealMatrix> bound(BiFunction<Discretisation, List<Double>, RealMatrix> rule) {
        return space.problem().terms().isEmpty()
                ? Optional.of(rule.apply(space, List.copyOf(shares.values())))
                : Optional.empty();
    }

    /** In diffusion with voids, by axis: Voigt's bound over the tensor, which for one material is its share times its conductivity over the effective one. It is infinite where no path leads across. */
    public List<Double> tortuosity() {
        boolean porous = space.problem().regions().stream()
                .anyMatch(region -> region.isVoid() && shares.getOrDefault(region.name(), 0.0) > 0);
        return voigt().filter(any -> porous && space.components() == 1)
                .map(mean -> IntStream.range(0, mean.getRowDimension())
                        .mapToObj(k -> mean.getEntry(k, k) / tensor.getEntry(k, k))
                        .toList())
                .orElse(List.of());
    }

    /**
     * In diffusion, the principal conductivities {@code greatest} and {@code least}, with the {@code angle} of the first in degrees. In
     * elasticity, unless the tensor is singular, {@code young_x}, {@code young_y}, {@code poisson_xy}, {@code poisson_yx} and {@code shear_xy}
     * in the plane; in plane strain, those of a body that can't strain across it. In space there is a {@code middle} conductivity and no angle, and the moduli are those of all three axes.
     */
    public Map<String, Double> constants() {
        Map<String, Double> constants = new LinkedHashMap<>();
        if (space.components() == 1 && space.axes() == 3) {
            double[] principal = new SingularValueDecomposition(
                            tensor.add(tensor.transpose()).scalarMultiply(0.5))
                    .getSingularValues();
            IntStream.range(0, 3)
                    .forEach(k ->
                            constants.put(List.of("greatest", "middle", "least").get(k), principal[k]));
        } else if (space.components() == 1) {
            double mean = tensor.getTrace() / 2;
            Point half = Point.of(tensor.getEntry(0, 0) - mean, (tensor.getEntry(0, 1) + tensor.getEntry(1, 0)) / 2);
            constants.put("greatest", mean + half.length());
            constants.put("least", Math.max(0, mean - half.length()));
            constants.put(
                    "angle", half.length() < 1e-9 * mean ? 0 : Math.toDegrees(Math.atan2(half.y(), half.x()) / 2));
        } else if (blocked.isEmpty() && new SingularValueDecomposition(tensor).getConditionNumber() < 1e12) {
            RealMatrix compliance = Mixture.inverse(tensor);
            int axes = space.axes();
            IntStream.range(0, axes)
                    .forEach(i -> constants.put("young_" + "xyz".charAt(i), 1 / compliance.getEntry(i, i)));
            for (int k = 0; k < axes * axes; k++) {
                if (k / axes != k % axes)
                    constants.put(
                            "poisson_" + "xyz".charAt(k / axes) + "xyz".charAt(k % axes),
                            -compliance.getEntry(k / axes, k % axes) / compliance.getEntry(k / axes, k / axes));
            }
            for (int k = axes; k < components().size(); k++)
                constants.put("shear_" + components().get(k), 1 / compliance.getEntry(k, k));
        }
        return constants;
    }

    /** How many islands were dropped; under face conditions, for the load along x. */
    public int islands() {
        return islands;
    }

    /** Their share of the box. */
    public double islandShare() {
        return islandShare;
    }

    /** The most iterations that one load took; 0 for a factorisation. */
    public int iterations() {
        return loads.stream().mapToInt(Solution::iterations).max().orElseThrow();
    }

    /** Why the tensor is zero, if it is, and the warnings of all loads. */
    public List<String> warnings() {
        return Stream.concat(blocked.stream(), loads.stream().flatMap(load -> load.warnings().stream()))
                .distinct()
                .toList();
    }
}
