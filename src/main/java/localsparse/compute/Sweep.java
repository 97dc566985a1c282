package localsparse.compute;

import java.util.Arrays;

/**
 * A parallel pass over all pixels, in chunks that stay in cache. The chunks do not depend on the
 * number of threads, and their sums are added in order, so neither does any result.
 */
public final class Sweep {
  private static final int CHUNK = 2048;
  private static final int SUMS = 8;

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
    this.workers = workers;
    this.pixels = pixels;
    // Equal chunks, and an even number of them, leave neither of two cores waiting.
    int pairs = (pixels + 2 * CHUNK - 1) / (2 * CHUNK);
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
