package org.quadxfem.validation.internal.term;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.quadxfem.core.InputException;
import org.quadxfem.core.problem.Local;
import org.quadxfem.core.problem.Medium;
import org.quadxfem.mesh.Point;
import org.quadxfem.mesh.Point3;
import org.quadxfem.mesh.Position;

/** The kit's own {@link Local}, which shares no code with the engine's. It is the mean of the faces that it shows. */
final class View implements Local {
    /** What a density asked for. */
    enum Reading {
        SECOND_COMPONENT,
        GRADIENT,
        JUMP
    }

    /** One side's field: the components, and then the derivatives of each by x and y. */
    record Face(Medium medium, IntFunction<DerivativeStructure> entry) {}

    /** The position is asked for only if the density does, since the engine tabulates a term that does not. */
    record Place(
            Supplier<? extends Position> position,
            Supplier<? extends Position> normal,
            List<Face> faces,
            DoubleFunction<DerivativeStructure> constant,
            Consumer<Reading> log) {
        Local view() {
            return new View(this, faces);
        }
    }

    private final Place place;
    private final List<Face> shown;

    private View(Place place, List<Face> shown) {
        this.place = place;
        this.shown = shown;
    }

    @Override
    public double x() {
        return place.position.get().along(0);
    }

    @Override
    public double y() {
        return place.position.get().along(1);
    }

    @Override
    public double z() {
        return Point3.of(place.position.get()).z();
    }

    @Override
    public double normal(int axis) {
        return Point3.of(place.normal.get()).along(axis);
    }

    @Override
    public Point normal() {
        if (place.normal.get() instanceof Point own) return own;
        throw new InputException("the term asks for a normal of the plane; in three dimensions it is normal(axis)");
    }

    @Override
    public Medium medium() {
        return shown.get(0).medium;
    }

    @Override
    public DerivativeStructure value(int component) {
        if (shown.size() < place.faces.size()) place.log.accept(Reading.JUMP);
        require(component, 0);
        return mean(face -> shown.get(face).entry.apply(component));
    }

    @Override
    public DerivativeStructure gradient(int component, int axis) {
        place.log.accept(Reading.GRADIENT);
        require(component, axis);
        return mean(face -> shown.get(face).entry.apply(medium().components() + medium().axes() * component + axis));
    }

    @Override
    public DerivativeStructure stress(int component, int axis) {
        place.log.accept(Reading.GRADIENT);
        require(component, axis);
        int components = medium().components();
        return mean(index -> {
            Face face = shown.get(index);
            DerivativeStructure sum = constant(0);
            for (int k = 0; k < medium().axes() * components; k++)
                sum = sum.add(face.entry
                        .apply(components + k)
                        .multiply(face.medium.tangent(medium().axes() * component + axis, k)));
            return sum;
        });
    }

    private void require(int component, int axis) {
        if (component < 0 || component >= medium().components() || axis < 0 || axis >= medium().axes())
            throw new InputException("the term asks for the component " + component + " and the axis " + axis + " in "
                    + (medium().axes() == 2 ? medium().physics() : "three dimensions"));
        if (component == 1) place.log.accept(Reading.SECOND_COMPONENT);
    }

    private DerivativeStructure mean(IntFunction<DerivativeStructure> ofFace) {
        return shown.size() == 1
                ? ofFace.apply(0)
                : ofFace.apply(0).add(ofFace.apply(1)).multiply(0.5);
    }

    @Override
    public Local inside() {
        return side(0);
    }

    @Override
    public Local outside() {
        return side(1);
    }

    private Local side(int side) {
        if (place.faces.size() < 2)
            throw new InputException(
                    "the term has no jump and no two sides, since it lies on no interface and no crack");
        return new View(place, List.of(place.faces.get(side)));
    }

    @Override
    public DerivativeStructure constant(double value) {
        return place.constant.apply(value);
    }
}
