package org.quadxfem.xfem.internal.solid.enrich;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quadxfem.core.InputException;
import org.quadxfem.core.Trait;
import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.core.enrichment.Nodes;
import org.quadxfem.core.internal.Plane;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.mesh.Mesh3;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Point3;
import org.quadxfem.solvers.internal.Parallel;
import org.quadxfem.xfem.internal.solid.geometry.Csg;
import org.quadxfem.xfem.internal.solid.geometry.SheetValues;

/** One enrichment of a region or of the whole problem, with the nodes that it chooses and those that carry it. */
public final class Source {
    /** The step of a difference, in cell widths. */
    private static final double STEP = 1e-4;

    final Enrichment enrichment;
    final Optional<Csg.Sheet> sheet;
    final Mesh3 mesh;
    final Problem problem;
    final BitSet chosen = new BitSet();
    final BitSet carriers = new BitSet();
    private final Object subject;
    private final List<Csg.Sheet> splits;
    private final Set<Integer> poleCells;
    private final BitSet cells = new BitSet();

    /** With the sheet of its region, if it has one. */
    public Source(Problem problem, Mesh3 mesh, Enrichment enrichment, Object subject, Optional<Csg.Sheet> own) {
        this.problem = problem;
        this.mesh = mesh;
        this.enrichment = enrichment;
        this.subject = subject;
        if (!enrichment.splits().isEmpty()
                || enrichment.finerMesh().isPresent()
                || enrichment.pole().filter(pole -> pole.axes() == 2).isPresent())
            throw Plane.refusal(name() + " with a plane level set, point or mesh", subject);
        if (own.isEmpty() && enrichment.traits().contains(Trait.JUMP))
            throw Plane.refusal("a jump that belongs to no region", subject);
        splits = Stream.concat(own.stream(), enrichment.splits3().stream().map(Csg.Sheet::new))
                .toList();
        sheet = splits.stream().findFirst();
        poleCells = enrichment.pole().stream()
                .flatMapToInt(pole -> Arrays.stream(mesh.holding(pole)))
                .boxed()
                .collect(Collectors.toSet());
    }

    /** Chooses its nodes, given the cells that its interface may cross, and those in which that is not hidden. */
    public void choose(IntStream touched, IntPredicate shows) {
        var near = new BitSet();
        if (enrichment.nodes().reach() > 0) near.set(0, mesh.nodes());
        IntStream.concat(touched, poleCells.stream().mapToInt(Integer::intValue))
                .forEach(cell -> Arrays.stream(mesh.nodesOf(cell)).forEach(near::set));
        Map<Integer, Integer> sides = new ConcurrentHashMap<>();
        IntUnaryOperator sidesOf = cell -> sheet.isEmpty() || !shows.test(cell)
                ? 0
                : sides.computeIfAbsent(cell, key -> {
                    SheetValues values = SheetValues.of(sheet.get(), mesh, cell, subject);
                    return (values.hasInside() ? 1 : 0) | (values.hasOutside() ? 2 : 0);
                });
        int[] nodes = near.stream().toArray();
        Arrays.stream(Parallel.filter(
                        nodes.length, 1024, k -> enrichment.nodes().choose(new Candidate(nodes[k], sidesOf))))
                .forEach(k -> chosen.set(nodes[k]));
        carriers.or(chosen);
        for (int ring = 0; ring <= enrichment.blending().rings(); ring++) {
            cells.stream().forEach(cell -> Arrays.stream(mesh.nodesOf(cell)).forEach(carriers::set));
            carriers.stream()
                    .forEach(node -> Arrays.stream(mesh.cellsAround(node)).forEach(cells::set));
        }
    }

    /** Those round its carriers. */
    public BitSet cells() {
        return cells;
    }

    /** The sheets at which its cells are split. */
    public List<Csg.Sheet> splits() {
        return splits;
    }

    public Object subject() {
        return subject;
    }

    String name() {
        return subject instanceof Enrichment ? "an enrichment" : "the enrichment of " + subject;
    }

    /** What to say if it adds nothing. A region's interface may rightly need nothing, as when it runs along faces. */
    public Optional<String> whyNothing() {
        if (enrichment.equals(Enrichment.NONE)
                || !(subject instanceof Enrichment || (enrichment.nodes().reach() > 0 && chosen.isEmpty())))
            return Optional.empty();
        return Optional.of("Nothing is added by " + name() + ": "
                + (chosen.isEmpty()
                        ? "it chooses no node in the material; widen its choice of nodes, or refine the mesh."
                        : "its blended functions are zero; choose other functions, or another blending."));
    }

    InputException noLevelSet() {
        return new InputException(
                "an enrichment that belongs to no region has no level set; give it to a region, or split it at one",
                subject);
    }

    Point3 pole() {
        return (Point3) enrichment
                .pole()
                .orElseThrow(() -> new InputException(
                        "in space an enrichment has a radius, or a distance without a level set, only if it is graded towards a point",
                        subject));
    }

    /** How many of its scalar functions make one vector; 1 if each serves every component. */
    int perVector() {
        return enrichment.isVectorValued() ? problem.continuum().components() : 1;
    }

    private final class Candidate implements Nodes.Node {
        private final int node;
        private final IntUnaryOperator sides;

        Candidate(int node, IntUnaryOperator sides) {
            this.node = node;
            this.sides = sides;
        }

        @Override
        public Point point() {
            return Plane.point(position());
        }

        @Override
        public Point3 position() {
            return mesh.point(node);
        }

        @Override
        public double levelSet() {
            return sheet.orElseThrow(Source.this::noLevelSet).value(position());
        }

        @Override
        public double distance() {
            if (sheet.isEmpty()) return pole().distance(position());
            double step = STEP * mesh.width(mesh.cellsAround(node)[0]);
            double value = levelSet();
            double squares = IntStream.range(0, 3)
                    .mapToDouble(axis -> Math.pow(
                            sheet.get().value(position().plus(Point3.unit(axis).times(step)))
                                    - sheet.get()
                                            .value(position()
                                                    .minus(Point3.unit(axis).times(step))),
                            2))
                    .sum();
            return value == 0 ? 0 : Math.abs(value) * 2 * step / Math.sqrt(squares);
        }

        @Override
        public boolean isCut() {
            return Arrays.stream(mesh.cellsAround(node)).map(sides).reduce(0, (a, b) -> a | b) == 3;
        }

        @Override
        public boolean isAtTip() {
            return Arrays.stream(mesh.cellsAround(node)).anyMatch(poleCells::contains);
        }
    }
}
