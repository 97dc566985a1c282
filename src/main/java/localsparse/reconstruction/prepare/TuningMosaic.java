package localsparse.reconstruction.prepare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import localsparse.compute.Floats;
import localsparse.compute.Indices;
import localsparse.operator.Blocks;
import localsparse.operator.Grid;
import localsparse.operator.Imaging;
import localsparse.reconstruction.tile.TileBounds;
import localsparse.reconstruction.tile.TileData;
import net.imglib2.FinalInterval;
import net.imglib2.util.Intervals;

/**
 * The part of the stack on which noise is measured and strengths are tried, so that the cost of
 * choosing does not grow with the image. A small image is its own sample. Of a large one, windows
 * from dim to bright, each standing for an equal share of the signal, are joined into a mosaic.
 */
public final class TuningMosaic {

  /**
   * A limit on time alone: the search then costs about as much as the fit of a 256 x 256 image.
   * RepeatabilityTest shows that the error does not jump where an image outgrows it.
   */
  private static final int PIXELS = 17_000;

  /** The same for a volume, more of whose sample is lost to margins. */
  private static final int VOXELS = 70_000;

  /** The least side of a window: an ordinary blur leaves three quarters of it inside its margin. */
  private static final int SIDE = 48;

  /** In a volume it leaves about half, and three windows fit in the sample. */
  private static final int SIDE_3D = 28;

  /** The index in the stack of each pixel of the mosaic. */
  final int[] pixels;

  public final Grid grid;
  private final Grid whole;
  private final Imaging imaging;
  private final List<TileBounds> windows;
  private final Grid layout;

  private TuningMosaic(
      Grid whole, Imaging imaging, List<TileBounds> windows, Grid layout, Grid grid) {
    this.whole = whole;
    this.imaging = imaging;
    this.windows = windows;
    this.layout = layout;
    this.grid = grid;
    pixels = new int[grid.size()];
  }

  static TuningMosaic choose(Grid whole, Imaging imaging, float[] intensity) {
    int budget = whole.depth() > 1 ? VOXELS : PIXELS;
    List<TileBounds> all = partition(whole, imaging, whole.size() > budget);
    Grid box = all.get(0).dataGrid();
    List<TileBounds> windows = stratified(all, Math.max(1, budget / box.size()), intensity);
    int count = windows.size();
    int columns = count % 3 == 0 ? 3 : 2 - count % 2;
    Grid layout = whole.depth() > 1 ? new Grid(1, 1, count) : new Grid(columns, count / columns, 1);
    Grid grid =
        box.withSize(
            box.width() * layout.width(),
            box.height() * layout.height(),
            box.depth() * layout.depth());
    TuningMosaic mosaic = new TuningMosaic(whole, imaging, windows, layout, grid);
    for (int k = 0; k < count; k++) {
      scatter(windows.get(k).dataPixels(), mosaic.place(k).dataPixels(), mosaic.pixels);
    }
    return mosaic;
  }

  private static void scatter(int[] values, int[] places, int[] into) {
    for (int i = 0; i < values.length; i++) {
      into[places[i]] = values[i];
    }
  }

  /** Where a window lies in the mosaic. */
  private TileBounds place(int k) {
    Grid box = windows.get(k).dataGrid();
    long[] corner =
        IntStream.range(0, 3)
            .mapToLong(axis -> (long) layout.position(k, axis) * box.length(axis))
            .toArray();
    return new TileBounds(grid, imaging, Intervals.translate(Blocks.whole(box), corner));
  }

  /** The least length of a window along an axis of some data, which may be all of it. */
  public static int windowSide(Grid whole, Imaging imaging, int axis) {
    int length = whole.length(axis);
    int side = !imaging.isBlur() ? 1 : whole.depth() > 1 ? SIDE_3D : SIDE;
    return Math.min(length, Math.max(side, 6 * imaging.reach(whole, axis).orElse(length)));
  }

  private static List<TileBounds> partition(Grid whole, Imaging imaging, boolean cut) {
    long[] size = new long[3];
    int[] counts = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      int length = whole.length(axis);
      counts[axis] = cut ? length / windowSide(whole, imaging, axis) : 1;
      size[axis] = length / counts[axis];
    }
    Grid layout = new Grid(counts[0], counts[1], counts[2]);
    List<TileBounds> all = new ArrayList<>();
    for (int k = 0; k < layout.size(); k++) {
      long[] start = new long[3];
      for (int axis = 0; axis < 3; axis++) {
        start[axis] = (long) layout.position(k, axis) * whole.length(axis) / counts[axis];
      }
      all.add(new TileBounds(whole, imaging, Intervals.translate(new FinalInterval(size), start)));
    }
    return all;
  }

  private static List<TileBounds> stratified(List<TileBounds> all, int wanted, float[] intensity) {
    double[] signal = new double[all.size()];
    Arrays.setAll(signal, k -> Indices.sum(all.get(k).dataPixels(), i -> Math.abs(intensity[i])));
    int[] brightestFirst =
        IntStream.range(0, signal.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -signal[k]))
            .mapToInt(Integer::intValue)
            .toArray();
    double share = Arrays.stream(signal).sum() / wanted;
    List<TileBounds> chosen = new ArrayList<>();
    double cumulative = 0;
    for (int k : brightestFirst) {
      cumulative += signal[k];
      if (chosen.isEmpty() || (signal[k] > 0 && cumulative >= (chosen.size() + 0.5) * share)) {
        chosen.add(all.get(k));
      }
    }
    return chosen;
  }

  /**
   * The mosaic of a tile. Each window is a region of its own, and data that a neighbouring window
   * or a false border would blur into are given no weight.
   */
  public TileData of(TileData tile) {
    int[] inside = new int[pixels.length];
    int[] regions = new int[imaging.imageGrid(grid).size()];
    int[] margin = IntStream.range(0, 3).map(this::margin).toArray();
    Grid box = windows.get(0).dataGrid();
    int[] interior = new int[box.size()];
    Arrays.setAll(interior, i -> isInside(box, i, margin) ? 1 : 0);
    for (int k = 0; k < windows.size(); k++) {
      scatter(interior, place(k).dataPixels(), inside);
      scatter(regionsOf(tile, k), place(k).imagePixels(), regions);
    }
    float[] weights = Indices.floats(pixels.length, i -> inside[i] * tile.weights[pixels[i]]);

    return new TileData(
        grid,
        Arrays.stream(tile.channels)
            .map(plane -> Floats.gather(plane, pixels))
            .toArray(float[][]::new),
        new float[0][],
        weights,
        regions,
        tile.hasGaps);
  }

  private static boolean isInside(Grid box, int pixel, int[] margin) {
    for (int axis = 0; axis < 3; axis++) {
      int position = box.position(pixel, axis);
      if (position < margin[axis] || position >= box.length(axis) - margin[axis]) {
        return false;
      }
    }
    return true;
  }

  /** Those of one window, in numbers that no other window has. Odd ones stay odd. */
  private int[] regionsOf(TileData tile, int window) {
    int[] regions = windows.get(window).cutImage(tile.regions);
    int count = windows.size();
    Arrays.setAll(regions, i -> regions[i] / 2 * 2 * count + 2 * window + regions[i] % 2);
    return regions;
  }

  private int margin(int axis) {
    int length = windows.get(0).dataGrid().length(axis);
    boolean cut = length < whole.length(axis) || length < grid.length(axis);
    return cut ? Math.min((length - 1) / 2, imaging.reach(whole, axis).orElse(0)) : 0;
  }
}
