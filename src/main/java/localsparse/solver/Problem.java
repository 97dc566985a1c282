package localsparse.solver;

import localsparse.compute.Floats;
import localsparse.operator.Neighbours;
import localsparse.operator.Operator;

/**
 * The data term ½‖√Ω (A U Bᵀ − W)‖² and the grid's differences. A channel is a frame, or a
 * direction in any orthonormal basis of the frames. The arrays are shared, not copied.
 */
public final class Problem {
  final Operator operator;
  final Neighbours neighbours;
  final float[][] data;
  final double[][] atoms;
  private final float[][] weights;

  /**
   * A problem.
   *
   * @param data W, by channel and pixel
   * @param weights Ω between 0 and 1, by channel and pixel; null if it is 1 throughout
   * @param atoms Bᵀ, by atom and channel
   */
  public Problem(
      Operator operator,
      Neighbours neighbours,
      float[][] data,
      float[][] weights,
      double[][] atoms) {
    this.operator = operator;
    this.neighbours = neighbours;
    this.data = data;
    this.weights = weights;
    this.atoms = atoms;
  }

  int pixels() {
    return operator.imageGrid().size();
  }

  boolean isWeighted() {
    return weights != null;
  }

  /** Turns A Z into the weighted residual Ω (A Z − target), on a chunk of the data. */
  void toResidual(float[][] blurred, float[][] target, int from, int to) {
    for (int c = 0; c < blurred.length; c++) {
      Floats.add(-1, target[c], blurred[c], from, to);
      if (weights != null) {
        Floats.multiply(weights[c], blurred[c], blurred[c], from, to);
      }
    }
  }
}
