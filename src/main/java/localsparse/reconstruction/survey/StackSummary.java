package localsparse.reconstruction.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import localsparse.BadInputException;
import localsparse.compute.Floats;
import localsparse.compute.Memory;
import localsparse.compute.MemoryStore;
import localsparse.compute.PixelSets;
import localsparse.compute.PixelValues;
import localsparse.compute.Store;
import localsparse.compute.Workers;
import localsparse.reconstruction.Frames;
import localsparse.text.Text;

/** What the first pass learns of a stack: which pixels can be used, their sums, and their noise. */
public final class StackSummary {
  private static final int MOST_FRAMES = 65_536;

  /** So many pixels at the very top of a counter's range are no chance. */
  private static final int FEWEST_CLIPPED = 4;

  /** The largest value of a stack without noise is taken for so many events. */
  private static final double MOST_EVENTS = 1e4;

  private final Frames frames;
  private final BitSet mask;
  private final BitSet usable;
  private final Store store;
  private final FrameTotals totals;
  private final OptionalDouble countedGain;
  private final List<String> warnings;

  /** For a part of a larger stack: that stack, and the index that each pixel has there. */
  private StackSummary whole = this;

  private IntUnaryOperator inWhole = IntUnaryOperator.identity();

  private StackSummary(
      Frames frames,
      BitSet mask,
      BitSet usable,
      Store store,
      FrameTotals totals,
      OptionalDouble countedGain,
      List<String> warnings) {
    this.frames = frames;
    this.mask = mask;
    this.usable = usable;
    this.store = store;
    this.totals = totals;
    this.countedGain = countedGain;
    this.warnings = warnings;
  }

  /**
   * Reads the pixels of the mask, which must not change; a second time if some turn out to be
   * unusable. The store takes the intensity of a large stack.
   */
  public static StackSummary read(
      Frames frames, BitSet mask, Store store, Workers workers, DoubleConsumer progress) {
    if (frames.count() < 2 || frames.count() > MOST_FRAMES) {
      throw new BadInputException(
          "A stack needs from 2 to 65,536 frames, and this one has " + frames.count() + ".");
    }
    Memory.require(
        (FramePass.BATCH + 4.0) * Slabs.length(frames.grid()),
        "Reading frames of " + frames.grid() + " pixels");
    requireAny(mask, "mask holds no pixel; mark the pixels to use with values other than 0.");
    FrameTotals totals = total(frames, mask, frames.saturation(), store, workers, progress);
    OptionalDouble gain = totals.probes.countedGain();
    if (stoppedAtOverflow(frames, totals)) {
      totals = total(frames, mask, Double.POSITIVE_INFINITY, store, workers, progress);
    } else if (gain.isPresent() && mayBeClipped(frames, totals, gain.getAsDouble())) {
      FrameTotals clipped = total(frames, mask, Floats.max(totals.peaks), store, workers, progress);
      totals = clipped.saturated.cardinality() >= FEWEST_CLIPPED ? clipped : totals;
    }
    List<String> warnings = describeFaults(totals);
    BitSet usable = mask;
    if (!warnings.isEmpty()) {
      usable = PixelSets.without(PixelSets.without(mask, totals.missing), totals.saturated);
      requireAny(
          usable, "No pixel is left: each is masked, saturated, NaN or infinite in some frame.");
      totals = total(frames, usable, frames.saturation(), store, workers, progress);
      gain = totals.probes.countedGain();
    }
    if (Floats.max(totals.peaks) == 0) {
      throw BadInputException.noSignal(
          "The stack has no signal: all pixels in use are zero or negative. Check the image and"
              + " the mask.");
    }
    return new StackSummary(frames, mask, usable, store, totals, gain, warnings);
  }

  /** A single decay is often recorded until its first bin is full, and then nothing is lost. */
  private static boolean stoppedAtOverflow(Frames frames, FrameTotals totals) {
    return frames.grid().size() == 1
        && Arrays.stream(totals.curve).filter(value -> value >= frames.saturation()).count() == 1;
  }

  /** The largest value fills a counter of 8 bits or more, and the file has room beyond it. */
  private static boolean mayBeClipped(Frames frames, FrameTotals totals, double gain) {
    float peak = Floats.max(totals.peaks);
    return peak < frames.saturation() && (fillsCounter(peak) || fillsCounter(peak / gain));
  }

  private static boolean fillsCounter(double value) {
    return value > 254 && Long.bitCount(Math.round(value) + 1) == 1;
  }

  /** Reads these frames in place of its own, without some more pixels. The warnings stay. */
  public StackSummary revise(Frames revised, int[] leftOut, Workers workers) {
    BitSet kept = (BitSet) usable.clone();
    Arrays.stream(leftOut).forEach(kept::clear);
    FrameTotals sums = total(revised, kept, Double.POSITIVE_INFINITY, store, workers, share -> {});
    return new StackSummary(revised, mask, kept, store, sums, sums.probes.countedGain(), warnings);
  }

  /** Where the intensity of a large stack lies. */
  public Store store() {
    return store;
  }

