package org.quadxfem.cli;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.quadxfem.studies.internal.Json;
import org.quadxfem.studies.internal.WholeFile;
import org.quadxfem.validation.paper.Comparison;
import org.quadxfem.validation.paper.Paper;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "paper", description = "Reproduce the tables and figures of Natarajan, Ooi, Man and Song.")
final class PaperCommand implements Runnable {
    @Mixin
    private Common common = new Common();

    @Option(names = "--out", paramLabel = "DIR", description = "Write report.html, and its figures as SVG.")
    private @Nullable Path folder;

    @Override
    public void run() {
        if (folder != null) WholeFile.requireWritable(folder.resolve("report.html"));
        Paper paper = Paper.reproduce(common::progress);
        if (folder != null) paper.write(folder);
        common.progress("");
        if (common.json) {
            var json = new JsonObject();
            json.add("comparisons", Json.array(paper.comparisons(), PaperCommand::json));
            common.out().println(Json.print(json));
            return;
        }
        paper.comparisons().stream().map(Comparison::benchmark).distinct().forEach(benchmark -> {
            common.out().println(benchmark);
            common.table(paper.table(benchmark));
            common.out().println();
        });
    }

    private static JsonObject json(Comparison one) {
        var json = new JsonObject();
        json.addProperty("benchmark", one.benchmark());
        json.addProperty("mesh", one.mesh());
        json.addProperty("formulation", one.formulation());
        if (one.publishedDofs() > 0) json.addProperty("published_dofs", one.publishedDofs());
        json.addProperty("published", one.published());
        json.addProperty("dofs", one.dofs());
        json.add("errors", Json.errors(one.errors()));
        return json;
    }
}
