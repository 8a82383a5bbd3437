package org.quadxfem.core.solution;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.analysis.differentiation.Gradient;
import org.quadxfem.core.element.Basis;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.element.Weighted;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.internal.cut.TipRing;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.solvers.internal.Parallel;

/**
 * K = (E'/2) I, where for a unit near-tip field v with stress t, the direction e ahead of the tip, and a weight q that
 * falls from 1 to 0 across a ring,
 *
 * <pre>
 * I = integral of P . grad q - f . dv/de q over the material, less that of P . n q over the faces,
 * P = stress dv/de + t du/de - (stress : grad v) e.
 * </pre>
 *
 * On the straight faces behind the tip only the pressure is left of P . n; the rest counts past a kink.
 */
final class InteractionIntegral {
    private static final int DEGREE = 4;

    /** The part of the ring's radius within which q is 1. */
    private static final double PLATEAU = 0.6;

    private final Coefficients solution;
    private final Mesh mesh;
    private final TipRing ring;
    private final double inner;
    private final double outer;

    private InteractionIntegral(Coefficients solution, TipRing ring, double share) {
        this.solution = solution;
        this.mesh = solution.space.mesh;
        this.ring = ring;
        outer = Math.max(share * ring.outer(), 1.001 * ring.inner());
        inner = Math.max(PLATEAU * outer, ring.inner());
    }

    static Tip of(Coefficients solution, TipRing ring, double share) {
        if (solution.space.components == 1) return new Tip(ring.crack().name(), ring.point(), Double.NaN, Double.NaN);
        var integral = new InteractionIntegral(solution, ring, share);
        IntStream.Builder near = IntStream.builder();
        integral.mesh.search(
                box -> box.distance(ring.point()) < integral.outer ? Mesh.Overlap.PARTIAL : Mesh.Overlap.NONE,
                near,
                near);
        int[] cells = near.build().toArray();
        double[] k = Parallel.sum(cells.length, 64, 2, (from, to) -> {
            double[] sums = new double[2];
            for (int at = from; at < to; at++)
                solution.pieces(cells[at]).forEach(piece -> integral.addArea(piece, sums));
            return sums;
        });
        solution.space.cuts.faces(ring.crack()).forEach(face -> integral.addFace(face, k));
        return new Tip(ring.crack().name(), ring.point(), k[0], k[1]);
    }

    private double[] weights(int cell) {
        return Arrays.stream(mesh.nodesOf(cell))
                .mapToDouble(node ->
                        Math.max(0, Math.min(1, (outer - mesh.point(node).distance(ring.point())) / (outer - inner))))
                .toArray();
    }

    /** With derivatives by the local coordinates. */
    private static Gradient weight(Basis basis, double[] nodal, Point local) {
        List<Gradient> functions = basis.at(local);
        return IntStream.range(0, nodal.length)
                .mapToObj(k -> functions.get(k).multiply(nodal[k]))
                .reduce(Gradient::add)
                .orElseThrow();
    }

    private void addArea(Piece piece, double[] sums) {
        int cell = piece.cell();
        double[] nodal = weights(cell);
        Optional<Field> source = solution.space.problem.source(piece.medium());
        if (Arrays.stream(nodal).allMatch(q -> q == 0)
                || (source.isEmpty() && Arrays.stream(nodal).allMatch(q -> q == 1))) return;
        Basis basis = Basis.explicit(mesh.polygon(cell));
        for (State state : piece.samples(DEGREE)) {
            Point local = mesh.toLocal(cell, state.point());
            int side = ring.sides().applyAsInt(cell, local);
            Gradient q = weight(basis, nodal, local);
            Point slope = Point.of(q.getPartialDerivative(0), q.getPartialDerivative(1))
                    .times(1 / mesh.width(cell));
            Point force = source.map(field -> field.at(state.point()))
                    .map(f -> Point.of(f[0], f[1]))
                    .orElse(Point.of(0, 0));
            add(
                    state,
                    piece.medium(),
                    side,
                    slope,
                    traction(state.stress(), slope).minus(force.times(q.getValue())),
                    state.weight(),
                    sums);
        }
    }

