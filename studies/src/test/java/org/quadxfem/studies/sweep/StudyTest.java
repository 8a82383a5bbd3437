package org.quadxfem.studies.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.studies.cases.Cases;

class StudyTest {
    @TempDir
    Path folder;

    private Study study(String... settings) {
        return Study.of(Cases.of("body-load", settings))
                .vary("mesh.level", "2..4")
                .vary("formulation", "sfem,sbfem");
    }

    private static List<Double> errors(Findings findings) {
        return findings.runs().stream()
                .map(run -> run.number("errors.l2").orElseThrow())
                .toList();
    }

    @Test
    void ratesFollowTheLevel() {
        List<Run> runs = study().run().runs();
        assertThat(runs.get(1).number("rates.l2")).isEmpty();
        assertThat(runs.get(5).number("rates.l2").orElseThrow()).isCloseTo(2, within(0.05));
        assertThat(runs.get(5).number("rates.energy").orElseThrow()).isCloseTo(1, within(0.05));
    }

    @Test
    void aStoppedStudyResumesWithTheSameNumbers() {
        assertThatThrownBy(() -> study().into(folder).run(Quadxfem.load(), (done, total, settings) -> {
                    if (done == 3) throw new IllegalStateException("stopped");
                }))
                .hasMessage("stopped");
        Findings resumed = study().into(folder).run();
        assertThat(resumed.runs()).map(Run::isReused).containsExactly(true, true, true, false, false, false);
        assertThat(errors(resumed)).isEqualTo(errors(study().run()));
        assertThat(study("material.poisson=0.2").into(folder).run().runs()).noneMatch(Run::isReused);
    }

    @Test
    void aDamagedRunIsRepeated() throws IOException {
        List<Double> expected = errors(study().into(folder).run());
        File[] files = folder.resolve("runs").toFile().listFiles();
        Files.writeString(files[0].toPath(), "{\"format\": 1, \"res");
        Files.writeString(files[1].toPath(), Files.readString(files[1].toPath()).replace("\"l2\": ", "\"l2\": -"));
        Findings again = study().into(folder).run();
        assertThat(again.runs()).filteredOn(Run::isReused).hasSize(4);
        assertThat(errors(again)).isEqualTo(expected);
    }

    @Test
    void shardsSideBySideAreGathered() {
        assertThat(IntStream.rangeClosed(1, 4)
                        .parallel()
                        .map(k -> study().into(folder).shard(k, 4).run().runs().size())
                        .sum())
                .isEqualTo(6);
        assertThat(folder.resolve("study.csv")).doesNotExist();
        assertThat(study().into(folder).run().runs()).allMatch(Run::isReused);
        assertThat(folder.resolve("l2.svg")).exists();
    }

    @Test
    void aFailureIsReportedAndTheRestGoOn() {
        Findings findings = Study.of(Cases.of("body-load"))
                .vary("material.poisson", "0.5,0.3")
                .vary("title", List.of("=1+1", "a,\"b\""))
                .into(folder)
                .run();
        assertThat(findings.runs()).map(run -> run.failure().isPresent()).containsExactly(true, true, false, false);
        assertThat(findings.notes()).hasSize(2).allMatch(note -> note.contains("poisson is 0.5"));
        assertThat(findings.csv()).contains("\r\n0.3,'=1+1,", "\r\n0.3,\"a,\"\"b\"\"\",");
    }

    @Test
    void valuesSplitOutsideBrackets() {
        assertThat(Values.parse("k", "[1,2], max(1,2),'a,b',3..1"))
                .containsExactly("[1,2]", "max(1,2)", "'a,b'", "3", "2", "1");
        assertThatThrownBy(() -> Values.parse("k", "1..999999999")).hasMessageContaining("limit");
    }
}
