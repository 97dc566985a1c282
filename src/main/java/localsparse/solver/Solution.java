package localsparse.solver;

import java.util.List;

/** The feasible iterate D at which ADMM stopped, and how it got there. */
public final class Solution {
  private final float[][] coefficients;
  private final Convergence convergence;

  Solution(float[][] coefficients, Convergence convergence) {
    this.coefficients = coefficients;
    this.convergence = convergence;
  }

  /** D, by atom and pixel; not a copy. */
  public float[][] coefficients() {
    return coefficients;
  }

  /** One record for each iteration. */
  public List<Iteration> iterations() {
    return convergence.iterations();
  }
}
