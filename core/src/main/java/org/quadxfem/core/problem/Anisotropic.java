package org.quadxfem.core.problem;

import java.util.Arrays;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.quadxfem.core.InputException;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Point3;

/**
 * A material that differs by direction. Its constants are in its own axes 1, 2 and 3, which are x, y and z unless it is turned {@link #along(Point) along} others. In the plane, axis 3 runs across it. It is immutable.
 */
public final class Anisotropic implements Material {
    /** With a unit diagonal, a matrix is singular if a minor is below this, and symmetric if its halves differ by less. */
    private static final double ROUNDING = 1e-13;

    /** The conductivities; or the stiffness, in plane stress if the compliance is known. By rows. */
    private final double[] law;

    /** The compliances S11, S12 and S22, and then S13, S23 and S33, as far as they are known. */
    private final double[] compliance;

    private final double[] expansion;
    private final MaterialAxes axis;

    /** A physics that its constants fit. */
    private final Continuum kind;

    private Anisotropic(Continuum kind, double[] law, double[] compliance, double[] expansion, MaterialAxes axis) {
        this.kind = kind;
        this.law = law;
        this.compliance = compliance;
        this.expansion = expansion;
        this.axis = axis;
    }

    /** For diffusion, by a symmetric and positive tensor of 2 by 2, or in space of 3 by 3. */
    public static Anisotropic conductivity(double[][] tensor) {
        return of(tensor.length == 3 ? Physics3.DIFFUSION : Physics.DIFFUSION, "conductivity", tensor);
    }

    private static Anisotropic of(Continuum kind, String name, double[][] matrix) {
        return new Anisotropic(
                kind,
                positive(name, matrix, kind.entries().size()),
                new double[0],
                new double[0],
                MaterialAxes.UNTURNED);
    }

    /** By the matrix of the chosen physics, for engineering shear: in the order 11, 22, 12, or in a solid 11, 22, 33, 23, 13, 12. */
    public static Anisotropic stiffness(double[][] matrix) {
        return of(matrix.length == 6 ? Physics3.SOLID : Physics.PLANE_STRESS, "stiffness", matrix);
    }

    /** For a solid, by E1, E2 and E3; nu12, nu13 and nu23; and G12, G13 and G23. */
    public static Anisotropic orthotropic(double[] young, double[] poisson, double[] shear) {
        if (young.length != 3 || poisson.length != 3 || shear.length != 3)
            throw new InputException("an orthotropic solid needs three each of young, poisson and shear");
        Arrays.stream(shear).forEach(modulus -> Medium.requireModulus("shear", modulus));
        double[] s = orthotropic(young[0], young[1], poisson[0], shear[0])
                .across(young[2], poisson[1], poisson[2])
                .compliance;
        RealMatrix normal = new LUDecomposition(
                        new Array2DRowRealMatrix(
                                new double[][] {{s[0], s[1], s[3]}, {s[1], s[2], s[4]}, {s[3], s[4], s[5]}}),
                        0)
                .getSolver()
                .getInverse();
        RealMatrix whole = MatrixUtils.createRealDiagonalMatrix(new double[] {0, 0, 0, shear[2], shear[1], shear[0]});
        whole.setSubMatrix(normal.add(normal.transpose()).scalarMultiply(0.5).getData(), 0, 0);
        return stiffness(whole.getData());
    }

    /** A lamina, by E1, E2, G12 and nu12, which is the contraction along 2 under a pull along 1. Plane strain also needs {@link #across}. */
    public static Anisotropic orthotropic(double young1, double young2, double poisson12, double shear) {
        Medium.requireModulus("young", young1);
        Medium.requireModulus("young", young2);
        Medium.requireModulus("shear", shear);
        if (!(poisson12 * poisson12 * young2 / young1 < 1 - ROUNDING))
            throw new InputException(
                    "poisson is " + poisson12 + ", but its size must be below sqrt(E1 / E2) = "
                            + (float) Math.sqrt(young1 / young2) + " for the energy to be positive",
                    "poisson");
        double[] s = {1 / young1, -poisson12 / young1, 1 / young2};
        return new Anisotropic(
                Physics.PLANE_STRESS, inverse(s[0], s[1], s[2], shear), s, new double[0], MaterialAxes.UNTURNED);
    }

    /** The same orthotropic material, with E3 and the contractions along 3 under pulls along 1 and 2. */
    public Anisotropic across(double young3, double poisson13, double poisson23) {
        if (compliance.length == 0)
            throw new InputException("only an orthotropic material has constants across the plane");
        Medium.requireModulus("young", young3);
        double[] s = Arrays.copyOf(compliance, 6);
        s[3] = -poisson13 * s[0];
        s[4] = -poisson23 * s[2];
        s[5] = 1 / young3;
        double[] held = heldAcross(s);
        if (!(held[0] > 0 && held[0] * held[2] - held[1] * held[1] > ROUNDING * s[0] * s[2]))
            throw new InputException(
                    "poisson is " + poisson13 + " and " + poisson23
                            + " across the plane, which with these moduli makes an energy that is not positive",
                    "poisson");
        return new Anisotropic(kind, law, s, expansion, axis);
    }

    /** The same, turned so that its axis 1 has this direction. */
    public Anisotropic along(Point direction) {
        return new Anisotropic(kind, law, compliance, expansion, MaterialAxes.of(direction));
    }

    /** The same in space, with its axis 2 across z; or along y, if axis 1 lies along z. */
    public Anisotropic along(Point3 direction) {
        return new Anisotropic(kind, law, compliance, expansion, MaterialAxes.of(direction));
    }

