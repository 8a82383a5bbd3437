package org.quadxfem.studies.internal;

import java.util.function.IntPredicate;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Box3;
import org.quadxfem.mesh.Cells;
import org.quadxfem.mesh.Cuboid;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Mesh3;
import org.quadxfem.mesh.Octree;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Position;
import org.quadxfem.mesh.Quadtree;
import org.quadxfem.mesh.Refinement;
import org.quadxfem.xfem.Refinements;

/** A quadtree or an octree, for what builds meshes in any number of dimensions. */
public sealed interface Tree {
    record InPlane(Quadtree tree) implements Tree {
        @Override
        public int gridLevel() {
            return tree.gridLevel();
        }

        @Override
        public int cells() {
            return tree.cells();
        }

        @Override
        public Tree periodic(IntPredicate axes) {
            return new InPlane(tree.periodic(axes.test(0), axes.test(1)));
        }

        @Override
        public Tree refine(int level) {
            return new InPlane(tree.refine(level));
        }

        @Override
        public Tree atInterfaces(Problem problem, int level) {
            return new InPlane(tree.refine(Refinements.along(problem), level));
        }

        @Override
        public Tree at(Position point, int level) {
            return new InPlane(tree.refine(Refinement.at((Point) point), level));
        }

        @Override
        public Tree in(Cuboid box, int level) {
            return new InPlane(tree.refine(Refinement.in((Box) box), level));
        }

        @Override
        public Tree balance() {
            return new InPlane(tree.balance());
        }

        @Override
        public Cells mesh() {
            return tree.mesh();
        }
    }

    record InSpace(Octree tree) implements Tree {
        @Override
        public int gridLevel() {
            return tree.gridLevel();
        }

        @Override
        public int cells() {
            return tree.cells();
        }

        @Override
        public Tree periodic(IntPredicate axes) {
            return new InSpace(tree.periodic(axes.test(0), axes.test(1), axes.test(2)));
        }

        @Override
        public Tree refine(int level) {
            return new InSpace(tree.refine(level));
        }

        @Override
        public Tree atInterfaces(Problem problem, int level) {
            return new InSpace(tree.refine(Refinements.atInterfaces(problem), level));
        }

        @Override
        public Tree at(Position point, int level) {
            return new InSpace(tree.refine(cell -> holds(cell, (Point3) point), level));
        }

        @Override
        public Tree in(Cuboid box, int level) {
            return new InSpace(tree.refine(cell -> meets(cell, (Box3) box), level));
        }

        @Override
        public Tree balance() {
            return new InSpace(tree.balance());
        }

        /** An octree has no mesh but its balanced one. */
        @Override
        public Cells mesh() {
            return tree.balance().mesh();
        }
    }

    /** A mesh's tree, with the chosen cells split once. */
    static Tree split(Cells mesh, IntPredicate chosen) {
        return mesh instanceof Mesh plane
                ? new InPlane(plane.split(chosen))
                : new InSpace(((Mesh3) mesh).split(chosen));
    }

    /** Up to rounding. */
    static boolean holds(Box3 cell, Point3 point) {
        return cell.grown(1e-10 * cell.size()).contains(point);
    }

    /** By more than rounding. */
    static boolean meets(Box3 cell, Box3 box) {
        return cell.grown(-1e-10 * Math.min(cell.length(0), Math.min(cell.length(1), cell.length(2))))
                .overlaps(box);
    }

    int gridLevel();

    int cells();

    Tree periodic(IntPredicate axes);

    Tree refine(int level);

    Tree atInterfaces(Problem problem, int level);

    Tree at(Position point, int level);

    Tree in(Cuboid box, int level);

    Tree balance();

    Cells mesh();
}
