package org.quadxfem.validation.internal.formulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.linear.RealMatrix;
import org.quadxfem.core.InputException;
import org.quadxfem.core.element.Element3;
import org.quadxfem.core.element.Formulation;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.problem.Conductive;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.core.problem.Physics3;
import org.quadxfem.mesh.Box3;
import org.quadxfem.mesh.Brick;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Position;
import org.quadxfem.mesh.Side3;
import org.quadxfem.studies.image.Image;
import org.quadxfem.validation.generators.Matter;
import org.quadxfem.validation.internal.Draft;
import org.quadxfem.validation.internal.Exhibit;
import org.quadxfem.validation.internal.Law;
import org.quadxfem.validation.internal.Sketch;

/** The laws of a cell in space. */
final class BrickLaws extends CellLaws {
    record Specimen(Brick cell, Matter matter) implements Exhibit {
        @Override
        public String picture(String title, Optional<Position> where) {
            return Sketch.ofCell(cell.box(), vertices(cell), title, where);
        }

        @Override
        public String toString() {
            return cell + ", in " + matter.toml();
        }
    }

    private final Brick cell;
    private final Element3 element;

    BrickLaws(Formulation formulation, Specimen specimen) {
        super(formulation, medium(specimen.matter), specimen.cell.box(), vertices(specimen.cell));
        cell = specimen.cell;
        element = formulation.solid(cell, medium);
    }

    private static Medium medium(Matter matter) {
        return Draft.inSpace(matter).medium(matter.material());
    }

    private static List<Point3> vertices(Brick cell) {
        return IntStream.range(0, cell.size()).mapToObj(cell::vertex).toList();
    }

    /** Why a formulation keeps to the plane, if it does. */
    static Optional<String> refusal(Formulation formulation) {
        if (formulation.order() > 1) return Optional.of("an order above 1 is for the plane");
        try {
            var unused = formulation.solid(
                    Brick.of(Box3.of(0, 0, 0, 1, 1, 1), 0), Physics3.DIFFUSION.medium(Conductive.of(1)));
            return Optional.empty();
        } catch (InputException refused) {
            return Optional.of(String.valueOf(refused.getMessage()));
        } catch (RuntimeException fault) { // The laws will report it.
            return Optional.empty();
        }
    }

    @Override
    RealMatrix stiffnessIn(Medium material) {
        return formulation.solid(cell, material).stiffness();
    }

    @Override
    RealMatrix ownStiffness() {
        return element.stiffness();
    }

    @Override
    List<Sample> samples(int degree) {
        return element.samples(degree);
    }

    @Override
    Sample at(Position point) {
        return element.at((Point3) point);
    }

    @Override
    List<Point3> rim() {
        List<Point3> rim = new ArrayList<>(Collections.nCopies(cell.size(), Point3.of(0, 0, 0)));
        for (Side3 side : Side3.in(3)) {
            for (int place = 0; place < Brick.PLACES; place++) {
                // The trapezoidal rule on the face's lattice.
                double area = Brick.steps(place, side.axis()) == (side.isAtTheEnd() ? 2 : 0) ? 1 : 0;
                for (int axis = 0; axis < 3; axis++)
                    area *= axis == side.axis() ? 1 : cell.box().length(axis) / (Brick.steps(place, axis) == 1 ? 2 : 4);
                for (int node = 0; node < cell.size(); node++)
                    rim.set(node, rim.get(node).plus(side.normal().times(area * cell.weight(place, node))));
            }
        }
        return rim;
    }

    @Override
    Image under(RealMatrix map) {
        double[] far = map.operate(cell.box().high().coordinates());
        List<Integer> places = IntStream.range(0, cell.size())
                .mapToObj(node -> {
                    double[] steps = map.operate(IntStream.range(0, 3)
                            .mapToDouble(axis -> Brick.steps(cell.place(node), axis) - 1)
                            .toArray());
                    return 13 + (int) (Math.signum(steps[0]) + 3 * Math.signum(steps[1]) + 9 * Math.signum(steps[2]));
                })
                .toList();
        Brick image = Brick.of(
                Box3.of(0, 0, 0, Math.abs(far[0]), Math.abs(far[1]), Math.abs(far[2])),
                places.stream().skip(8).mapToInt(place -> 1 << place).sum());
        List<Integer> ordered =
                IntStream.range(0, image.size()).mapToObj(image::place).toList();
        return new Image(
                formulation.solid(image, medium).stiffness(),
                places.stream().map(ordered::indexOf).toList());
    }

    @Override
    void traces() {
        var random = new Random(0);
        double[] coefficients = random.doubles((long) cell.size() * components).toArray();
        for (Side3 side : Side3.in(3)) {
            for (int k = 0; k < 8; k++) {
                double[] shares = random.doubles(3).toArray();
                shares[side.axis()] = side.isAtTheEnd() ? 1 : 0;
                Sample sample = at(shares);
                Law.atMost(
                        "the field's distance from the bilinear one of its face's nodes",
                        sample.position(),
                        distance(sample.value(coefficients), onLattice(shares, coefficients)),
                        EXACT);
            }
        }
    }

    /** By the hat function of each place. */
    private double[] onLattice(double[] shares, double[] coefficients) {
        double[] value = new double[components];
        for (int place = 0; place < Brick.PLACES; place++) {
            double hat = 1;
            for (int axis = 0; axis < 3; axis++)
                hat *= Math.max(0, 1 - Math.abs(2 * shares[axis] - Brick.steps(place, axis)));
            for (int k = 0; k < coefficients.length; k++)
                value[k % components] += hat * cell.weight(place, k / components) * coefficients[k];
        }
        return value;
    }
}
