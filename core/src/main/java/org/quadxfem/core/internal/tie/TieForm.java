package org.quadxfem.core.internal.tie;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.internal.Lanes;
import org.quadxfem.core.internal.assembly.Contribution;
import org.quadxfem.core.internal.assembly.LocalMatrix;
import org.quadxfem.core.internal.constraints.RigidMotion;
import org.quadxfem.core.internal.measure.Portion;
import org.quadxfem.core.internal.measure.TraceBounds;
import org.quadxfem.core.internal.measure.Unknowns;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.internal.space.DofMap;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Position;

/**
 * A tie's energy, in the form of Juntunen and Stenberg (2009). With the jump j, the mean traction r less the loads, the
 * stiffness k and the penalty g, its density is
 *
 * <pre>W = (k g j^2 + 2 k j r - r^2) / (2 (k + g)),</pre>
 *
 * which is stationary at r = k j, and is Nitsche's for an infinite k. A spring that is no stiffer than the penalty can't
 * lock, and keeps its own energy k j^2 / 2.
 */
final class TieForm {
    /** The penalty, in bounds of the traction. Above 1 the sum is definite; a cell may have a boundary and an interface. */
    private static final double PENALTY = 4;

    /** A quantity that is linear in the unknowns, with what it is when they are zero under the whole load. */
    private record Affine(ArrayRealVector row, double constant) {
        double at(RealVector x, double factor) {
            return row.dotProduct(x) + factor * constant;
        }
    }

    /** A bond's W = (a j^2 + 2 b j r - c r^2) / 2, with the weight of its point. */
    private record Part(Bond bond, double weight, Affine jump, Affine traction, double a, double b, double c) {
        /** The derivative by j, which is the force on the inside. */
        double force(double j, double r) {
            return weight * (a * j + b * r);
        }

        /** The derivative by r. */
        double slack(double j, double r) {
            return weight * (b * j - c * r);
        }
    }

    private final Unknowns unknowns;
    private final List<Part> parts;

    private TieForm(Unknowns unknowns, List<Part> parts) {
        this.unknowns = unknowns;
        this.parts = parts;
    }

    /** Springs keep their own energy up to some multiple of the penalty. With no motion, only its matrix is right. */
    static TieForm of(
            Discretisation space,
            DofMap dofs,
            Optional<RigidMotion> motion,
            Tie tie,
            TraceBounds bounds,
            double plainUpTo) {
        Portion portion = tie.portion();
        var unknowns = Unknowns.of(portion, dofs, space.components());
        double penalty = PENALTY * bounds.combined(portion);
        double[] weights = new double[portion.sides().size()];
        Arrays.setAll(weights, side -> bounds.weight(portion, side));
        List<Part> parts = new ArrayList<>();
        for (Bond bond : tie.bonds()) {
            double k = bond.stiffness();
            double b = k <= plainUpTo * penalty ? 0 : 1 / (1 + penalty / k);
            parts.add(new Part(
                    bond,
                    portion.weight(bond.point()),
                    jump(space, motion, portion, unknowns, bond),
                    traction(space, weights, portion, unknowns, bond),
                    b == 0 ? k : b * penalty,
                    b,
                    b == 0 ? 0 : 1 / (k + penalty)));
        }
        return new TieForm(unknowns, parts);
    }

    /** Outside less inside, where the outside of a boundary is at rest. The unknowns lack the rigid motion. */
    private static Affine jump(
            Discretisation space, Optional<RigidMotion> motion, Portion portion, Unknowns unknowns, Bond bond) {
        double[] row = new double[unknowns.count()];
        double constant = 0;
        for (int side = 0; side < portion.sides().size(); side++) {
            Sample sample = portion.sides().get(side).samples().get(bond.point());

            for (int c = 0; c < space.components(); c++) {
                double factor = (2 * side - 1) * bond.along(c);
                if (factor == 0) continue;
                for (int j = 0; j < sample.unknowns(); j++) row[unknowns.place(side, j)] += factor * sample.value(c, j);
                if (motion.isEmpty()) continue;
                Position point = space.mesh().global(portion.sides().get(side).cell(), sample.position());
                constant -= factor
                        * motion.get()
                                .relative(
                                        side == 0 ? bond.rest() * bond.along(c) : 0,
                                        unknowns.global(unknowns.place(side, c)),
                                        point);
            }
        }
        return new Affine(new ArrayRealVector(row, false), constant);
    }

