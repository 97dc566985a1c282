package localsparse.dictionary;

import java.util.Arrays;
import localsparse.compute.Doubles;

/**
 * Weighted nonnegative least squares for a few curves: minimises Σ_t w_t (Σ_j x_j c_jt − y_t)² over
 * x ≥ 0, by Lawson and Hanson's active sets on the Gram matrix.
 */
final class CurveSum {
  /** Keeps the Gram matrix of nearly equal unit-norm curves positive definite. */
  private static final double RIDGE = 1e-11;

  private final double[] coefficients;
  private final double[] fitted;
  private final double misfit;

  CurveSum(double[][] curves, double[] data, double[] weights) {
    int count = curves.length;
    double[][] gram = new double[count][count];
    double[] target = new double[count];
    double[] norms = new double[count];
    double[] weighted = new double[data.length];
    for (int j = 0; j < count; j++) {
      for (int t = 0; t < data.length; t++) {
        weighted[t] = weights[t] * curves[j][t];
      }
      norms[j] = Math.max(Math.sqrt(Doubles.dot(weighted, curves[j])), 1e-150);
      target[j] = Doubles.dot(weighted, data) / norms[j];
      for (int k = 0; k < j; k++) {
        gram[j][k] = Doubles.dot(weighted, curves[k]) / norms[j] / norms[k];
        gram[k][j] = gram[j][k];
      }
      gram[j][j] = 1 + RIDGE;
    }
    coefficients = solve(gram, target);
    fitted = new double[data.length];
    for (int j = 0; j < count; j++) {
      coefficients[j] /= norms[j];
      for (int t = 0; coefficients[j] > 0 && t < data.length; t++) {
        fitted[t] += coefficients[j] * curves[j][t];
      }
    }
    double sum = 0;
    for (int t = 0; t < data.length; t++) {
      sum += weights[t] * (fitted[t] - data[t]) * (fitted[t] - data[t]);
    }
    misfit = sum;
  }

  double coefficient(int curve) {
    return coefficients[curve];
  }

  double[] fitted() {
    return fitted.clone();
  }

  /** The weighted sum of squared residuals. */
  double misfit() {
    return misfit;
  }

  private static double[] solve(double[][] gram, double[] target) {
    int count = target.length;
    double[] x = new double[count];
    int[] active = new int[count];
    int size = 0;
    double least = 1e-11 * Math.sqrt(Doubles.dot(target, target));
    for (int round = 0; round < 4 * count; round++) {
      int best = -1;
      double steepest = least;
      for (int j = 0; j < count; j++) {
        double slope = x[j] > 0 ? 0 : target[j] - Doubles.dot(gram[j], x);
        if (slope > steepest) {
          steepest = slope;
          best = j;
        }
      }
      if (best < 0) {
        break;
      }
      active[size] = best;
      size = descend(gram, target, x, active, size + 1);
    }
    return x;
  }

  /** Moves x to the optimum of the active curves, dropping those that reach 0 on the way. */
  private static int descend(double[][] gram, double[] target, double[] x, int[] active, int held) {
    int size = held;
    while (true) {
      double[] goal = unconstrained(gram, target, Arrays.copyOf(active, size));
      double step = 1;
      int blocking = -1;
      for (int i = 0; i < size; i++) {
        double now = x[active[i]];
        if (goal[i] <= 0 && now <= step * (now - goal[i])) {
          step = now > 0 ? now / (now - goal[i]) : 0;
          blocking = i;
        }
      }
      int kept = 0;
      for (int i = 0; i < size; i++) {
        int j = active[i];
        x[j] = i == blocking ? 0 : Math.max(0, x[j] + step * (goal[i] - x[j]));
        if (x[j] > 0) {
          active[kept++] = j;
        }
      }
      size = kept;
      if (blocking < 0) {
        return size;
      }
    }
  }

  /** Solves the normal equations of some curves by Cholesky's method. */
  private static double[] unconstrained(double[][] gram, double[] target, int[] curves) {
    int size = curves.length;
    double[][] block = new double[size][size];
    double[] x = new double[size];
    for (int i = 0; i < size; i++) {
      x[i] = target[curves[i]];
      for (int k = 0; k <= i; k++) {
        block[i][k] = gram[curves[i]][curves[k]];
      }
    }
    if (!Doubles.factor(block, size)) {
      throw new IllegalStateException("The curves are not finite.");
    }
    Doubles.solve(block, size, x);
    return x;
  }
}
