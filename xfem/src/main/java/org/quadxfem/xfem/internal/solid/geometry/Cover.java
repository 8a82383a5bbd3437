package org.quadxfem.xfem.internal.solid.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.quadxfem.core.internal.cut.Partition;

/** Who owns what in a box: one owner, under the regions whose edges may lie there, from the lowest to the uppermost. */
public record Cover(int base, List<Layer> layers) {
    public record Layer(int region, Csg shape) {}

    public static Cover of(List<Csg> shapes) {
        return new Cover(
                Partition.REST,
                IntStream.range(0, shapes.size())
                        .mapToObj(region -> new Layer(region, shapes.get(region)))
                        .toList());
    }

    public boolean isSettled() {
        return layers.isEmpty();
    }

    /** With each shape replaced by a simpler one. */
    public Cover map(UnaryOperator<Csg> change) {
        int lowest = base;
        List<Layer> left = new ArrayList<>(layers.size());
        for (Layer layer : layers) {
            Csg shape = change.apply(layer.shape);
            if (!shape.isSettled()) left.add(new Layer(layer.region, shape));
            else if (shape.equals(Csg.all())) {
                lowest = layer.region;
                left.clear();
            }
        }
        return lowest == base && left.equals(layers) ? this : new Cover(lowest, left);
    }

    /** Of what lies inside some sheets. */
    public int owner(Predicate<Csg.Sheet> inside) {
        for (int k = layers.size() - 1; k >= 0; k--) {
            if (layers.get(k).shape.holds(inside)) return layers.get(k).region;
        }
        return base;
    }

    public Optional<Csg> shape(int region) {
        return layers.stream()
                .filter(layer -> layer.region == region)
                .map(Layer::shape)
                .findFirst();
    }

    public List<Csg.Sheet> sheets() {
        return layers.stream().flatMap(layer -> layer.shape.sheets()).distinct().toList();
    }
}
