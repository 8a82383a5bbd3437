package org.quadxfem.core.internal.homogenise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.quadxfem.core.InputException;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.formula.Formula;
import org.quadxfem.core.problem.Boundary;
import org.quadxfem.core.problem.Continuum;
import org.quadxfem.core.problem.Periodic;
import org.quadxfem.core.problem.Problem;
import org.quadxfem.mesh.Cuboid;
import org.quadxfem.mesh.Side;
import org.quadxfem.mesh.Side3;

/** What a cell's sides are given, so that it has a unit strain or a unit stress in the mean. */
public enum Conditions {
    PERIODIC,
    LINEAR,
    UNIFORM,
    FACES;

    /** The gradient of a unit strain. A shear is shared equally between its two derivatives. */
    static double[] gradient(Continuum physics, int load) {
        double[] gradient = stress(physics, load);
        return MathArrays.scale(1 / Arrays.stream(gradient).sum(), gradient);
    }

    /** A unit stress, by component and axis. */
    private static double[] stress(Continuum physics, int load) {
        int axes = physics.axes();
        return IntStream.range(0, axes * physics.components())
                .mapToDouble(k -> physics.entry(k / axes, k % axes) == load ? 1 : 0)
                .toArray();
    }

    /** The field of a load's strain, which is zero at the box's first corner. */
    static Field field(Continuum physics, Cuboid box, int load) {
        double[] g = gradient(physics, load);
        List<Formula> components = new ArrayList<>(Collections.nCopies(physics.components(), Formula.of(0)));
        for (int k = 0; k < g.length; k++) {
            int axis = k % box.axes();
            components.set(
                    k / box.axes(),
                    components
                            .get(k / box.axes())
                            .plus(
                                    g[k],
                                    Formula.parse("xyz".substring(axis, axis + 1))
                                            .plus(-box.start(axis), Formula.of(1))));
        }
        return Field.of(components);
    }

    /** The sides that a load acts on. */
    List<Side3> sides(int axes, int load) {
        return switch (this) {
            case PERIODIC -> List.of();
            case FACES -> Periodic.along(load).faces();
            case LINEAR, UNIFORM -> Side3.in(axes);
        };
    }

    /** A problem under a load, given those of the load's sides that have material. */
    Problem loaded(Problem cell, Cuboid box, int load, List<Side3> sides) {
        Continuum physics = cell.continuum();
        Problem loaded = cell;
        for (int axis = 0; this == PERIODIC && axis < box.axes(); axis++)
            loaded = loaded.with(
                    Periodic.along(axis).withJump(along(physics, gradient(physics, load), axis, box.length(axis))));
        for (Side3 side : sides) {
            Boundary.Place place = box.axes() == 2 ? Boundary.on(Side.valueOf(side.name())) : Boundary.on(side);
            Field traction = Field.of(along(physics, stress(physics, load), side.axis(), side.isAtTheEnd() ? 1 : -1));
            loaded = loaded.with(
                    this != UNIFORM
                            ? place.value(field(physics, box, load))
                            : physics.components() == 1 ? place.flux(traction) : place.traction(traction));
        }
        return loaded;
    }

    /** A tensor times a step along an axis. */
    private static double[] along(Continuum physics, double[] tensor, int axis, double step) {
        return IntStream.range(0, physics.components())
                .mapToDouble(c -> tensor[physics.axes() * c + axis] * step)
                .toArray();
    }

    /** Refuses a problem that is more than a microstructure. */
    public void requireFit(Problem cell) {
        if (this == FACES && cell.continuum().components() > 1)
            throw new InputException(
                    "face conditions are for diffusion; in " + cell.continuum() + " choose periodic, linear or uniform",
                    "boundary");
        Map<String, Optional<?>> extras = new LinkedHashMap<>();
        extras.put("boundary entry", cell.boundaries().stream().findFirst());
        extras.put("periodic sides of its own", cell.periodic().stream().findFirst());
        extras.put("source", cell.source(cell.continuum().medium(cell.material())));
        extras.put("temperature", cell.temperature());
        extras.put("load steps", Optional.of(cell).filter(any -> cell.loadSteps() > 1));
        extras.put("given unknowns", cell.values().stream().findFirst());
        extras.put(
                "pressure or contact on a crack",
                cell.cracks().stream()
                        .filter(crack -> crack.pressure().isPresent() || crack.hasContact())
                        .findFirst());
        extras.forEach((what, found) -> found.ifPresent(subject -> {
            throw new InputException(
                    "to homogenise, the cell gets its own unit loads, so it can have no " + what, subject);
        }));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
