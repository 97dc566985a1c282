package localsparse.reconstruction.survey;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import localsparse.compute.Floats;
import localsparse.compute.PixelValues;
import localsparse.compute.PlaneRecord;
import localsparse.compute.Scratch;
import localsparse.compute.Store;
import localsparse.reconstruction.Frames;

/** A pass that sums a stack over its pixels and over its frames, and finds what is saturated. */
final class FrameTotals extends FramePass {
  final double[] curve;
  final float[] peaks;
  final BitSet saturated = new BitSet();

  /** The pixels whose sum is NaN or infinite. */
  final BitSet missing = new BitSet();

  final NoiseProbes probes;
  final BlockSums blocks;
  final double ceiling;

  /** Each pixel's sum, once the pass is over. That of a large stack lies in the store. */
  PixelValues intensity;

  private double squares;
  private double absoluteSum;

  private final int size;
  private final Store store;
  private final List<PixelValues> stored = new ArrayList<>();

  /** The slab in hand: its first pixel, its sums, and which of its pixels reach the ceiling. */
  private int start;

  private float[] sums;
  private boolean[] clipped;

  FrameTotals(Frames frames, double ceiling, NoiseProbes probes, BlockSums blocks, Store store) {
    curve = new double[frames.count()];
    peaks = new float[frames.count()];
    size = frames.grid().size();
    this.ceiling = ceiling;
    this.blocks = blocks;
    this.probes = probes;
    this.store = store;
  }

  @Override
  protected void beginSlab(int first, int count) {
    start = first;
    sums = new float[count];
    clipped = new boolean[count];
  }

  @Override
  protected void onFrame(int frame, float[] pixels, Scratch scratch) {
    float peak = blocks.record(frame, start, pixels, scratch);
    peaks[frame] = Math.max(peaks[frame], peak);
    curve[frame] = blocks.total(frame);
    for (int i = 0; peak >= ceiling && i < pixels.length; i++) {
      if (pixels[i] >= ceiling) {
        clipped[i] = true;
      }
    }
    probes.record(frame, start, pixels);
  }

  @Override
  protected void onChunk(float[][] batch, int first, int count, int from, int to) {
    for (int k = 0; k < count; k++) {
      Floats.add(1, batch[k], sums, from, to);
    }
  }

  @Override
  protected void endSlab() {
    examineSums();
    if (sums.length == size) {
      intensity = PixelValues.of(sums);
    } else {
      stored.add(PlaneRecord.keep(store, sums));
      intensity = start + sums.length == size ? PixelValues.joined(stored).cached() : null;
    }
    sums = null;
    clipped = null;
  }

  /** See {@link Floats#selfWeightedMean}. */
  double typicalIntensity() {
    return absoluteSum > 0 ? squares / absoluteSum : 0;
  }

  private void examineSums() {
    for (int i = 0; i < sums.length; i++) {
      squares += (double) sums[i] * sums[i];
      absoluteSum += Math.abs(sums[i]);
      if (clipped[i]) {
        saturated.set(start + i);
      }
      if (!Float.isFinite(sums[i])) {
        missing.set(start + i);
      }
    }
  }
}