    /** Gauss's rule in the root of the distance from the tip, since dv/de grows as one over that root. */
    private void addFace(Cuts.Edge face, double[] sums) {
        int cell = face.cell();
        double[] nodal = weights(cell);
        if (Arrays.stream(nodal).allMatch(q -> q == 0)) return;
        Piece piece = solution.pieces(cell).get(face.fragment());
        Basis basis = Basis.explicit(mesh.polygon(cell));
        int side = ring.sides().applyAsInt(cell, piece.outline().apex());
        Point tip = mesh.toLocal(cell, ring.point());
        double a = Math.sqrt(face.from().distance(tip));
        double b = Math.sqrt(face.to().distance(tip));
        for (Weighted gauss : Quadrature.unit(11)) {
            double s = gauss.point().x();
            Point local = face.from().towards(face.to(), s * (2 * a + s * (b - a)) / (a + b));
            if (local.distance(tip) < 1e-10) continue;
            double length = gauss.weight()
                    * 2
                    * (a + s * (b - a))
                    / (a + b)
                    * face.from().distance(face.to())
                    * mesh.width(cell);
            State state = piece.at(local);
            double pressure = ring.crack()
                    .pressure()
                    .map(field -> field.at(state.point())[0])
                    .orElse(0.0);
            add(
                    state,
                    piece.medium(),
                    side,
                    face.normal(),
                    face.normal().times(-pressure),
                    -length * weight(basis, nodal, local).getValue(),
                    sums);
        }
    }

    /** Adds P . direction for both modes, with the given load in place of stress . direction. */
    private void add(State state, Medium medium, int side, Point direction, Point load, double weight, double[] sums) {
        double mu = medium.tangent(1, 1);
        double kappa = (medium.tangent(0, 3) + 3 * mu) / (medium.tangent(0, 3) + mu);
        double[] stress = state.stress();
        for (int mode = 0; mode < 2; mode++) {
            double[] v = nearTipGradient(mode, state.point(), side, mu, kappa);
            double work = stress[0] * v[0] + stress[1] * v[3] + stress[2] * (v[1] + v[2]);
            double p = load.dot(ahead(v))
                    + traction(medium.stress(v), direction).dot(ahead(state.gradient()))
                    - work * ring.axis().dot(direction);
            sums[mode] += 4 * mu / (kappa + 1) * weight * p;
        }
    }

    private static Point traction(double[] stress, Point normal) {
        return Point.of(
                stress[0] * normal.x() + stress[2] * normal.y(), stress[2] * normal.x() + stress[1] * normal.y());
    }

    private Point ahead(double[] gradient) {
        return Point.of(
                Point.of(gradient[0], gradient[1]).dot(ring.axis()),
                Point.of(gradient[2], gradient[3]).dot(ring.axis()));
    }

    /** Williams's displacement for a K of 1, in the box's axes. */
    private double[] nearTipGradient(int mode, Point point, int side, double mu, double kappa) {
        Gradient dx = Gradient.variable(2, 0, point.x() - ring.point().x());
        Gradient dy = Gradient.variable(2, 1, point.y() - ring.point().y());
        Gradient angle = TipRing.angle(ring.axis(), dx, dy, side);
        Gradient size = dx.multiply(dx)
                .add(dy.multiply(dy))
                .sqrt()
                .divide(2 * Math.PI)
                .sqrt()
                .divide(2 * mu);
        Gradient cos = angle.cos();
        Gradient even = angle.divide(2).cos().multiply(size);
        Gradient odd = angle.divide(2).sin().multiply(size);
        Gradient along = mode == 0 ? even.multiply(cos.negate().add(kappa)) : odd.multiply(cos.add(kappa + 2));
        Gradient across = mode == 0
                ? odd.multiply(cos.negate().add(kappa))
                : even.multiply(cos.add(kappa - 2)).negate();
        Gradient x = along.multiply(ring.axis().x())
                .subtract(across.multiply(ring.axis().y()));
        Gradient y =
                along.multiply(ring.axis().y()).add(across.multiply(ring.axis().x()));
        return new double[] {
            x.getPartialDerivative(0), x.getPartialDerivative(1), y.getPartialDerivative(0), y.getPartialDerivative(1)
        };
    }
}
