package org.quadxfem.validation.internal.term;

import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.hipparchus.util.MathArrays;
import org.quadxfem.core.InputException;
import org.quadxfem.core.problem.Density;
import org.quadxfem.core.problem.Domain;
import org.quadxfem.core.problem.Local;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.core.problem.Term;
import org.quadxfem.core.solution.Analysis;
import org.quadxfem.core.solution.LinearSystem;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.validation.internal.Law;

/**
 * A scene in a frame, with a field to try the term on. The term is never solved for, since it need have no equilibrium:
 * the field solves a linear problem, so it is smooth, uses every enrichment, and is the same in every frame.
 */
final class Specimen {
    private final TermScene scene;
    private final Frame frame;
    /** A scaled boundary cell's singular strain would put its own error in the place of the term's. */
    private final Analysis analysis =
            Quadxfem.load().formulation("sfem").solver("direct").analysis();

    private final Layout layout;
    private final Mesh mesh;

    /** The problem without the term, on a foundation that holds every part of it. */
    private final Problem held;

    private final LinearSystem bare;

    Specimen(TermScene scene, Frame frame) {
        this.scene = scene;
        this.frame = frame;
        layout = Layout.of(scene, frame);
        mesh = scene.mesh(frame);
        double spring = Math.pow(2 / scene.box().size(), 2);
        held = layout.problem()
                .with(carried(
                        Domain.material(),
                        at -> sum(at, c -> at.value(c).square().multiply(spring / 2))));
        bare = analysis.assemble(held, mesh);
    }

    private Term carried(Domain domain, Density density) {
        Function<Double, Medium> medium =
                modulus -> scene.profile().physics().medium(scene.profile().material(modulus, scene.poisson()));
        Medium rest = medium.apply(1.0);
        Medium region = medium.apply(Profile.CONTRAST);
        Medium restHere = medium.apply(frame.modulus());
        return Term.on(domain, frame.carry(domain, density, here -> here.equals(restHere) ? rest : region));
    }

    private static DerivativeStructure sum(Local at, IntFunction<DerivativeStructure> ofComponent) {
        return IntStream.range(0, at.medium().components())
                .mapToObj(ofComponent)
                .reduce(at.constant(0), DerivativeStructure::add);
    }

    /** The field's coefficients. Its root mean square is half the profile's size, with its gradient if the density reads that. */
    double[] field() {
        var random = new Random(scene.seed());
        double width = scene.box().size();
        BiFunction<Local, Integer, Double> source = load(random, 4 / (width * width));
        Problem loaded = held.with(carried(
                Domain.material().degree(2), at -> sum(at, c -> at.value(c).multiply(source.apply(at, c)))));
        BiFunction<Local, Integer, Double> onFaces = load(random, 1 / width);
        if (layout.jumps())
            loaded = loaded.with(carried(
                    layout.domain(), at -> sum(at, c -> at.jump(c).multiply(onFaces.apply(at, c)))));
        Solution u = analysis.solve(loaded, mesh);
        double reach = scene.profile().readings().contains(View.Reading.GRADIENT) ? width * frame.length() : 0;
        Density square = at -> sum(
                at,
                c -> at.value(c)
                        .square()
                        .add(at.gradient(c, 0)
                                .square()
                                .add(at.gradient(c, 1).square())
                                .multiply(reach * reach)));
        double mean = u.integral(Domain.material().degree(2), square)
                / u.integral(Domain.material().degree(1), at -> at.constant(1));
        return Profile.times(u.coefficients(), scene.profile().size() * frame.field() / (2 * Math.sqrt(mean)));
    }

    /** Linear in the position for each component, and as often of one sign as not. */
    private BiFunction<Local, Integer, Double> load(Random random, double size) {
        double[] a = random.doubles(6, -size, size).toArray();
        Box box = scene.box();
        return (at, c) -> a[3 * c]
                + 6 * a[3 * c + 1] * (at.x() - box.center().x()) / box.width()
                + 6 * a[3 * c + 2] * (at.y() - box.center().y()) / box.height();
    }

    /** Random coefficients of the field's size. */
    double[] roughField() {
        double size = scene.profile().size() * frame.field();
        return new Random(~scene.seed())
                .doubles(bare.matrix().getRowDimension(), -size, size)
                .toArray();
    }

    /** The term by a plain quadrature of some degree, about a field and along another. */
    PlainQuadrature plain(double[] field, double[] direction, int degree) {
        return PlainQuadrature.of(
                layout.domain(),
                carried(layout.domain(), scene.profile().term().energy()).energy(),
                bare.solution(field),
                bare.solution(direction),
                degree);
    }

    /**
     * The term as the engine has it, about any field and along one direction, in the units of home. It is what the term
     * adds to the system, in which it is weighted by the size that it is expected to have, so that rounding does not hide it.
     *
     * @param followed whether the quadrature follows the term's coefficients, which are written for home alone
     */
    Function<double[], Jet> assembled(double[] direction, double expected, boolean followed) {
        Domain own = scene.profile().term().domain();
        Domain domain =
                own.degree().isPresent() ? layout.domain().degree(own.degree().getAsInt()) : layout.domain();
        if (followed) domain = own.followed().map(domain::following).orElse(domain);
        double weight =
                Math.scalb(1.0, 10 + Math.getExponent(Math.pow(scene.profile().size(), 2) / expected));
        Density density = scene.profile().term().energy();
        var undefined = new AtomicBoolean();
        Density weighted = at -> {
            DerivativeStructure energy = density.at(at).multiply(weight);
            if (!Double.isFinite(energy.getValue())) undefined.set(true);
            return energy;
        };
        LinearSystem with = analysis.assemble(held.with(carried(domain, weighted)), mesh);
        return field -> {
            undefined.set(false);
            try {
                return Jet.ZERO.plus(
                        1 / (weight * frame.energy()),
                        whole(with, field, direction).plus(-1, whole(bare, field, direction)));
            } catch (InputException e) {
                // A logarithm, say, rightly has no value for some fields.
                throw undefined.get() ? new Law.Untested(DensityLaws.IDLE) : e;
            }
        };
    }

    /** About a field u, the system is Ku = f with K the tangent, so the forces are Ku - f. */
    private static Jet whole(LinearSystem system, double[] field, double[] direction) {
        Solution u = system.solution(field);
        double[] response = u.system().matrix().times(direction);
        return new Jet(
                u.energy(),
                MathArrays.linearCombination(response, field)
                        - MathArrays.linearCombination(u.system().load(), direction),
                MathArrays.linearCombination(response, direction));
    }
}
