package org.quadxfem.studies;

import com.google.inject.Module;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.quadxfem.core.element.Formulation;
import org.quadxfem.core.enrichment.Blending;
import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.core.internal.Spelling;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.core.problem.Term;
import org.quadxfem.core.solution.Analysis;
import org.quadxfem.core.solution.Criterion;
import org.quadxfem.core.solution.Solution;
import org.quadxfem.mesh.Cells;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.solvers.Solver;
import org.quadxfem.solvers.internal.Once;

/**
 * The methods on offer, with a choice of formulation and solver: {@code Quadxfem.load().formulation("sfem").solve(problem,
 * mesh)}. It is immutable. Names are matched whatever their letter case, spaces, hyphens and underscores.
 */
public final class Quadxfem {
    private static final Supplier<Methods> ON_CLASS_PATH = Once.of(() -> Plugins.load(List.of(), List.of()));

    private final Methods methods;
    /** Null once a method has been given as a Java object. */
    private final @Nullable List<Path> plugins;

    private final Formulation formulation;
    private final Solver solver;

    private Quadxfem(Methods methods, @Nullable List<Path> plugins, Formulation formulation, Solver solver) {
        this.methods = methods;
        this.plugins = plugins;
        this.formulation = formulation;
        this.solver = solver;
    }

    private static Quadxfem of(Methods methods, @Nullable List<Path> plugins) {
        return new Quadxfem(
                methods,
                plugins,
                find("formulation", "sbfem", methods.formulations()),
                find("solver", "auto", methods.solvers()));
    }

    /** The methods on the class path, with {@code sbfem} and {@code auto} chosen. They are found once a process. */
    public static Quadxfem load() {
        return of(ON_CLASS_PATH.get(), List.of());
    }

    /** The same, with the methods of plug-in jars besides. */
    public static Quadxfem load(List<Path> plugins) {
        return plugins.isEmpty() ? load() : of(Plugins.load(plugins, List.of()), List.copyOf(plugins));
    }

    /** The same, with the methods of a Guice module besides. */
    public static Quadxfem load(Module module) {
        return of(Plugins.load(List.of(), List.of(module)), null);
    }

    /** The product's version. */
    public static String version() {
        try (InputStream in = Objects.requireNonNull(Quadxfem.class.getResourceAsStream("version.txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static <T> T find(String kind, String name, Map<String, T> known) {
        return Objects.requireNonNull(known.get(Spelling.choose(kind, name, new TreeSet<>(known.keySet()))));
    }

    /** The same with the formulation of that name. */
    public Quadxfem formulation(String name) {
        return formulation(find("formulation", name, methods.formulations()));
    }

    /** The same with that formulation. */
    public Quadxfem formulation(Formulation chosen) {
        return new Quadxfem(methods, plugins, chosen, solver);
    }

    /** The same with the chosen formulation at another order. */
    public Quadxfem order(int order) {
        return formulation(formulation.ofOrder(order));
    }

    /** The chosen formulation. */
    public Formulation formulation() {
        return formulation;
    }

    /** The same with the solver of that name. */
    public Quadxfem solver(String name) {
        return solver(find("solver", name, methods.solvers()));
    }

    /** The same with that solver. */
    public Quadxfem solver(Solver chosen) {
        return new Quadxfem(methods, plugins, formulation, chosen);
    }

    /** The same, also offering a formulation to case files by name. It replaces one of that name. */
    public Quadxfem offering(String name, Formulation offered) {
        return with(
                plus(methods.formulations(), name, offered), methods.enrichments(), methods.solvers(), methods.terms());
    }

    /** The same, also offering an enrichment by name. It replaces one of that name. */
    public Quadxfem offering(String name, Enrichment offered) {
        return with(
                methods.formulations(), plus(methods.enrichments(), name, offered), methods.solvers(), methods.terms());
    }

    /** The same, also offering a solver by name. It replaces one of that name. */
    public Quadxfem offering(String name, Solver offered) {
        return with(
                methods.formulations(), methods.enrichments(), plus(methods.solvers(), name, offered), methods.terms());
    }

    /** The same, also offering a term by name. It replaces one of that name. */
    public Quadxfem offering(String name, Term offered) {
        return with(
                methods.formulations(), methods.enrichments(), methods.solvers(), plus(methods.terms(), name, offered));
    }

    /** The same, also offering a criterion of growth under a name. */
    public Quadxfem offeringCriterion(String name, Criterion offered) {
        return new Quadxfem(
                new Methods(
                        methods.formulations(),
                        methods.enrichments(),
                        methods.blendings(),
                        methods.solvers(),
                        methods.terms(),
                        plus(methods.criteria(), name, offered),
                        methods.cutter()),
                null,
                formulation,
                solver);
    }

    private Quadxfem with(
            Map<String, Formulation> formulations,
            Map<String, Enrichment> enrichments,
            Map<String, Solver> solvers,
            Map<String, Term> terms) {
        return new Quadxfem(
                new Methods(
                        formulations,
                        enrichments,
                        methods.blendings(),
                        solvers,
                        terms,
                        methods.criteria(),
                        methods.cutter()),
                null,
                formulation,
                solver);
    }

    private static <T> Map<String, T> plus(Map<String, T> known, String name, T method) {
        Map<String, T> more = new HashMap<>(known);
        more.put(name, method);
        return more;
    }

    /** The enrichment of that name. */
    public Enrichment enrichment(String name) {
        return find("enrichment", name, methods.enrichments());
    }

    /** The blending of that name. */
    public Blending blending(String name) {
        return find("blending", name, methods.blendings());
    }

    /** The term of that name. */
    public Term term(String name) {
        return find("term", name, methods.terms());
    }

    /** The formulations on offer. */
    public SortedMap<String, Formulation> formulations() {
        return new TreeMap<>(methods.formulations());
    }

    /** The enrichments on offer. */
    public SortedMap<String, Enrichment> enrichments() {
        return new TreeMap<>(methods.enrichments());
    }

    /** The solvers on offer. */
    public SortedMap<String, Solver> solvers() {
        return new TreeMap<>(methods.solvers());
    }

    /** The terms on offer. */
    public SortedMap<String, Term> terms() {
        return new TreeMap<>(methods.terms());
    }

    /** The plug-in jars that were loaded; or nothing, if methods were also given as Java objects, so that no files describe them all. */
    public Optional<List<Path>> plugins() {
        return Optional.ofNullable(plugins);
    }

    /** The criterion of growth of a name. */
    public Criterion criterion(String name) {
        return find("criterion", name, methods.criteria());
    }

    /** The criteria of growth on offer, by name. */
    public SortedMap<String, Criterion> criteria() {
        return new TreeMap<>(methods.criteria());
    }

    /** The chosen methods, as an analysis. */
    public Analysis analysis() {
        return new Analysis(formulation, solver, methods.cutter());
    }

    /** Solves a problem on a mesh with the chosen methods. */
    public Solution solve(Problem problem, Mesh mesh) {
        return analysis().solve(problem, mesh);
    }

    /** The same in any number of dimensions. */
    public Solution solve(Problem problem, Cells mesh) {
        return analysis().solve(problem, mesh);
    }
}
