package org.quadxfem.core.solution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quadxfem.core.InputException;
import org.quadxfem.core.element.Element;
import org.quadxfem.core.element.Formulation;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.internal.cut.Cuts.Fragment;
import org.quadxfem.core.problem.Material;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Polygon;
import org.quadxfem.mesh.Side;
import org.quadxfem.solvers.internal.Parallel;

/** What fills each cell: its media, and its table or its fragments. */
final class Space {
    /** Scaled boundary cells cost the cube of this. */
    static final int MAX_CELL_NODES = 520;

    final Problem problem;
    final Mesh mesh;
    final Cuts cuts;
    final int components;
    final int order;

    /** By owner + 1, and null for a void. */
    private final @Nullable Medium[] media;

    /** By owner + 1 and pattern. Owners whose media differ only in modulus share a row. */
    private final Table[][] tables;

    Space(Problem problem, Mesh mesh, Cuts cuts, Formulation formulation) {
        this.problem = problem;
        this.mesh = mesh;
        this.cuts = cuts;
        components = problem.physics().components();
        order = formulation.order();
        if (order > 1 && !cuts.specials().isEmpty()) {
            throw new InputException(
                    "an order of " + order
                            + " does not work with cut or enriched cells, whose functions are linear along the edges and would not conform;"
                            + " the first is at "
                            + mesh.box(cuts.specials().get(0).cell()).center()
                            + ". Use order 1, or let the interfaces lie on cell edges",
                    formulation);
        }
        media = new Medium[problem.regions().size() + 1];
        tables = new Table[media.length][0];
        Map<Medium, Table[]> shared = new HashMap<>();
        for (int k = 0; k < media.length; k++) {
            Optional<Material> material = k == 0
                    ? Optional.of(problem.material())
                    : problem.regions().get(k - 1).material();
            if (material.isEmpty()) continue;
            Medium medium = problem.physics().medium(material.get());
            media[k] = medium;
            tables[k] = shared.computeIfAbsent(
                    medium.unit(), unit -> new Table[mesh.patterns().size()]);
        }
        tabulate(formulation);
    }

    private void tabulate(Formulation formulation) {
        IdentityHashMap<Table[], BitSet> wanted = new IdentityHashMap<>();
        BitSet[] seen = Arrays.stream(tables)
                .map(row -> wanted.computeIfAbsent(row, key -> new BitSet()))
                .toArray(BitSet[]::new);
        List<Integer> examples = new ArrayList<>();
        for (int cell = 0; cell < mesh.cells(); cell++) {
            if (!isPlain(cell) || seen[cuts.owner(cell) + 1].get(mesh.pattern(cell))) continue;
            seen[cuts.owner(cell) + 1].set(mesh.pattern(cell));
            examples.add(cell);
        }
        Parallel.each(examples.size(), k -> {
            int cell = examples.get(k);
            Element element = formulation.element(
                    mesh.polygon(cell), medium(cuts.owner(cell)).unit());
            tables[cuts.owner(cell) + 1][mesh.pattern(cell)] =
                    new Table(element, mesh.nodeCount(cell) * order * components, components);
        });
    }

    static void requireFewNodes(Mesh mesh, int order) {
        int most = mesh.patterns().stream().mapToInt(Polygon::size).max().orElse(0) * order;
        if (most > MAX_CELL_NODES) {
            throw new InputException(
                    "a cell has " + most + " nodes, past the limit of " + MAX_CELL_NODES
                            + "; balance the mesh, or refine it in smaller steps",
                    mesh);
        }
    }

    /** The most that a plain cell has. */
    int interiorModes() {
        return Arrays.stream(tables)
                .distinct()
                .flatMap(Arrays::stream)
                .filter(Objects::nonNull)
                .mapToInt(table -> table.element.interiorModes())
                .max()
                .orElse(0);
    }

    boolean isVoid(int owner) {
        return media[owner + 1] == null;
    }

    Medium medium(int owner) {
        return Objects.requireNonNull(media[owner + 1]);
    }

    /** Whether a cell is all of one material, and not enriched. */
    boolean isPlain(int cell) {
        return cuts.special(cell) < 0 && !isVoid(cuts.owner(cell));
    }

    boolean isEmpty(int cell) {
        return cuts.special(cell) < 0 && isVoid(cuts.owner(cell));
    }

    Table table(int cell) {
        return tables[cuts.owner(cell) + 1][mesh.pattern(cell)];
    }

    /** The material of a cell. */
    List<Fragment> fragments(int cell) {
        if (cuts.special(cell) >= 0)
            return cuts.specials().get(cuts.special(cell)).fragments();
        return isEmpty(cell)
                ? List.of()
                : List.of(new Fragment(mesh.polygon(cell), cuts.owner(cell), table(cell).element, table(cell).element));
    }

    /** The material part of a side of the box. */
    List<Cuts.Edge> edges(Side side) {
        List<Cuts.Edge> edges = new ArrayList<>();
        Box whole = mesh.box();
        mesh.search(
                box -> side.holds(whole, Point.of(box.x0(), box.y0()))
                                || side.holds(whole, Point.of(box.x1(), box.y1()))
                        ? Mesh.Overlap.PARTIAL
                        : Mesh.Overlap.NONE,
                cell -> {},
                cell -> {
                    Box local = mesh.polygon(cell).box();
                    List<Fragment> fragments = fragments(cell);
                    for (int f = 0; f < fragments.size(); f++) {
                        Polygon outline = fragments.get(f).outline();
                        for (int k = 0; k < outline.size(); k++) {
                            Point from = outline.vertex(k);
                            Point to = outline.vertex(k + 1);
                            if (side.holds(local, from) && side.holds(local, to) && !from.equals(to))
                                edges.add(new Cuts.Edge(cell, f, from, to));
                        }
                    }
                });
        return edges;
    }

    /** A field's value at a node; on a jump, its limit from the node's own side. */
    double[] valueAt(Field field, int node) {
        Point point = mesh.point(node);
        Point step = cuts.nodeSides().get(node);
        if (step == null) return field.at(point);
        double[] near = field.at(point.plus(step));
        double[] far = field.at(point.plus(step.times(2)));
        Arrays.setAll(near, c -> 2 * near[c] - far[c]);
        return near;
    }
}
