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
  private static final int BAND_PIXELS = 1 << 12;

  private final Grid fine;
  private final Grid coarse;
  private final Workers workers;
  private final int[] factors = new int[3];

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
  }

  /** The grid of half the size. */
  public Grid coarse() {
    return coarse;
  }

  /** Writes the average of each fine image. */
  public void reduce(float[][] images, float[][] averages) {
    forRows(
        coarse,
        images.length,
        (c, y, z, scratch) -> reduceRow(images[c], averages[c], y, z, scratch));
  }

  /** Adds the interpolation of each coarse image to a fine one. */
  public void addExpanded(float[][] averages, float[][] images) {
    forRows(
        fine,
        images.length,
        (c, y, z, scratch) -> expandRow(averages[c], images[c], y, z, scratch));
  }

  private interface RowTask {
    void run(int channel, int y, int z, Scratch scratch);
  }

  private void forRows(Grid grid, int channels, RowTask task) {
    int rows = grid.height() * grid.depth();
    int bands = (int) Math.min(rows, Math.max(1, (long) channels * fine.size() / BAND_PIXELS * 2));
    workers.run(
        bands,
        (band, scratch) -> {
          for (int c = 0; c < channels; c++) {
            for (long row = (long) band * rows / bands; row < (band + 1L) * rows / bands; row++) {
              task.run(c, (int) (row % grid.height()), (int) (row / grid.height()), scratch);
            }
          }
        });
  }

  /** The weight of one coarse index in the interpolation at a fine one. */
  private float weight(int axis, int fineIndex, int coarseIndex) {
    if (factors[axis] == 1) {
      return fineIndex == coarseIndex ? 1 : 0;
    }
    return (fineIndex / 2 == coarseIndex ? 0.75f : 0)
        + (farther(axis, fineIndex) == coarseIndex ? 0.25f : 0);
  }

  private int farther(int axis, int fineIndex) {
    return Math.max(0, Math.min(coarse.length(axis) - 1, fineIndex / 2 + 2 * (fineIndex % 2) - 1));
  }

  private void reduceRow(float[] image, float[] average, int y, int z, Scratch scratch) {
    int width = fine.width();
    float[] row = scratch.floats(1, width + 2);
    Arrays.fill(row, 0, width + 2, 0);
    float share = 1f / (factors[0] * factors[1] * factors[2]);
    for (int fz = Math.max(0, factors[2] * z - 1);
        fz < Math.min(fine.depth(), factors[2] * z + 3);
        fz++) {
      for (int fy = Math.max(0, factors[1] * y - 1);
          fy < Math.min(fine.height(), factors[1] * y + 3);
          fy++) {
        float weight = share * weight(1, fy, y) * weight(2, fz, z);
        if (weight > 0) {
          Floats.add(weight, scratch.copy(0, image, fine.index(0, fy, fz), width), row, 0, width);
        }
      }
    }
    int start = coarse.index(0, y, z);
    if (factors[0] == 1) {
      System.arraycopy(row, 0, average, start, width);
      return;
    }
    row[width] = width % 2 == 0 ? row[width - 1] : 0;
    float before = row[0];
    for (int x = 0; x < coarse.width(); x++) {
      average[start + x] =
          0.75f * (row[2 * x] + row[2 * x + 1]) + 0.25f * (before + row[2 * x + 2]);
      before = row[2 * x + 1];
    }
  }

  private void expandRow(float[] average, float[] image, int y, int z, Scratch scratch) {
    int width = coarse.width();
    float[] row = scratch.floats(1, width + 1);
    Arrays.fill(row, 0, width, 0);
    for (int cz = Math.max(0, z / factors[2] - 1);
        cz < Math.min(coarse.depth(), z / factors[2] + 2);
        cz++) {
      for (int cy = Math.max(0, y / factors[1] - 1);
          cy < Math.min(coarse.height(), y / factors[1] + 2);
          cy++) {
        float weight = weight(1, y, cy) * weight(2, z, cz);
        if (weight > 0) {
          Floats.add(
              weight, scratch.copy(0, average, coarse.index(0, cy, cz), width), row, 0, width);
        }
      }
    }
    int start = fine.index(0, y, z);
    if (factors[0] == 1) {
      for (int x = 0; x < width; x++) {
        image[start + x] += row[x];
      }
      return;
    }
    row[width] = row[width - 1];
    float before = row[0];
    for (int x = 0; x < fine.width() / 2; x++) {
      image[start + 2 * x] += 0.75f * row[x] + 0.25f * before;
      image[start + 2 * x + 1] += 0.75f * row[x] + 0.25f * row[x + 1];
      before = row[x];
    }
    if (fine.width() % 2 == 1) {
      image[start + fine.width() - 1] += 0.75f * row[width - 1] + 0.25f * before;
    }
  }
}
