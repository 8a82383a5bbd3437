package org.quadxfem.studies.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.studies.cases.Case;

class TasksTest {
    private static final Study.Progress QUIET = (done, total, settings) -> {};

    @TempDir
    Path folder;

    private Study study(String key, String values) {
        return Study.of(Case.parse("poisson", Case.example("poisson")).set("mesh.level", 2))
                .vary(key, values)
                .into(folder);
    }

    @Test
    void theDearRunsGoToDifferentTasks() {
        // Every second run is dear, so dealing them in turn would give one task all of those.
        Tasks tasks = study("formulation", "sfem,sbfem,gupta,pfem")
                .vary("mesh.level", "4,9")
                .tasks(Quadxfem.load());
        assertThat(tasks.plan(2))
                .hasSize(2)
                .allMatch(runs -> runs.stream().filter(run -> run % 2 == 1).count() == 2 && runs.get(0) % 2 == 0);
        assertThat(tasks.plan(0)).hasSize(5);
    }

    @Test
    void onlyWhatIsMissingIsPlannedAndNothingIsRunInGathering() {
        Tasks tasks = study("mesh.level", "1,2,-1").tasks(Quadxfem.load());
        IntSupplier ended = tasks.counter(List.of(0, 1, 2));
        assertThat(tasks.run(List.of(0, 2), QUIET)).hasSize(2);
        assertThat(ended.getAsInt()).isEqualTo(2);
        assertThat(tasks.gather(run -> "lost " + run).notes())
                .satisfiesExactly(
                        note -> assertThat(note).isEqualTo("mesh.level=2: failed: lost 1"),
                        note -> assertThat(note).contains("mesh.level = -1"));
        assertThat(tasks.plan(1)).containsExactly(List.of(2, 1));
        assertThatThrownBy(
                        () -> study("mesh.levle", "1,2").tasks(Quadxfem.load()).plan(0))
                .hasMessageContaining("levle");
    }

    @Test
    void aVariedKeyHasOneColumn() {
        assertThat(study("order", "1,2")
                        .run()
                        .csv()
                        .lines()
                        .findFirst()
                        .orElseThrow()
                        .split(",", -1))
                .doesNotHaveDuplicates()
                .contains("order");
    }

    @Test
    void runsOfAnotherVersionAreNamedAndCanBeRunAfresh() {
        Study study = study("mesh.level", "1,2");
        Case first = study.caseOf(Map.of("mesh.level", "1"));
        JsonObject old = JsonParser.parseString(first.run().json()).getAsJsonObject();
        old.addProperty("version", "0.1.0");
        new Store(folder, Quadxfem.load()).keep(first, old);
        Findings mixed = study.run();
        assertThat(mixed.runs()).extracting(Run::version).containsExactly("0.1.0", Quadxfem.version());
        assertThat(mixed.notes()).singleElement().asString().contains("1 of 2 runs", "0.1.0", "--rerun-old");
        assertThat(mixed.csv()).contains("failure,version", ",0.1.0");
        Findings fresh = study.rerunningOld().run();
        assertThat(fresh.runs()).extracting(Run::isReused).containsExactly(false, true);
        assertThat(fresh.notes()).isEmpty();
    }
}
