package org.quadxfem.core.problem;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.quadxfem.core.InputException;
import org.quadxfem.core.MaterialLaw;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Position;

/**
 * A material under a physics: all that a formulation needs of either. A gradient lists the derivatives of each
 * component along each axis. The strain is that gradient in diffusion, and has the {@link Continuum#entries()} in elasticity, with engineering shears.
 *
 * <p>The medium of a {@link Graded} material has numbers only {@link #at} a point. Formulations, enrichments and terms
 * are always given one that has them.
 */
public final class Medium implements MaterialLaw {
    /** The entry of the strain that each entry of a gradient adds to. */
    private final int[] strainOfEntry;

    private final Continuum physics;
    private final @Nullable Graded graded;

    /** D, by rows. */
    private final double[] law;

    /** Not a number, unless it is isotropic. */
    private final double poisson;

    /** The strain in the plane that a unit rise in temperature causes without stress. */
    private final double[] expansion;

    private final Across across;
    private final double modulus;

    /**
     * The stress across the plane, as a sum over the stresses in it and the temperature.
     *
     * @param work twice the energy density that a unit rise stores across the plane
     */
    record Across(double xx, double yy, double xy, double temperature, double work, boolean known) {
        static final Across FREE = new Across(0, 0, 0, 0, 0, true);
        static final Across UNKNOWN = new Across(0, 0, 0, 0, 0, false);
    }

    Medium(Continuum physics, double[] law, double poisson, double[] expansion, Across across) {
        this.physics = physics;
        this.graded = null;
        this.law = law;
        this.poisson = poisson;
        this.expansion = expansion;
        this.across = across;
        strainOfEntry = strainOfEntry(physics);
        double greatest = 0;
        for (int k = 0; k < law.length; k += expansion.length + 1) greatest = Math.max(greatest, law[k]);
        modulus = greatest;
    }

    Medium(Continuum physics, Graded graded) {
        this.physics = physics;
        this.graded = graded;
        law = new double[0];
        poisson = Double.NaN;
        expansion = law;
        across = Across.FREE;
        modulus = Double.NaN;
        strainOfEntry = strainOfEntry(physics);
    }

    private static int[] strainOfEntry(Continuum physics) {
        int[] entries = new int[physics.components() * physics.axes()];
        for (int k = 0; k < entries.length; k++) entries[k] = physics.entry(k / physics.axes(), k % physics.axes());
        return entries;
    }

    /** The modulus is the first entry of D. */
    static Medium isotropic(Continuum physics, double modulus, double poisson, double expansion) {
        int axes = physics.axes();
        if (physics.components() == 1) {
            double[] diagonal = new double[axes * axes];
            for (int k = 0; k < axes; k++) diagonal[k * (axes + 1)] = modulus;
            return new Medium(physics, diagonal, 0, new double[axes], Across.FREE);
        }
        double lateral = modulus * (physics == Physics.PLANE_STRESS ? poisson : poisson / (1 - poisson));
        if (axes == 3) {
            double[] solid = new double[36];
            for (int k = 0; k < 9; k++) solid[6 * (k / 3) + k % 3] = k / 3 == k % 3 ? modulus : lateral;
            for (int k = 3; k < 6; k++) solid[7 * k] = (modulus - lateral) / 2;
            return new Medium(
                    physics, solid, poisson, new double[] {expansion, expansion, expansion, 0, 0, 0}, Across.FREE);
        }
        double[] law = {modulus, lateral, 0, lateral, modulus, 0, 0, 0, (modulus - lateral) / 2};
        if (physics == Physics.PLANE_STRESS)
            return new Medium(physics, law, poisson, new double[] {expansion, expansion, 0}, Across.FREE);
        double pressure = (modulus - lateral) * (1 + poisson) * expansion;
        double swelling = (1 + poisson) * expansion;
        return new Medium(
                physics,
                law,
                poisson,
                new double[] {swelling, swelling, 0},
                new Across(poisson, poisson, 0, 0 - pressure, pressure * expansion, true));
    }

    static void requireModulus(String name, double value) {
        if (!(value > 0 && Double.isFinite(value)))
            throw new InputException(name + " is " + value + ", but must be positive and finite", name);
        if (value < 1e-60 || value > 1e60)
            throw new InputException(
                    name + " is " + value + ", past the limits of 1e-60 and 1e60; choose other units", name);
    }

    /** The physics, in the plane. */
    public Physics physics() {
        return Laws.plane(physics);
    }

    /** The physics, in any number of dimensions. */
    public Continuum continuum() {
        return physics;
    }

    /** The number of coordinates. */
    public int axes() {
        return physics.axes();
    }

    /** The number of components of the field. */
    public int components() {
        return physics.components();
    }

    /** The medium at a point, which is this one unless the material is graded. */
    public Medium at(Point point) {
        return at((Position) point);
    }

    /** The same in any number of dimensions. */
    public Medium at(Position point) {
        return graded == null ? this : graded.medium(physics, point);
    }

    @Nullable
    Graded graded() {
        return graded;
    }

    private void requireConstant() {
        if (graded != null) throw new InputException("a graded medium has numbers only at a point; ask at(point)");
    }

