package localsparse.reconstruction;

import java.util.OptionalInt;
import localsparse.operator.Grid;
import localsparse.operator.Imaging;

/** Cuts the data into tiles of equal size that overlap by a halo, and joins their results. */
final class Tiling {
  /** How far the smoothing carries the effect of a cut, in pixels of an image and of a volume. */
  private static final int SMOOTHING_REACH = 14;

  private static final int SMOOTHING_REACH_3D = 6;

  private final Grid data;
  private final Imaging imaging;
  private final Grid tiles;
  private final int[] halo = new int[3];

  /** Tiles of at most {@code side} pixels along each axis, halo apart; 0 for one tile. */
  Tiling(Grid data, Imaging imaging, int side) {
    this.data = data;
    this.imaging = imaging;
    int[] counts = {1, 1, 1};
    for (int axis = 0; axis < 3 && side > 0; axis++) {
      OptionalInt reach = imaging.reach(data, axis);
      int wanted = 2 * reach.orElse(0) + (data.depth() > 1 ? SMOOTHING_REACH_3D : SMOOTHING_REACH);
      if (reach.isPresent() && data.length(axis) > side + 2 * wanted) {
        counts[axis] = (data.length(axis) + side - 1) / side;
        halo[axis] = wanted;
      }
    }
    tiles = new Grid(counts[0], counts[1], counts[2]);
  }

  int count() {
    return tiles.size();
  }

  /** The pixels in the largest tile, of data or image. */
  int largest() {
    int largest = 0;
    for (int tile = 0; tile < count(); tile++) {
      Window window = window(tile);
      largest = Math.max(largest, Math.max(window.dataGrid().size(), window.imageGrid().size()));
    }
    return largest;
  }

  private int cut(Grid grid, int axis, int position) {
    return (int) ((long) grid.length(axis) * position / tiles.length(axis));
  }

  /** A tile with its halo. */
  Window window(int tile) {
    int[] start = new int[3];
    int[] size = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      int from = cut(data, axis, tiles.position(tile, axis)) - halo[axis];
      int to = cut(data, axis, tiles.position(tile, axis) + 1) + halo[axis];
      start[axis] = imaging.isPeriodic() ? from : Math.max(0, from);
      size[axis] = (imaging.isPeriodic() ? to : Math.min(data.length(axis), to)) - start[axis];
    }
    return new Window(data, imaging, start, size);
  }

  /** Copies the fields of a tile, without its halo, into those of the whole image. */
  void paste(int tile, float[][] fields, float[][] whole) {
    Window window = window(tile);
    Grid part = window.imageGrid();
    Grid image = imaging.imageGrid(data);
    int[] from = new int[3];
    int[] to = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      from[axis] = cut(image, axis, tiles.position(tile, axis));
      to[axis] = cut(image, axis, tiles.position(tile, axis) + 1);
    }
    for (int z = from[2]; z < to[2]; z++) {
      for (int y = from[1]; y < to[1]; y++) {
        int source =
            part.index(from[0] - window.start(0), y - window.start(1), z - window.start(2));
        for (int f = 0; f < fields.length; f++) {
          System.arraycopy(
              fields[f], source, whole[f], image.index(from[0], y, z), to[0] - from[0]);
        }
      }
    }
  }
}
