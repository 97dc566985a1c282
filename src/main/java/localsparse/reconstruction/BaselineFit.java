package localsparse.reconstruction;

import java.util.OptionalDouble;
import localsparse.compute.Doubles;
import localsparse.compute.Floats;
import localsparse.compute.Scratch;
import localsparse.compute.Sweep;

/**
 * The baseline, (background + afterpulse · brightness) times its curve, as part of a refit. Its two
 * numbers are set to their best values at every evaluation (variable projection), so they are
 * judged against each pixel's own decay. The summed curve alone confuses them with long lifetimes.
 */
final class BaselineFit {
  /** Where the brightness is even, the two numbers cannot be told apart; this favours the first. */
  private static final double RIDGE = 1e-3;

  private final float[] curve;
  private final double squaredNorm;
  private final float[] brightness;
  private final OptionalDouble[] given;
  private final double[] levels = new double[2];

  BaselineFit(Prepared data, Settings settings) {
    double[] channels = Doubles.scaled(1 / data.unit, data.basis.project(data.basis.baseline));
    curve = Floats.of(new double[][] {channels})[0];
    squaredNorm = Doubles.dot(channels, channels);
    brightness = Floats.gather(data.brightness.values, data.sample.pixels);
    given =
        new OptionalDouble[] {settings.get(Strength.BACKGROUND), settings.get(Strength.AFTERPULSE)};
  }

  /** Fits the levels to what {@code fitted} leaves of the data, and adds the baseline to it. */
  void addTo(float[][] fitted, Patch data, Sweep sweep) {
    double[] sums =
        sweep.run((from, to, scratch, total) -> sum(fitted, data, from, to, scratch, total));
    double[][] gram = {{sums[2], sums[3]}, {sums[3], sums[4] * (1 + RIDGE)}};
    double[] scores = {sums[0] / squaredNorm, sums[1] / squaredNorm};
    int[] free = new int[2];
    int count = 0;
    for (int k = 0; k < 2; k++) {
      levels[k] = given[k].orElse(0);
      scores[1 - k] -= gram[0][1] * levels[k];
      free[count] = k;
      count += given[k].isPresent() ? 0 : 1;
    }
    double[] solved = new double[2];
    new NonnegativeFit(gram, 0, 2).fit(free, count, scores, solved);
    for (int k = 0; k < count; k++) {
      levels[free[k]] = solved[k];
    }
    sweep.run((from, to, scratch, total) -> add(1, fitted, from, to));
  }

  private void sum(float[][] fitted, Patch data, int from, int to, Scratch scratch, double[] sums) {
    int length = to - from;
    float[] score = scratch.zeroRows(0, 1, length)[0];
    for (int c = 0; c < curve.length; c++) {
      Floats.add(curve[c], scratch.copy(0, data.channels[c], from, length), score, 0, length);
      Floats.add(-curve[c], scratch.copy(0, fitted[c], from, length), score, 0, length);
    }
    for (int i = from; i < to; i++) {
      double weight = data.weights[i];
      double weighted = weight * brightness[i];
      sums[0] += weight * score[i - from];
      sums[1] += weighted * score[i - from];
      sums[2] += weight;
      sums[3] += weighted;
      sums[4] += weighted * brightness[i];
    }
  }

  /** Adds a multiple of the baseline, at its present levels, to a chunk. */
  void add(float multiple, float[][] channels, int from, int to) {
    for (int c = 0; c < curve.length; c++) {
      float[] channel = channels[c];
      float constant = (float) (multiple * curve[c] * levels[0]);
      float share = (float) (multiple * curve[c] * levels[1]);
      for (int i = from; i < to; i++) {
        channel[i] += constant + share * brightness[i];
      }
    }
  }

  Settings addLevelsTo(Settings settings) {
    return settings.with(Strength.BACKGROUND, levels[0]).with(Strength.AFTERPULSE, levels[1]);
  }
}