  /** Reads some boxes of this stack, with the same pixels in use and the same gain. */
  public StackSummary part(Patchwork boxes, Workers workers) {
    int[] pixels = boxes.sourcePixels();
    BitSet marked = new BitSet(pixels.length);
    BitSet kept = new BitSet(pixels.length);
    for (int i = 0; i < pixels.length; i++) {
      marked.set(i, isInMask(pixels[i]));
      kept.set(i, isUsable(pixels[i]));
    }
    Store heap = new MemoryStore();
    FrameTotals sums = total(boxes, kept, Double.POSITIVE_INFINITY, heap, workers, share -> {});
    StackSummary part =
        new StackSummary(boxes, marked, kept, heap, sums, countedGain, Collections.emptyList());
    part.whole = this;
    part.inWhole = i -> pixels[i];
    return part;
  }

  /** The stack that this is a {@link #part} of, or else itself. */
  public StackSummary whole() {
    return whole;
  }

  /** Whether this is a {@link #part}. */
  public boolean isPart() {
    return whole != this;
  }

  /** The index that a pixel has in the {@link #whole}. */
  public int inWhole(int pixel) {
    return inWhole.applyAsInt(pixel);
  }

  private static void requireAny(BitSet usable, String refusal) {
    if (usable.isEmpty()) {
      throw new BadInputException(refusal);
    }
  }

  private static FrameTotals total(
      Frames frames,
      BitSet usable,
      double ceiling,
      Store store,
      Workers workers,
      DoubleConsumer progress) {
    FrameTotals totals =
        new FrameTotals(
            frames,
            ceiling,
            NoiseProbes.among(usable, frames.count()),
            BlockSums.of(frames.grid(), frames.count()),
            store);
    totals.runInSlabs(frames, usable, workers, progress);
    return totals;
  }

  private static List<String> describeFaults(FrameTotals totals) {
    int missing = totals.missing.cardinality();
    int saturated = PixelSets.without(totals.saturated, totals.missing).cardinality();
    List<String> warnings = new ArrayList<>();
    if (missing > 0) {
      warnings.add(missing + " pixels hold NaN or infinite values, and were left out.");
    }
    if (saturated > 0) {
      warnings.add(
          Text.of(
              "%d pixels are saturated: they are clipped at %d in some frame, and were left out. To keep"
                  + " them, record less light or save with more bits.",
              saturated, Math.round(totals.ceiling)));
    }
    return warnings;
  }

  /** The stack. */
  public Frames frames() {
    return frames;
  }

  /** The indices of the pixels in use: inside the mask, finite and not saturated. */
  public int[] usablePixels() {
    return PixelSets.members(usable);
  }

  /** The same one by one, which takes no memory. */
  public IntStream eachUsable() {
    return usable.stream();
  }

  /** What {@link #usablePixels} holds at these places. */
  public int[] usableAt(int[] ranks) {
    return PixelSets.select(usable, ranks);
  }

  /** The number of pixels in use. */
  public int usableCount() {
    return usable.cardinality();
  }

  /** The indices of the other pixels, ascending. */
  public int[] excludedPixels() {
    return excludedAmong(0, frames.grid().size());
  }

  /** Those among some consecutive pixels, counted from the first of them. */
  public int[] excludedAmong(int first, int count) {
    return PixelSets.missing(usable, first, count);
  }

  /** Whether a pixel is in use. */
  public boolean isUsable(int pixel) {
    return usable.get(pixel);
  }

  /** Whether a pixel lies in the mask, be it usable or not. */
  public boolean isInMask(int pixel) {
    return mask.get(pixel);
  }

  /** Each frame, summed over the pixels in use. */
  public double[] summedCurve() {
    return totals.curve.clone();
  }

  /** Each pixel, summed over the frames; 0 in pixels that are not in use. */
  public float[] intensity() {
    return totals.intensity.readAll();
  }

  /** The same, to be read a few at a time. */
  public PixelValues intensityPixels() {
    return totals.intensity;
  }

  /** One pixel of {@link #intensity}. */
  public float intensityAt(int pixel) {
    return totals.intensity.at(pixel);
  }

  /** The intensity of the pixel that a typical share of the signal falls in. */
  public double typicalIntensity() {
    return totals.typicalIntensity();
  }

  /** The largest value of each frame. */
  public double[] peaks() {
    return IntStream.range(0, totals.peaks.length).mapToDouble(t -> totals.peaks[t]).toArray();
  }

  /** The largest value in the stack. */
  public double peak() {
    return Floats.max(totals.peaks);
  }

  /** The curves of squares of pixels: up to 32 across, or so many times fewer. */
  public List<Pool> pools(int merged) {
    return totals.blocks.pools(merged, usable, totals.intensity);
  }

  /** What one event adds to a value; for values that are no counts, as their noise suggests. */
  public double eventSize() {
    double size = countedGain.orElseGet(totals.probes::dispersion);
    return size > 0 ? size : peak() / MOST_EVENTS;
  }

  /** The curves that tell the kind of noise. */
  public NoiseProbes probes() {
    return totals.probes;
  }

  /** What one event adds to a value, if the values are counts with Poisson noise. */
  public OptionalDouble countedGain() {
    return countedGain;
  }

  /** What was left out, as sentences for the user. */
  public List<String> warnings() {
    return warnings;
  }
}
