package localsparse.compute;

import java.util.Arrays;

/**
 * Nonnegative least squares on a subset of curves, by the active-set method of Lawson and Hanson on
 * their Gram matrix. One instance serves one thread.
 */
public final class NonnegativeFit {
  private final double[][] gram;
  private final int signed;
  private final double[][] factor;
  private final double[] trial;
  private final int[] passive;
  private final boolean[] settled;

  /** The amplitudes of the first {@code signed} curves may be negative. */
  public NonnegativeFit(double[][] gram, int signed, int mostPassive) {
    this.gram = gram;
    this.signed = signed;
    factor = new double[mostPassive][mostPassive];
    trial = new double[mostPassive];
    passive = new int[mostPassive];
    settled = new boolean[gram.length];
  }

  /**
   * Fits the first {@code count} curves of {@code subset} to a curve y.
   *
   * @param scores the inner product of each curve with y
   * @param x receives the amplitudes, in the order of the subset
   * @return ‖y‖² − ‖residual‖²
   */
  public double fit(int[] subset, int count, double[] scores, double[] x) {
    Arrays.fill(x, 0, count, 0);
    Arrays.fill(settled, 0, count, false);
    int size = 0;
    for (int round = 0; round < 4 * count && size < passive.length; round++) {
      int entering = steepest(subset, count, scores, x, size);
      if (entering < 0) {
        break;
      }
      settled[entering] = true;
      passive[size] = entering;
      size = descend(subset, scores, x, size + 1);
    }
    double explained = 0;
    for (int k = 0; k < count; k++) {
      explained += x[k] * scores[subset[k]];
    }
    return explained;
  }

  private int steepest(int[] subset, int count, double[] scores, double[] x, int size) {
    int best = -1;
    double steepest = 0;
    for (int k = 0; k < count; k++) {
      if (!settled[k]) {
        double slope = scores[subset[k]];
        for (int p = 0; p < size; p++) {
          slope -= gram[subset[k]][subset[passive[p]]] * x[passive[p]];
        }
        slope = subset[k] < signed ? Math.abs(slope) : slope;
        if (slope > steepest && slope > 1e-12 * Math.abs(scores[subset[k]])) {
          steepest = slope;
          best = k;
        }
      }
    }
    return best;
  }

  /** Moves x to the least squares of the passive curves, dropping those that reach zero. */
  private int descend(int[] subset, double[] scores, double[] x, int passives) {
    int size = passives;
    while (true) {
      for (int p = 0; p < size; p++) {
        trial[p] = scores[subset[passive[p]]];
        for (int q = 0; q <= p; q++) {
          factor[p][q] = gram[subset[passive[p]]][subset[passive[q]]];
        }
      }
      if (!Doubles.factor(factor, size)) {
        // The newest curve is a combination of the others, and stays out.
        return size - 1;
      }
      Doubles.solve(factor, size, trial);
      int blocking = -1;
      double step = 1;
      for (int p = 0; p < size; p++) {
        double now = x[passive[p]];
        if (subset[passive[p]] >= signed && trial[p] < 0 && now / (now - trial[p]) < step) {
          step = now / (now - trial[p]);
          blocking = p;
        }
      }
      for (int p = 0; p < size; p++) {
        x[passive[p]] += step * (trial[p] - x[passive[p]]);
      }
      if (blocking < 0) {
        return size;
      }
      x[passive[blocking]] = 0;
      settled[passive[blocking]] = step == 0;
      System.arraycopy(passive, blocking + 1, passive, blocking, --size - blocking);
    }
  }
}
