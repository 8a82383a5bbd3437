package org.quadxfem.studies.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.quadxfem.mesh.Position;

/** Numbers as a reader wants them, in any locale. */
public final class Numbers {
    private Numbers() {}

    /** So many significant digits, less trailing zeros; with an exponent if it is very large or small. */
    public static String brief(double value, int digits) {
        if (value == 0 || !Double.isFinite(value)) return value == 0 ? "0" : Double.toString(value);
        BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent >= -3 && exponent < 6
                ? rounded.toPlainString()
                : rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    /** Three significant digits and an exponent, as errors are quoted. */
    public static String error(double value) {
        return String.format(Locale.ROOT, "%.2e", value).replaceAll("e\\+?(-?)0?(\\d)", "e$1$2");
    }

    /** A count with its thousands set off. */
    public static String count(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }

    /** A point, by four digits of each coordinate. */
    public static String brief(Position point) {
        return Arrays.stream(point.coordinates())
                .mapToObj(at -> brief(at, 4))
                .collect(Collectors.joining(", ", "(", ")"));
    }
}
