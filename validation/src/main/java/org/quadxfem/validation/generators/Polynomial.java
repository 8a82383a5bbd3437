package org.quadxfem.validation.generators;

import java.util.List;
import java.util.StringJoiner;
import org.quadxfem.core.formula.Formula;

/** A polynomial with whole coefficients, for the monomials 1, x, y, x^2, xy, y^2 and so on. */
public record Polynomial(List<Integer> coefficients) {
    /** As a formula's text. */
    public String text() {
        var terms = new StringJoiner(" + ").setEmptyValue("0");
        int k = 0;
        for (int degree = 0; k < coefficients.size(); degree++) {
            for (int ofY = 0; ofY <= degree && k < coefficients.size(); ofY++, k++) {
                if (coefficients.get(k) != 0)
                    terms.add(coefficients.get(k) + power("x", degree - ofY) + power("y", ofY));
            }
        }
        return terms.toString();
    }

    private static String power(String variable, int exponent) {
        return exponent == 0 ? "" : "*" + variable + (exponent == 1 ? "" : "^" + exponent);
    }

    /** As a formula. */
    public Formula formula() {
        return Formula.parse(text());
    }

    @Override
    public String toString() {
        return text();
    }
}
