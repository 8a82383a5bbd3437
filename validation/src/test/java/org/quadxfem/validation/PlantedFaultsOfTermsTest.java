package org.quadxfem.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quadxfem.core.Trait;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.problem.Density;
import org.quadxfem.core.problem.Domain;
import org.quadxfem.core.problem.Term;
import org.quadxfem.mesh.Side;
import org.quadxfem.validation.internal.term.TermLaws;

/** Each fault is one that people make, and must be caught by the property named. */
class PlantedFaultsOfTermsTest {
    private static final String DERIVATIVES = "derivatives agree with differences";
    private static final String TANGENT = "tangent agrees with differences";
    private static final String QUADRATURE = "agrees with a plain quadrature";
    private static final String UNITS = "independent of units";
    private static final String TURNING = "unchanged by turning";

    @TempDir
    Path folder;

    private Verdict verdict(String property, Term term) {
        return new Verifier(1, folder)
                .verify(
                        "faulty",
                        term.traits(),
                        TermLaws.of(term, TermLaws.UNIT_SQUARE).stream()
                                .filter(law -> law.name().equals(property))
                                .findFirst()
                                .orElseThrow());
    }

    private void caught(String property, Term term, String... words) {
        Verdict verdict = verdict(property, term);
        assertThat(verdict.outcome()).isEqualTo(Verdict.Outcome.FAILED);
        assertThat(verdict.detail())
                .contains("smallest: ", "seed: 1")
                .contains(words)
                .doesNotContain("it threw");
    }

    private void passes(String property, Term term) {
        assertThat(verdict(property, term).toString()).endsWith(": passed");
    }

    @Test
    void aWrongDerivativeByHand() {
        Term term = Term.on(Domain.on(Side.TOP), at -> {
            double u = at.value(0).getValue();
            return at.value(0).compose(Math.pow(u, 4), 4 * Math.pow(u, 3), 4 * u * u);
        });
        caught(DERIVATIVES, term, "second derivative by value(0)");
        caught(TANGENT, term, "assembled tangent");
    }

    @Test
    void aCoefficientThatLosesItsDerivative() {
        Term term = Term.on(
                Domain.material(),
                at -> Terms.slopeSquared(at).multiply(1 + Math.pow(at.value(0).getValue(), 2)));
        caught(DERIVATIVES, term, "first derivative by value(0)");
        caught(TANGENT, term, "assembled forces");
    }

    /** Fields of size 1 would never meet the branch. */
    @Test
    void aWrongSignInANarrowBranchOfSoftening() {
        Term term = Term.on(Terms.SEAM, at -> {
            DerivativeStructure w = at.opening().divide(1e-7);
            double left = 5 - w.getValue();
            return left > 4
                    ? w.square().divide(2)
                    : left > 0 ? w.compose(2.5 - left * left / 8, left / 4, 0.25) : at.constant(2.5);
        });
        caught(DERIVATIVES, term, "second derivative");
    }

    @Test
    void aSharpDensityAtTooLowADegree() {
        caught(QUADRATURE, Term.on(Domain.material(), Terms::peaked), "degree");
        passes(QUADRATURE, Term.on(Domain.material().degree(20), Terms::peaked));
    }

    @Test
    void aReactionAtOnePointACell() {
        caught(
                QUADRATURE,
                Term.on(Domain.material().degree(1), at -> at.value(0).square()),
                "degree");
    }

    @Test
    void aJumpOfACoefficientThatIsNotFollowed() {
        Density film = at -> at.value(0).square().multiply(at.x() < 0.29 ? 1 : 0);
        caught(QUADRATURE, Term.on(Domain.on(Side.TOP), film), "follow");
        passes(QUADRATURE, Term.on(Domain.on(Side.TOP).following(Field.of("x < 0.29")), film));
    }

    @Test
    void anAbsoluteThreshold() {
        Term guarded = Term.on(
                Domain.material(),
                at -> Terms.slopeSquared(at).getValue() < 1e-20
                        ? at.constant(0)
                        : Terms.slopeSquared(at).pow(0.75));
        caught(UNITS, guarded, "threshold");
        passes(UNITS, guarded.declaring(Trait.DIMENSIONAL));
        caught(
                UNITS,
                Term.on(
                        Terms.SEAM,
                        at -> at.opening().getValue() < -1e-9 ? at.opening().square() : at.constant(0)),
                "threshold");
    }

    @Test
    void anAxisTakenForTheNormal() {
        Term term = Term.on(Terms.SEAM, at -> at.jump(1).square());
        caught(TURNING, term, "turned", "declare Trait.DIRECTIONAL");
        assertThat(verdict(TURNING, term.declaring(Trait.DIRECTIONAL)).outcome())
                .isEqualTo(Verdict.Outcome.DECLARED);
    }

    /** A right angle would not show it. */
    @Test
    void aNormTakenAxisByAxis() {
        caught(
                TURNING,
                Term.on(
                        Domain.material(),
                        at -> at.gradient(0, 0).pow(4).add(at.gradient(0, 1).pow(4))),
                "turned");
    }

    @Test
    void aTermThatNeverActsIsUntested() {
        assertThat(new Verifier(1, folder).verify("far", Terms.FAR_AWAY))
                .hasSize(6)
                .allSatisfy(verdict -> {
                    assertThat(verdict.outcome()).isEqualTo(Verdict.Outcome.FAILED);
                    assertThat(verdict.detail()).startsWith("untested").contains("box()");
                });
    }

    @Test
    void aTermThatFitsNoPhysicsSaysWhy() {
        assertThat(new Verifier(1, folder)
                        .verify(
                                "jump",
                                Term.on(Domain.on(Side.TOP), at -> at.jump(0).square())))
                .hasSize(6)
                .allSatisfy(verdict -> assertThat(verdict.toString()).contains("failed", "no jump"));
    }
}
