package localsparse.view;

import java.util.Arrays;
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

  /** The values that are read at once: with their labels and keys, 6 MB. */
  private static final int RUN = 1 << 19;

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
    return byLabel(map, PixelValues.inRuns(map.size(), (first, count) -> new float[count]), 0)[0];
  }

  /** Of all pixels, and then of those of each label from 1 to {@code last}. */
  static Spread[] byLabel(PixelValues map, PixelValues labels, int last) {
    Spread[] groups = new Spread[last + 1];
    Arrays.setAll(groups, label -> new Spread());
    Run run = new Run(map, labels, last);
    for (int pass = 0; pass < UNKNOWN.length; pass++) {
      for (int first = 0; first < map.size(); first += RUN) {
        run.read(first);
        groups[0].count(pass, run.keys, 0, run.ends[last]);
        for (int label = 1; label <= last; label++) {
          groups[label].count(pass, run.keys, run.ends[label - 1], run.ends[label]);
        }
      }
      for (Spread group : groups) {
        group.narrow(pass);
      }
    }
    return groups;
  }

  /** The finite values of one run of a map, as {@link #ordered} keys, label after label. */
  private static final class Run {
    private final PixelValues map;
    private final PixelValues labels;
    private int first = -1;
    final int[] keys;
    final int[] ends;

    Run(PixelValues map, PixelValues labels, int last) {
      this.map = map;
      this.labels = labels;
      keys = new int[Math.min(map.size(), RUN)];
      ends = new int[last + 2];
    }

    /** A map of a single run is read once for all passes. */
    void read(int start) {
      if (start != first) {
        first = start;
        int count = Math.min(keys.length, map.size() - first);
        sort(map.read(first, count), labels.read(first, count));
      }
    }

    private void sort(float[] values, float[] groups) {
      Arrays.fill(ends, 0);
      for (int i = 0; i < values.length; i++) {
        ends[(int) groups[i] + 1] += Float.isFinite(values[i]) ? 1 : 0;
      }
      for (int label = 1; label < ends.length; label++) {
        ends[label] += ends[label - 1];
      }
      place(values, groups);
    }

    private void place(float[] values, float[] groups) {
      for (int i = 0; i < values.length; i++) {
        if (Float.isFinite(values[i])) {
          keys[ends[(int) groups[i]]++] = ordered(Float.floatToRawIntBits(values[i]));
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

  private void count(int pass, int[] keys, int from, int to) {
    if (from == to) {
      return;
    } else if (pass == 0) {
      counts = counts == null ? new int[SHARES.length][DIGITS] : counts;
      countAll(keys, from, to);
      return;
    }
    squares += pass == 1 ? squares(keys, from, to) : 0;
    for (int q = 0; q < SHARES.length; q++) {
      if (pass == 1) {
        countKnown(known[q], counts[q], keys, from, to);
      } else {
        next[q] = countLast(known[q] * DIGITS, next[q], counts[q], keys, from, to);
      }
    }
  }

  private void countAll(int[] keys, int from, int to) {
    int[] own = counts[0];
    size += to - from;
    for (int i = from; i < to; i++) {
      own[(keys[i] >> UNKNOWN[0]) + DIGITS / 2]++;
      sum += value(keys[i]);
      least = Math.min(least, keys[i]);
      most = Math.max(most, keys[i]);
    }
  }

  private double squares(int[] keys, int from, int to) {
    double total = 0;
    for (int i = from; i < to; i++) {
      double deviation = value(keys[i]) - mean;
      total += deviation * deviation;
    }
    return total;
  }

  /** Many keys start as a quartile does and many do not, so this adds 1 or 0 without a branch. */
  private static void countKnown(int start, int[] digits, int[] keys, int from, int to) {
    for (int i = from; i < to; i++) {
      int other = (keys[i] >> UNKNOWN[0]) ^ start;
      digits[(keys[i] >> UNKNOWN[1]) & (DIGITS - 1)] += 1 + ((other | -other) >> 31);
    }
  }

  /**
   * Counts the keys that share all but their last digit with {@code low}; returns the next above.
   */
  private static int countLast(int low, int nextSoFar, int[] digits, int[] keys, int from, int to) {
    int above = nextSoFar;
    for (int i = from; i < to; i++) {
      // One test, which few keys pass, for low ≤ key < above.
      if (Integer.compareUnsigned(keys[i] - low, above - low) < 0) {
        if (keys[i] < low + DIGITS) {
          digits[keys[i] - low]++;
        } else {
          above = keys[i];
        }
      }
    }
    return above;
  }

  /** Learns the next bits from the counts of a pass. */
  private void narrow(int pass) {
    if (size == 0) {
      return;
    }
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
