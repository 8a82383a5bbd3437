package org.quadxfem.validation.trials;

import java.util.List;
import java.util.SplittableRandom;

/** The random choices of one problem. Half of all problems draw round numbers, which land on nodes and edges. */
final class Draw {
    private final SplittableRandom random;

    /** Round fractions are multiples of one over this. It is zero if numbers are not round. */
    private final int grid;

    /** Above 1, every problem is solved by sbfem of this order. */
    final int order;

    Draw(long seed, int order) {
        this.order = order;
        random = new SplittableRandom(seed);
        grid = pick(0, 0, 16, 20);
    }

    boolean isRound() {
        return grid > 0;
    }

    boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    /** Both ends are included. */
    int integer(int least, int most) {
        return random.nextInt(least, most + 1);
    }

    int sign() {
        return pick(-1, 1);
    }

    @SafeVarargs
    final <T> T pick(T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    <T> T among(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** A number of the order of one, which is round if the range holds a round one. */
    double between(double least, double most) {
        int first = (int) Math.ceil(least * grid);
        int last = (int) Math.floor(most * grid);
        return isRound() && first <= last ? (double) integer(first, last) / grid : random.nextDouble(least, most);
    }

    /** A positive number, each decade as likely as another. A round one is 1, 2 or 5 times a power of ten. */
    double magnitude(double least, double most) {
        double any = least * Math.pow(most / least, random.nextDouble());
        double decade = Math.pow(10, Math.floor(Math.log10(any)));
        double round = decade * (any < 2 * decade ? 1 : any < 5 * decade ? 2 : 5);
        return isRound() && round >= least ? round : any;
    }

    /** An angle in radians, from a range in degrees. A round one is a multiple of 15 degrees. */
    double angle(int least, int most) {
        return Math.toRadians(
                isRound()
                        ? 15 * integer((int) Math.ceil(least / 15.0), Math.floorDiv(most, 15))
                        : random.nextDouble(least, most));
    }
}
