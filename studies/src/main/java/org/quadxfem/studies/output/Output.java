package org.quadxfem.studies.output;

import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadxfem.core.solution.Homogenised;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.mesh.Mesh3;
import org.quadxfem.mesh.Point;
import org.quadxfem.solvers.internal.Parallel;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.studies.adapt.Adapted;
import org.quadxfem.studies.cases.Result;
import org.quadxfem.studies.growth.GrowthStep;
import org.quadxfem.studies.internal.Chart;
import org.quadxfem.studies.internal.Numbers;
import org.quadxfem.studies.internal.Page;
import org.quadxfem.studies.internal.WholeFile;

/** Writes results. Each file is written whole or not at all. */
public final class Output {
    private Output() {}

    /** Makes a folder for {@link #write}, and refuses one that can't be written. Call it before a long solve. */
    public static void prepare(Path folder) {
        for (String name : List.of("result.json", "solution.vtu", "report.html"))
            WholeFile.requireWritable(folder.resolve(name));
    }

    /** Writes {@code result.json}, {@code solution.vtu}, {@code report.html}, and each of the report's plots as SVG. What an earlier run wrote there besides is removed. */
    public static void write(Result result, Path folder) {
        prepare(folder);
        WholeFile.write(folder.resolve("result.json"), result.json() + "\n");
        WholeFile.write(folder.resolve("solution.vtu"), new Vtu(result.solution(), result.exact())::writeTo);
        result.homogenised().ifPresent(cell -> {
            for (int k = 1; k < cell.loads().size(); k++)
                writeVtu(
                        cell.loads().get(k),
                        folder.resolve("load-" + cell.components().get(k) + ".vtu"));
        });
        result.grown().ifPresent(grown -> GrowthFiles.writeTable(grown.steps(), folder));
        report(result).write(folder);
        List<String> loads = result.homogenised()
                .map(cell -> cell.components().subList(1, cell.components().size()))
                .orElse(List.of());
        Stream.of("y", "z", "yy", "zz", "yz", "xz", "xy")
                .filter(load -> !loads.contains(load))
                .forEach(load -> WholeFile.remove(folder.resolve("load-" + load + ".vtu")));
        GrowthFiles.removeFrom(result.grown().map(grown -> grown.steps().size()).orElse(0), folder);
    }

    /**
     * A listener for a run of growth, which writes each step as it ends: its field into {@code steps}, and {@code growth.pvd} and
     * {@code growth.csv} anew. So a run that is killed loses only the step that it was at.
     */
    public static BiConsumer<Solution, List<GrowthStep>> steps(Path folder) {
        return (solution, steps) -> GrowthFiles.writeStep(solution, steps, folder);
    }

    /** Writes a solution for ParaView. */
    public static void writeVtu(Solution solution, Path file) {
        WholeFile.write(file, new Vtu(solution, Optional.empty())::writeTo);
    }

