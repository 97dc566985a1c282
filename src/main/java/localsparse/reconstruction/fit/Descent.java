package localsparse.reconstruction.fit;

import localsparse.reconstruction.RefitHistory;

/** The course of one run of {@link Lbfgs}. */
public final class Descent {
  /** The gain of an iteration is averaged over so many, since single ones often gain little. */
  private static final int PATIENCE = 3;

  /** The objective for each pixel, at the start and after each iteration. */
  public final double[] objective;

  public final RefitHistory.Stop stop;

  /**
   * How far its last steps moved the fitted data, in deviations of their noise; 0 unless it ran out
   * of iterations.
   */
  public final double movement;

  Descent(double[] objective, RefitHistory.Stop stop, double movement) {
    this.movement = movement;
    this.objective = objective;
    this.stop = stop;
  }

  /** What each of the iterations up to number {@code k} gained; infinite if there were too few. */
  static double gain(double[] objective, int k) {
    return k < PATIENCE
        ? Double.POSITIVE_INFINITY
        : (objective[k - PATIENCE] - objective[k]) / PATIENCE;
  }
}
