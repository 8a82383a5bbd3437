package org.quadxfem.validation.generators;

import java.util.List;
import java.util.stream.Collectors;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Quadtree;
import org.quadxfem.mesh.Refinement;

/**
 * A recipe for a mesh.
 *
 * @param across the number of roots along x
 * @param up the number along y
 * @param aspect a cell's height over its width
 * @param level of uniform splits
 * @param splits local refinements after those
 * @param balanced whether the tree is then balanced
 */
public record Tree(int across, int up, double aspect, int level, List<Split> splits, boolean balanced) {
    /** Splits the cells at a point, given in 32nds of the box, so many levels further. */
    public record Split(int i, int j, int levels) {
        Point in(Box box) {
            return box.at(i / 32.0, j / 32.0);
        }
    }

    /** Its box, for a width and a lower left corner. */
    public Box box(Point corner, double width) {
        return Box.of(corner.x(), corner.y(), corner.x() + width, corner.y() + width * aspect * up / across);
    }

    /** Its box, of width 1 from the origin. */
    public Box box() {
        return box(Point.of(0, 0), 1);
    }

    /** The tree over its box of width 1. */
    public Quadtree quadtree() {
        Quadtree tree = Quadtree.over(box(), across, up).refine(level);
        for (Split split : splits) tree = tree.refine(Refinement.at(split.in(box())), level + split.levels);
        return balanced ? tree.balance() : tree;
    }

    /** The mesh over its box of width 1. */
    public Mesh mesh() {
        return quadtree().mesh();
    }

    /** The {@code [mesh]} of a case file, over a box. */
    public String toml(Box box) {
        return "[mesh]\nbox = " + List.of(box.x0(), box.y0(), box.x1(), box.y1()) + "\nroots = " + List.of(across, up)
                + "\nlevel = " + level + "\nbalance = " + balanced + "\n"
                + splits.stream()
                        .map(split -> "\n[[mesh.refine]]\npoint = "
                                + List.of(split.in(box).x(), split.in(box).y()) + "\nlevels = " + split.levels + "\n")
                        .collect(Collectors.joining());
    }

    @Override
    public String toString() {
        Mesh mesh = mesh();
        return "a mesh of " + mesh.cells() + (mesh.cells() == 1 ? " cell" : " cells") + " with " + mesh.hangingNodes()
                + " hanging nodes";
    }
}
