package org.quadxfem.studies.output;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quadxfem.core.problem.Crack;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.core.solution.TipLoading;
import org.quadxfem.mesh.Point;
import org.quadxfem.studies.growth.Grown;
import org.quadxfem.studies.growth.GrowthStep;
import org.quadxfem.studies.internal.Markup;
import org.quadxfem.studies.internal.Page;
import org.quadxfem.studies.internal.PanelChart;
import org.quadxfem.studies.internal.WholeFile;

/** What is written of growing cracks: a table, a series for ParaView, and a part of the report. */
final class GrowthFiles {
    private static final String SERIES = "steps";

    /** The cracks whose curves are drawn. */
    private static final int DRAWN = 6;

    private GrowthFiles() {}

    /** The last step's field first, and then the files that list it. */
    static void writeStep(Solution solution, List<GrowthStep> steps, Path folder) {
        Path file = folder.resolve(name(steps.size() - 1));
        WholeFile.requireWritable(file);
        WholeFile.write(file, new Vtu(solution, Optional.empty())::writeTo);
        WholeFile.write(
                folder.resolve("growth.pvd"),
                IntStream.range(0, steps.size())
                        .mapToObj(k -> "<DataSet timestep=\"" + k + "\" file=\"" + name(k) + "\"/>\n")
                        .collect(Collectors.joining(
                                "",
                                "<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"1.0\">\n<Collection>\n",
                                "</Collection>\n</VTKFile>\n")));
        writeTable(steps, folder);
    }

    private static String name(int step) {
        return String.format(Locale.ROOT, "%s/step-%05d.vtu", SERIES, step);
    }

    /** A row for each tip of each step; for a step without tips, one for each crack. */
    static void writeTable(List<GrowthStep> steps, Path folder) {
        var csv = new StringBuilder("step,cycles,crack,length,x,y,k1,k2,t_stress,g\r\n");
        for (int k = 0; k < steps.size(); k++) {
            GrowthStep step = steps.get(k);
            String head = k + "," + field(step.cycles().orElse(Double.NaN)) + ",";
            UnaryOperator<String> crack =
                    name -> head + Markup.csv(name) + "," + step.lengths().get(name);
            for (TipLoading tip : step.tips())
                csv.append(DoubleStream.of(
                                tip.point().x(),
                                tip.point().y(),
                                tip.k1(),
                                tip.k2(),
                                tip.tStress(),
                                tip.energyReleaseRate())
                        .mapToObj(GrowthFiles::field)
                        .collect(Collectors.joining(",", crack.apply(tip.crack()) + ",", "\r\n")));
            if (step.tips().isEmpty())
                step.lengths()
                        .keySet()
                        .forEach(name -> csv.append(crack.apply(name)).append(",,,,,,\r\n"));
        }
        WholeFile.write(folder.resolve("growth.csv"), csv.toString());
    }

    private static String field(double value) {
        return Double.isNaN(value) ? "" : Double.toString(value);
    }

    static void addTo(Page page, Grown grown, Plots plots) {
        page.heading("Growth");
        page.figure(
                "path",
                plots.path(grown),
                "The cracks as given are black, and what has grown is red. The stress is that of the last step.",
                false);
        Map<String, Map<String, List<Point>>> factors = new LinkedHashMap<>();
        Map<String, Map<String, List<Point>>> lengths = new LinkedHashMap<>();
        for (GrowthStep step : grown.steps()) {
            for (Crack crack :
                    step.cracks().subList(0, Math.min(DRAWN, step.cracks().size()))) {
                double length = Objects.requireNonNull(step.lengths().get(crack.name()));
                step.cycles()
                        .ifPresent(cycles -> add(lengths, "length of " + crack.name(), "", Point.of(cycles, length)));
                for (TipLoading tip : step.tips().stream()
                        .filter(own -> own.crack().equals(crack.name()))
                        .toList()) {
                    String title = (tip.point().equals(crack.points().get(0)) ? "start of " : "end of ") + crack.name();
                    add(factors, title, "K1", Point.of(length, tip.k1()));
                    add(factors, title, "K2", Point.of(length, tip.k2()));
                }
            }
        }
        if (!factors.isEmpty())
            page.figure(
                    "intensities",
                    PanelChart.svg("K against length", "length of the crack", factors),
                    "K at each tip, step by step.",
                    false);
        if (!lengths.isEmpty())
            page.figure(
                    "cycles",
                    PanelChart.svg("Length against cycles", "cycles", lengths),
                    "The length in the material.",
                    false);
    }

    private static void add(Map<String, Map<String, List<Point>>> panels, String title, String curve, Point point) {
        panels.computeIfAbsent(title, key -> new LinkedHashMap<>())
                .computeIfAbsent(curve, key -> new ArrayList<>())
                .add(point);
    }

    /** Removes an earlier run's steps from one on; with the first, its tables too. */
    static void removeFrom(int first, Path folder) {
        int step = first;
        while (Files.exists(folder.resolve(name(step)))) WholeFile.remove(folder.resolve(name(step++)));
        if (first > 0 || step == 0) return;
        WholeFile.remove(folder.resolve("growth.pvd"));
        WholeFile.remove(folder.resolve("growth.csv"));
        // It stays if it holds anything else.
        var unused = folder.resolve(SERIES).toFile().delete();
    }
}
