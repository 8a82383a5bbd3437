package org.quadxfem.validation.paper;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PaperTest {
    private static final Paper PAPER = Paper.reproduce(step -> {});

    @Test
    void linearPatchesHoldToRoundingButForPfem() {
        assertThat(PAPER.of("linear-patch"))
                .hasSize(31)
                .allSatisfy(one -> assertThat(one.errors().l2())
                        .isBetween(
                                one.formulation().equals("pfem") ? 1e-10 : 0,
                                one.formulation().equals("pfem") ? 1e-3 : 1e-13));
    }

    @Test
    void oneSmoothingCellIsTheWorstOnEveryQuadraticPatch() {
        PAPER.of("quadratic-patch").stream()
                .collect(Collectors.groupingBy(Comparison::mesh))
                .values()
                .forEach(mesh -> assertThat(Collections.max(
                                        mesh,
                                        Comparator.comparingDouble(
                                                one -> one.errors().nodal()))
                                .formulation())
                        .isEqualTo("sfem-1"));
    }

    @Test
    void poissonBeatsThePublishedErrors() {
        assertThat(PAPER.of("poisson")).hasSize(16).allSatisfy(one -> {
            assertThat(one.dofs()).isLessThanOrEqualTo(one.publishedDofs());
            if (one.publishedDofs() >= 685) assertThat(one.errors().nodal()).isLessThan(one.published());
            if (one.publishedDofs() == 9129) assertThat(one.errors().l2()).isLessThan(one.published());
        });
    }

    @Test
    void theInclusionBeatsThePublishedErrorsAtTheOptimalRate() {
        List<Comparison> all = PAPER.of("inclusion");
        assertThat(all).hasSize(8).allSatisfy(one -> {
            assertThat(one.dofs()).isLessThan(one.publishedDofs());
            assertThat(one.errors().l2()).isLessThan(one.published());
        });
        for (int k = 0; k < 2; k++) {
            assertThat(2
                            * Math.log(all.get(k).errors().l2()
                                    / all.get(6 + k).errors().l2())
                            / Math.log(
                                    (double) all.get(6 + k).dofs() / all.get(k).dofs()))
                    .isGreaterThan(1.95);
        }
    }

    @Test
    void theReportHasEveryMeshAndPlot(@TempDir Path folder) throws IOException {
        PAPER.write(folder);
        assertThat(Files.readString(folder.resolve("report.html")).split("<svg ", -1))
                .hasSize(1 + 7 + 4 + 4 + 4 + 4 + 1);
    }
}
