package localsparse.reconstruction.tuning;

import localsparse.compute.Floats;
import localsparse.compute.Scratch;
import localsparse.compute.Sweep;
import localsparse.compute.Workers;
import localsparse.reconstruction.fit.RefitObjective;
import localsparse.reconstruction.prepare.CompressedStack;
import localsparse.reconstruction.tile.TileData;

/** The sample split into two independent copies: one to fit, and one to score the fit on. */
final class HeldOutSplit {
  private static final double TEST_VARIANCE = 5;

  final TileData training;
  private final float[][] test;
  private final Sweep sweep;

  /**
   * The direction of the pilot's prediction, along which errors are those of brightness, and its
   * residual.
   */
  private float[][] reference;

  private float[][] referenceResidual;

  private HeldOutSplit(TileData training, float[][] test, Sweep sweep) {
    this.training = training;
    this.test = test;
    this.sweep = sweep;
  }

  static HeldOutSplit split(CompressedStack data, Workers workers) {
    TileData sample = data.sample.of(data.whole);
    float[][] noise = data.splittingNoise();
    int size = sample.weights.length;
    float[][] first = new float[noise.length][size];
    float[][] test = new float[noise.length][size];
    for (int c = 0; c < noise.length; c++) {
      Floats.combine(1, sample.channels[c], 0.5f, noise[c], first[c], 0, size);
      Floats.combine(1, sample.channels[c], -2, noise[c], test[c], 0, size);
    }
    return new HeldOutSplit(sample.withChannels(first), test, new Sweep(size, workers));
  }

  /** Takes the fit against which others are scored. */
  void setPilot(RefitObjective objective, float[][] x) {
    reference = Floats.copy(objective.predict(x));
    float[] norms = Floats.norms(reference);
    Floats.clamp(norms, 1e-15f, Float.MAX_VALUE, 0, norms.length);
    for (float[] channel : reference) {
      Floats.divide(channel, norms, channel, 0, norms.length);
    }
    referenceResidual = Floats.copy(objective.residual(x, test));
  }

  Score score(RefitObjective objective, float[][] x) {
    float[][] residual = objective.residual(x, test);
    double[] sums =
        sweep.run((from, to, scratch, total) -> sum(residual, from, to, scratch, total));
    return new Score(sums[0], sums[1], 2 * Math.sqrt(TEST_VARIANCE * Math.max(0, sums[2])));
  }

  private void sum(float[][] residual, int from, int to, Scratch scratch, double[] sums) {
    int length = to - from;
    float[] weights = scratch.copy(0, training.weights, from, length);
    float[][] along = scratch.copyRows(0, reference, from, length);
    float[][] error = scratch.copyRows(1, residual, from, length);
    sums[0] = squares(error, weights, length, scratch);
    sums[1] = sums[0] - squaresAlong(along, error, weights, length, scratch);
    for (int c = 0; c < reference.length; c++) {
      Floats.add(-1, scratch.copy(1, referenceResidual[c], from, length), error[c], 0, length);
    }
    sums[2] =
        squares(error, weights, length, scratch)
            - squaresAlong(along, error, weights, length, scratch);
  }

  private double squares(float[][] vectors, float[] weights, int length, Scratch scratch) {
    float[] squares = scratch.floats(1, length);
    Floats.dots(vectors, vectors, reference.length, squares, 0, length);
    Floats.multiply(weights, squares, squares, 0, length);
    return Floats.sum(squares, 0, length);
  }

  /** The same for the parts of the vectors along unit directions. */
  private double squaresAlong(
      float[][] directions, float[][] vectors, float[] weights, int length, Scratch scratch) {
    float[] along = scratch.floats(1, length);
    Floats.dots(directions, vectors, reference.length, along, 0, length);
    Floats.multiply(along, along, along, 0, length);
    Floats.multiply(weights, along, along, 0, length);
    return Floats.sum(along, 0, length);
  }
}
