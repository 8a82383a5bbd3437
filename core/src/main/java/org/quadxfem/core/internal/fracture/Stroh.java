package org.quadxfem.core.internal.fracture;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.hipparchus.complex.ComplexField;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.FieldLUDecomposition;
import org.hipparchus.linear.FieldMatrix;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.mesh.Point;

/**
 * The fields in equilibrium that are powers of the distance, in any elastic material (Stroh, 1958). With the 2 by 2 matrix
 * P whose eigenvalues are the material's two roots, du/dx = 2 Re[(x I + y P)^a c], and the traction on a line along x is
 * the same with B c. No eigenvector is needed, so the roots may coincide, as they do in isotropy.
 */
final class Stroh {
    /** Roots this near to each other are taken as one, which errs by the square of that. */
    private static final double SAME = 1e-5;

    /** The value, the gradient, and the gradient's derivative by x. */
    static final int ENTRIES = 10;

    private final FieldMatrix<Complex> p;
    private final FieldMatrix<Complex> inverseOfB;
    private final Complex first;
    private final Complex second;

    /** In axes whose x runs along a unit vector. */
    Stroh(Medium medium, Point axis) {
        Point left = Point.of(-axis.y(), axis.x());
        RealMatrix r = acoustic(medium, axis, axis, left);
        RealMatrix n2 = MatrixUtils.inverse(acoustic(medium, axis, left, left), 0);
        RealMatrix n1 = n2.multiplyTransposed(r).scalarMultiply(-1);
        RealMatrix n3 = r.multiply(n1).add(acoustic(medium, axis, axis, axis)).scalarMultiply(-1);
        // Newton's iteration for the root of -1 takes the roots to i, and leaves Barnett and Lothe's S and H in the top
        // rows.
        RealMatrix n = new Array2DRowRealMatrix(4, 4);
        n.setSubMatrix(n1.getData(), 0, 0);
        n.setSubMatrix(n2.getData(), 0, 2);
        n.setSubMatrix(n3.getData(), 2, 0);
        n.setSubMatrix(n1.transpose().getData(), 2, 2);
        for (double change = 1; change > 1e-10; ) {
            RealMatrix next = n.subtract(MatrixUtils.inverse(n, 0)).scalarMultiply(0.5);
            change = next.subtract(n).getFrobeniusNorm() / next.getFrobeniusNorm();
            n = next;
        }
        RealMatrix h = MatrixUtils.inverse(n.getSubMatrix(0, 1, 2, 3), 0);
        RealMatrix real = h.multiply(n.getSubMatrix(0, 1, 0, 1)).scalarMultiply(-1);
        p = complex(n1.add(n2.multiply(real)), n2.multiply(h));
        inverseOfB = new FieldLUDecomposition<>(complex(real, h))
                .getSolver()
                .getInverse()
                .scalarMultiply(Complex.valueOf(1 / medium.modulus()));
        Complex mean = p.getTrace().divide(2);
        Complex half = p.getEntry(0, 0)
                .subtract(mean)
                .square()
                .add(p.getEntry(0, 1).multiply(p.getEntry(1, 0)))
                .sqrt();
        boolean apart = half.norm() > SAME * mean.getImaginary();
        first = apart ? mean.add(half) : mean;
        second = apart ? mean.subtract(half) : mean;
    }

    /** The traction on a normal that a unit slope of each component along a direction gives, over the modulus. */
    private static RealMatrix acoustic(Medium medium, Point axis, Point normal, Point direction) {
        List<Point> frame = List.of(axis, Point.of(-axis.y(), axis.x()));
        RealMatrix matrix = new Array2DRowRealMatrix(2, 2);
        for (int k = 0; k < 4; k++)
            matrix.setEntry(
                    k / 2,
                    k % 2,
                    frame.get(k / 2)
                                    .dot(Tensors.traction(
                                            medium.stress(Tensors.outer(frame.get(k % 2), direction)), normal))
                            / medium.modulus());
        return matrix;
    }

