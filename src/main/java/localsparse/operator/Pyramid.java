package localsparse.operator;

import java.util.Arrays;
import localsparse.compute.Floats;
import localsparse.compute.Scratch;
import localsparse.compute.Workers;

/**
 * One step of an image pyramid: linear interpolation P from a grid of half the size, and the
 * average Pᵀ/2ᵈ the other way. An axis that is already much coarser than another is left as it is.
 */
public final class Pyramid {
  private static final int BAND_PIXELS = 1 << 13;

  private final Grid fine;
  private final Grid coarse;
  private final Workers workers;
  private final int[] factors = new int[3];

  /** Along y and z, what each coarse row or slice is made of, and each fine one. */
  private final Taps[][] downwards;

  private final Taps[][] upwards;

  /** The step down from a grid. */
  public Pyramid(Grid fine, Workers workers) {
    this.fine = fine;
    this.workers = workers;
    int[] lengths = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      boolean halved = fine.length(axis) > 1 && fine.spacing(axis) < 2 * fine.finestSpacing();
      factors[axis] = halved ? 2 : 1;
      lengths[axis] = (fine.length(axis) + factors[axis] - 1) / factors[axis];
    }
    coarse =
        new Grid(lengths[0], lengths[1], lengths[2])
            .withSpacing(
                factors[0] * fine.spacing(0),
                factors[1] * fine.spacing(1),
                factors[2] * fine.spacing(2));
    upwards = new Taps[][] {upwards(1), upwards(2)};
    downwards = new Taps[][] {downwards(1), downwards(2)};
  }

  /** The grid that it steps down from. */
  public Grid fine() {
    return fine;
  }

  /** The grid of half the size. */
  public Grid coarse() {
    return coarse;
  }

  /** Writes the average of each fine image. */
  public void reduce(float[][] images, float[][] averages) {
    float share = 1f / (factors[0] * factors[1] * factors[2]);
    forBands(
        coarse,
        images.length,
        (c, z, top, bottom, scratch) -> {
          float[] slice = downwards[1][z].ofSlices(images[c], fine.stride(2), scratch);
          float[] row = scratch.floats(0, fine.width() + 2);
          for (int y = top; y < bottom; y++) {
            downwards[0][y].ofRows(slice, share, row, fine.width());
            reduceRow(row, averages[c], coarse.index(0, y, z));
          }
        });
  }

  /** Adds the interpolation of each coarse image to a fine one. */
  public void addExpanded(float[][] averages, float[][] images) {
    forBands(
        fine,
        images.length,
        (c, z, top, bottom, scratch) -> {
          float[] slice = upwards[1][z].ofSlices(averages[c], coarse.stride(2), scratch);
          float[] row = scratch.floats(0, coarse.width() + 1);
          for (int y = top; y < bottom; y++) {
            upwards[0][y].ofRows(slice, 1, row, coarse.width());
            expandRow(row, images[c], fine.index(0, y, z));
          }
        });
  }

  /** The work on rows {@code top} to {@code bottom} − 1 of one slice. */
  private interface Band {
    void run(int channel, int z, int top, int bottom, Scratch scratch);
  }

  /** Only a single slice is divided, as each band of a volume would mix its slices anew. */
  private void forBands(Grid grid, int channels, Band band) {
    int bands = fine.depth() > 1 ? 1 : Math.min(grid.height(), 1 + fine.size() / BAND_PIXELS);
    workers.run(
        channels * grid.depth() * bands,
        (task, scratch) -> {
          int part = task / channels % bands;
          band.run(
              task % channels,
              task / channels / bands,
              part * grid.height() / bands,
              (part + 1) * grid.height() / bands,
              scratch);
        });
  }

  private void reduceRow(float[] row, float[] average, int start) {
    int width = fine.width();
    if (factors[0] == 1) {
      System.arraycopy(row, 0, average, start, width);
    } else {
      row[width] = width % 2 == 0 ? row[width - 1] : 0;
      row[width + 1] = 0;
      halve(row, average, start, coarse.width());
    }
  }

  private static void halve(float[] row, float[] average, int start, int length) {
    float before = row[0];
    for (int x = 0; x < length; x++) {
      average[start + x] =
          0.75f * (row[2 * x] + row[2 * x + 1]) + 0.25f * (before + row[2 * x + 2]);
      before = row[2 * x + 1];
    }
  }

  private void expandRow(float[] row, float[] image, int start) {
    int width = coarse.width();
    if (factors[0] == 1) {
      for (int x = 0; x < width; x++) {
        image[start + x] += row[x];
      }
    } else {
      row[width] = row[width - 1];
      addDoubled(row, image, start, fine.width());
    }
  }

  private static void addDoubled(float[] row, float[] image, int start, int length) {
    int pairs = length / 2;
    float before = row[0];
    for (int x = 0; x < pairs; x++) {
      float near = 0.75f * row[x];
      image[start + 2 * x] += near + 0.25f * before;
      image[start + 2 * x + 1] += near + 0.25f * row[x + 1];
      before = row[x];
    }
    if (length % 2 == 1) {
      image[start + length - 1] += 0.75f * row[pairs] + 0.25f * before;
    }
  }

  /** By index of the fine grid along y or z, the two coarse ones that it is interpolated from. */
  private Taps[] upwards(int axis) {
    Taps[] all = new Taps[fine.length(axis)];
    for (int i = 0; i < all.length; i++) {
      int near = i / factors[axis];
      int far = factors[axis] == 1 ? near : near + 2 * (i % 2) - 1;
      all[i] = new Taps();
      all[i].add(near * coarse.stride(axis), 0.75f);
      all[i].add(Math.max(0, Math.min(coarse.length(axis) - 1, far)) * coarse.stride(axis), 0.25f);
    }
    return all;
  }

  /** The transpose: by index of the coarse grid, the fine ones that are interpolated from it. */
  private Taps[] downwards(int axis) {
    Taps[] all = new Taps[coarse.length(axis)];
    Arrays.setAll(all, i -> new Taps());
    for (int i = 0; i < fine.length(axis); i++) {
      Taps sources = upwards[axis - 1][i];
      for (int k = 0; k < sources.count; k++) {
        all[sources.starts[k] / coarse.stride(axis)].add(i * fine.stride(axis), sources.weights[k]);
      }
    }
    return all;
  }

  /** Up to four rows or slices, each with its weight. */
  private static final class Taps {
    final int[] starts = new int[4];
    final float[] weights = new float[4];
    int count;

    void add(int start, float weight) {
      if (count == 0 || starts[count - 1] != start) {
        starts[count++] = start;
      }
      weights[count - 1] += weight;
    }

    /** The sum of these slices of an image, which is the image itself if that has no others. */
    float[] ofSlices(float[] image, int area, Scratch scratch) {
      if (image.length == area) {
        return image;
      }
      float[][] slices = scratch.rows(0, count, area);
      for (int k = 0; k < count; k++) {
        System.arraycopy(image, starts[k], slices[k], 0, area);
      }
      float[][] sum = scratch.rows(1, 1, area);
      Floats.mix(new float[][] {Arrays.copyOf(weights, count)}, slices, sum, 0, area);
      return sum[0];
    }

    /** Writes a multiple of the sum of these rows. They are too short to gain from vectors. */
    void ofRows(float[] slice, float factor, float[] row, int length) {
      int a = starts[0];
      int b = starts[1];
      int c = starts[2];
      int d = starts[3];
      float wa = factor * weights[0];
      float wb = factor * weights[1];
      float wc = factor * weights[2];
      float wd = factor * weights[3];
      for (int x = 0; x < length; x++) {
        row[x] = wa * slice[a + x] + wb * slice[b + x] + (wc * slice[c + x] + wd * slice[d + x]);
      }
    }
  }
}
