package org.quadxfem.core.solution;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.quadxfem.core.element.Element;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.element.Weighted;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.internal.cut.Cuts.Edge;
import org.quadxfem.core.problem.Boundary;
import org.quadxfem.core.problem.Crack;
import org.quadxfem.solvers.internal.Parallel;

/** The work of the source and of the boundary's loads on each unknown. */
final class Loads {
    /** So many chunks are integrated side by side, and then added in order. */
    private static final int WAVE = 64;

    final double[] vector;

    /** By cell, the coefficients of the interior modes, which follow from the source alone; and their share of u'Ku. */
    final double[] interior;

    double interiorWork;

    private final int modes;

    private final Space space;
    private final Numbering numbering;

    Loads(Space space, Numbering numbering, Places places) {
        this.space = space;
        this.numbering = numbering;
        vector = new double[numbering.unknowns()];
        modes = space.interiorModes();
        interior = new double[Math.multiplyExact(modes, space.mesh.cells())];
        if (space.problem.source(space.medium(Cuts.REST)).isPresent()) addSource();
        for (Crack crack : space.problem.cracks()) {
            crack.pressure()
                    .ifPresent(pressure -> space.cuts.faces(crack).forEach(face -> addTraction(face, pressure, true)));
        }
        for (Boundary boundary : space.problem.boundaries()) {
            if (boundary.kind() == Boundary.Kind.VALUE) continue;
            if (boundary.point().isPresent())
                addForce(boundary.field(), places.pins(boundary).get(0).node());
            else
                places.edges(boundary)
                        .forEach(
                                edge -> addTraction(edge, boundary.field(), boundary.kind() == Boundary.Kind.PRESSURE));
        }
    }

    private void addForce(Field force, int node) {
        double[] value = space.valueAt(force, node);
        for (int c = 0; c < value.length; c++) vector[numbering.ofNode(node) * value.length + c] += value[c];
    }

    private void addTraction(Edge edge, Field field, boolean pressure) {
        int[] blocks = numbering.blocksOf(edge.cell());
        int width = space.components;
        Element element = space.fragments(edge.cell()).get(edge.fragment()).element();
        for (Weighted q :
                Quadrature.along(edge.from(), edge.to(), 2 * space.order + (space.isPlain(edge.cell()) ? 5 : 13))) {
            double[] traction = field.at(space.mesh.toGlobal(edge.cell(), q.point()));
            if (pressure)
                traction = new double[] {
                    -traction[0] * edge.normal().x(),
                    -traction[0] * edge.normal().y()
                };
            Sample sample = element.at(q.point());
            double weight = q.weight() * space.mesh.width(edge.cell());
            for (int j = 0; j < blocks.length * width; j++) {
                for (int c = 0; c < width; c++)
                    vector[blocks[j / width] * width + j % width] += weight * traction[c] * sample.value(c, j);
            }
        }
    }

    private void addSource() {
        int cells = space.mesh.cells();
        CellLoads[] chunks = Stream.generate(CellLoads::new).limit(WAVE).toArray(CellLoads[]::new);
        for (int wave = 0; wave < cells; wave += WAVE * Sweep.CELLS) {
            int first = wave;
            int count = Math.min(cells - first, WAVE * Sweep.CELLS);
            Parallel.chunks(
                    count, Sweep.CELLS, (from, to) -> chunks[from / Sweep.CELLS].integrate(first + from, first + to));
            for (int k = 0; k * Sweep.CELLS < count; k++) chunks[k].scatter();
        }
    }

    /** The loads of a run of cells, fragment after fragment, with the block that each goes to. */
    private final class CellLoads {
        private final Map<Field, Field.Sampler> samplers = new HashMap<>();
        private int[] blocks = new int[0];
        private double[] loads = new double[0];
        private int size;
        private double work;

        void integrate(int from, int to) {
            size = 0;
            work = 0;
            new Sweep(space, 2 * space.order + 1, Cuts.Fragment::element, this::add)
                    .run(
                            from,
                            to,
                            owner -> samplers.computeIfAbsent(
                                    space.problem.source(space.medium(owner)).orElseThrow(),
                                    field -> field.sampler(false)));
        }

        private void add(int cell, int owner, Tabulation table, double[][] source, int offset) {
            int width = space.components;
            if (size + numbering.widest + table.unknowns > blocks.length) {
                blocks = Arrays.copyOf(blocks, 2 * (size + numbering.widest + table.unknowns));
                loads = Arrays.copyOf(loads, blocks.length * width);
            }
            int count = numbering.gather(cell, blocks, size);
            double area = space.mesh.width(cell) * space.mesh.width(cell);
            for (int j = 0; j < count * width; j++)
                loads[size * width + j] = table.points == 0 ? 0 : area * table.load(j, source, offset);
            for (int j = count * width; j < table.unknowns; j++) {
                double load = area * table.load(j, source, offset);
                interior[cell * modes + j - count * width] =
                        load / space.medium(owner).modulus();
                work += load * load / space.medium(owner).modulus();
            }
            size += count;
        }

        void scatter() {
            interiorWork += work;
            int width = space.components;
            for (int k = 0; k < size; k++) {
                for (int c = 0; c < width; c++) vector[blocks[k] * width + c] += loads[k * width + c];
            }
        }
    }
}
