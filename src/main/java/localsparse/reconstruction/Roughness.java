package localsparse.reconstruction;

import java.util.Arrays;
import java.util.stream.IntStream;
import localsparse.compute.Floats;
import localsparse.compute.Scratch;
import localsparse.operator.Neighbours;

/** EXPERIMENT */
final class Roughness {
  static float prop(String k, double d) {
    return Float.parseFloat(System.getProperty(k, "" + d));
  }

  private final float epsShape = prop("es", 0.03),
      epsAmp = prop("ea", 0.03),
      epsCurve = prop("ec", 1);
  private final float satShape = prop("ss", 3), satAmp = prop("sa", 3), satCurve = prop("sc", 3);
  private final float coupling = prop("co", 1);

  private final PixelModel model;
  private final Neighbours neighbours;
  private final float[] precision;
  private final float[][][] flux;
  private final float[][] bend;

  /** The second derivative, as the reweighted quadratic has it, for amplitudes and for shapes. */
  private final float[][] stiffness;

  private final float[] bendStiffness;
  private final boolean shaped;
  private Smoothing smoothing;

  Roughness(PixelModel model, Neighbours neighbours, float[] precision) {
    this.model = model;
    this.neighbours = neighbours;
    this.precision = precision;
    int size = precision.length;
    flux = new float[model.fields()][neighbours.axes()][size];
    bend = new float[model.fields()][];
    Arrays.setAll(bend, f -> new float[model.isShape(f) ? size : 0]);
    shaped = IntStream.range(0, model.fields()).anyMatch(model::isShape);
    stiffness = new float[2][size];
    bendStiffness = new float[size];
  }

  void set(Smoothing strengths) {
    smoothing = strengths;
  }

  private boolean bends() {
    return shaped && smoothing.curvature > 0;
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
    Floats.multiply(local, amplitude, amplitude, 0, length);
    float penalty = smoothing.penalty * smoothing.penalty;
    if (shaped) {
      Floats.combine(penalty, shape, coupling * coupling, amplitude, shape, 0, length);
      robust(shape, epsShape, satShape, cost, length, scratch);
    }
    robust(amplitude, epsAmp, satAmp, cost, length, scratch);
    if (shaped) {
      Floats.add(coupling * coupling, shape, amplitude, 0, length);
    }
    Floats.multiply(local, amplitude, amplitude, 0, length);
    Floats.scale(penalty, shape, shape, 0, length);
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
    robust(square, epsCurve, satCurve, cost, length, scratch);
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

  /** About the diagonal of the Hessian at the last point, for amplitudes (0) and shapes (1). */
  void addDiagonal(float[][] diagonal, int from, int to, Scratch scratch) {
    int axes = neighbours.axes();
    for (int axis = 0; axis < axes; axis++) {
      neighbours.addFlow(stiffness[0], 1, axis, from, to, diagonal[0], scratch);
      neighbours.addFlow(stiffness[1], 1, axis, from, to, diagonal[1], scratch);
    }
    if (bends()) {
      float[] own = scratch.copy(0, bendStiffness, from, to - from);
      Floats.add(2 * axes * (2 * axes + 1), own, diagonal[1], 0, to - from);
    }
  }
}
