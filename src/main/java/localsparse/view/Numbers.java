package localsparse.view;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/** Small sums and texts that the pictures, charts and tables share. */
final class Numbers {
  /** Enough values to place a display range; more would only cost time. */
  private static final int SAMPLE_SIZE = 8192;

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

  /** The finite values above a floor, thinned evenly if there are very many, in ascending order. */
  static float[] sortedSample(float[] values, float floor) {
    int count = 0;
    for (float value : values) {
      if (value > floor && value < Float.POSITIVE_INFINITY) {
        count++;
      }
    }
    float[] sample = new float[Math.min(count, SAMPLE_SIZE)];
    int taken = 0;
    long credit = 0;
    for (float value : values) {
      if (value > floor && value < Float.POSITIVE_INFINITY) {
        credit += sample.length;
        if (credit >= count) {
          credit -= count;
          sample[taken++] = value;
        }
      }
    }
    Arrays.sort(sample);
    return sample;
  }

  /** The value below which a share of sorted values lies, interpolated linearly; NaN if none. */
  static double quantile(float[] sorted, double share) {
    if (sorted.length == 0) {
      return Double.NaN;
    }
    double position = share * (sorted.length - 1);
    int below = (int) position;
    double low = sorted[below];
    return low + (position - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - low);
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
