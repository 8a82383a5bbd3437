package org.quadxfem.validation.internal;

import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.stream.Stream;
import org.quadxfem.core.InputException;
import org.quadxfem.core.problem.Continuum;
import org.quadxfem.core.problem.Physics;
import org.quadxfem.core.problem.Physics3;
import org.quadxfem.mesh.Box;
import org.quadxfem.solvers.SolverException;
import org.quadxfem.studies.Quadxfem;
import org.quadxfem.studies.cases.Case;
import org.quadxfem.studies.cases.Result;
import org.quadxfem.validation.generators.Matter;
import org.quadxfem.validation.generators.Tree;

/** A case file in the making. The kit solves through case files, so the one that it writes is the one that failed. */
record Draft(Continuum physics, String keys, String tables) {
    static Draft of(Matter matter, Tree tree, Box box) {
        return of(Fabric.isotropic(matter), tree, box);
    }

    static Draft of(Fabric fabric, Tree tree, Box box) {
        Matter matter = fabric.matter();
        return new Draft(
                matter.physics(),
                "physics = \"" + matter.physics() + "\"\nmaterial = " + fabric.toml() + "\n",
                "\n" + tree.toml(box));
    }

    /** In three dimensions, on a box of width and depth 1 that is split to a level, and further at the tree's first point. */
    static Draft inSpace(Matter matter, Tree tree, int level) {
        Continuum physics = matter.physics() == Physics.DIFFUSION ? Physics3.DIFFUSION : Physics3.SOLID;
        var draft = new Draft(physics, "physics = \"" + physics + "\"\nmaterial = " + matter.toml() + "\n", "")
                .table("[mesh]", "box = [0, 0, 0, 1, " + tree.aspect() + ", 1]", "level = " + level);
        return tree.splits().stream()
                .findFirst()
                .map(split -> draft.table(
                        "[[mesh.refine]]",
                        "point = "
                                + List.of(
                                        split.i() / 32.0,
                                        split.j() / 32.0 * tree.aspect(),
                                        (split.i() + split.j()) % 33 / 32.0),
                        "levels = " + Math.min(2, split.levels())))
                .orElse(draft);
    }

    static String quoted(String text) {
        return new JsonPrimitive(text).toString();
    }

    Draft key(String key, String name) {
        return new Draft(physics, keys + key + " = " + quoted(name) + "\n", tables);
    }

    Draft table(String... lines) {
        return new Draft(physics, keys, tables + "\n" + String.join("\n", lines) + "\n");
    }

    /** A field, of as many of these components as the physics has. */
    String field(Object... components) {
        List<String> own = Stream.of(components)
                .limit(physics.components())
                .map(one -> quoted(one.toString()))
                .toList();
        return own.size() == 1 ? own.get(0) : own.toString();
    }

    /** Gives all sides the values of an exact field. */
    Draft exact(Object... components) {
        return table("[[boundary]]", "sides = \"all\"", "value = \"exact\"")
                .table("[exact]", "value = " + field(components));
    }

    /** Holds all sides at zero, under a uniform source. */
    Draft loaded(double source) {
        return table("[[boundary]]", "sides = \"all\"", "value = " + field(0, 0, 0))
                .table("[load]", "source = " + field(source, -2 * source, source / 2));
    }

    String toml() {
        return keys + tables;
    }

    Case toCase() {
        return Case.parse("sample", toml());
    }

    Result run(Quadxfem methods) {
        try {
            return toCase().run(methods);
        } catch (RuntimeException e) {
            throw new Law.Violation(
                    "the solve failed: "
                            + (e instanceof InputException || e instanceof SolverException ? e.getMessage() : e),
                    toml());
        }
    }

    void atMost(String what, double value, double limit) {
        Law.atMost(what, value, limit, toml());
    }
}
