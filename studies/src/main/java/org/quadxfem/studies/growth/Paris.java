package org.quadxfem.studies.growth;

/** Paris's law, da/dN = c K^m, where K is the range of a cycle. */
record Paris(double c, double m) {
    /** The cycles of an advance along which the square of K is linear, as it is for a crack far from any edge. */
    double cycles(double advance, double start, double end) {
        double growth = 2 * Math.log(end / start);
        double power = 1 - m / 2;
        double mean = growth == 0 ? 1 : (power == 0 ? growth : Math.expm1(power * growth) / power) / Math.expm1(growth);
        return advance * mean / (c * Math.pow(start, m));
    }

    /** Those of a last ligament, on which the square of K grows as one over what is left. */
    double cyclesThrough(double ligament, double start) {
        return ligament / (1 + m / 2) / (c * Math.pow(start, m));
    }
}
