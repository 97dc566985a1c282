package localsparse.solver;

import java.io.Serializable;

/**
 * The residuals of one ADMM iteration, each relative to its scale, so that the tolerance applies.
 */
public final class Iteration implements Serializable {
  private static final long serialVersionUID = 1L;

  private final double primalResidual;
  private final double dualResidual;
  private final double penalty;

  Iteration(double primalResidual, double dualResidual, double penalty) {
    this.primalResidual = primalResidual;
    this.dualResidual = dualResidual;
    this.penalty = penalty;
  }

  /** How far the split variables are from agreeing. */
  public double primalResidual() {
    return primalResidual;
  }

  /** How far the split variables still move. */
  public double dualResidual() {
    return dualResidual;
  }

  /** The penalty λ on U − D. */
  public double penalty() {
    return penalty;
  }
}
