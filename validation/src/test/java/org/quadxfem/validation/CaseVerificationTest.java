package org.quadxfem.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quadxfem.core.element.Basis;
import org.quadxfem.core.element.Element;
import org.quadxfem.core.element.Formulation;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.problem.Anisotropic;
import org.quadxfem.core.problem.Physics;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.studies.cases.Case;

@Tag("long")
class CaseVerificationTest {
    /** Has most of the keys that a motion must rewrite, and no symmetry. */
    private static final String ELASTIC = """
            physics = "plane-stress"
            mesh = { box = [0, 0, 2, 1], roots = [2, 1], level = 3, refine = [{ point = [0.3, 0.7], levels = 1 }] }
            material = { stiffness = [[9, 2, 1], [2, 5, -0.5], [1, -0.5, 3]], axis = [2, 1], expansion = 0.01 }
            define = { heat = "1 + x * y", X = 0.3 }
            load = { source = ["X * y", -1], temperature = "heat" }
            region = [{ name = "fibre", circle = { center = [1.4, 0.45], radius = 0.3 }, material = { young = "20 + x", poisson = 0.2 }, interface = { stiffness = [30, 8] } }]
            crack = [{ name = "edge", points = [[0.6, -0.1], [0.7, 0.4]], pressure = "1 + y" }]
            boundary = [
              { sides = "left", value = ["0.01 * y", "free"] },
              { sides = ["Bottom"], spring = [3, 1] },
              { sides = "right", where = "y > 0.5", traction = [0.3, "0.1 * y"] },
            ]
            term = [
              { inside = "fibre", energy = "0.1 * (ux_y + 2 * uy_x)^2 + 0.3 * ux^2 + x * uy_x", traits = ["directional"] },
              { crack = "edge", energy = "(opening - 0.5 * sliding)^2 + nx * uy", traits = "directional" },
            ]
            """;

    private static final String PERIODIC = """
            physics = "diffusion"
            mesh = { box = [0, 0, 1, 1], level = 3 }
            material = { conductivity = [[2, 0.5], [0.5, 1]] }
            region = [{ name = "hole", level_set = "hypot(x - 0.4, 2 * (y - 0.6)) - 0.25", void = true }]
            boundary = [
              { sides = ["left", "right"], periodic = true, jump = 1 },
              { region = "hole", convection = { coefficient = 3, ambient = "y" } },
              { sides = "top", flux = "sin(2 * pi * x)" },
            ]
            """;

    @TempDir
    Path folder;

    private List<Verdict> verify(Case source) {
        return new Verifier(1, folder).verify(source, Quadxfem.load());
    }

    private static List<String> failed(List<Verdict> verdicts) {
        return verdicts.stream()
                .filter(verdict -> verdict.outcome() == Verdict.Outcome.FAILED)
                .map(Verdict::toString)
                .toList();
    }

    private static Case corner() {
        return Case.parse("corner.toml", Case.example("corner-by-formula"));
    }

    @Test
    void aCaseIsTheSameInOtherAxesAndUnits() {
        for (String text : List.of(ELASTIC, PERIODIC)) {
            List<Verdict> verdicts = verify(Case.parse("mine", text));
            assertThat(failed(verdicts)).isEmpty();
            assertThat(verdicts.stream()
                            .filter(verdict ->
                                    verdict.method().equals("mine") && verdict.outcome() == Verdict.Outcome.PASSED))
                    .hasSize(4);
        }
    }

    @Test
    void theCornerPassesAndHelps() {
        var verifier = new Verifier(7, folder);
        List<Verdict> verdicts =
                verifier.verify(Case.parse("<b>.toml", Case.example("corner-by-formula")), Quadxfem.load());
        assertThat(failed(verdicts)).isEmpty();
        assertThat(verdicts).anyMatch(verdict -> verdict.toString().startsWith("<b>, enrichment 1: helps: passed"));
        assertThat(verifier.writeReport())
                .content()
                .contains(
                        "<td>7</td>",
                        "Worst value",
                        "<td>patch test</td><td>passed</td><td>1</td>",
                        "at most 0.001",
                        "<svg")
                .doesNotContain("<b>");
    }

    @Test
    void whatIsZeroIsNotMeasuredByItsRounding() {
        Case free = Case.parse("free", """
                physics = "plane-stress"
                mesh = { box = [0, 0, 1, 1], level = 2 }
                material = { young = 2e11, poisson = 0.3, expansion = 1e-5 }
                load = { temperature = 100 }
                boundary = [{ sides = "left", value = [0, "free"] }, { sides = "bottom", value = ["free", 0] }]
                """);
        assertThat(failed(verify(free))).isEmpty();
        assertThat(failed(verify(free.set("load.temperature", 0)
                        .set("boundary.2", "{ sides = 'right', traction = [1e6, 0] }")
                        .set("mesh.level", 3)
                        .set("crack.0", "{ name = 'a', points = [[0.3, 0.52], [0.7, 0.52]] }"))))
                .isEmpty();
    }

    @Test
    void faultsOfACase() {
        assertThat(failed(verify(corner().set("define.theta", "1 + atan2(y, x)"))))
                .anyMatch(text -> text.contains("continuous: failed"));
        assertThat(failed(verify(corner().set("exact.value", "mode + x^2"))))
                .anyMatch(text -> text.contains("tends to its exact field: failed"));
        assertThat(failed(verify(Case.parse("mine", PERIODIC).set("term", "[{ energy = 'u_x^2' }]"))))
                .singleElement()
                .asString()
                .contains("term 1: unchanged by turning", "traits = [\"directional\"]");
    }

    @Test
    void aPlugInThatLeansOneWayIsCaught() {
        Formulation leaning = (cell, medium) -> Element.of(
                Basis.explicit(cell),
                degree -> Quadrature.overFan(cell, degree),
                2,
                Physics.DIFFUSION.medium(Anisotropic.conductivity(new double[][] {{1, 0}, {0, 0.5}})));
        Case cooled = Case.parse("mine", Case.example("convection")).set("formulation", "leaning");
        assertThat(failed(new Verifier(1, folder).verify(cooled, Quadxfem.load().offering("leaning", leaning))))
                .anyMatch(text -> text.contains("unchanged by turning: failed"));
    }
}
