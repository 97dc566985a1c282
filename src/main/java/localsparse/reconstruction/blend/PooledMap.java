package localsparse.reconstruction.blend;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import localsparse.compute.Floats;
import localsparse.compute.Indices;
import localsparse.compute.Sweep;
import localsparse.compute.Workers;
import localsparse.operator.Operator;

/**
 * One coordinate as a blend of the refit's map and the {@link Candidates}. The data are taken to be
 * A(scale · map) plus noise: the scale is 1 for the brightness, and the brightness for a ratio.
 * Pixels without data keep the refit, which knows their light from their neighbours.
 */
final class PooledMap {
  private final Candidates candidates;
  private final BrightnessClasses classes;
  private final Operator blur;
  private final Sweep sweep;
  private final float[] scale;

  /** Turns data into the w·z of the candidates. */
  private final float[] factors;

  /** The inverse variance of the data. */
  private final float[] precision;

  private final int[] unmeasured;
  private final Workers workers;

  PooledMap(
      Candidates candidates,
      BrightnessClasses classes,
      Operator blur,
      float[] scale,
      float[] factors,
      float[] precision,
      Workers workers) {
    this.candidates = candidates;
    this.classes = classes;
    this.blur = blur;
    this.scale = scale;
    this.factors = factors;
    this.precision = precision;
    unmeasured = Indices.where(precision.length, i -> precision[i] == 0);
    this.workers = workers;
    sweep = new Sweep(scale.length, workers);
  }

  /**
   * Weighs the maps against each other.
   *
   * @param refit the refit's map, and how the first draw changes it
   * @param data the data, and then draws of their noise
   */
  Shares weigh(float[][] refit, float[][] data, double caution) {
    Stacking stacking = Stacking.of(data[0], precision, classes);
    float[][] draws = Arrays.copyOfRange(data, 1, data.length);
    float[][] scaled = new float[data.length][scale.length];
    float[][] predicted = new float[data.length][scale.length];
    List<Integer> levels = new ArrayList<>();
    Candidates.Taker judge =
        (candidate, level, maps) -> {
          sweep.run(
              (from, to, scratch, sums) -> {
                for (int k = 0; k < maps.length; k++) {
                  Floats.multiply(scale, maps[k], scaled[k], from, to);
                }
              });
          for (int i : unmeasured) {
            scaled[0][i] = scale[i] * refit[0][i];
          }
          blur.apply(Arrays.copyOf(scaled, maps.length), predicted);
          stacking.add(Arrays.copyOf(predicted, maps.length), draws);
          levels.add(level);
        };
    judge.take(-1, -1, refit);
    candidates.make(
        Arrays.stream(data).map(plane -> Floats.product(factors, plane)).toArray(float[][]::new),
        judge);
    double[][] shares = stacking.shares(caution, workers);
    return new Shares(shares, levels, classes);
  }

  /** The blend of a refit's map and the candidates of its data. */
  float[] blend(Shares shares, float[] refit, float[] data) {
    float[] blend = new float[refit.length];
    float[] spare = new float[refit.length];
    Candidates.Taker adder =
        new Candidates.Taker() {
          @Override
          public boolean wants(int candidate) {
            return shares.isUsed(candidate + 1);
          }

          @Override
          public boolean isDoneAt(int candidate) {
            return IntStream.range(candidate + 1, shares.maps()).noneMatch(shares::isUsed);
          }

          @Override
          public void take(int candidate, int level, float[][] maps) {
            sweep.run(
                (from, to, scratch, sums) ->
                    shares.add(candidate + 1, maps[0], blend, spare, from, to));
          }
        };
    adder.take(-1, -1, new float[][] {refit});
    candidates.make(new float[][] {Floats.product(factors, data)}, adder);
    for (int i : unmeasured) {
      blend[i] = refit[i];
    }
    return blend;
  }
}
