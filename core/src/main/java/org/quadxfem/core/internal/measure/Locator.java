package org.quadxfem.core.internal.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.quadxfem.core.InputException;
import org.quadxfem.core.element.Sample;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.internal.Positions;
import org.quadxfem.core.internal.cut.FacetSide;
import org.quadxfem.core.internal.measure.Spots.Spot;
import org.quadxfem.core.internal.space.Discretisation;
import org.quadxfem.core.internal.space.DofMap;
import org.quadxfem.core.internal.space.SolidSpace;
import org.quadxfem.core.problem.Boundary;
import org.quadxfem.core.problem.Domain;
import org.quadxfem.core.problem.Region;
import org.quadxfem.mesh.Cells;
import org.quadxfem.mesh.Position;

/** Finds on the mesh what a boundary entry or a domain names, and refuses one that selects nothing. Facets are left to its two kinds. */
public abstract sealed class Locator permits PlaneLocator, SolidLocator {
    /** A value's point this near to a node, in cell widths, is that node. */
    private static final double AT_A_NODE = 1e-6;

    /** Two pieces whose functions differ by this much at one point lie on different faces of a crack. */
    private static final double JUMP = 1e-2;

    /** A facet whose portion is made when it is wanted. */
    public record Facet(List<? extends FacetSide> sides, Supplier<Portion> portion) {}

    private final Discretisation space;
    private final Cells mesh;

    Locator(Discretisation space) {
        this.space = space;
        mesh = space.mesh();
    }

    public static Locator of(Discretisation space) {
        return space instanceof SolidSpace solid ? new SolidLocator(solid) : new PlaneLocator(space.plane());
    }

    /** Those of a domain that is an edge, with a rule of at least a degree. The subject is what to name in a refusal. */
    public abstract List<Facet> facets(Domain edge, int degree, Object subject);

    /** Those that Nitsche's method joins, with a rule that serves their bounds. */
    abstract List<Facet> joined();

    /** Those between a region and the other materials within a cell, each with one point or a few. */
    public abstract List<Facet> roughly(int region);

    /** Whether a facet lies between materials that have a space each, and no stiffness between them. */
    abstract Predicate<Facet> perfectlyTied();

    /** The pieces on whose edges an entry acts. */
    public abstract List<? extends FacetSide> sides(Boundary boundary);

    /** Of a field that is given for each owner with material. */
    public abstract Survey survey(IntFunction<Field> fields);

    /** The owners on the two sides of each perfect tie at a point. */
    abstract Stream<List<Integer>> tiedAt(Position point);

    /** A domain on its own is that of an integral. */
    public static String name(Object subject) {
        return subject instanceof Domain ? "the integral " + subject : subject.toString();
    }

    /** The void of a name. */
    int hole(String name, Object subject) {
        int owner = space.problem().regions().stream()
                .map(region -> region.isVoid() ? region.name() : "")
                .toList()
                .indexOf(name);
        if (owner < 0) throw new InputException(name(subject) + " names no void of this problem", subject);
        return owner;
    }

    static int owner(Discretisation space, Region region, Object subject) {
        int owner =
                space.problem().regions().stream().map(Region::name).toList().indexOf(region.name());
        if (owner < 0 || space.isVoid(owner))
            throw new InputException(name(subject) + " names no region of material in this problem", subject);
        return owner;
    }

    static InputException noMaterial(Object subject) {
        return new InputException(name(subject) + " selects nothing: the mesh finds no material there", subject);
    }

    static InputException nowhere(Boundary boundary) {
        return new InputException(boundary + " selects nothing: the formula of where is zero all along it", boundary);
    }

    /** Whether an entry's where, if it has one, holds at a point. */
    public static boolean isChosen(Boundary boundary, Position point) {
        try {
            return boundary.where().map(where -> where.at(point)[0] != 0).orElse(true);
        } catch (InputException notFinite) {
            throw new InputException(String.valueOf(notFinite.getMessage()), boundary);
        }
    }

