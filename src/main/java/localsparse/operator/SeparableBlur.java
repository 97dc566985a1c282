package localsparse.operator;

import java.util.Arrays;
import java.util.stream.IntStream;
import localsparse.compute.Floats;
import localsparse.compute.Scratch;
import localsparse.compute.Workers;

/**
 * Convolution with a product of three symmetric kernels, which is its own adjoint under either
 * boundary. It runs along y, x and z in turn.
 *
 * <p>A loop vectorises only if each tap has an array of its own, here called a line. So the slices
 * are cut into strips, and a line holds the same row of several strips side by side: it is long
 * whatever the image's shape, and is copied once for all the taps along y.
 */
final class SeparableBlur implements Operator {
  /** The lines of an ordinary blur then stay in a core's nearest caches. */
  private static final int LINE = 800;

  /** Each strip reads the rows around it again, so slices are cut only to fill so many lines. */
  private static final int LINES = 4;

  private static final int FEWEST_ROWS = 24;

  private final Grid grid;
  private final Kernel kernel;
  private final Boundary boundary;
  private final Workers workers;

  /** By axis and distance from the centre. */
  private final float[][] weights;

  /** The length of a row with the border on both its sides. */
  private final int pitch;

  private final int stripRows;

  /** By strip of one channel: where its slice starts, and its first row there. */
  private final int[] slices;

  private final int[] tops;

  /** The tasks of one channel: groups of strips, and then columns through all slices. */
  private final int groups;

  private final int columns;
  private final Workers.Task inSlices = this::blurStrips;
  private final Workers.Task acrossSlices = this::alongZ;
  private float[][] in;
  private float[][] out;

  SeparableBlur(Grid grid, Kernel kernel, Boundary boundary, Workers workers) {
    this.grid = grid;
    this.kernel = kernel;
    this.boundary = boundary;
    this.workers = workers;
    weights = IntStream.range(0, 3).mapToObj(kernel::flank).toArray(float[][]::new);
    pitch = grid.width() + 2 * kernel.radius(0);
    int perLine = Math.max(1, LINE / pitch);
    int perSlice =
        Math.min(parts(grid.height(), FEWEST_ROWS), parts(LINES * perLine, grid.depth()));
    stripRows = parts(grid.height(), perSlice);
    slices = new int[perSlice * grid.depth()];
    tops = new int[slices.length];
    Arrays.setAll(slices, strip -> grid.index(0, 0, strip / perSlice));
    Arrays.setAll(tops, strip -> strip % perSlice * stripRows);
    groups = parts(slices.length, perLine);
    columns = kernel.radius(2) > 0 ? parts(grid.stride(2), LINE) : 0;
  }

  private static int parts(int whole, int part) {
    return (whole + part - 1) / part;
  }

  @Override
  public Grid imageGrid() {
    return grid;
  }

  @Override
  public Grid dataGrid() {
    return grid;
  }

  @Override
  public void apply(float[][] images, float[][] data) {
    run(images, data);
  }

  @Override
  public void applyAdjoint(float[][] data, float[][] images) {
    run(data, images);
  }

  private void run(float[][] source, float[][] target) {
    in = source;
    out = target;
    workers.run(source.length * groups, inSlices);
    workers.run(source.length * columns, acrossSlices);
  }

  @Override
  public Spectrum spectrum() {
    return boundary == Boundary.PERIODIC
        ? new FourierSpectrum(grid, kernel, workers)
        : new CosineSpectrum(grid, kernel.cosinePower(grid), true, workers);
  }

  /** Along y and x. The lines along y go round in a ring, each new one in place of the oldest. */
  private void blurStrips(int task, Scratch scratch) {
    int first = (int) ((long) slices.length * (task % groups) / groups);
    int end = (int) (slices.length * (task % groups + 1L) / groups);
    int length = (end - first) * pitch;
    int reach = kernel.radius(1);
    int ring = 2 * reach + 1;
    float[][] rows = scratch.rows(0, ring, length);
    float[][] shifted = scratch.rows(1, 2 * kernel.radius(0) + 1, length);
    float[] sum = scratch.floats(0, length);
    for (int row = -2 * reach; row < stripRows; row++) {
      readRow(in[task / groups], first, end, row + reach, rows[(row + 2 * reach) % ring]);
      if (row >= 0) {
        sumTaps(weights[1], rows, row, ring, shifted[0], length);
        alongX(shifted, sum, length);
        writeRow(out[task / groups], first, end, row, sum);
      }
    }
  }