    private static Affine traction(
            Discretisation space, double[] weights, Portion portion, Unknowns unknowns, Bond bond) {
        double[] row = new double[unknowns.count()];
        double constant = -bond.load();
        Point3 normal = portion.normals().get(bond.point());
        for (int side = 0; side < portion.sides().size(); side++) {
            Portion.Trace trace = portion.sides().get(side);
            double weight = weights[side];
            double[][] tractions = trace.tractions(space, bond.point(), normal);
            for (int c = 0; c < tractions.length; c++) {
                for (int j = 0; j < tractions[c].length; j++)
                    row[unknowns.place(side, j)] += weight * bond.along(c) * tractions[c][j];
            }
            if (!space.media().isHeated(trace.piece().owner())) continue;
            Position local = trace.samples().get(bond.point()).position();
            double[] stress = space.media()
                    .at(trace.cell(), trace.piece(), local)
                    .stress(new double[9], space.media().temperature(trace.cell(), trace.piece(), local));
            for (int k = 0; k < space.axes() * space.axes(); k++)
                constant += weight
                        * bond.along(k / space.axes())
                        * stress[space.problem().continuum().entry(k / space.axes(), k % space.axes())]
                        * normal.along(k % space.axes());
        }
        return new Affine(new ArrayRealVector(row, false), constant);
    }

    Contribution matrix() {
        int n = unknowns.count();
        double[][] rows = parts.stream()
                .flatMap(part -> Stream.of(part.jump.row.getDataRef(), part.traction.row.getDataRef()))
                .toArray(double[][]::new);
        double[] entries = new double[n * n];
        double[] factors = new double[rows.length];
        double[] sum = new double[n];
        for (int i = 0; i < n; i++) {
            for (int k = 0; k < parts.size(); k++) {
                factors[2 * k] = parts.get(k).force(rows[2 * k][i], rows[2 * k + 1][i]);
                factors[2 * k + 1] = parts.get(k).slack(rows[2 * k][i], rows[2 * k + 1][i]);
            }
            Lanes.combine(sum, factors, rows, 0, i + 1);
            for (int j = 0; j <= i; j++) {
                entries[i * n + j] = sum[j];
                entries[j * n + i] = sum[j];
            }
        }
        return new Contribution(unknowns.blocks(), new LocalMatrix(entries));
    }

    /** Adds a multiple of its load, which is the slope of its energy at zero, reversed. */
    void addLoad(double[] load, double factor) {
        for (Part part : parts) {
            double force = factor * part.force(part.jump.constant, part.traction.constant);
            double slack = factor * part.slack(part.jump.constant, part.traction.constant);
            for (int j = 0; j < unknowns.count(); j++)
                load[unknowns.global(j)] -= force * part.jump.row.getEntry(j) + slack * part.traction.row.getEntry(j);
        }
    }

    /** Twice its energy's bilinear form, of a state and of the same tie's state under other loads. */
    double mutualWork(double[] state, TieForm other, double[] otherState) {
        RealVector x = own(state);
        RealVector y = own(otherState);
        double work = 0;
        for (int k = 0; k < parts.size(); k++) {
            Part part = parts.get(k);
            double j = part.jump.at(x, 1);
            double r = part.traction.at(x, 1);
            work += part.force(j, r) * other.parts.get(k).jump.at(y, 1)
                    + part.slack(j, r) * other.parts.get(k).traction.at(y, 1);
        }
        return work;
    }

    private RealVector own(double[] state) {
        return new ArrayRealVector(
                IntStream.range(0, unknowns.count())
                        .mapToDouble(j -> state[unknowns.global(j)])
                        .toArray(),
                false);
    }

    /** Adds what it does in a state, under a load factor. */
    void measure(double[] state, double factor, TieForces into) {
        RealVector x = own(state);
        RealVector sizes = x.map(Math::abs);
        for (Part part : parts) {
            double j = part.jump.at(x, factor);
            double r = part.traction.at(x, factor);
            double force = part.force(j, r);
            double slack = part.slack(j, r);
            into.addEnergy(
                    (force * j + slack * r) / 2,
                    factor * (force * part.jump.constant + slack * part.traction.constant) / 2);
            into.addForce(
                    part.bond,
                    part.weight,
                    factor,
                    force,
                    part.weight * part.a * part.jump.row.map(Math::abs).dotProduct(sizes));
        }
    }
}
