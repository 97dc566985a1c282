package localsparse.solver;

/** All of the objective but the data term. */
public final class Prior {
  final int boundedAtoms;
  final boolean signed;
  final double rowBound;
  final double alpha;
  final double beta;
  final double tv;

  private Prior(
      int boundedAtoms, boolean signed, double bound, double alpha, double beta, double tv) {
    this.boundedAtoms = boundedAtoms;
    this.signed = signed;
    this.rowBound = bound;
    this.alpha = alpha;
    this.beta = beta;
    this.tv = tv;
  }

  /**
   * β Σ|u| + δ TV(U), with Σ_j |u_ij| ≤ ṽ. The bound and β apply to the first {@code atoms}
   * columns, which are nonnegative unless {@code signed}; the others are only nonnegative.
   */
  public static Prior bounded(int atoms, boolean signed, double rowBound, double beta, double tv) {
    return new Prior(atoms, signed, rowBound, 0, beta, tv);
  }

  /** α max_i Σ_j u_ij + β Σ u, with U ≥ 0: the paper's penalty form. */
  public static Prior penalised(int atoms, double alpha, double beta) {
    return new Prior(atoms, false, Double.POSITIVE_INFINITY, alpha, beta, 0);
  }
}
