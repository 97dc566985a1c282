package localsparse.reconstruction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import localsparse.operator.Grid;
import localsparse.operator.Imaging;

/**
 * The part of the stack on which noise is measured and strengths are tried, so that the cost of
 * choosing does not grow with the image. A small image is its own sample. Of a large one, windows
 * from dim to bright, each standing for an equal share of the signal, are joined into a mosaic.
 */
final class Sample {
  private static final int PIXELS = 17_000;
  private static final int VOXELS = 70_000;
  private static final int SIDE = 48;
  private static final int SIDE_3D = 28;

  /** The index in the stack of each pixel of the mosaic. */
  final int[] pixels;

  final Grid grid;
  private final Grid whole;
  private final Imaging imaging;
  private final List<Window> windows;
  private final Grid layout;

  Sample(Grid whole, Imaging imaging, float[] intensity) {
    this.whole = whole;
    this.imaging = imaging;
    int budget = whole.depth() > 1 ? VOXELS : PIXELS;
    List<Window> all = partition(whole.size() > budget);
    Grid box = all.get(0).dataGrid();
    windows = stratified(all, Math.max(1, budget / box.size()), intensity);
    int count = windows.size();
    int columns = count % 3 == 0 ? 3 : 2 - count % 2;
    layout = whole.depth() > 1 ? new Grid(1, 1, count) : new Grid(columns, count / columns, 1);
    grid =
        box.withSize(
            box.width() * layout.width(),
            box.height() * layout.height(),
            box.depth() * layout.depth());
    pixels = new int[grid.size()];
    for (int k = 0; k < count; k++) {
      int[] source = windows.get(k).dataPixels();
      int[] target = place(k).dataPixels();
      for (int i = 0; i < source.length; i++) {
        pixels[target[i]] = source[i];
      }
    }
  }

  /** Where a window lies in the mosaic. */
  private Window place(int k) {
    Grid box = windows.get(k).dataGrid();
    int[] size = IntStream.range(0, 3).map(box::length).toArray();
    return new Window(
        grid,
        imaging,
        IntStream.range(0, 3).map(axis -> layout.position(k, axis) * size[axis]).toArray(),
        size);
  }

  private List<Window> partition(boolean cut) {
    int[] size = new int[3];
    int[] counts = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      int length = whole.length(axis);
      int reach = cut ? imaging.reach(whole, axis).orElse(length) : length;
      int side = !imaging.isBlur() ? 1 : whole.depth() > 1 ? SIDE_3D : SIDE;
      counts[axis] = Math.max(1, length / Math.max(side, 6 * reach));
      size[axis] = length / counts[axis];
    }
    Grid layout = new Grid(counts[0], counts[1], counts[2]);
    List<Window> all = new ArrayList<>();
    for (int k = 0; k < layout.size(); k++) {
      int[] start = new int[3];
      for (int axis = 0; axis < 3; axis++) {
        start[axis] = (int) ((long) layout.position(k, axis) * whole.length(axis) / counts[axis]);
      }
      all.add(new Window(whole, imaging, start, size));
    }
    return all;
  }

  private static List<Window> stratified(List<Window> all, int wanted, float[] intensity) {
    double[] signal = new double[all.size()];
    for (int k = 0; k < signal.length; k++) {
      for (int pixel : all.get(k).dataPixels()) {
        signal[k] += Math.abs(intensity[pixel]);
      }
    }
    int[] brightestFirst =
        IntStream.range(0, signal.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -signal[k]))
            .mapToInt(Integer::intValue)
            .toArray();
    double share = Arrays.stream(signal).sum() / wanted;
    List<Window> chosen = new ArrayList<>();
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
   * The mosaic of a patch. Each window is a region of its own, and data that a neighbouring window
   * or a false border would blur into are given no weight.
   */
  Patch of(Patch patch) {
    float[] weights = new float[pixels.length];
    byte[] regions = new byte[imaging.imageGrid(grid).size()];
    int[] margin = IntStream.range(0, 3).map(this::margin).toArray();

    for (int k = 0; k < windows.size(); k++) {
      Grid box = windows.get(k).dataGrid();
      int[] placed = place(k).dataPixels();
      for (int i = 0; i < box.size(); i++) {
        boolean inside = true;
        for (int axis = 0; axis < 3; axis++) {
          int position = box.position(i, axis);
          inside &= position >= margin[axis] && position < box.length(axis) - margin[axis];
        }
        weights[placed[i]] = inside ? patch.weights[pixels[placed[i]]] : 0;
      }
      int[] source = windows.get(k).imagePixels();
      int[] target = place(k).imagePixels();
      for (int i = 0; i < source.length; i++) {
        regions[target[i]] = (byte) (2 * k + patch.regions[source[i]]);
      }
    }
    return new Patch(
        grid,
        Patch.gather(patch.channels, pixels),
        new float[0][],
        weights,
        regions,
        patch.hasGaps);
  }

  private int margin(int axis) {
    int length = windows.get(0).dataGrid().length(axis);
    boolean cut = length < whole.length(axis) || length < grid.length(axis);
    return cut ? Math.min((length - 1) / 2, imaging.reach(whole, axis).orElse(0)) : 0;
  }
}
