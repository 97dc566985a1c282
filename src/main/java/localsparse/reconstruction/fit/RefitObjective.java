package localsparse.reconstruction.fit;

import java.util.Arrays;
import localsparse.compute.Floats;
import localsparse.compute.Scratch;
import localsparse.compute.Sweep;
import localsparse.compute.Workers;
import localsparse.operator.Neighbours;
import localsparse.operator.Operator;
import localsparse.reconstruction.model.PixelModel;
import localsparse.reconstruction.penalty.Roughness;
import localsparse.reconstruction.penalty.Smoothing;
import localsparse.reconstruction.tile.TileData;

/** What the refit minimises: ½ Σ_i ω_i ‖(A c(x))_i − y_i‖² + roughness(x). */
public final class RefitObjective {
  final PixelModel model;
  final Sweep sweep;
  final Operator operator;
  private final Sweep dataSweep;
  private final Roughness roughness;
  private final float[][] curves;
  private final float[][] fitted;

  /** AᵀΩA·1, which bounds the data term's Hessian in each pixel's curve. */
  final float[] gain;

  private TileData data;

  private ResidualProjector tangents;

  private RefitObjective(
      PixelModel model,
      Operator operator,
      TileData data,
      float[] gain,
      Roughness roughness,
      Workers workers) {
    this.model = model;
    this.operator = operator;
    this.data = data;
    this.gain = gain;
    this.roughness = roughness;
    int pixels = operator.imageGrid().size();
    int measurements = data.grid.size();
    int planes = Math.max(model.fields(), data.channels.length);
    sweep = Sweep.ofManyLoops(pixels, planes, workers);
    dataSweep = Sweep.ofManyLoops(measurements, planes, workers);
    curves = new float[data.channels.length][pixels];
    fitted = new float[data.channels.length][measurements];
  }

  static RefitObjective create(
      PixelModel model, Operator operator, Neighbours neighbours, TileData data, Workers workers) {
    float[] flat = operator.applyTo(Floats.filled(operator.imageGrid().size(), 1));
    Floats.multiply(data.weights, flat, flat, 0, flat.length);
    Roughness roughness = Roughness.of(model, neighbours, precision(operator, data));
    float[] gain = operator.adjointOf(flat);
    Floats.clamp(gain, 0, Float.MAX_VALUE, 0, gain.length);
    return new RefitObjective(model, operator, data, gain, roughness, workers);
  }

  /** The inverse variance of the data behind each pixel; the typical one where there are none. */
  private static float[] precision(Operator operator, TileData data) {
    float[] precision = operator.adjointOf(data.weights);
    float[] cover = operator.adjointOf(data.observed());
    for (int i = 0; i < precision.length; i++) {
      precision[i] = cover[i] > 1e-3 && precision[i] > 0 ? precision[i] / cover[i] : 1;
    }
    return precision;
  }

  /** From now on, fits other values of the data. */
  void aimAt(float[][] channels) {
    data = data.withChannels(channels);
  }

  void setSmoothing(Smoothing smoothing) {
    roughness.set(smoothing);
  }

  /** From now on, lets the fields step more freely at the edges that the amplitudes have in x. */
  void followEdgesOf(float[][] x) {
    sweep.run((from, to, scratch, sums) -> roughness.followEdgesOf(x, from, to, scratch));
  }

  /** From now on, counts only the residual along the {@link ResidualProjector} at x. */
  void keepToTangentsAt(float[][] x) {
    tangents =
        tangents == null
            ? new ResidualProjector(x.length, curves.length, data.grid.size())
            : tangents;
    tangents.takeAt(model, x, curves, operator, sweep, dataSweep);
  }

  /** A c(x), in arrays that the next call overwrites. */
  public float[][] predict(float[][] x) {
    sweep.run((from, to, scratch, sums) -> model.curves(x, curves, from, to));
    operator.apply(curves, fitted);
    return fitted;
  }

  /** The root mean square of the difference between two predictions, in deviations of the noise. */
  double distance(float[][] first, float[][] second) {
    float[] norms = Floats.norms(Floats.plus(Floats.copy(predict(first)), -1, predict(second)));
    return Math.sqrt(Floats.dot(Floats.product(data.weights, norms), norms) / norms.length);
  }

  /** AᵀΩ(A c(x) − y), in arrays that the next call overwrites. */
  float[][] force(float[][] x) {
    predict(x);
    dataSweep.run(this::toResidual);
    operator.applyAdjoint(fitted, curves);
    return curves;
  }

  /** The value at x; its gradient is written to {@code gradient}. */
  double evaluate(float[][] x, float[][] gradient) {
    double rough =
        sweep
            .run(
                (from, to, scratch, sums) -> {
                  model.curves(x, curves, from, to);
                  sums[0] = roughness.evaluate(x, from, to, scratch);
                })[0];
    operator.apply(curves, fitted);
    double misfit = dataSweep.run(this::toResidual)[0];
    operator.applyAdjoint(fitted, curves);
    sweep.run(
        (from, to, scratch, sums) -> {
          model.pullBack(x, curves, gradient, from, to);
          roughness.addGradient(gradient, from, to, scratch);
        });
    return misfit / 2 + rough;
  }

  /** The part of A c(x) − {@code target} that counts, in arrays that the next call overwrites. */
  public float[][] residual(float[][] x, float[][] target) {
    predict(x);
    dataSweep.run((from, to, scratch, sums) -> subtract(target, from, to));
    return fitted;
  }

  private void subtract(float[][] target, int from, int to) {
    for (int c = 0; c < fitted.length; c++) {
      Floats.add(-1, target[c], fitted[c], from, to);
    }
    if (tangents != null) {
      tangents.project(fitted, from, to);
    }
  }

  private void toResidual(int from, int to, Scratch scratch, double[] sums) {
    int length = to - from;
    subtract(data.channels, from, to);
    float[] squares = scratch.floats(0, length);
    Arrays.fill(squares, 0, length, 0);
    for (int c = 0; c < fitted.length; c++) {
      float[] residual = scratch.copy(1, fitted[c], from, length);
      Floats.addProduct(residual, residual, squares, 0, length);
      Floats.multiply(data.weights, fitted[c], fitted[c], from, to);
    }
    Floats.multiply(scratch.copy(1, data.weights, from, length), squares, squares, 0, length);
    sums[0] = Floats.sum(squares, 0, length);
  }

  /** See {@link PixelModel#jacobianRow}. */
  void jacobianRow(float[][] x, int channel, float[][] row, int from, int to) {
    model.jacobianRow(x, channel, curves, row, from, to);
  }

  int[] regions() {
    return data.regions;
  }

  int channels() {
    return curves.length;
  }

  /** The {@link Roughness#DIAGONALS} on a chunk. */
  float[][] roughnessDiagonals(int from, int to, Scratch scratch) {
    return roughness.diagonals(from, to, scratch);
  }
}