  /** The row may lie beyond its strip, or beyond the image. */
  private void readRow(float[] image, int first, int end, int row, float[] line) {
    for (int strip = first; strip < end; strip++) {
      int start = slices[strip] + boundary.fold(tops[strip] + row, grid.height()) * grid.width();
      System.arraycopy(
          image, start, line, (strip - first) * pitch + kernel.radius(0), grid.width());
    }
  }

  private void writeRow(float[] image, int first, int end, int row, float[] line) {
    for (int strip = first; strip < end; strip++) {
      if (tops[strip] + row < grid.height()) {
        int start = slices[strip] + (tops[strip] + row) * grid.width();
        System.arraycopy(line, (strip - first) * pitch, image, start, grid.width());
      }
    }
  }

  /** From the first line. Its rows get their borders, and line j starts at its element j. */
  private void alongX(float[][] lines, float[] sum, int length) {
    int radius = kernel.radius(0);
    for (int k = 1; k <= radius; k++) {
      extend(lines[0], -k, length);
      extend(lines[0], grid.width() - 1 + k, length);
    }
    for (int j = 1; j <= 2 * radius; j++) {
      System.arraycopy(lines[0], j, lines[j], 0, length - 2 * radius);
    }
    sumTaps(weights[0], lines, 0, 2 * radius + 1, sum, length - 2 * radius);
  }

  /** Fills the column of a line's rows that lies at x, beyond the border. */
  private void extend(float[] line, int x, int length) {
    int inwards = boundary.fold(x, grid.width()) - x;
    for (int i = kernel.radius(0) + x; i < length; i += pitch) {
      line[i] = line[i + inwards];
    }
  }

  /** In place, for the same stretch of every slice. */
  private void alongZ(int task, Scratch scratch) {
    float[] image = out[task / columns];
    int start = task % columns * LINE;
    int length = Math.min(LINE, grid.stride(2) - start);
    int radius = kernel.radius(2);
    int count = grid.depth() + 2 * radius;
    float[][] lines = scratch.rows(0, count, length);
    for (int k = 0; k < count; k++) {
      int z = boundary.fold(k - radius, grid.depth());
      System.arraycopy(image, start + z * grid.stride(2), lines[k], 0, length);
    }
    float[] sum = scratch.floats(0, length);
    for (int z = 0; z < grid.depth(); z++) {
      sumTaps(weights[2], lines, z, count, sum, length);
      System.arraycopy(sum, 0, image, start + z * grid.stride(2), length);
    }
  }

  /** The weighted sum of the lines from the first on, which go round in a ring of so many. */
  private static void sumTaps(
      float[] flank, float[][] lines, int first, int ring, float[] sum, int length) {
    int radius = flank.length - 1;
    int middle = first + radius;
    if (radius == 0) {
      Floats.scale(flank[0], lines[middle % ring], sum, 0, length);
    }
    for (int k = 1; k <= radius; k += 2) {
      // A last pair that has no partner is its own, with no weight.
      int next = Math.min(k + 1, radius);
      addTwoPairs(
          k == 1 ? flank[0] : 1,
          k == 1 ? lines[middle % ring] : sum,
          flank[k],
          lines[(middle - k) % ring],
          lines[(middle + k) % ring],
          next > k ? flank[next] : 0,
          lines[(middle - next) % ring],
          lines[(middle + next) % ring],
          sum,
          length);
    }
  }

  private static void addTwoPairs(
      float kept,
      float[] base,
      float near,
      float[] a,
      float[] b,
      float far,
      float[] c,
      float[] d,
      float[] sum,
      int length) {
    for (int i = 0; i < length; i++) {
      sum[i] = kept * base[i] + (near * (a[i] + b[i]) + far * (c[i] + d[i]));
    }
  }
}
