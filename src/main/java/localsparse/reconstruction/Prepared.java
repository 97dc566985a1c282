package localsparse.reconstruction;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import localsparse.compute.Doubles;
import localsparse.compute.Floats;
import localsparse.compute.Sweep;
import localsparse.compute.Workers;
import localsparse.dictionary.Dictionary;
import localsparse.operator.Grid;

/** The first step: a stack weighted, compressed, and scaled so that its typical noise is 1. */
final class Prepared {
  final Survey survey;
  final Basis basis;

  /** The family of the atoms, if they have one. */
  final Optional<CurveTable> table;

  final Brightness brightness;
  final Noise noise;
  final Sample sample;

  /** The data. {@link #subtractBaseline} changes them. */
  final Patch patch;

  /** What 1 in the patch is in weighted units of the data. */
  final double unit;

  /** What is known to be in every pixel, by frame. */
  final double[] offset;

  /** The squared norm of what lies outside the span, for each pixel. */
  final float[] outside;

  private final Compression compression;
  private final Sweep sweep;

  Prepared(
      Survey survey,
      Dictionary dictionary,
      Basis basis,
      Settings settings,
      Workers workers,
      DoubleConsumer progress) {
    this.survey = survey;
    this.basis = basis;
    Grid grid = survey.frames().grid();
    sweep = new Sweep(grid.size(), workers);
    offset = dictionary.offset().orElse(new double[basis.weights.length]);
    table =
        dictionary
            .family()
            .filter(family -> basis.atoms() > 1)
            .map(family -> new CurveTable(family, basis));
    brightness = new Brightness(survey, workers);
    sample = new Sample(grid, settings.imaging(), brightness.values);

    // Squares of raw values could leave the range of a float.
    double rough = survey.peak() * Arrays.stream(basis.weights).max().orElse(1);
    double[] factors = Doubles.scaled(1 / rough, basis.weights);
    compression = new Compression(survey, basis, factors, offset, sample.pixels);
    compression.run(survey.frames(), survey.excludedPixels(), workers, progress);
    noise = new Noise(survey, compression, sample, brightness, factors, typicalNorm());
    unit = rough * noise.deviation;
    float toUnit = (float) (1 / noise.deviation);
    for (float[][] planes : Arrays.asList(compression.spare, compression.split)) {
      for (float[] plane : planes) {
        Floats.scale(toUnit, plane, plane, 0, plane.length);
      }
    }
    outside = compression.squares;
    boolean uniform = settings.weighting() == Settings.Weighting.NONE;
    float[] weights = new float[grid.size()];
    sweep.run(
        (from, to, scratch, sums) -> {
          rescale(toUnit, from, to);
          weigh(uniform, weights, from, to);
        });
    byte[] regions = new byte[settings.imaging().imageGrid(grid).size()];
    for (int pixel : settings.imaging().isBlur() ? survey.excludedPixels() : new int[0]) {
      regions[pixel] = (byte) (survey.isInMask(pixel) ? 0 : 1);
    }
    boolean uncompressed = settings.solver() == Settings.Solver.PUBLISHED;
    float[][] frames = uncompressed ? readFrames() : new float[0][];
    boolean gaps = survey.excludedPixels().length > 0;
    patch = new Patch(grid, compression.channels, frames, weights, regions, gaps);
  }

  private void rescale(float toUnit, int from, int to) {
    Floats.scale(-toUnit * toUnit, outside, outside, from, to);
    for (float[] channel : compression.channels) {
      Floats.scale(toUnit, channel, channel, from, to);
      Floats.addProduct(channel, channel, outside, from, to);
    }
    Floats.scale(-1, outside, outside, from, to);
  }

  private void weigh(boolean uniform, float[] weights, int from, int to) {
    for (int i = from; i < to; i++) {
      weights[i] = !survey.isUsable(i) ? 0 : uniform ? 1 : noise.weight(brightness.values[i]);
    }
  }

  private float[][] readFrames() {
    float[][] frames = new float[offset.length][outside.length];
    for (int t = 0; t < frames.length; t++) {
      survey.frames().read(t, frames[t]);
      for (int i = 0; i < outside.length; i++) {
        double value = survey.isUsable(i) ? frames[t][i] - offset[t] : 0;
        frames[t][i] = (float) (value * basis.weights[t] / unit);
      }
    }
    return frames;
  }

  /** The norm of the curve of the pixel that a typical share of the signal falls in. */
  double typicalNorm() {
    return Floats.selfWeightedMean(norms());
  }

  /** The norm of each pixel's channels. */
  float[] norms() {
    float[] norms = new float[compression.squares.length];
    sweep.run((from, to, scratch, sums) -> Floats.norms(compression.channels, norms, from, to));
    return norms;
  }

  /** The baseline's level in each pixel, in the dictionary's units. */
  float[] baselineLevels(Settings settings) {
    float[] levels =
        Floats.filled(outside.length, (float) settings.get(Strength.BACKGROUND).orElse(0));
    float share = (float) settings.get(Strength.AFTERPULSE).orElse(0);
    Floats.add(share, survey.intensity(), levels, 0, levels.length);
    return levels;
  }

  void subtractBaseline(float[] levels) {
    double[] channels = basis.project(basis.baseline);
    sweep.run(
        (from, to, scratch, sums) -> {
          for (int c = 0; c < channels.length; c++) {
            Floats.add((float) (-channels[c] / unit), levels, patch.channels[c], from, to);
          }
          for (int t = 0; t < patch.frames.length; t++) {
            Floats.add((float) (-basis.baseline[t] / unit), levels, patch.frames[t], from, to);
          }
        });
  }

  /**
   * The deviation n that splits the sample y into y + n/2 and y − 2n, two independent copies with
   * the mean of y and 1.25 and 5 times its variance. Counts are split event by event. For other
   * data n is a second draw of their noise: from the spare directions as far as those go.
   */
  float[][] splittingNoise() {
    int size = sample.pixels.length;
    float[][] n = new float[basis.channels()][size];
    SplittableRandom random = new SplittableRandom(0);
    for (int c = 0; c < basis.channels(); c++) {
      if (noise.counts) {
        n[c] = compression.split[c];
      } else if (c < compression.spare.length) {
        n[c] = compression.spare[c];
      } else {
        for (int i = 0; i < size; i++) {
          double variance = noise.variance(brightness.values[sample.pixels[i]]);
          n[c][i] = (float) (Math.sqrt(variance) * Compression.normal(random));
        }
      }
    }
    return n;
  }
}