    private double[] law() {
        requireConstant();
        return law;
    }

    /** Whether it is known to be the same in every direction. */
    public boolean isIsotropic() {
        return !Double.isNaN(poisson);
    }

    private void requireIsotropic(String what) {
        requireConstant();
        if (!isIsotropic()) throw new InputException("an anisotropic material has no " + what);
    }

    @Override
    public double modulus() {
        requireConstant();
        return modulus;
    }

    @Override
    public double shearModulus() {
        requireIsotropic(components() == 1 ? "one conductivity" : "one shear modulus");
        return law[law.length - 1];
    }

    @Override
    public double kolosov() {
        if (components() == 1) throw new InputException("diffusion has no Kolosov constant");
        requireIsotropic("Kolosov constant");
        return (law[1] + 3 * shearModulus()) / (law[1] + shearModulus());
    }

    /** The same medium with a modulus of 1, and no expansion. */
    public Medium unit() {
        if (isIsotropic()) return isotropic(physics, 1, poisson, 0);
        return new Medium(
                physics,
                Arrays.stream(law()).map(entry -> entry / modulus).toArray(),
                poisson,
                new double[expansion.length],
                new Across(across.xx, across.yy, across.xy, 0, 0, across.known));
    }

    @Override
    public double tangent(int row, int column) {
        return law()[strainOfEntry[row] * expansion.length + strainOfEntry[column]];
    }

    /** The strain of a gradient. */
    public double[] strain(double[] g) {
        double[] strain = new double[strainOfEntry.length == 9 ? 6 : Math.min(3, strainOfEntry.length)];
        for (int k = 0; k < strainOfEntry.length; k++) strain[strainOfEntry[k]] += g[k];
        return strain;
    }

    private double[] elasticStrain(double[] gradient, double temperature) {
        double[] strain = strain(gradient);
        for (int k = 0; temperature != 0 && k < expansion.length; k++) strain[k] -= temperature * expansion[k];
        return strain;
    }

    private double[] stressOf(double[] strain) {
        double[] d = law();
        double[] stress = new double[strain.length];
        for (int i = 0; i < stress.length; i++) {
            for (int j = 0; j < strain.length; j++) stress[i] += d[i * strain.length + j] * strain[j];
        }
        return stress;
    }

    /** The stress of a gradient, with no rise in temperature; in diffusion k grad u, which is the flux reversed. */
    public double[] stress(double[] gradient) {
        return stress(gradient, 0);
    }

    /** The same under a rise in temperature. */
    public double[] stress(double[] gradient, double temperature) {
        return stressOf(elasticStrain(gradient, temperature));
    }

    /** Stress times strain, which is twice the energy density of a gradient, with no rise in temperature. */
    public double work(double[] gradient) {
        return work(gradient, 0);
    }

    /** The same under a rise in temperature, of the elastic strain. */
    public double work(double[] gradient, double temperature) {
        double[] strain = elasticStrain(gradient, temperature);
        double[] stress = stressOf(strain);
        double work = across.work * temperature * temperature;
        for (int k = 0; k < strain.length; k++) work += stress[k] * strain[k];
        return work;
    }

    /** Von Mises's equivalent of a stress, with that across the plane in plane strain; in diffusion, the flux's size. */
    public double equivalent(double[] stress) {
        return equivalent(stress, 0);
    }

    /** The same under a rise in temperature. */
    public double equivalent(double[] s, double temperature) {
        requireConstant();
        if (components() == 1) return Math.sqrt(s[0] * s[0] + s[1] * s[1] + (axes() == 3 ? s[2] * s[2] : 0));
        double shear = axes() == 2 ? s[2] * s[2] : s[3] * s[3] + s[4] * s[4] + s[5] * s[5];
        double z = stressAlongZ(s, temperature);
        return Math.sqrt(
                ((s[0] - s[1]) * (s[0] - s[1]) + (s[0] - z) * (s[0] - z) + (s[1] - z) * (s[1] - z)) / 2 + 3 * shear);
    }

    /** The normal stress along z that goes with a stress, under a rise in temperature. In the plane it is zero but for plane strain. */
    public double stressAlongZ(double[] s, double temperature) {
        return components() == 1
                ? 0
                : axes() == 3
                        ? s[2]
                        : across.xx * s[0] + across.yy * s[1] + across.xy * s[2] + across.temperature * temperature;
    }

    /** Whether it tells the stress across the plane. An {@link Anisotropic#stiffness} in plane strain does not, and its equivalent stress leaves that out. */
    public boolean isKnownAcross() {
        return across.known;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Medium medium
                && physics.equals(medium.physics)
                && Objects.equals(graded, medium.graded)
                && Double.compare(poisson, medium.poisson) == 0
                && Arrays.equals(law, medium.law)
                && Arrays.equals(expansion, medium.expansion)
                && across.equals(medium.across);
    }

    @Override
    public int hashCode() {
        return Objects.hash(physics, modulus, poisson, graded);
    }

    @Override
    public String toString() {
        if (!isIsotropic()) return physics + (graded != null ? ", graded" : " of the law " + Arrays.toString(law));
        return physics + " of modulus " + modulus + (components() == 1 ? "" : " and poisson " + poisson);
    }
}
