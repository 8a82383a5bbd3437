package org.quadxfem.core.internal.form;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.internal.Caveats;
import org.quadxfem.core.internal.Lanes;
import org.quadxfem.core.internal.Spelling;
import org.quadxfem.core.internal.cut.CellPiece;
import org.quadxfem.core.internal.cut.Partition;
import org.quadxfem.core.internal.measure.Locator;
import org.quadxfem.core.internal.measure.Survey;
import org.quadxfem.core.internal.space.CellBatch;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.internal.space.DofMap;
import org.quadxfem.mesh.Position;
import org.quadxfem.solvers.internal.Parallel;

/** The work of the source on each unknown, and on the cells' interior modes. */
final class SourceLoads {
    /** So many chunks are integrated side by side, and then added in order. */
    private static final int WAVE = 16;

    /** The work on one piece's unknowns, with what its quadrature left in doubt. */
    private record Work(int cell, CellPiece piece, RealVector onUnknowns, double unseen, boolean trusted) {}

    private final Discretisation space;
    private final DofMap dofs;
    private final LoadVector vector;

    SourceLoads(Discretisation space, DofMap dofs, LoadVector vector) {
        this.space = space;
        this.dofs = dofs;
        this.vector = vector;
    }

    void add(Caveats caveats) {
        if (space.media().source(Partition.REST).isEmpty()) return;
        var survey =
                Locator.of(space).survey(owner -> space.media().source(owner).orElseThrow());
        addPlain(survey);
        var alone = (BitSet) survey.patched().clone();
        space.cuts().cutCells().forEach(cut -> alone.set(cut.cell()));
        List<Position> doubtful = new ArrayList<>();
        for (List<Work> ofCell : Parallel.map(
                alone.stream().boxed().toList(),
                cell -> space.pieces(cell).stream()
                        .map(piece -> survey.patched().get(cell)
                                ? onPatches(cell, piece, survey)
                                : onSamples(cell, piece, survey))
                        .toList())) {
            for (Work work : ofCell) {
                vector.add(work.cell, work.piece, work.onUnknowns.toArray());
                caveats.addUnseen(work.cell, work.unseen);
                if (work.trusted) continue;
                caveats.unresolved().add(work.cell);
                doubtful.add(space.mesh().box(work.cell).center());
            }
        }
        if (!doubtful.isEmpty())
            caveats.warnings()
                    .add("The source varies too fast to be integrated accurately near " + Spelling.few(doubtful)
                            + "; refine there.");
    }

    private void addPlain(Survey survey) {
        int cells = space.mesh().cells();
        Chunk[] chunks = Stream.generate(() -> new Chunk(survey))
                .limit(Math.min(WAVE, cells / CellBatch.CHUNK + 1))
                .toArray(Chunk[]::new);
        for (int wave = 0; wave < cells; wave += WAVE * CellBatch.CHUNK) {
            int first = wave;
            int count = Math.min(cells - first, WAVE * CellBatch.CHUNK);
            Parallel.chunks(
                    count,
                    CellBatch.CHUNK,
                    (from, to) -> chunks[from / CellBatch.CHUNK].integrate(first + from, first + to));
            for (int k = 0; k * CellBatch.CHUNK < count; k++) chunks[k].scatter();
        }
    }

    private int degree(Survey survey, boolean finer) {
        return Math.max(2 * space.order() + 1, finer ? survey.degree(Partition.REST) : 0);
    }

    private Work onSamples(int cell, CellPiece piece, Survey survey) {
        List<Sample> samples = piece.samples(degree(survey, survey.finer().get(cell)));
        double[][] values = space.at(
                survey.field(piece.owner()).values(space.axes(), false),
                cell,
                samples.stream().map(Sample::position).toList());
        double area = space.sizeScale(cell);
        return new Work(
                cell,
                piece,
                new ArrayRealVector(LoadVector.work(
                        samples,
                        Survey.Forces.weighted(
                                values,
                                samples.stream()
                                        .mapToDouble(sample -> area * sample.weight())
                                        .toArray()))),
                0,
                true);
    }

    private Work onPatches(int cell, CellPiece piece, Survey survey) {
        Survey.Forces found = survey.forces(cell, piece);
        return new Work(
                cell,
                piece,
                new ArrayRealVector(LoadVector.work(found.samples(), found.forces())),
                found.unseen() / space.medium(piece.owner()).modulus(),
                found.trusted());
    }

    /** The loads of a run of plain cells, with the block that each goes to. */
    private final class Chunk {
        private final Survey survey;
        private final Map<Integer, Field.Values> samplers = new HashMap<>();
        /** By a cell's unknown, and then by cell. */
        private final double[][] lanes =
                new double[dofs.widest() * space.components() + vector.modes()][CellBatch.MOST];

        private int[] blocks = new int[0];
        private double[] loads = new double[0];
        private int size;

        Chunk(Survey survey) {
            this.survey = survey;
        }

        void integrate(int from, int to) {
            size = 0;
            CellBatch.each(
                    space,
                    from,
                    to,
                    cell -> !survey.finer().get(cell) && !survey.patched().get(cell),
                    batch -> add(batch, degree(survey, false)));
            if (!survey.finer().get(from, to).isEmpty())
                CellBatch.each(space, from, to, survey.finer()::get, batch -> add(batch, degree(survey, true)));
        }

        private void add(CellBatch batch, int degree) {
            Field.Values sampler = samplers.computeIfAbsent(
                    batch.owner(), owner -> survey.field(owner).values(space.axes(), false));
            List<Sample> samples = batch.samples(degree);
            int unknowns = samples.get(0).unknowns();
            int count = dofs.count(batch.cell(0));
            for (int j = 0; j < Math.max(unknowns, count * space.components()); j++)
                Arrays.fill(lanes[j], 0, batch.size(), 0);
            for (Sample sample : samples) {
                double[][] source = batch.at(sample.position(), sampler);
                for (int c = 0; c < source.length; c++) {
                    for (int j = 0; j < unknowns; j++)
                        Lanes.add(lanes[j], sample.weight() * sample.value(c, j), source[c], batch.size());
                }
            }
            for (int j = 0; j < unknowns; j++) Lanes.multiply(lanes[j], batch.area(), batch.size());

            list(batch, count);
            for (int j = count * space.components(), mode = 0; j < unknowns; j++, mode++) {
                for (int k = 0; k < batch.size(); k++)
                    vector.onModes()[batch.cell(k) * vector.modes() + mode] = lanes[j][k];
            }
        }

        private void list(CellBatch batch, int count) {
            int components = space.components();
            if (size + count * batch.size() > blocks.length) {
                blocks = Arrays.copyOf(blocks, 2 * (size + count * batch.size()));
                loads = Arrays.copyOf(loads, blocks.length * components);
            }
            for (int k = 0; k < batch.size(); k++) dofs.gather(batch.cell(k), blocks, size + k * count);
            for (int j = 0; j < count * components; j++) {
                double[] lane = lanes[j];
                for (int k = 0, at = size * components + j; k < batch.size(); k++, at += count * components)
                    loads[at] = lane[k];
            }
            size += count * batch.size();
        }

        void scatter() {
            int components = space.components();
            for (int c = 0; c < components; c++) {
                for (int k = 0; k < size; k++)
                    vector.onUnknowns()[blocks[k] * components + c] += loads[k * components + c];
            }
        }
    }
}
