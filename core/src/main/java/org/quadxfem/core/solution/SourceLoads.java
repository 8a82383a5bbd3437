package org.quadxfem.core.solution;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.internal.cut.Cuts;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.solvers.internal.Parallel;

/** The work of the source on each unknown, and on the cells' interior modes. */
final class SourceLoads {
    /** So many chunks are integrated side by side, and then added in order. */
    private static final int WAVE = 16;

    /** By cell, the coefficients of the interior modes, which follow from the source alone. */
    final double[] interior;

    private final Space space;
    private final Numbering numbering;
    private final int modes;
    private final int degree;

    SourceLoads(Space space, Numbering numbering) {
        this.space = space;
        this.numbering = numbering;
        modes = space.interiorModes();
        degree = 2 * space.order + 1;
        interior = new double[Math.multiplyExact(modes, space.mesh.cells())];
    }

    /** Adds the loads to a vector, and returns the interior modes' share of u'Ku. */
    double addTo(double[] vector) {
        if (space.problem.source(space.medium(Cuts.REST)).isEmpty()) return 0;
        int cells = space.mesh.cells();
        double work = 0;
        Chunk[] chunks = Stream.generate(Chunk::new)
                .limit(Math.min(WAVE, cells / CellBatch.CHUNK + 1))
                .toArray(Chunk[]::new);
        for (int wave = 0; wave < cells; wave += WAVE * CellBatch.CHUNK) {
            int first = wave;
            int count = Math.min(cells - first, WAVE * CellBatch.CHUNK);
            Parallel.chunks(
                    count,
                    CellBatch.CHUNK,
                    (from, to) -> chunks[from / CellBatch.CHUNK].integrate(first + from, first + to));
            for (int k = 0; k * CellBatch.CHUNK < count; k++) work += chunks[k].scatter(vector);
        }
        List<Cuts.Special> specials = space.cuts.specials();
        List<double[]> loads = Parallel.map(specials, this::integrate);
        for (int k = 0; k < specials.size(); k++) {
            int[] blocks = numbering.blocksOf(specials.get(k).cell());
            scatter(blocks, loads.get(k), blocks.length, vector);
        }
        return work;
    }

    private Field.Sampler sampler(Medium medium) {
        return space.problem.source(medium).orElseThrow().sampler(false);
    }

    private double[] integrate(Cuts.Special special) {
        int cell = special.cell();
        double[] loads = new double[numbering.blocksOf(cell).length * space.components];
        double area = space.mesh.width(cell) * space.mesh.width(cell);
        for (Cuts.Fragment fragment : special.fragments()) {
            List<Sample> samples = fragment.element().samples(degree);
            double[][] source = space.at(sampler(space.medium(fragment.owner())), cell, samples);
            for (int q = 0; q < samples.size(); q++) {
                Sample sample = samples.get(q);
                for (int c = 0; c < source.length; c++) {
                    for (int j = 0; j < loads.length; j++)
                        loads[j] += area * sample.weight() * source[c][q] * sample.value(c, j);
                }
            }
        }
        return loads;
    }

    private void scatter(int[] blocks, double[] loads, int count, double[] vector) {
        int width = space.components;
        for (int c = 0; c < width; c++) {
            for (int k = 0; k < count; k++) vector[blocks[k] * width + c] += loads[k * width + c];
        }
    }

    /** The loads of a run of plain cells, with the block that each goes to. */
    private final class Chunk {
        private final Map<Medium, Field.Sampler> samplers = new HashMap<>();
        /** By a cell's unknown, and then by cell. */
        private final double[][] lanes = new double[numbering.widest * space.components + modes][CellBatch.MOST];

        private int[] blocks = new int[0];
        private double[] loads = new double[0];
        private int size;
        private double work;

        void integrate(int from, int to) {
            size = 0;
            work = 0;
            CellBatch.each(space, from, to, this::add);
        }

        private void add(CellBatch batch) {
            Field.Sampler sampler = samplers.computeIfAbsent(batch.medium(), SourceLoads.this::sampler);
            List<Sample> samples = batch.samples(degree);
            int unknowns = samples.get(0).unknowns();
            for (int j = 0; j < unknowns; j++) Arrays.fill(lanes[j], 0, batch.size, 0);
            for (Sample sample : samples) {
                double[][] source = batch.at(sample.point(), sampler);
                for (int c = 0; c < source.length; c++) {
                    for (int j = 0; j < unknowns; j++)
                        Lanes.add(lanes[j], sample.weight() * sample.value(c, j), source[c], batch.size);
                }
            }
            for (int j = 0; j < unknowns; j++) Lanes.multiply(lanes[j], batch.area, batch.size);
            int count = space.mesh.nodeCount(batch.cells[0]) * space.order;
            list(batch, count);
            for (int j = count * space.components; j < unknowns; j++)
                solveMode(batch, j - count * space.components, lanes[j]);
        }

        private void list(CellBatch batch, int count) {
            int width = space.components;
            if (size + count * batch.size > blocks.length) {
                blocks = Arrays.copyOf(blocks, 2 * (size + count * batch.size));
                loads = Arrays.copyOf(loads, blocks.length * width);
            }
            for (int k = 0; k < batch.size; k++) numbering.gather(batch.cells[k], blocks, size + k * count);
            for (int j = 0; j < count * width; j++) {
                double[] lane = lanes[j];
                for (int k = 0, at = size * width + j; k < batch.size; k++, at += count * width) loads[at] = lane[k];
            }
            size += count * batch.size;
        }

        /** The modes are orthonormal in a unit medium. */
        private void solveMode(CellBatch batch, int mode, double[] load) {
            double modulus = batch.medium().modulus();
            for (int k = 0; k < batch.size; k++) {
                interior[batch.cells[k] * modes + mode] = load[k] / modulus;
                work += load[k] * load[k] / modulus;
            }
        }

        double scatter(double[] vector) {
            SourceLoads.this.scatter(blocks, loads, size, vector);
            return work;
        }
    }
}
