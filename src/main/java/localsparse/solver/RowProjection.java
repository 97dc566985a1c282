package localsparse.solver;

import java.util.Arrays;
import localsparse.compute.Floats;
import localsparse.compute.Scratch;
import localsparse.compute.Sweep;

/**
 * The D step (Appendix B of the paper): each row of V − β/λ is projected onto {d ≥ 0, Σd ≤ ṽ}. That
 * is d = max(v − β/λ − θ, 0), with the least θ ≥ 0 that keeps the sum within the bound.
 */
final class RowProjection {
  private final Prior prior;
  private final Sweep.Body thresholds = this::sumThresholds;
  private double rowBound;
  private float shrinkage;
  private float[][] u;
  private float[][] p;

  RowProjection(Prior prior) {
    this.prior = prior;
    rowBound = prior.rowBound;
  }

  /**
   * Readies the projection of V = U + P at penalty λ. In the penalty form this finds the ṽ at which
   * the thresholds of all rows sum to α/λ. That sum is convex and falls with ṽ, so Newton's steps
   * from 0 rise to it, and end there.
   */
  void prepare(float[][] primal, float[][] dual, float lambda, Sweep sweep) {
    shrinkage = (float) (prior.beta / lambda);
    if (prior.alpha == 0) {
      return;
    }
    u = primal;
    p = dual;
    rowBound = 0;
    double step;
    do {
      double[] sums = sweep.run(thresholds);
      step = sums[1] == 0 ? 0 : Math.max(0, (sums[0] - prior.alpha / lambda) / sums[1]);
      rowBound += step;
    } while (step > 1e-9 * rowBound);
  }

  private void sumThresholds(int from, int to, Scratch scratch, double[] sums) {
    int atoms = prior.boundedAtoms;
    double[] row = scratch.doubles(atoms);
    for (int i = from; i < to; i++) {
      for (int j = 0; j < atoms; j++) {
        row[j] = Math.max(0, u[j][i] + p[j][i] - shrinkage);
      }
      double threshold = threshold(row, atoms, rowBound);
      if (threshold > 0) {
        int kept = 0;
        for (int j = 0; j < atoms; j++) {
          kept += row[j] >= threshold ? 1 : 0;
        }
        sums[0] += threshold;
        sums[1] += 1.0 / kept;
      }
    }
  }

  /** Writes the projection of the first {@code length} rows of {@code v} into {@code d}. */
  void project(float[][] v, float[][] d, int atoms, int length, Scratch scratch) {
    int bounded = prior.boundedAtoms;
    float[] sum = scratch.floats(0, length);
    Arrays.fill(sum, 0, length, 0);
    for (int j = 0; j < atoms; j++) {
      shrink(v[j], j < bounded ? shrinkage : 0, j < bounded && prior.signed, d[j], length);
      if (j < bounded) {
        Floats.add(1, d[j], sum, 0, length);
      }
    }
    double[] row = scratch.doubles(bounded);
    for (int i = 0; i < length; i++) {
      if (sum[i] > rowBound) {
        for (int j = 0; j < bounded; j++) {
          row[j] = d[j][i];
        }
        double threshold = threshold(row, bounded, rowBound);
        for (int j = 0; j < bounded; j++) {
          d[j][i] = row[j] > threshold ? (float) (row[j] - threshold) : 0;
        }
      }
    }
    for (int j = 0; prior.signed && j < bounded; j++) {
      for (int i = 0; i < length; i++) {
        d[j][i] = v[j][i] < 0 ? 0 - d[j][i] : d[j][i];
      }
    }
  }

  /** d = max(v − amount, 0), or the same of |v|. */
  private static void shrink(float[] v, float amount, boolean magnitude, float[] d, int length) {
    for (int i = 0; i < length; i++) {
      float excess = (magnitude ? Math.abs(v[i]) : v[i]) - amount;
      d[i] = 0.5f * (excess + Math.abs(excess));
    }
  }

  /**
   * θ for one nonnegative row. Each round takes the θ that would be right if all entries above the
   * last θ stayed; θ only rises, and is exact once no entry drops out.
   */
  static double threshold(double[] row, int length, double bound) {
    double threshold = 0;
    int kept = length + 1;
    while (true) {
      double sum = 0;
      int count = 0;
      for (int j = 0; j < length; j++) {
        if (row[j] > threshold) {
          sum += row[j];
          count++;
        }
      }
      if (count == 0 || count == kept || sum <= bound) {
        return threshold;
      }
      kept = count;
      threshold = Math.max(threshold, (sum - bound) / count);
    }
  }
}
