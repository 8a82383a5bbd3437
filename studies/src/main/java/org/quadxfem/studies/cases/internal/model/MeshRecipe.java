package org.quadxfem.studies.cases.internal.model;

import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.mesh.Cells;
import org.quadxfem.mesh.Quadtree;
import org.quadxfem.studies.cases.internal.toml.Entry;
import org.quadxfem.studies.internal.Tree;

/**
 * How to build a case's mesh, once its problem is known.
 *
 * @param start the roots, or the tree of an image
 * @param level how often all its cells are split
 */
public record MeshRecipe(Entry table, Function<Problem, Tree> start, int level, List<Step> steps, boolean balance) {
    /** A local refinement, by so many levels beyond the uniform ones. */
    public record Step(Entry entry, Rule where, int levels) {}

    /** Refines a tree where it chooses, down to a level. */
    @FunctionalInterface
    public interface Rule {
        Tree refine(Tree tree, Problem problem, int level);
    }

    /** Builds the mesh. The check may refuse a number of cells before the work for them is done. */
    Cells build(Problem problem, IntPredicate periodic, DoubleConsumer check, Origins origins) {
        return origins.from(table, tree(problem, periodic, check, origins).mesh());
    }

    private Tree tree(Problem problem, IntPredicate periodic, DoubleConsumer check, Origins origins) {
        Entry blamed = table.find("level").orElse(table);
        try {
            Tree roots = start.apply(problem).periodic(periodic);
            double cells = roots.cells() * Math.pow(1 << problem.continuum().axes(), level);
            if (cells <= Quadtree.MAX_CELLS) check.accept(cells);
            Tree tree = roots.gridLevel() == 0 || cells > Quadtree.MAX_CELLS
                    ? roots.refine(roots.gridLevel() + level)
                    : roots;
            for (int k = 0; roots.gridLevel() > 0 && k < level; k++) tree = Tree.split(tree.mesh(), cell -> true);
            for (Step step : steps) {
                blamed = step.entry().get("levels");
                if (step.levels() > 0)
                    tree = step.where().refine(tree, problem, roots.gridLevel() + level + step.levels());
            }
            if (balance) tree = tree.balance();
            check.accept(tree.cells());
            return tree;
        } catch (IllegalArgumentException e) {
            throw origins.locate(e, blamed);
        }
    }
}
