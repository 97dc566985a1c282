package localsparse.reconstruction;

import java.util.Arrays;
import localsparse.compute.Floats;
import localsparse.compute.Scratch;
import localsparse.operator.Neighbours;

/**
 * The refit's penalty, in units of log-likelihood, summed over the pixels:
 *
 * <pre>φ(texture·√ω·|∇amplitudes|) + φ(penalty·|∇shapes|) + φ(curvature·|Δshapes|)</pre>
 *
 * <p>φ(s) = 2t / (1 + √(1 + t/knee)) with t = √(s² + ε²). It is quadratic below ε, total variation
 * from there to the knee, and grows as a square root beyond, so that clear edges keep their height.
 * The fields in each norm share their edges.
 */
final class Roughness {

  /** The Hessian's diagonal has three parts: steps of amplitudes, steps of shapes, and bends. */
  static final int DIAGONALS = 3;

  private static final float TEXTURE_EPSILON = 0.1f;
  private static final float STEP_EPSILON = 0.03f;
  private static final float CURVATURE_EPSILON = 1;

  /** Amplitudes have no knee: with one, noise breaks dim regions into specks and holes. */
  private static final float TEXTURE_KNEE = Float.POSITIVE_INFINITY;

  private static final float STEP_KNEE = 1.5f;
  private static final float CURVATURE_KNEE = 3;

  /** A step in amplitude is clear if it exceeds both this many deviations and this share. */
  private static final float CLEAR_IN_NOISE = 3;

  private static final float CLEAR_SHARE = 0.25f;

  /** The square of the factor on the penalties for steps. */
  private final float[] guide;

  private final PixelModel model;
  private final Neighbours neighbours;
  private final float[] precision;
  private final float[][][] flux;
  private final float[][] bend;

  /** The second derivative, as the reweighted quadratic has it, for amplitudes and for shapes. */
  private final float[][] stiffness;

  private final float[] bendStiffness;

  private Smoothing smoothing;

  Roughness(PixelModel model, Neighbours neighbours, float[] precision) {
    this.model = model;
    this.neighbours = neighbours;
    this.precision = precision;
    int size = precision.length;
    flux = new float[model.fields()][neighbours.axes()][size];
    bend = new float[model.fields()][];
    Arrays.setAll(bend, f -> new float[model.isShape(f) ? size : 0]);
    stiffness = new float[2][size];
    guide = Floats.filled(size, 1);
    bendStiffness = new float[size];
  }

  void set(Smoothing strengths) {
    smoothing = strengths;
  }

  /**
   * Loosens the penalties on steps where the amplitudes of x have a clear edge. The edge then keeps
   * its height, and a weakly determined shape is not held to that of its surroundings.
   */
  void follow(float[][] x, int from, int to, Scratch scratch) {
    int length = to - from;
    float[] edge = scratch.zeroRows(1, 1, length)[0];
    float[] step = scratch.floats(2, length);
    for (int f = 0; f < x.length; f++) {
      for (int axis = 0; axis < neighbours.axes() && !model.isShape(f); axis++) {
        neighbours.difference(x[f], axis, from, to, step, scratch);
        Floats.addProduct(step, step, edge, 0, length);
      }
    }
    for (int i = from; i < to; i++) {
      float size = 0;
      for (int f = 0; f < x.length; f++) {
        size += model.isShape(f) ? 0 : x[f][i] * x[f][i];
      }
      float clear =
          CLEAR_IN_NOISE * CLEAR_IN_NOISE / precision[i] + CLEAR_SHARE * CLEAR_SHARE * size;
      guide[i] = clear / (clear + edge[i - from]);
    }
  }

  private boolean bends() {
    return smoothing.curvature > 0;
  }

