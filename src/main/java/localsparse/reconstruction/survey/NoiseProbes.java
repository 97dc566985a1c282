package localsparse.reconstruction.survey;

import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import localsparse.compute.Doubles;
import localsparse.compute.Floats;
import localsparse.compute.PixelSets;

/**
 * The whole curves of some pairs of neighbouring pixels, which tell what kind of noise a stack has.
 */
public final class NoiseProbes {
  private static final int VALUES = 1 << 16;
  private static final int FEWEST_PAIRS = 64;

  /** A dispersion is judged on at least this many events. */
  private static final double FEWEST_EVENTS = 200;

  /** Dispersions within this factor agree: 200 events fix one to 10%, and texture adds to it. */
  static final double POISSON_TOLERANCE = 1.6;

  private static final double GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

  private final int[] pixels;
  private final float[][] values;

  private NoiseProbes(int[] pixels, int frames) {
    this.pixels = pixels;
    values = new float[frames][pixels.length];
  }

  /** Probes spread over the pixels in use, still without values. */
  static NoiseProbes among(BitSet usable, int frames) {
    int count = usable.cardinality();
    int[] ranks = new int[2 * Math.min(count / 2, Math.max(FEWEST_PAIRS, VALUES / frames))];
    Arrays.setAll(ranks, k -> spread(k / 2, count - 1) + k % 2);
    return new NoiseProbes(PixelSets.select(usable, ranks), frames);
  }

  /**
   * Number k of a series that covers 0 to {@code length} − 1 evenly, in step with no image width.
   */
  public static int spread(int k, int length) {
    double turns = k * GOLDEN_RATIO;
    return (int) ((turns - Math.floor(turns)) * length);
  }

  /** Takes the probes among the pixels of a frame from this one on. */
  void record(int frame, int first, float[] slab) {
    for (int k = 0; k < pixels.length; k++) {
      if (pixels[k] >= first && pixels[k] - first < slab.length) {
        values[frame][k] = slab[pixels[k] - first];
      }
    }
  }

  /** The difference within each pair, by pair and frame. */
  public double[][] differences() {
    double[][] differences = new double[pixels.length / 2][values.length];
    for (int t = 0; t < values.length; t++) {
      for (int k = 0; k < differences.length; k++) {
        differences[k][t] = (double) values[t][2 * k] - values[t][2 * k + 1];
      }
    }
    return differences;
  }

  /** What one event adds to a value, if the values are counts of events with Poisson noise. */
  OptionalDouble countedGain() {
    return Gain.find(values, dispersion());
  }

  /**
   * Variance over mean, which for counts is their gain; NaN if there are too few events to tell.
   */
  public double dispersion() {
    // The first pass gives the unit in which events are counted, whatever the scale of the values.
    double rough = Doubles.median(dispersions(Double.MIN_VALUE));
    return Doubles.median(dispersions(FEWEST_EVENTS * rough));
  }

  /** Whether the variance is one multiple of the mean in all frames, as for counts times a gain. */
  public boolean areProportional() {
    double[] dispersions = dispersions(Double.MIN_VALUE);
    Arrays.sort(dispersions);
    int count = dispersions.length;
    return count > 0
        && Arrays.stream(values).allMatch(frame -> Floats.min(frame) >= 0)
        && dispersions[count * 3 / 4] < POISSON_TOLERANCE * dispersions[count / 4];
  }

  /**
   * Variance over mean, for runs of frames that each hold at least {@code least}. It is taken from
   * differences in both space and time, which cancel nearly all of the signal.
   */
  private double[] dispersions(double least) {
    DoubleStream.Builder dispersions = DoubleStream.builder();
    double squares = 0;
    double events = 0;
    for (int t = 1; t < values.length; t++) {
      float[] now = values[t];
      float[] before = values[t - 1];
      for (int k = 0; k < pixels.length; k += 2) {
        squares += Math.pow((double) now[k] - now[k + 1] - before[k] + before[k + 1], 2);
        events += (double) now[k] + now[k + 1] + before[k] + before[k + 1];
      }
      if (events >= least) {
        dispersions.add(squares / events);
        squares = 0;
        events = 0;
      }
    }
    return dispersions.build().toArray();
  }
}
