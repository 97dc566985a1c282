package localsparse.reconstruction.prepare;

import java.util.Arrays;
import java.util.SplittableRandom;
import localsparse.compute.Floats;
import localsparse.compute.Scratch;
import localsparse.compute.Sweep;
import localsparse.compute.Workers;
import localsparse.reconstruction.basis.CompressedDictionary;
import localsparse.reconstruction.survey.FramePass;

/**
 * The one projection of a stack on the dictionary's span. On the sample it also collects what
 * choosing the strengths needs from the single frames: spare directions, and a random share of the
 * events.
 */
final class SampledProjection extends Projection {

  /**
   * The share of the events that is held out: one fold of five. The 1/2 and 2 of the split follow
   * from it.
   */
  private static final float HELD_OUT = 0.2f;

  /** By trial (1%). */
  private static final int FEWEST_SPARE = 6;

  /** More directions cost time, and tell the noise no better. */
  private static final int MOST_SPARE = 16;

  private static final int MOST_DRAWN_SINGLY = 60;
  private static final int THINNED_AT_ONCE = 512;

  /** One random long decides four events, which spares most pixels a loop. */
  private static final int LANES = 4;

  private static final long LANE_ONES = 0x0001_0001_0001_0001L;
  private static final long LANE_TOPS = LANE_ONES << 15;
  private static final int HELD_OF_LANE = Math.round(HELD_OUT * 0x8000);

  /** ‖γw‖² of each pixel. */
  final float[] squares;

  /** The sample along directions outside the span. */
  final float[][] spare;

  /**
   * For counts, by channel: the n for which y − 2n is the held-out events of the sample, scaled up
   * to the whole, and y + n/2 the others. Otherwise empty.
   */
  final float[][] split;

  private final int[] sample;
  private final float[][] spareDirections;
  private final float[][] span;
  private final double[] factors;
  private final float gain;
  private final float eventsPerValue;
  private final float[][] sampled = new float[FramePass.BATCH][];
  private final float[][] thinned = new float[FramePass.BATCH][];

  private SampledProjection(
      CompressedDictionary basis,
      double[] factors,
      int pixels,
      int[] sample,
      double[][] spareDirections,
      boolean thinnable,
      double gain) {
    super(basis.span, factors, basis.offset, pixels);
    this.sample = sample;
    this.gain = (float) gain;
    eventsPerValue = (float) (1 / gain);
    this.factors = factors;
    this.spareDirections = weighted(spareDirections, factors);
    span = weighted(basis.span, factors);
    squares = new float[pixels];
    spare = new float[spareDirections.length][sample.length];
    split = new float[thinnable ? span.length : 0][sample.length];
    Arrays.setAll(sampled, k -> new float[sample.length]);
    Arrays.setAll(thinned, k -> new float[thinnable ? sample.length : 0]);
  }

  /** A pass that is yet to run. Counts can be split only where no offset is taken from them. */
  static SampledProjection create(
      CompressedDictionary basis, double[] factors, int pixels, int[] sample, RunKind kind) {
    double[][] spare =
        basis.spareDirections(Math.min(MOST_SPARE, Math.max(FEWEST_SPARE, basis.channels())));
    boolean thinnable = kind.counts && Arrays.stream(basis.offset).allMatch(v -> v == 0);
    return new SampledProjection(basis, factors, pixels, sample, spare, thinnable, kind.gain);
  }

  /** Multiplies all by a factor, and leaves in {@link #squares} only what lies outside the span. */
  void scale(float factor, Workers workers) {
    for (float[][] planes : Arrays.asList(spare, split)) {
      for (float[] plane : planes) {
        Floats.scale(factor, plane, plane, 0, plane.length);
      }
    }
    new Sweep(squares.length, workers)
        .run(
            (from, to, scratch, sums) -> {
              Floats.scale(-factor * factor, squares, squares, from, to);
              for (float[] channel : channels) {
                Floats.scale(factor, channel, channel, from, to);
                Floats.addProduct(channel, channel, squares, from, to);
              }
              Floats.scale(-1, squares, squares, from, to);
            });
  }

  @Override
  protected void onFrame(int frame, float[] pixels, Scratch scratch) {
    float[] values = sampled[frame % sampled.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = pixels[sample[i]];
    }
    thin(frame, values, thinned[frame % thinned.length]);
    super.onFrame(frame, values, scratch);
    super.onFrame(frame, pixels, scratch);
  }

  /** Writes the n of one frame. Most pixels have no event, so those that do are listed first. */
  private void thin(int frame, float[] values, float[] held) {
    int[] lit = new int[Math.min(held.length, THINNED_AT_ONCE)];
    SplittableRandom random = new SplittableRandom(frame);

    Arrays.fill(held, 0);
    for (int from = 0; from < held.length; from += lit.length) {
      int count = 0;
      for (int i = from; i < Math.min(held.length, from + lit.length); i++) {
        lit[count] = i;
        count += Float.floatToRawIntBits(gain / 2 - values[i]) >>> 31;
      }
      for (int k = 0; k < count; k++) {
        int events = events(values[lit[k]]);
        held[lit[k]] = gain * (events - binomial(events, random) / HELD_OUT) / 2;
      }
    }
  }

  /** Half an event is none, so that a stray fraction draws no random number. */
  private int events(float value) {
    return Math.max(0, (int) (value * eventsPerValue + 0.499f));
  }

  /** How many of some events are held out. */
  static float binomial(int events, SplittableRandom random) {
    if (events > MOST_DRAWN_SINGLY) {
      double deviation = Math.sqrt(events * HELD_OUT * (1 - HELD_OUT));
      return (float) (events * HELD_OUT + deviation * normal(random));
    }
    int held = 0;
    for (int left = events; left > 0; left -= LANES) {
      // Each lane of 15 random bits carries into its 16th if its event is kept for training.
      long kept = (random.nextLong() & ~LANE_TOPS) + (0x8000 - HELD_OF_LANE) * LANE_ONES;
      held += Long.bitCount((~kept & LANE_TOPS) >>> (Short.SIZE * Math.max(0, LANES - left)));
    }
    return held;
  }

  /** Nearly normal, with variance 1: only its first two moments matter here. */
  static double normal(SplittableRandom random) {
    return 2 * (random.nextDouble() + random.nextDouble() + random.nextDouble() - 1.5);
  }

  @Override
  protected void onChunk(float[][] batch, int first, int count, int from, int to) {
    super.onChunk(batch, first, count, from, to);
    for (int k = 0; k < count; k++) {
      Floats.addSquare((float) factors[first + k], batch[k], squares, from, to);
    }
    // Each chunk of the image takes on the same share of the sample.
    int start = (int) ((long) from * sample.length / squares.length);
    int end = (int) ((long) to * sample.length / squares.length);
    int slot = first % sampled.length;
    float[][] values = Arrays.copyOfRange(sampled, slot, slot + count);
    Floats.addMix(columns(spareDirections, first, count), values, spare, start, end);
    if (split.length > 0) {
      float[][] held = Arrays.copyOfRange(thinned, slot, slot + count);
      Floats.addMix(columns(span, first, count), held, split, start, end);
    }
  }
}
