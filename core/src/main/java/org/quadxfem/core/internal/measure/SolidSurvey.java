package org.quadxfem.core.internal.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.quadxfem.core.field.Field;
import org.quadxfem.core.internal.cut.CellPiece;
import org.quadxfem.core.internal.cut.Cuts3;
import org.quadxfem.core.internal.cut.Partition;
import org.quadxfem.core.internal.cut.Simplex;
import org.quadxfem.core.internal.quadrature.Oscillation;
import org.quadxfem.core.internal.quadrature.Subdivision;
import org.quadxfem.core.internal.space.SolidSpace;
import org.quadxfem.mesh.Box3;
import org.quadxfem.mesh.Brick;
import org.quadxfem.mesh.Mesh3;
import org.quadxfem.mesh.Point3;

/** The survey of an octree's mesh, from the top of its tree down. */
final class SolidSurvey implements Survey {
    /** About how many tetrahedra all patched cells may have together, and the least and the most that one gets. */
    private static final int ROOM = 1_000_000;

    private static final int LEAST = 100;
    private static final int MOST = 30_000;

    /** Where patches ran out, two rules must agree to this share. */
    private static final double AGREED = 1e-2;

    /** Points in local coordinates, with the volumes that they stand for. */
    private record Rule(List<Point3> points, List<Double> volumes) {
        double[] weights() {
            return volumes.stream().mapToDouble(Double::doubleValue).toArray();
        }
    }

    private final SolidSpace space;
    private final Mesh3 mesh;
    private final IntFunction<Field> fields;
    private final Map<Field, Subdivision> rules = new LinkedHashMap<>();
    private final BitSet finer = new BitSet();
    private final BitSet patched = new BitSet();
    private int most;

    private SolidSurvey(SolidSpace space, IntFunction<Field> fields) {
        this.space = space;
        this.mesh = space.mesh();
        this.fields = fields;
    }

    static SolidSurvey of(SolidSpace space, IntFunction<Field> fields) {
        var survey = new SolidSurvey(space, fields);
        for (int owner = Partition.REST; owner < space.problem().regions().size(); owner++) {
            if (!space.isVoid(owner))
                survey.rules.computeIfAbsent(
                        fields.apply(owner),
                        field -> Subdivision.of(List.of(field), space.mesh().box()));
        }
        survey.rules.forEach((field, rule) -> space.mesh().search(rule::isRough, cell -> {
            if (space.pieces(cell).stream()
                    .anyMatch(piece -> fields.apply(piece.owner()).equals(field))) survey.patched.set(cell);
        }));
        survey.most = Math.max(LEAST, Math.min(MOST, ROOM / Math.max(1, survey.patched.cardinality())));
        return survey;
    }

    @Override
    public Field field(int owner) {
        return fields.apply(owner);
    }

    @Override
    public BitSet finer() {
        return finer;
    }

    @Override
    public int degree(int owner) {
        return 0;
    }

    @Override
    public BitSet patched() {
        return patched;
    }

    private Subdivision.Parts divide(int cell, CellPiece piece) {
        return Objects.requireNonNull(rules.get(field(piece.owner())))
                .divide(
                        ((Cuts3.Piece) piece)
                                .tetrahedra().stream()
                                        .map(one -> new Simplex(one.corners().stream()
                                                .map(corner -> mesh.toGlobal(cell, corner))
                                                .toList()))
                                        .toList(),
                        most);
    }

    private Rule rule(int cell, Subdivision.Parts parts, int degree) {
        var rule = new Rule(new ArrayList<>(), new ArrayList<>());
        parts.simplices()
                .forEach(part -> part.integrate(degree, (point, weight) -> {
                    rule.points.add(mesh.toLocal(cell, point));
                    rule.volumes.add(weight);
                }));
        return rule;
    }

    /** Many small parts need no high degree. */
    private int degree(int cell, Subdivision.Parts parts, int wanted) {
        return parts.simplices().size() > 20 * LEAST ? 2 : Math.max(wanted, space.enrichedDegree(cell));
    }

    @Override
    public Portion onPatches(int cell, CellPiece piece, int degree) {
        Subdivision.Parts parts = divide(cell, piece);
        Rule rule = rule(cell, parts, degree(cell, parts, degree));
        return new Portion(
                List.of(new Portion.Trace(
                        cell,
                        piece,
                        IntStream.range(0, rule.points.size())
                                .mapToObj(q -> piece.at(rule.points.get(q)).weighted(rule.volumes.get(q)))
                                .toList())),
                1,
                List.of());
    }

    @Override
    public Forces forces(int cell, CellPiece piece) {
        Subdivision.Parts parts = divide(cell, piece);
        int degree = degree(cell, parts, 5);
        Rule rule = rule(cell, parts, degree);
        double[][] values = values(cell, piece, rule);
        double[][] forces = Forces.weighted(values, rule.weights());
        double unseen = Oscillation.work(rule.weights(), values, 1) / mesh.width(cell);
        boolean trusted = parts.settled() || agrees(forces, cell, piece, rule(cell, parts, degree == 2 ? 5 : 2));
        if (!space.isPlain(cell))
            return new Forces(rule.points.stream().map(piece::at).toList(), forces, unseen, trusted);
        Brick brick = mesh.brick(cell);
        return new Forces(
                space.table(cell)
                        .at(IntStream.range(0, Brick.PLACES)
                                .mapToObj(brick::point)
                                .toList()),
                onLattice(brick.box(), rule.points, forces),
                unseen,
                trusted);
    }

    private double[][] values(int cell, CellPiece piece, Rule rule) {
        return space.at(field(piece.owner()).values(3, false), cell, rule.points);
    }

    private boolean agrees(double[][] forces, int cell, CellPiece piece, Rule other) {
        double[][] others = Forces.weighted(values(cell, piece, other), other.weights());
        double size = Arrays.stream(forces)
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .sum();
        return IntStream.range(0, forces.length)
                .allMatch(c -> Math.abs(Arrays.stream(forces[c]).sum()
                                - Arrays.stream(others[c]).sum())
                        <= AGREED * size);
    }

    /** Each force is shared trilinearly among the corners of its octant. */
    private static double[][] onLattice(Box3 box, List<Point3> points, double[][] forces) {
        double[][] gathered = new double[forces.length][Brick.PLACES];
        double[][] hats = new double[3][3];
        for (int q = 0; q < points.size(); q++) {
            for (int k = 0; k < 9; k++)
                hats[k / 3][k % 3] =
                        Math.max(0, 1 - Math.abs(2 * points.get(q).along(k / 3) / box.length(k / 3) - k % 3));
            for (int place = 0; place < Brick.PLACES; place++) {
                double share = hats[0][place % 3] * hats[1][place / 3 % 3] * hats[2][place / 9];
                for (int c = 0; share > 0 && c < forces.length; c++) gathered[c][place] += share * forces[c][q];
            }
        }
        return gathered;
    }
}