    /** Writes a solution's constrained matrix as a symmetric Matrix Market file. */
    public static void writeMatrix(Solution solution, Path file) {
        WholeFile.write(file, stream -> {
            var text = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.US_ASCII));
            solution.system().matrix().writeMatrixMarket(text);
            text.flush();
        });
    }

    private static Page report(Result result) {
        var page = new Page(result.title(), Quadxfem.version());
        result.summary().stream()
                .filter(line -> line.getKey().equals("warning"))
                .forEach(line -> page.warning(line.getValue()));
        page.facts(result.summary().stream()
                .filter(line -> !line.getKey().equals("warning"))
                .toList());
        page.heading(result.homogenised().isPresent() ? "Mesh" : "Mesh and solution");
        result.image()
                .ifPresent(image ->
                        ImageDrawing.addTo(page, image, result.solution().mesh()));
        if (result.solution().cells() instanceof Mesh3 solid) addSections(result.solution(), solid, page);
        else
            page.figure(
                    "mesh",
                    Plots.mesh(
                            result.solution(),
                            "Mesh of " + Numbers.count(result.solution().mesh().cells()) + " cells"),
                    "The mesh.",
                    false);
        result.homogenised().ifPresentOrElse(cell -> addLoads(cell, page), () -> addFields(result, page));
        result.historyPlot().ifPresent(svg -> {
            page.heading("Load steps");
            page.figure("history", svg, "Each quantity against the load factor, on its own scale.", false);
        });
        result.adapted()
                .ifPresent(
                        adapted -> addSteps(adapted.steps(), result.solution().order(), page));
        page.heading("The case as it was solved");
        page.code(result.source().toml());
        return page;
    }

    private static void addSections(Solution solution, Mesh3 mesh, Page page) {
        for (int axis = 2; axis >= 0; axis--) {
            Slice slice = Slice.of(mesh, axis);
            page.figure(
                    "mesh" + suffix(axis),
                    new SliceDrawing(solution, slice).svg("Mesh at " + slice.name()),
                    "A section through the mesh and its regions.",
                    false);
        }
    }

    /** The section across z has the names that a plane picture has. */
    private static String suffix(int axis) {
        return axis == 2 ? "" : "-across-" + "xyz".charAt(axis);
    }

    private static void addFields(Result result, Page page) {
        for (int axis = 2; axis >= (result.solution().cells().axes() == 2 ? 2 : 0); axis--)
            addFields(result, new Plots(result.solution(), result.exact(), axis), suffix(axis), page);
    }

    private static void addFields(Result result, Plots plots, String suffix, Page page) {

        page.figure("field" + suffix, plots.field(), "The solution.", false);
        page.figure(
                "stress" + suffix,
                plots.stress(),
                "From each cell's own strain, with no smoothing between cells.",
                false);
        plots.deformed()
                .ifPresent(svg -> page.figure("deformed", svg, "The dashed line is the box before it moved.", false));
        plots.error().ifPresent(svg -> page.figure("error" + suffix, svg, "The distance from the exact field.", false));
        result.grown().ifPresent(grown -> GrowthFiles.addTo(page, grown, plots));
    }

    private static void addLoads(Homogenised cell, Page page) {
        boolean scalar = cell.loads().get(0).problem().continuum().components() == 1;
        String kind = cell.conditions().equals("uniform") ? scalar ? "flux" : "stress" : scalar ? "gradient" : "strain";
        List<Plots> all =
                Parallel.map(IntStream.range(0, cell.loads().size()).boxed().toList(), k -> {
                    // In space, a section that the load lies in.
                    String load = cell.components().get(k);
                    return new Plots(
                            cell.loads().get(k),
                            Optional.empty(),
                            !load.contains("z") ? 2 : load.contains("y") ? 0 : 1);
                });
        for (int k = 0; k < all.size(); k++) {
            String load = cell.components().get(k);
            page.heading("Under a unit " + kind + " " + load);
            page.figure(
                    "field-" + load,
                    all.get(k).field(),
                    "The whole field, with its mean " + (scalar ? "gradient." : "strain."),
                    false);
            page.figure("stress-" + load, all.get(k).stress(), "Voids and islands are left blank.", false);
        }
    }

    private static void addSteps(List<Adapted.Step> steps, int order, Page page) {
        page.heading("Adaptive refinement");
        var chart = new Chart("Energy error by step", "unknowns", "relative error");
        chart.add(
                "estimate",
                steps.stream()
                        .map(step -> Point.of(step.dofs(), step.estimate()))
                        .toList(),
                0,
                false);
        chart.add(
                "true error",
                steps.stream()
                        .flatMap(step -> step.errors().map(errors -> Point.of(step.dofs(), errors.energy())).stream())
                        .toList(),
                1,
                true);
        chart.guide("rate " + order, (double) -order / steps.get(0).cells().axes());
        if (!chart.isEmpty()) page.figure("estimate", chart.svg(), "The estimate against the unknowns.", false);
        page.paragraph("The mesh of each step:");
        for (int k = 0; k < steps.size(); k++) {
            Adapted.Step step = steps.get(k);
            page.figure(
                    "step-" + (k + 1),
                    (step.cells() instanceof Mesh3 solid
                                    ? LevelDrawing.of(Slice.of(solid, 2))
                                    : LevelDrawing.of(step.mesh()))
                            .svg("Step " + (k + 1)),
                    Numbers.count(step.dofs()) + " unknowns, estimate " + Numbers.error(step.estimate()) + ".",
                    true);
        }
    }
}