    /** The same with its axis 2 towards a second direction. */
    public Anisotropic along(Point3 direction, Point3 second) {
        return new Anisotropic(kind, law, compliance, expansion, MaterialAxes.of(direction, second));
    }

    /** The same, with its strain for a unit rise in temperature: one for all axes, or one for each. Plane strain needs all three. */
    public Anisotropic expanding(double... alongAxes) {
        if (components() == 1) throw new InputException("expansion has no meaning in diffusion", "expansion");
        if (alongAxes.length < 1
                || alongAxes.length > 3
                || !Arrays.stream(alongAxes).allMatch(Double::isFinite))
            throw new InputException(
                    "expansion is " + Arrays.toString(alongAxes) + ", but must be 1, 2 or 3 finite numbers",
                    "expansion");
        double[] all =
                alongAxes.length == 1 ? new double[] {alongAxes[0], alongAxes[0], alongAxes[0]} : alongAxes.clone();
        return new Anisotropic(kind, law, compliance, all, axis);
    }

    private static double[] positive(String name, double[][] matrix, int n) {
        if (matrix.length != n || Arrays.stream(matrix).anyMatch(row -> row.length != n))
            throw new InputException(name + " must have " + n + " rows of " + n, name);
        for (int i = 0; i < n; i++) Medium.requireModulus(name, matrix[i][i]);
        double[] entries = new double[n * n];
        double[][] unit = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                double scale = Math.sqrt(matrix[i][i] * matrix[j][j]);
                if (!(Math.abs(matrix[i][j] - matrix[j][i]) <= ROUNDING * scale))
                    throw new InputException(
                            name + " is " + Arrays.deepToString(matrix) + ", but must be finite and symmetric", name);
                entries[i * n + j] = (matrix[i][j] + matrix[j][i]) / 2;
                unit[i][j] = entries[i * n + j] / scale;
            }
        }
        // By elimination. The leading minors are the products of the pivots; of six, each pivot is judged alone.
        double minor = 1;
        for (int k = 0; k < n && minor > ROUNDING; k++) {
            minor = (n > 3 ? 1 : minor) * unit[k][k];
            for (int i = k + 1; i < n; i++) {
                for (int j = k + 1; j < n; j++) unit[i][j] -= unit[i][k] * unit[k][j] / unit[k][k];
            }
        }
        if (!(minor > ROUNDING))
            throw new InputException(
                    name + " is " + Arrays.deepToString(matrix) + ", but must be positive definite", name);
        return entries;
    }

    private static double[] inverse(double s11, double s12, double s22, double shear) {
        double determinant = s11 * s22 - s12 * s12;
        return new double[] {
            s22 / determinant, -s12 / determinant, 0, -s12 / determinant, s11 / determinant, 0, 0, 0, shear
        };
    }

    /** The compliances in the plane when the strain across it is zero: Sij - Si3 Sj3 / S33. */
    private static double[] heldAcross(double[] s) {
        return new double[] {s[0] - s[3] * s[3] / s[5], s[1] - s[3] * s[4] / s[5], s[2] - s[4] * s[4] / s[5]};
    }

    int components() {
        return kind.components();
    }

    Medium medium(Continuum physics) {
        if (physics.axes() != kind.axes() || (physics.axes() == 2 && !axis.isPlane()))
            throw new InputException(
                    this
                            + (physics.axes() == 2
                                    ? " of space does not fit a plane problem"
                                    : " of the plane does not fit three dimensions; give its constants along all three axes"),
                    this);
        if (components() == 1)
            return new Medium(physics, turned(law), Double.NaN, new double[physics.axes()], Medium.Across.FREE);
        double[] alpha = Arrays.copyOf(expansion, 3);
        if (physics.axes() == 3) {
            if (expansion.length == 2)
                throw new InputException(
                        "in a solid, expansion needs a number for each of the three axes, or one for all", "expansion");
            return new Medium(physics, turned(law), Double.NaN, axis.strain(physics, alpha), Medium.Across.FREE);
        }
        if (physics == Physics.PLANE_STRESS || (compliance.length == 0 && expansion.length == 0))
            return new Medium(
                    physics,
                    turned(law),
                    Double.NaN,
                    turned(alpha[0], alpha[1]),
                    physics == Physics.PLANE_STRESS ? Medium.Across.FREE : Medium.Across.UNKNOWN);
        if (compliance.length == 3)
            throw new InputException(
                    "plane strain needs the constants across the plane too: young = [E1, E2, E3] and poisson = [nu12, nu13, nu23]",
                    "young");
        if (compliance.length == 0 || expansion.length == 2)
            throw new InputException(
                    "in plane strain, expansion needs an orthotropic material with all three axes, and a number for each or for all",
                    "expansion");
        // The stress across the plane is -(S13 s11 + S23 s22 + alpha3 T) / S33.
        double[] s = compliance;
        double[] held = heldAcross(s);
        double[] across = turned(-s[3] / s[5], -s[4] / s[5]);
        return new Medium(
                physics,
                turned(inverse(held[0], held[1], held[2], law[8])),
                Double.NaN,
                turned(alpha[0] - s[3] * alpha[2] / s[5], alpha[1] - s[4] * alpha[2] / s[5]),
                new Medium.Across(across[0], across[1], across[2], -alpha[2] / s[5], alpha[2] * alpha[2] / s[5], true));
    }

    /** A strain along the material's axes, as (xx, yy, 2 xy). */
    private double[] turned(double first, double second) {
        return axis.strain(kind, first, second);
    }

    private double[] turned(double[] own) {
        return axis.law(kind, own);
    }

    @Override
    public String toString() {
        return "an anisotropic " + (components() == 1 ? "conductivity" : "elastic material");
    }
}
