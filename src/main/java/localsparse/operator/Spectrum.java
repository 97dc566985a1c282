package localsparse.operator;

/**
 * A matrix H ⪰ AᵀA that one transform diagonalises together with the Laplacian L of the grid. L is
 * at least ∇ᵀ∇ for any {@link Neighbours} on that grid.
 */
public interface Spectrum {
  /** Whether H is AᵀA itself. */
  boolean isExact();

  /** Overwrites each channel x[c] with (gain[c]·H + shift[c]·I + diffusion·L)⁻¹ x[c]. */
  void solve(float[][] x, double[] gain, double[] shift, double diffusion);
}
