package localsparse.solver;

import localsparse.compute.Floats;

/**
 * A penalty that doubles or halves to keep its primal and dual residuals within a factor of each
 * other. It freezes after a fixed number of changes, so that ADMM's convergence is assured.
 */
final class AdaptivePenalty {
  private static final int MOST_CHANGES = 60;

  private final double imbalance;
  private final double least;
  private double value;
  private int changes;

  AdaptivePenalty(double initial, double least, double imbalance) {
    this.value = initial;
    this.least = least;
    this.imbalance = imbalance;
  }

  float value() {
    return (float) value;
  }

  /** Adapts, and returns the factor by which the scaled dual variable must follow. */
  float balance(double primal, double dual) {
    float factor = primal > imbalance * dual ? 2 : dual > imbalance * primal ? 0.5f : 1;
    if (factor == 1 || changes == MOST_CHANGES || value * factor < least) {
      return 1;
    }
    changes++;
    value *= factor;
    return 1 / factor;
  }

  /** Multiplies a scaled dual variable by such a factor. */
  static void rescale(float[][] dual, float factor) {
    for (int j = 0; factor != 1 && j < dual.length; j++) {
      Floats.scale(factor, dual[j], dual[j], 0, dual[j].length);
    }
  }
}
