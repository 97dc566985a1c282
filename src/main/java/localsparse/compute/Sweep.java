package localsparse.compute;

import java.util.Arrays;

/**
 * A parallel pass over all pixels, in chunks that stay in cache. The chunks do not depend on the
 * number of threads, and their sums are added in order, so neither does any result.
 */
public final class Sweep {
  private static final int CHUNK = 2048;
  private static final int SUMS = 8;

  /** Long chunks still give work to so many threads, and their planes hold so many values. */
  private static final int FEWEST_CHUNKS = 8;

  private static final int MOST_VALUES = 1 << 16;

  /** The work on one chunk. */
  @FunctionalInterface
  public interface Body {
    /** Works on pixels {@code from} to {@code to} − 1, and may add to a few {@code sums}. */
    void run(int from, int to, Scratch scratch, double[] sums);
  }

  private final Workers workers;
  private final int pixels;
  private final double[][] partial;
  private final double[] total = new double[SUMS];
  private final Workers.Task chunk = this::runChunk;
  private Body body;

  /** A pass over this many pixels. */
  public Sweep(int pixels, Workers workers) {
    this(pixels, CHUNK, workers);
  }

  /**
   * A pass that calls many short loops on so many planes. Where those are few its chunks are
   * longer, and the JIT then finds only the loops worth compiling, and not each of their callers
   * again.
   */
  public static Sweep ofManyLoops(int pixels, int planes, Workers workers) {
    int length = Math.min(1 + pixels / FEWEST_CHUNKS, MOST_VALUES / planes);
    return new Sweep(pixels, Math.max(CHUNK, length), workers);
  }

  private Sweep(int pixels, int length, Workers workers) {
    this.workers = workers;
    this.pixels = pixels;
    // Equal chunks, and an even number of them, leave neither of two cores waiting.
    int pairs = (pixels + 2 * length - 1) / (2 * length);
    partial = new double[pixels < CHUNK / 2 ? 1 : 2 * pairs][SUMS];
  }

  /** Runs the pass, and returns its sums in an array that the next pass overwrites. */
  public double[] run(Body work) {
    body = work;
    workers.run(partial.length, chunk);
    Arrays.fill(total, 0);
    for (double[] sums : partial) {
      for (int k = 0; k < SUMS; k++) {
        total[k] += sums[k];
      }
    }
    return total;
  }

  private void runChunk(int index, Scratch scratch) {
    Arrays.fill(partial[index], 0);
    int from = (int) ((long) pixels * index / partial.length);
    body.run(from, (int) (pixels * (index + 1L) / partial.length), scratch, partial[index]);
  }
}