    private static FieldMatrix<Complex> complex(RealMatrix real, RealMatrix imaginary) {
        FieldMatrix<Complex> matrix = MatrixUtils.createFieldMatrix(ComplexField.getInstance(), 2, 2);
        for (int k = 0; k < 4; k++)
            matrix.setEntry(k / 2, k % 2, new Complex(real.getEntry(k / 2, k % 2), imaginary.getEntry(k / 2, k % 2)));
        return matrix;
    }

    /** An entry of the Hermitian matrix Y = i inv(B). */
    Complex admittance(int row, int column) {
        return inverseOfB.getEntry(row, column).multiplyPlusI();
    }

    /** The logarithms of x + p y for both roots, within a half turn of the point's own angle. */
    Place at(double x, double y, double angle) {
        Place place = place(first, x, y, angle);
        if (first.equals(second)) return place;
        Place other = place(second, x, y, angle);
        return new Place(y, place.z, place.log, other.z, other.log);
    }

    private static Place place(Complex root, double x, double y, double angle) {
        Complex z = root.multiply(y).add(x);
        double turn = Math.atan2(z.getImaginary(), z.getReal());
        var log = new Complex(
                Math.log(z.getReal() * z.getReal() + z.getImaginary() * z.getImaginary()) / 2,
                turn + 2 * Math.PI * Math.rint((angle - turn) / (2 * Math.PI)));
        return new Place(y, z, log, z, log);
    }

    record Place(double y, Complex z, Complex log, Complex otherZ, Complex otherLog) {}

    /** The field whose traction on the positive x axis is 2 Re[t x^a]. */
    final class Power {
        private final Complex a;

        /** By Newton's form, f(x I + y P) c = f(z1) c + y f[z1, z2] d, with d = (P - p1 I) c. These are c, d, P c and P d. */
        private final Complex[][] vectors;

        Power(Complex a, Complex... t) {
            this.a = a;
            Complex[] c = inverseOfB.operate(t);
            Complex[] pc = p.operate(c);
            Complex[] d = {pc[0].subtract(first.multiply(c[0])), pc[1].subtract(first.multiply(c[1]))};
            vectors = new Complex[][] {c, d, pc, p.operate(d)};
        }

        /** Adds its {@link #ENTRIES}. For a = -1 the value is a logarithm, and is left out. */
        void addTo(double[] jet, Place at) {
            Complex f = a.multiply(at.log).exp();
            Complex other = first.equals(second) ? f : a.multiply(at.otherLog).exp();
            Complex lower = f.multiply(a).divide(at.z);
            Complex g = difference(f, other, lower, at);
            add(jet, 2, 2, f, g, 0);
            add(jet, 3, 2, f, g, 2);
            Complex slope = difference(
                    lower,
                    other.multiply(a).divide(at.otherZ),
                    lower.multiply(a.subtract(1)).divide(at.z),
                    at);
            add(jet, 6, 2, lower, slope, 0);
            add(jet, 7, 2, lower, slope, 2);
            if (a.getReal() == -1) return;
            Complex higher = f.multiply(at.z).divide(a.add(1));
            add(jet, 0, 1, higher, difference(higher, other.multiply(at.otherZ).divide(a.add(1)), f, at), 0);
        }

        /** y f[z1, z2], from f at both and its derivative at the first. */
        private Complex difference(Complex one, Complex other, Complex derivative, Place at) {
            return first.equals(second)
                    ? derivative.multiply(at.y)
                    : one.subtract(other).divide(first.subtract(second));
        }

        private void add(double[] jet, int entry, int stride, Complex f, Complex g, int pair) {
            for (int c = 0; c < 2; c++)
                jet[entry + stride * c] += 2 * (real(f, vectors[pair][c]) + real(g, vectors[pair + 1][c]));
        }

        private static double real(Complex one, Complex other) {
            return one.getReal() * other.getReal() - one.getImaginary() * other.getImaginary();
        }
    }
}