  /** The first pass: the value on a chunk. It leaves what {@link #addGradient} needs. */
  double evaluate(float[][] x, int from, int to, Scratch scratch) {
    int length = to - from;
    int axes = neighbours.axes();
    float[][] steps = scratch.rows(0, x.length * axes, length);
    float[][] squares = scratch.zeroRows(1, 3, length);
    for (int f = 0; f < x.length; f++) {
      for (int axis = 0; axis < axes; axis++) {
        float[] step = steps[f * axes + axis];
        neighbours.difference(x[f], axis, from, to, step, scratch);
        Floats.addProduct(step, step, squares[model.isShape(f) ? 1 : 0], 0, length);
      }
    }
    float[] amplitude = squares[0];
    float[] shape = squares[1];
    float[] cost = squares[2];
    float[] local = scratch.copy(2, precision, from, length);
    Floats.scale(smoothing.texture * smoothing.texture, local, local, 0, length);
    Floats.multiply(scratch.copy(0, guide, from, length), local, local, 0, length);
    Floats.multiply(local, amplitude, amplitude, 0, length);
    robust(amplitude, TEXTURE_EPSILON, TEXTURE_KNEE, cost, length, scratch);
    Floats.multiply(local, amplitude, amplitude, 0, length);
    local = scratch.copy(2, guide, from, length);
    Floats.scale(smoothing.penalty * smoothing.penalty, local, local, 0, length);
    if (smoothing.penalty > 0) {
      Floats.multiply(local, shape, shape, 0, length);
      robust(shape, STEP_EPSILON, STEP_KNEE, cost, length, scratch);
    }
    Floats.multiply(local, shape, shape, 0, length);
    System.arraycopy(amplitude, 0, stiffness[0], from, length);
    System.arraycopy(shape, 0, stiffness[1], from, length);
    for (int f = 0; f < x.length; f++) {
      for (int axis = 0; axis < axes; axis++) {
        float[] step = steps[f * axes + axis];
        Floats.multiply(model.isShape(f) ? shape : amplitude, step, step, 0, length);
        neighbours.weigh(step, axis, from, to, scratch);
        System.arraycopy(step, 0, flux[f][axis], from, length);
      }
    }
    if (bends()) {
      addBending(x, from, to, cost, scratch);
    }
    return Floats.sum(cost, 0, length);
  }

  private void addBending(float[][] x, int from, int to, float[] cost, Scratch scratch) {
    int length = to - from;
    float[][] laplacians = scratch.zeroRows(0, x.length + 1, length);
    float[] square = laplacians[x.length];
    for (int f = 0; f < x.length; f++) {
      if (model.isShape(f)) {
        neighbours.addLaplacian(x[f], from, to, laplacians[f], scratch);
        Floats.addProduct(laplacians[f], laplacians[f], square, 0, length);
      }
    }
    float weight = smoothing.curvature * smoothing.curvature;
    Floats.scale(weight, square, square, 0, length);
    robust(square, CURVATURE_EPSILON, CURVATURE_KNEE, cost, length, scratch);
    Floats.scale(weight, square, square, 0, length);
    System.arraycopy(square, 0, bendStiffness, from, length);
    for (int f = 0; f < x.length; f++) {
      if (model.isShape(f)) {
        Floats.multiply(square, laplacians[f], laplacians[f], 0, length);
        System.arraycopy(laplacians[f], 0, bend[f], from, length);
      }
    }
  }

  /** Adds φ(t) to {@code cost}, and turns each square into φ′(t)/t, where t = √(square + ε²). */
  private static void robust(
      float[] squares, float epsilon, float knee, float[] cost, int length, Scratch scratch) {
    float[] root = scratch.floats(0, length);
    float floor = epsilon * epsilon;
    float inverseKnee = 1 / knee;
    for (int i = 0; i < length; i++) {
      squares[i] = (float) Math.sqrt(squares[i] + floor);
    }
    for (int i = 0; i < length; i++) {
      root[i] = (float) Math.sqrt(1 + inverseKnee * squares[i]);
    }
    for (int i = 0; i < length; i++) {
      cost[i] += 2 * squares[i] / (root[i] + 1);
    }
    for (int i = 0; i < length; i++) {
      squares[i] = 1 / (squares[i] * root[i]);
    }
  }

  /** The second pass, once the first is done on all chunks. */
  void addGradient(float[][] gradient, int from, int to, Scratch scratch) {
    for (int f = 0; f < gradient.length; f++) {
      float[] sum = scratch.copy(4, gradient[f], from, to - from);
      for (int axis = 0; axis < neighbours.axes(); axis++) {
        neighbours.addFlow(flux[f][axis], -1, axis, from, to, sum, scratch);
      }
      if (bends() && model.isShape(f)) {
        neighbours.addLaplacian(bend[f], from, to, sum, scratch);
      }
      System.arraycopy(sum, 0, gradient[f], from, to - from);
    }
  }

  /** Adds the {@link #DIAGONALS} at the last point, near enough for a preconditioner. */
  void addDiagonal(float[][] diagonal, int from, int to, Scratch scratch) {
    int axes = neighbours.axes();
    for (int axis = 0; axis < axes; axis++) {
      neighbours.addFlow(stiffness[0], 1, axis, from, to, diagonal[0], scratch);
      neighbours.addFlow(stiffness[1], 1, axis, from, to, diagonal[1], scratch);
    }
    if (bends()) {
      float[] own = scratch.copy(0, bendStiffness, from, to - from);
      Floats.add(2 * axes * (2 * axes + 1), own, diagonal[2], 0, to - from);
    }
  }
}