    /** The point of an entry, drawn into the box if rounding has left it outside. */
    private Position inBox(Boundary boundary) {
        Position point = boundary.position().orElseThrow();
        if (!Double.isFinite(Arrays.stream(point.coordinates()).sum()))
            throw new InputException(boundary + " selects nothing: the point is not finite", boundary);
        if (!isChosen(boundary, point))
            throw new InputException(boundary + " selects nothing: the formula of where is zero there", boundary);
        return Positions.nearest(mesh.box(), point);
    }

    /** The node of a value at a point. */
    public int node(Boundary boundary) {
        Position point = boundary.position().orElseThrow();
        int cell = mesh.holding(inBox(boundary))[0];
        int node = Arrays.stream(mesh.nodesOf(cell))
                .boxed()
                .min(Comparator.comparingDouble(other -> Positions.distance(mesh.point(other), point)))
                .orElseThrow();
        if (Positions.distance(mesh.point(node), point) > AT_A_NODE * mesh.width(cell))
            throw new InputException(
                    boundary + " selects nothing: no node is there, and the nearest is at " + mesh.point(node),
                    boundary);
        if (Spots.touching(space, mesh.point(node)).isEmpty())
            throw new InputException(boundary + " selects nothing: the node lies in a void", boundary);
        return node;
    }

    /** Where a force at a point acts: one spot, or one on each face of a crack. */
    public List<Spot> faces(Boundary boundary, DofMap dofs) {
        var unused = inBox(boundary);
        return faces(boundary.position().orElseThrow(), dofs, boundary);
    }

    List<Spot> faces(Position given, DofMap dofs, Object subject) {
        if (given.axes() != mesh.axes())
            throw new InputException(name(subject) + " needs a point of " + mesh.axes() + " coordinates", subject);
        Position point = Positions.nearest(mesh.box(), given);
        if (Positions.distance(point, given) > AT_A_NODE * mesh.width(mesh.holding(point)[0]))
            throw new InputException(name(subject) + " selects nothing: the point lies beyond the box", subject);
        List<Spot> spots = Spots.touching(space, point);
        if (spots.isEmpty()) spots = Spots.nearest(space, point).stream().toList();
        if (spots.isEmpty())
            throw new InputException(name(subject) + " selects nothing: the point lies in a void", subject);
        Map<Spot, Map<Integer, Double>> faces = new LinkedHashMap<>();
        for (Spot spot : spots) {
            Map<Integer, Double> values = values(spot, dofs);
            if (faces.values().stream().allMatch(other -> differ(values, other) || differ(other, values)))
                faces.put(spot, values);
        }
        List<Spot> distinct = new ArrayList<>(faces.keySet());
        if (distinct.size() > 1) tiedAt(point).forEach(owners -> keepStiffer(owners, distinct));
        return distinct;
    }

    /** A perfect interface parts nothing, so at a point of it the stiffer side stands for both. */
    private void keepStiffer(List<Integer> both, List<Spot> faces) {
        List<Integer> owners = both.stream()
                .sorted(Comparator.<Integer>comparingDouble(
                                owner -> space.medium(owner).modulus())
                        .thenComparing(Comparator.naturalOrder()))
                .toList();
        if (faces.stream().anyMatch(spot -> space.piece(spot).owner() == owners.get(1)))
            faces.removeIf(spot -> space.piece(spot).owner() == owners.get(0));
    }

    /** The size of each unknown's function at a spot. */
    public Map<Integer, Double> values(Spot spot, DofMap dofs) {
        Sample sample = space.piece(spot).at(spot.at());
        int[] blocks = dofs.blocksOf(spot);
        int components = space.components();
        Map<Integer, Double> values = new HashMap<>();
        for (int j = 0; j < Math.min(sample.unknowns(), blocks.length * components); j++)
            values.put(blocks[j / components] * components + j % components, sample.value(j % components, j));
        return values;
    }

    private static boolean differ(Map<Integer, Double> values, Map<Integer, Double> others) {
        return values.entrySet().stream()
                .anyMatch(value -> Math.abs(value.getValue() - others.getOrDefault(value.getKey(), 0.0)) > JUMP);
    }
}
