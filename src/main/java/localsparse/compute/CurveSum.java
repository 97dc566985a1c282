package localsparse.compute;

/**
 * Weighted nonnegative least squares for a few curves: minimises Σ_t w_t (Σ_j x_j c_jt − y_t)² over
 * x ≥ 0.
 */
public final class CurveSum {
  /** Keeps the Gram matrix of nearly equal unit-norm curves positive definite. */
  private static final double RIDGE = 1e-11;

  private final double[] coefficients;
  private final double[] fitted;
  private final double misfit;

  private CurveSum(double[] coefficients, double[] fitted, double misfit) {
    this.coefficients = coefficients;
    this.fitted = fitted;
    this.misfit = misfit;
  }

  /** The best sum of these curves. */
  public static CurveSum fit(double[][] curves, double[] data, double[] weights) {
    int count = curves.length;
    double[][] gram = new double[count][count];
    double[] target = new double[count];
    double[] norms = new double[count];
    double[] weighted = new double[data.length];
    for (int j = 0; j < count; j++) {
      Doubles.multiply(weights, curves[j], weighted);
      norms[j] = Math.max(Math.sqrt(Doubles.dot(weighted, curves[j])), 1e-150);
      target[j] = Doubles.dot(weighted, data) / norms[j];
      for (int k = 0; k < j; k++) {
        gram[j][k] = Doubles.dot(weighted, curves[k]) / norms[j] / norms[k];
        gram[k][j] = gram[j][k];
      }
      gram[j][j] = 1 + RIDGE;
    }
    double[] coefficients = new double[count];
    new NonnegativeFit(gram, 0, count)
        .fit(Indices.where(count, j -> true), count, target, coefficients);
    double[] fitted = new double[data.length];
    for (int j = 0; j < count; j++) {
      coefficients[j] /= norms[j];
      if (coefficients[j] > 0) {
        Doubles.add(coefficients[j], curves[j], fitted);
      }
    }
    double[] residual = fitted.clone();
    Doubles.add(-1, data, residual);
    Doubles.multiply(weights, residual, weighted);
    return new CurveSum(coefficients, fitted, Doubles.dot(weighted, residual));
  }

  /** The x of one curve. */
  public double coefficient(int curve) {
    return coefficients[curve];
  }

  /** The sum itself, as a copy. */
  public double[] fitted() {
    return fitted.clone();
  }

  /** The weighted sum of squared residuals. */
  public double misfit() {
    return misfit;
  }
}
