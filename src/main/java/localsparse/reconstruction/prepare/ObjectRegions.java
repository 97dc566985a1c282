package localsparse.reconstruction.prepare;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import localsparse.compute.Floats;
import localsparse.compute.Indices;
import localsparse.compute.Workers;
import localsparse.operator.Grid;
import localsparse.operator.Operator;

/**
 * Divides an image among the objects in it, so that nothing is smoothed from one to another. Two
 * bright places are separate objects if every path between them passes through the dark.
 *
 * <p>The pixels are flooded from the brightest down. Where two basins meet they join, unless the
 * pass between them is dark beside the dimmer one, and darker than noise could make it.
 */
public final class ObjectRegions {
  /**
   * Between cells a pass is near 0; in the cytoplasm between organelles, above 0.2 of them. By
   * trial (1%).
   */
  private static final double DARK = 0.15;

  /**
   * So many deviations are reached by chance in fewer than one of a million places. By trial (1%).
   */
  private static final double BEYOND_NOISE = 5;

  private final Grid grid;
  private final float[] level;
  private final IntToDoubleFunction deviation;

  /** The union–find forest, in which a basin's root is its brightest pixel; −1 until flooded. */
  private final int[] parent;

  /** For each root, the sums of the level and of its square over the basin. */
  private final float[] sums;

  private final float[] squares;

  private ObjectRegions(Grid grid, float[] level, IntToDoubleFunction deviation) {
    this.grid = grid;
    this.level = level;
    this.deviation = deviation;
    parent = new int[level.length];
    sums = new float[level.length];
    squares = new float[level.length];
  }

  /**
   * Gives each object's pixels, and the dark around them, a region of the data, if those are a
   * smoothed image of positive signal.
   */
  public static void separate(CompressedStack data, RunKind kind, Workers workers) {
    if (!kind.smooths || !kind.dataAreImages() || data.basis.signed) {
      return;
    }
    Grid grid = data.whole.grid;
    Operator pooling = data.pooling(workers);
    double[] mean = data.meanCurve();
    float[][] brightness = new float[1][grid.size()];
    Floats.mix(Floats.of(new double[][] {mean}), data.whole.channels, brightness, 0, grid.size());
    Floats.multiply(data.whole.observed(), brightness[0], brightness[0], 0, grid.size());
    float[] intensity = pooling.applyTo(data.survey.intensity());
    double pooled = Math.sqrt(data.pooledPixels());
    int[] objects =
        label(
            grid,
            pooling.applyTo(brightness[0]),
            i -> Math.sqrt(data.noise.variance(intensity[i])) / pooled);
    for (int i = 0; i < objects.length; i++) {
      data.whole.regions[i] += 2 * objects[i];
    }
  }

  /** The object of each pixel, from 0, given its brightness and the standard deviation of that. */
  static int[] label(Grid grid, float[] level, IntToDoubleFunction deviation) {
    return new ObjectRegions(grid, level, deviation).flood();
  }

  private int[] flood() {
    Arrays.fill(parent, -1);
    int[] keys = new int[level.length];
    Arrays.setAll(keys, i -> Float.floatToIntBits(Math.max(0, level[i])));
    int[] order = Indices.byKey(keys);
    for (int k = order.length - 1; k >= 0; k--) {
      add(order[k]);
    }

    int[] labels = new int[level.length];
    int count = 0;
    for (int i = 0; i < labels.length; i++) {
      labels[i] = parent[i] == i ? count++ : 0;
    }
    for (int i = 0; i < labels.length; i++) {
      labels[i] = labels[root(i)];
    }
    return labels;
  }

  private void add(int pixel) {
    parent[pixel] = pixel;
    sums[pixel] = Math.max(0, level[pixel]);
    squares[pixel] = sums[pixel] * sums[pixel];
    int rest = pixel;
    for (int axis = 0; axis < 3; axis++) {
      int position = rest % grid.length(axis);
      rest /= grid.length(axis);
      for (int step = -1; step <= 1; step += 2) {
        int other = pixel + step * grid.stride(axis);
        if (position + step >= 0
            && position + step < grid.length(axis)
            && parent[other] >= 0
            && parent[other] != parent[pixel]) {
          meet(root(pixel), root(other), level[pixel]);
        }
      }
    }
  }

  private void meet(int first, int second, float pass) {
    int high = level[first] > level[second] ? first : second;
    int low = first + second - high;
    boolean apart =
        pass * sums[low] < DARK * squares[low]
            && level[low] - Math.max(0, pass) > BEYOND_NOISE * deviation.applyAsDouble(low);
    if (high != low && !apart) {
      parent[low] = high;
      sums[high] += sums[low];
      squares[high] += squares[low];
    }
  }

  private int root(int pixel) {
    int at = pixel;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }
}
