package localsparse.view;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import localsparse.compute.PixelValues;

/**
 * The exact statistics of the finite values of a map, in memory that does not grow with it. A
 * quartile is found by the bits of its value, from the highest down: each pass counts the values
 * that begin with the bits known so far by their next few. All are NaN if there are too few values.
 */
final class Spread {
  private static final double[] SHARES = {0.5, 0.25, 0.75};

  /** The bits that are still unknown after each counting pass. */
  private static final int[] UNKNOWN = {22, 11, 0};

  private static final int DIGITS = 1 << 11;

  private int size;
  private double sum;
  private double mean = Double.NaN;
  private double squares;
  private int least = Integer.MAX_VALUE;
  private int most = Integer.MIN_VALUE;

  /**
   * For each quartile: the known bits of the value below it, and its rank among those that share
   * them.
   */
  private final int[] known = new int[SHARES.length];

  private final int[] ranks = new int[SHARES.length];

  /** For each quartile, the value after that in order. */
  private final int[] next = {Integer.MAX_VALUE, Integer.MAX_VALUE, Integer.MAX_VALUE};

  private int[][] counts;

  private Spread() {}

  /** Of all pixels. */
  static Spread of(PixelValues map) {
    return byLabel(map, pixel -> 0, 0)[0];
  }

  /** Of all pixels, and then of those of each label from 1 to {@code last}. */
  static Spread[] byLabel(PixelValues map, IntUnaryOperator labels, int last) {
    Spread[] groups = new Spread[last + 1];
    Arrays.setAll(groups, label -> new Spread());
    for (int next = 0; next < UNKNOWN.length; next++) {
      int pass = next;
      map.forEachRun((first, values) -> add(pass, first, values, labels, groups));
      Arrays.stream(groups).filter(group -> group.size > 0).forEach(group -> group.narrow(pass));
    }
    return groups;
  }

  private static void add(
      int pass, int first, float[] values, IntUnaryOperator labels, Spread[] groups) {
    for (int i = 0; i < values.length; i++) {
      if (Float.isFinite(values[i])) {
        groups[0].add(pass, values[i]);
        int label = labels.applyAsInt(first + i);
        if (label > 0) {
          groups[label].add(pass, values[i]);
        }
      }
    }
  }

  /** Turns the bits of a float into a number of the same order, and back. */
  private static int ordered(int bits) {
    return bits ^ ((bits >> 31) & Integer.MAX_VALUE);
  }

  private static double value(int key) {
    return Float.intBitsToFloat(ordered(key));
  }

  private void add(int pass, float value) {
    int key = ordered(Float.floatToRawIntBits(value));
    if (pass == 0) {
      counts = counts == null ? new int[SHARES.length][DIGITS] : counts;
      counts[0][(key >> UNKNOWN[0]) + DIGITS / 2]++;
      size++;
      sum += value;
      least = Math.min(least, key);
      most = Math.max(most, key);
      return;
    }
    squares += pass == 1 ? (value - mean) * (value - mean) : 0;
    for (int q = 0; q < SHARES.length; q++) {
      int start = key >> UNKNOWN[pass - 1];
      if (start == known[q]) {
        counts[q][(key >> UNKNOWN[pass]) & (DIGITS - 1)]++;
      } else if (key < next[q] && start > known[q]) {
        next[q] = key;
      }
    }
  }

  /** Learns the next bits from the counts of a pass. */
  private void narrow(int pass) {
    mean = sum / size;
    for (int q = 0; q < SHARES.length; q++) {
      int[] own = counts[pass == 0 ? 0 : q];
      ranks[q] = pass == 0 ? (int) (SHARES[q] * (size - 1)) : ranks[q];
      int digit = 0;
      while (ranks[q] >= own[digit]) {
        ranks[q] -= own[digit++];
      }
      known[q] = pass == 0 ? digit - DIGITS / 2 : known[q] * DIGITS + digit;
      if (UNKNOWN[pass] == 0) {
        int after = ranks[q] + 1 < own[digit] ? digit : digit + 1;
        while (after < DIGITS && own[after] == 0) {
          after++;
        }
        next[q] = after < DIGITS ? known[q] + after - digit : next[q];
      }
    }
    Arrays.stream(counts).forEach(own -> Arrays.fill(own, 0));
  }

  int size() {
    return size;
  }

  double mean() {
    return mean;
  }

  /** The sample standard deviation. */
  double deviation() {
    return size > 1 ? Math.sqrt(squares / (size - 1)) : Double.NaN;
  }

  double min() {
    return size > 0 ? value(least) : Double.NaN;
  }

  double max() {
    return size > 0 ? value(most) : Double.NaN;
  }

  double median() {
    return quartiles()[0];
  }

  /** The median, and the first and third quartile, each interpolated linearly. */
  double[] quartiles() {
    double[] quartiles = new double[SHARES.length];
    for (int q = 0; q < SHARES.length; q++) {
      double beyond = SHARES[q] * (size - 1) % 1;
      double low = size > 0 ? value(known[q]) : Double.NaN;
      quartiles[q] = beyond == 0 ? low : low + beyond * (value(next[q]) - low);
    }
    return quartiles;
  }
}
