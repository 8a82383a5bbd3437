package org.quadxfem.core.internal.measure;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.quadxfem.core.InputException;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.internal.cut.CellPiece;
import org.quadxfem.core.internal.cut.Partition;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.internal.space.DofMap;
import org.quadxfem.core.problem.Domain;
import org.quadxfem.mesh.Cells;
import org.quadxfem.solvers.internal.Parallel;

/** Where to integrate over a domain. Most of a volume is plain cells under one rule; all else is listed. */
public final class Measure {

    /** A portion is made when it is wanted, so that a large measure stays small. */
    private record Listed(int cell, Supplier<Portion> portion) {}

    private final Discretisation space;
    private final Cells mesh;
    private final int degree;
    private final BitSet regular = new BitSet();
    private final BitSet patched = new BitSet();
    private final List<Listed> listed = new ArrayList<>();

    private Measure(Discretisation space, int degree) {
        this.space = space;
        this.mesh = space.mesh();
        this.degree = degree;
    }

    /** The subject is what to name if the domain selects nothing. */
    public static Measure of(Discretisation space, DofMap dofs, Domain domain, Object subject) {
        var measure = new Measure(space, domain.degree().orElse(2 * space.order() + 2));
        var locator = Locator.of(space);
        if (domain.position().isPresent())
            measure.addPoint(locator.faces(domain.position().get(), dofs, subject), subject);
        else if (domain.isEdge()) measure.addEdges(locator, domain, subject);
        else {
            int only = domain.region()
                    .map(region -> Locator.owner(space, region, subject))
                    .orElse(Partition.REST);
            measure.addPieces(
                    owner -> domain.region().isEmpty() || owner == only,
                    domain.followed().map(field -> locator.survey(owner -> field)));
        }
        if (measure.regular.isEmpty() && measure.listed.isEmpty()) throw Locator.noMaterial(subject);
        return measure;
    }

    /** Over the owners that have a field, with a quadrature that follows it. */
    public static Measure following(Discretisation space, IntFunction<Optional<Field>> fields, int degree) {
        var measure = new Measure(space, degree);
        Field none = Field.of(0);
        measure.addPieces(
                owner -> fields.apply(owner).isPresent(),
                Optional.of(
                        Locator.of(space).survey(owner -> fields.apply(owner).orElse(none))));
        return measure;
    }

    /** The plain cells that take the usual rule. */
    public BitSet regular() {
        return regular;
    }

    /** Whether a cell's rule follows a field, and not the cell's own functions. */
    public boolean isPatched(int cell) {
        return patched.get(cell);
    }

    /** The portion of a plain cell under the usual rule. */
    public Portion inCell(int cell) {
        return inPiece(cell, space.pieces(cell).get(0), degree);
    }

    /** How many other portions there are. */
    public int listed() {
        return listed.size();
    }

    public Portion listed(int index) {
        return listed.get(index).portion.get();
    }

    /** The portions whose first side lies in some cells, in a fixed order. */
    public List<Supplier<Portion>> portions(IntPredicate cells) {
        List<Supplier<Portion>> all = new ArrayList<>();
        regular.stream().filter(cells).forEach(cell -> all.add(() -> inCell(cell)));
        listed.stream().filter(one -> cells.test(one.cell)).forEach(one -> all.add(one.portion));
        return all;
    }

    /** The sum of something over all portions, on all cores and in a fixed order. */
    public double sum(ToDoubleFunction<Portion> part) {
        return Parallel.sum(regular.length(), 1024, 1, (from, to) -> new double[] {
                    regular.get(from, to).stream()
                            .mapToDouble(k -> part.applyAsDouble(inCell(from + k)))
                            .sum()
                })[0]
                + sumListed(part);
    }

    public double sumListed(ToDoubleFunction<Portion> part) {
        return Parallel.sum(listed(), 32, 1, (from, to) -> new double[] {
            IntStream.range(from, to)
                    .mapToDouble(k -> part.applyAsDouble(listed(k)))
                    .sum()
        })[0];
    }

    private void addPoint(List<Spots.Spot> faces, Object subject) {
        if (faces.size() > 1)
            throw new InputException(
                    "the material is parted where " + Locator.name(subject)
                            + " lies; move the point a little to one side",
                    subject);
        Spots.Spot spot = faces.get(0);
        var trace = new Portion.Trace(
                spot.cell(),
                space.piece(spot),
                List.of(space.piece(spot).at(spot.at()).weighted(1)));
        listed.add(new Listed(spot.cell(), () -> new Portion(List.of(trace), 1, List.of())));
    }

    private void addPieces(IntPredicate owners, Optional<Survey> survey) {
        survey.map(Survey::patched).ifPresent(patched::or);
        BitSet finer = survey.map(Survey::finer).orElse(new BitSet());

        for (int cell = 0; cell < mesh.cells(); cell++) {
            if (space.isPlain(cell) && !patched.get(cell) && !finer.get(cell)) {
                if (owners.test(space.cuts().owner(cell))) regular.set(cell);
                continue;
            }
            for (CellPiece piece : space.pieces(cell)) {
                if (!owners.test(piece.owner())) continue;
                int at = cell;
                listed.add(new Listed(
                        at,
                        () -> patched.get(at)
                                ? survey.orElseThrow().onPatches(at, piece, degree)
                                : inPiece(
                                        at,
                                        piece,
                                        Math.max(
                                                degree,
                                                finer.get(at)
                                                        ? survey.orElseThrow().degree(piece.owner())
                                                        : 0))));
            }
        }
    }

    private Portion inPiece(int cell, CellPiece piece, int wanted) {
        List<Sample> samples = space.isPlain(cell) ? space.table(cell).consistent(wanted) : piece.samples(wanted);
        return new Portion(List.of(new Portion.Trace(cell, piece, samples)), space.sizeScale(cell), List.of());
    }

    private void addEdges(Locator locator, Domain domain, Object subject) {
        List<Locator.Facet> facets = locator.facets(domain, degree, subject);
        Predicate<Locator.Facet> perfect = domain.isTwoSided() ? locator.perfectlyTied() : facet -> false;
        Optional<TraceBounds> bounds =
                facets.stream().filter(perfect).findAny().map(any -> TraceBounds.ofInterfaces(space));
        for (Locator.Facet facet : facets) {
            listed.add(new Listed(facet.sides().get(0).cell(), () -> {
                Portion portion = facet.portion().get();
                // Nitsche's method stays consistent if each side's value has the weight of the other's traction.
                return perfect.test(facet)
                        ? new Portion(
                                portion.sides(),
                                portion.scale(),
                                portion.normals(),
                                bounds.orElseThrow().weight(portion, 1))
                        : portion;
            }));
        }
    }
}
