package localsparse.view;

import java.math.BigDecimal;
import java.math.MathContext;

/** Small sums and texts that the pictures, charts and tables share. */
final class Numbers {
  private Numbers() {}

  /** The index of the first largest value, NaN aside. */
  static int peak(double[] values) {
    int peak = 0;
    for (int i = 1; i < values.length; i++) {
      if (values[i] > values[peak] || Double.isNaN(values[peak])) {
        peak = i;
      }
    }
    return peak;
  }

  /** A value to so many significant digits, without trailing zeros, the same in every locale. */
  static String text(double value, int digits) {
    if (!Double.isFinite(value) || value == 0) {
      return value == 0 ? "0" : Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    if (exponent >= -3 && exponent < 5) {
      return rounded.toPlainString();
    }
    return rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  /** A name with its unit in brackets, if it has one. */
  static String withUnit(String name, String unit) {
    return unit.isEmpty() ? name : name + " (" + unit + ")";
  }
}
