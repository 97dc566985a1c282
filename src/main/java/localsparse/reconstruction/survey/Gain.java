package localsparse.reconstruction.survey;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Finds what one counted event adds to a value. Counts times a gain g lie on the multiples of g,
 * and their variance is g times their mean; either alone can be chance.
 */
final class Gain {
  /** Stray values, as from editing or a repaired pixel, may be this share of all. */
  private static final double STRAY = 0.01;

  /** A value this near to a multiple, in steps, is one. Values at random are so one time in ten. */
  private static final double NEAR = 0.05;

  private Gain() {}

  /**
   * The step between the values, if they have one that agrees with their noise.
   *
   * @param dispersion variance over mean; NaN if there are too few events to tell
   */
  static OptionalDouble find(float[][] values, double dispersion) {
    if (isOftenNegative(values)) {
      return OptionalDouble.empty();
    }
    double[] sorted = sortedEvents(values);
    if (Double.isNaN(dispersion)) {
      return step(sorted, 1);
    }
    for (DoubleSupplier guesser :
        Arrays.<DoubleSupplier>asList(() -> 1, () -> commonest(sorted), () -> commonGap(sorted))) {
      double guess = guesser.getAsDouble();
      OptionalDouble step =
          Math.abs(Math.log(dispersion / guess)) < Math.log(NoiseProbes.POISSON_TOLERANCE)
              ? step(sorted, guess)
              : OptionalDouble.empty();
      if (step.isPresent()) {
        return step;
      }
    }
    return OptionalDouble.empty();
  }

  /** The values other than 0. */
  private static double[] sortedEvents(float[][] values) {
    double[] events = new double[values.length * values[0].length];
    int count = 0;
    for (float[] frame : values) {
      for (float value : frame) {
        events[count] = value;
        count += value != 0 ? 1 : 0;
      }
    }
    Arrays.sort(events, 0, count);
    return Arrays.copyOf(events, count);
  }

  /** Every negative value is a stray, so such values need no sorting. */
  private static boolean isOftenNegative(float[][] values) {
    long negative = 0;
    long all = 0;
    for (float[] frame : values) {
      all += frame.length;
      for (float value : frame) {
        negative += value < 0 ? 1 : 0;
      }
    }
    return negative > STRAY * all;
  }

  /** Where events are few, most values are one event. */
  private static double commonest(double[] sorted) {
    return sorted.length == 0 ? 1 : StatUtils.mode(sorted)[0];
  }

  /** Where events are many, neighbouring values are often one event apart. */
  private static double commonGap(double[] sorted) {
    double[] gaps =
        IntStream.range(1, sorted.length)
            .mapToDouble(k -> sorted[k] - sorted[k - 1])
            .filter(gap -> gap > 0)
            .sorted()
            .toArray();
    return gaps.length == 0 ? 1 : gaps[gaps.length / 4];
  }

  /** Follows the multiples upwards, each of which gives the step more exactly than the last. */
  private static OptionalDouble step(double[] sorted, double guess) {
    double step = guess;
    int strays = 0;
    for (double value : sorted) {
      double events = Math.rint(value / step);
      if (events < 1 || Math.abs(value / step - events) > NEAR) {
        strays++;
      } else if (guess != 1) {
        step = value / events;
      }
    }
    return strays <= STRAY * sorted.length
        ? OptionalDouble.of((float) step)
        : OptionalDouble.empty();
  }
}
