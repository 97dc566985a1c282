package localsparse.reconstruction.penalty;

import java.util.Arrays;
import localsparse.compute.Floats;
import localsparse.compute.Scratch;
import localsparse.operator.Neighbours;

/** φ(weight · |∇x|) for some of the fields, which share their edges. */
abstract class StepPenalty implements Penalty {
  private final int[] fields;
  private final int diagonal;
  private final RobustNorm norm;
  private final Neighbours neighbours;

  /** By field and axis. */
  private final float[][][] flux;

  /** The second derivative, as the reweighted quadratic has it. */
  private final float[] stiffness;

  /**
   * {@code fields} ascend, and {@code diagonal} is their part of the {@link Roughness#DIAGONALS}.
   */
  StepPenalty(int[] fields, int diagonal, RobustNorm norm, Neighbours neighbours) {
    this.fields = fields;
    this.diagonal = diagonal;
    this.norm = norm;
    this.neighbours = neighbours;
    flux = new float[fields.length][neighbours.axes()][neighbours.size()];
    stiffness = new float[neighbours.size()];
  }

  /** The squared weight in each pixel of a chunk, in scratch buffer 2. */
  abstract float[] squaredWeights(int from, int length, Scratch scratch);

  @Override
  public final void addValue(float[][] x, int from, int to, float[] cost, Scratch scratch) {
    int length = to - from;
    Arrays.fill(stiffness, from, to, 0);
    for (int k = 0; k < fields.length; k++) {
      for (int axis = 0; axis < neighbours.axes(); axis++) {
        neighbours.difference(x[fields[k]], axis, flux[k][axis], from, to);
        Floats.addProduct(flux[k][axis], flux[k][axis], stiffness, from, to);
      }
    }
    float[] square = scratch.copy(3, stiffness, from, length);
    float[] weights = squaredWeights(from, length, scratch);
    Floats.multiply(weights, square, square, 0, length);
    norm.apply(square, cost, length, scratch);
    Floats.multiply(weights, square, square, 0, length);
    System.arraycopy(square, 0, stiffness, from, length);
    for (float[][] byAxis : flux) {
      for (int axis = 0; axis < byAxis.length; axis++) {
        neighbours.weigh(byAxis[axis], stiffness, axis, from, to);
      }
    }
  }

  @Override
  public final void addGradient(int field, int from, int to, float[] sum, Scratch scratch) {
    int k = Arrays.binarySearch(fields, field);
    for (int axis = 0; k >= 0 && axis < neighbours.axes(); axis++) {
      neighbours.addFlow(flux[k][axis], -1, axis, from, to, sum, scratch);
    }
  }

  @Override
  public final void addDiagonal(float[][] diagonals, int from, int to, Scratch scratch) {
    for (int axis = 0; axis < neighbours.axes(); axis++) {
      neighbours.addFlow(stiffness, 1, axis, from, to, diagonals[diagonal], scratch);
    }
  }
}
