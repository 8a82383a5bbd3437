package org.quadxfem.studies.cases.internal.reader;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.problem.Continuum;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.core.solution.Homogenisation;
import org.quadxfem.mesh.Cuboid;
import org.quadxfem.mesh.Position;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.studies.adapt.Adaptivity;
import org.quadxfem.studies.cases.internal.model.CaseModel;
import org.quadxfem.studies.cases.internal.model.Integral;
import org.quadxfem.studies.cases.internal.model.MeshRecipe;
import org.quadxfem.studies.cases.internal.model.Origins;
import org.quadxfem.studies.growth.CrackGrowth;
import org.quadxfem.studies.image.Image;
import org.quadxfem.studies.image.Scan;

/** A case as far as it has been read. Each section sees what those before it have added. */
public final class Draft {
    private final Map<String, Position> probes = new LinkedHashMap<>();
    private final Map<String, Integral> integrals = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private final Path folder;
    private Quadxfem methods;
    private String title = "";
    private String formulation = "";
    private Optional<Adaptivity> adaptivity = Optional.empty();
    private Optional<CrackGrowth> growth = Optional.empty();
    private Optional<Cuboid> box = Optional.empty();
    private Optional<MeshRecipe> recipe = Optional.empty();
    private Optional<Problem> problem = Optional.empty();
    private Optional<Field> exact = Optional.empty();

    private Optional<Image> image = Optional.empty();
    private Optional<Scan> scan = Optional.empty();
    private double smooth;
    private Optional<Homogenisation> homogenisation = Optional.empty();

    public Draft(Quadxfem methods, Path folder) {
        this.methods = methods;
        this.folder = folder;
    }

    /** Where the case's file lies. */
    public Path folder() {
        return folder;
    }

    /** The image, if it was read without fault; periodic, as far as the case is so far. */
    public Optional<Image> image() {
        return image.map(read -> read.periodic(isPeriodic(0), isPeriodic(1)));
    }

    /** In pixels. */
    public double smooth() {
        return smooth;
    }

    public void setImage(Image read, double smoothing) {
        image = Optional.of(read);
        smooth = smoothing;
    }

    public Optional<Scan> scan() {
        return scan;
    }

    public void setScan(Scan read) {
        scan = Optional.of(read);
    }

    public void setHomogenisation(Homogenisation conditions) {
        homogenisation = Optional.of(conditions);
    }

    public boolean isPeriodic(int axis) {
        return homogenisation.filter(Homogenisation::isPeriodic).isPresent()
                || problem.filter(read -> read.isPeriodic(axis)).isPresent();
    }

    /** The methods on offer. */
    public Quadxfem methods() {
        return methods;
    }

    /** Sets the methods that solve it, with the name of their formulation. */
    public void choose(String formulation, Quadxfem methods) {
        this.formulation = formulation;
        this.methods = methods;
    }

    public void setTitle(String title) {
        this.title = title;
    }

    public void setAdaptivity(Adaptivity loop) {
        adaptivity = Optional.of(loop);
    }

    public void setGrowth(CrackGrowth rules) {
        growth = Optional.of(rules);
    }

    /** The mesh's box, if it was read without fault. */
    public Optional<Cuboid> box() {
        return box;
    }

    public void setBox(Cuboid box) {
        this.box = Optional.of(box);
    }

    public void setMesh(MeshRecipe recipe) {
        this.recipe = Optional.of(recipe);
    }

    /** The problem so far, once the physics has been read. */
    public Problem problem() {
        return problem.orElseThrow();
    }

    public void setProblem(Problem problem) {
        this.problem = Optional.of(problem);
    }

    public Continuum physics() {
        return problem().continuum();
    }

    /** The exact field, if it was read without fault. */
    public Optional<Field> exact() {
        return exact;
    }

    public void setExact(Field exact) {
        this.exact = Optional.of(exact);
    }

    /** Adds a probe, and says whether its name is new. */
    public boolean addProbe(String name, Position point) {
        return probes.put(name, point) == null;
    }

    /** Adds an integral, and says whether its name is new. */
    public boolean addIntegral(String name, Integral integral) {
        return integrals.put(name, integral) == null;
    }

    /** Adds a sentence to the result's warnings, once. */
    public void warn(String warning) {
        if (!warnings.contains(warning)) warnings.add(warning);
    }

    /** The whole case. It must have been read without fault. */
    public CaseModel finish(Origins origins) {
        return new CaseModel(
                title,
                formulation,
                methods,
                image.isPresent() || scan.isPresent() ? problem().withoutIslands() : problem(),
                recipe.orElseThrow(),
                image(),
                homogenisation,
                adaptivity,
                growth,
                exact,
                probes,
                integrals,
                warnings,
                origins);
    }
}
