package org.quadxfem.core.solution;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.util.MathArrays;
import org.quadxfem.core.InputException;
import org.quadxfem.core.element.Basis;
import org.quadxfem.core.element.Element3;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.element.Weighted;
import org.quadxfem.core.enrichment.Blending;
import org.quadxfem.core.enrichment.Enrichment;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.internal.Positions;
import org.quadxfem.core.internal.cut.CellPiece;
import org.quadxfem.core.internal.cut.TipRing;
import org.quadxfem.core.internal.measure.Spots;
import org.quadxfem.core.internal.space.DiscreteField;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.mesh.Box;
import org.quadxfem.mesh.Cells;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Mesh3;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Polygon;
import org.quadxfem.mesh.Position;

/** A solution as a function of the coordinates, for use in another problem or on another mesh. */
final class SolvedField {
    /** A point on a jump belongs to the side that lies this part of the way to the middle of its piece. */
    private static final double ASIDE = 1e-6;

    private SolvedField() {}

    static Field of(DiscreteField field) {
        Discretisation space = field.space();
        Field plain = Field.ofPosition(
                space.components(),
                point -> Spots.acrossChord(space, point)
                        .or(() -> inPlainCell(space, point))
                        .or(() -> Spots.beside(space, point))
                        .map(spot -> at(field, spot, point))
                        .orElseThrow(() -> new InputException(
                                "the point " + point
                                        + " lies outside the material of the solution that is used as a field",
                                point)));
        return space.mesh() instanceof Mesh plane ? plain.integratedOn(plane) : plain;
    }

    /** Each component is a function of its own. Beyond the material they are zero, and beyond the box as at its nearest point. */
    static Enrichment enrichment(DiscreteField field) {
        Mesh mesh = field.space().plane().mesh();
        int components = field.space().components();
        Polygon box = Polygon.of(mesh.box().corners());
        Box inside =
                mesh.box().grown(-1e-9 * Math.min(mesh.box().width(), mesh.box().height()));
        Enrichment functions = Enrichment.ofVectors(site -> {
                    Point point = Point.of(site.x().getValue(), site.y().getValue());
                    Point near = box.nearest(point);
                    Point aside = box.nearest(near.towards(site.middle(), ASIDE));
                    List<Gradient> values = inPlainCell(field.space(), aside)
                            .or(() -> Spots.nearest(field.space(), aside))
                            .map(spot -> at(field, spot, near))
                            .orElse(Collections.nCopies(components, site.constant(0)))
                            .stream()
                            .map(value -> new Gradient(
                                    value.getValue(),
                                    near.x() == point.x() ? value.getPartialDerivative(0) : 0,
                                    near.y() == point.y() ? value.getPartialDerivative(1) : 0))
                            .toList();
                    return IntStream.range(0, components)
                            .mapToObj(c -> IntStream.range(0, components)
                                    .mapToObj(d -> c == d ? values.get(c) : site.constant(0))
                                    .toList())
                            .toList();
                })
                .on(node -> inside.contains(node.point()))
                .blend(Blending.STABLE)
                .degree(2 * field.space().order() + 4)
                .integratedOn(mesh);
        List<TipRing> tips = field.space().plane().cuts().tips();
        return tips.size() == 1 ? functions.gradedTowards(tips.get(0).point()) : functions;
    }

    private static Optional<Spots.Spot> inPlainCell(Discretisation space, Position point) {
        int[] cells = space.mesh().holding(point);
        return cells.length > 0 && space.isPlain(cells[0])
                ? Optional.of(new Spots.Spot(cells[0], 0, space.mesh().local(cells[0], point)))
                : Optional.empty();
    }

    /** The components at a point, by the functions of a piece that holds it or lies beside it. */
    private static List<Gradient> at(DiscreteField field, Spots.Spot found, Position point) {
        Discretisation space = field.space();
        Cells mesh = space.mesh();
        int cell = found.cell();
        CellPiece piece = space.pieces(cell).get(found.piece());
        Position local = space.mesh() instanceof Mesh3 solid
                ? solid.brick(cell).box().nearest((Point3) mesh.local(cell, point))
                : Positions.nearest(space.plane().mesh().polygon(cell).box(), mesh.local(cell, point));
        Sample sample = space.isPlain(cell) && space.order() == 1 ? interpolated(space, cell, local) : piece.at(local);
        double[] coefficients = field.of(cell, piece);
        double[] value = sample.value(coefficients);
        double[] gradient = sample.gradient(coefficients);
        return IntStream.range(0, value.length)
                .mapToObj(c -> new Gradient(
                        value[c],
                        MathArrays.scale(
                                1 / mesh.width(cell),
                                Arrays.copyOfRange(gradient, space.axes() * c, space.axes() * (c + 1)))))
                .toList();
    }

    /** A smoothed strain is not the gradient of its field, so at order 1 the nodes' values are interpolated. */
    private static Sample interpolated(Discretisation space, int cell, Position local) {
        if (space.mesh() instanceof Mesh3 solid)
            return Element3.trilinear(
                            solid.brick(cell), space.medium(space.cuts().owner(cell)))
                    .at((Point3) local);
        return Sample.of(
                new Weighted((Point) local, 0),
                Basis.explicit(space.plane().mesh().polygon(cell)).at((Point) local),
                space.components());
    }
}
