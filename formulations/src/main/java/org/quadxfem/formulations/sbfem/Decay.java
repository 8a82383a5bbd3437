package org.quadxfem.formulations.sbfem;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.linear.RealMatrix;

/** The matrix exp(-t B) for any t from 0 to 64, applied to a few rows: by the binary digits of t, and Taylor's series for the rest. */
final class Decay {
    private static final int LARGEST_BIT = 5;
    private static final int TERMS = 13;

    private final RealMatrix rate;
    private final int smallestBit;

    /** exp(-2^k B), from the smallest bit on. */
    private final List<RealMatrix> powers = new ArrayList<>();

    Decay(RealMatrix rate) {
        this.rate = rate;
        smallestBit = -Math.max(0, Math.getExponent(rate.getNorm1()) + 2);
        powers.add(series(Matrices.identity(rate.getRowDimension()), Math.scalb(1.0, smallestBit)));
        for (int bit = smallestBit; bit < LARGEST_BIT; bit++)
            powers.add(powers.get(powers.size() - 1).multiply(powers.get(powers.size() - 1)));
    }

    private RealMatrix series(RealMatrix rows, double t) {
        RealMatrix sum = rows;
        for (int term = t == 0 ? 0 : TERMS; term > 0; term--)
            sum = rows.add(sum.multiply(rate).scalarMultiply(-t / term));
        return sum;
    }

    RealMatrix apply(RealMatrix rows, double t) {
        RealMatrix product = rows;
        double rest = t;
        for (int bit = LARGEST_BIT; bit >= smallestBit; bit--) {
            if (rest < Math.scalb(1.0, bit)) continue;
            product = product.multiply(powers.get(bit - smallestBit));
            rest -= Math.scalb(1.0, bit);
        }
        return series(product, rest);
    }
}
