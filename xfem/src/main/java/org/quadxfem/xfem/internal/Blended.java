package org.quadxfem.xfem.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import org.hipparchus.analysis.differentiation.Gradient;
import org.jspecify.annotations.Nullable;
import org.quadxfem.core.element.Basis;
import org.quadxfem.core.element.Quadrature;
import org.quadxfem.core.element.Weighted;
import org.quadxfem.core.enrichment.Blending;
import org.quadxfem.mesh.Mesh;
import org.quadxfem.mesh.Point;
import org.quadxfem.xfem.internal.Tiling.Tile;

/** One enrichment in one cell: the blended functions that its nodes carry, less those that vanish on the cell's material. */
final class Blended {
    /** Function f at the cell's k-th node, less its own value there. */
    record Carried(int k, int f, double offset) {}

    private record Terms(Gradient function, double atNode, Gradient interpolant, Gradient ramp)
            implements Blending.Terms {}

    private static final Gradient ZERO = Gradient.constant(2, 0);

    final Enriched source;
    final int cell;
    final List<Carried> carried = new ArrayList<>();

    private final Mesh mesh;

    /** By function and node. */
    private final double[][] nodal;

    private final double[] chosen;
    private final double[] largest;

    Blended(Enriched source, int cell) {
        this.source = source;
        this.cell = cell;
        mesh = source.layout.mesh;
        int[] nodes = mesh.nodesOf(cell);
        nodal = new double[source.units.length][nodes.length];
        largest = new double[nodal.length];
        chosen = new double[nodes.length];
        for (int k = 0; k < nodes.length; k++) {
            chosen[k] = source.carriers.chosen.contains(nodes[k]) ? 1 : 0;
            for (int f = 0; f < nodal.length; f++) {
                nodal[f][k] = source.atNode(nodes[k])[f];
                largest[f] = Math.max(largest[f], Math.abs(nodal[f][k]));
                if (!source.carriers.all.contains(nodes[k])) continue;
                Gradient own = Gradient.constant(2, nodal[f][k]);
                carried.add(new Carried(
                        k,
                        f,
                        source.enrichment
                                .blending()
                                .apply(new Terms(own, nodal[f][k], own, Gradient.constant(2, chosen[k])))
                                .getValue()));
            }
        }
        dropVanishing();
    }

    private void dropVanishing() {
        BitSet alive = new BitSet();
        for (Tile tile : source.layout.material(cell)) {
            if (alive.cardinality() == carried.size()) break;
            var functions = on(tile);
            Basis basis = Basis.explicit(mesh.polygon(cell), tile.triangle());
            for (Weighted q : Quadrature.over(tile.outline(), source.enrichment.degree())) {
                List<Gradient> values = functions.apply(q.point(), basis.at(q.point()));
                for (int j = 0; j < values.size(); j++)
                    alive.set(j, alive.get(j) || values.get(j).getValue() != 0);
                if (alive.cardinality() == carried.size()) break;
            }
        }
        List<Carried> kept = alive.stream().mapToObj(carried::get).toList();
        carried.clear();
        carried.addAll(kept);
    }

    /** The carried functions on a tile, from a local point and the nodes' own functions there. */
    BiFunction<Point, List<Gradient>, List<Gradient>> on(Tile tile) {
        ToIntFunction<Point> sides = source.anchor.sides(cell, tile);
        double width = mesh.width(cell);
        var phi = new AtomicReference<@Nullable Function<Point, Gradient>>();
        return (local, basis) -> {
            Supplier<Gradient> levelSet = () -> {
                Function<Point, Gradient> known = phi.get();
                if (known == null) {
                    known = Contour.interpolant(
                            mesh.polygon(cell),
                            CellSite.contourOf(source.anchor).values(cell),
                            tile.triangle());
                    phi.set(known);
                }
                return stretch(known.apply(local), 1 / width);
            };
            return blend(
                    new CellSite(
                            source.anchor,
                            mesh.toGlobal(cell, local),
                            levelSet,
                            sides.applyAsInt(local),
                            source.components),
                    basis);
        };
    }

    private List<Gradient> blend(CellSite site, List<Gradient> basis) {
        List<Gradient> psi = source.enrichment.at(site);
        source.requireCount(psi.size(), site.point());
        Gradient[] functions = new Gradient[nodal.length];
        Gradient[] interpolants = new Gradient[nodal.length];
        double[] noise = new double[nodal.length];
        for (int f = 0; f < nodal.length; f++) {
            Gradient function = psi.get(f);
            double slope = Math.abs(function.getPartialDerivative(0)) + Math.abs(function.getPartialDerivative(1));
            boolean atPole = site.anchor().pole().isPresent()
                    && site.anchor().pole().get().distance(site.point()) <= 1e-12 * mesh.width(cell);
            source.requireFinite(function.getValue() + (atPole ? 0 : slope), site.point());
            functions[f] = stretch(function, mesh.width(cell));
            interpolants[f] = sum(basis, nodal[f]);
            // What rounding leaves of a blended function that is zero. It must be exactly zero for its unknown to be
            // dropped or left free.
            noise[f] = 1e-13 * Math.max(largest[f], Math.abs(function.getValue()))
                    + (atPole ? 0 : 2e-15 * slope * site.point().length())
                    + 1e-100 / source.units[f];
        }
        Gradient ramp = sum(basis, chosen);
        List<Gradient> products = new ArrayList<>(carried.size());
        for (Carried one : carried) {
            Gradient blended = source.enrichment
                    .blending()
                    .apply(new Terms(functions[one.f], nodal[one.f][one.k], interpolants[one.f], ramp));
            double value = blended.getValue() - one.offset;
            Gradient own = basis.get(one.k);
            boolean zero = Math.abs(value * own.getValue()) <= noise[one.f];
            Gradient product =
                    blended.withValue(value).multiply(source.units[one.f]).multiply(own);
            products.add(zero ? product.withValue(0) : product);
        }
        return products;
    }

    private static Gradient sum(List<Gradient> basis, double[] weights) {
        double value = 0;
        double dx = 0;
        double dy = 0;
        for (int k = 0; k < weights.length; k++) {
            Gradient function = basis.get(k);
            value += weights[k] * function.getValue();
            dx += weights[k] * function.getPartialDerivative(0);
            dy += weights[k] * function.getPartialDerivative(1);
        }
        return value == 0 && dx == 0 && dy == 0 ? ZERO : new Gradient(value, dx, dy);
    }

    /** The same function with its derivatives by a coordinate whose unit is so many times the old one. */
    private static Gradient stretch(Gradient function, double unit) {
        return new Gradient(
                function.getValue(), unit * function.getPartialDerivative(0), unit * function.getPartialDerivative(1));
    }
}
