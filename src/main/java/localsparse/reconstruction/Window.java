package localsparse.reconstruction;

import localsparse.operator.Grid;
import localsparse.operator.Imaging;

/**
 * A box of the data, and the part of the image behind it. It spans in full each axis along which
 * the data cannot be cut, and may wrap around the borders of a periodic image.
 */
final class Window {
  private final Grid whole;
  private final Imaging imaging;
  private final int[] start;
  private final Grid box;

  Window(Grid whole, Imaging imaging, int[] start, int[] size) {
    this.whole = whole;
    this.imaging = imaging;
    this.start = start.clone();
    box = whole.withSize(size[0], size[1], size[2]);
  }

  boolean isWhole() {
    return box.size() == whole.size() && start[0] == 0 && start[1] == 0 && start[2] == 0;
  }

  int start(int axis) {
    return start[axis];
  }

  Grid dataGrid() {
    return box;
  }

  Grid imageGrid() {
    return imaging.imageGrid(box);
  }

  /** For each pixel of the window's data, its index in the whole. */
  int[] dataPixels() {
    return indices(box, whole);
  }

  /** For each pixel of the window's image, its index in the whole. */
  int[] imagePixels() {
    return indices(imageGrid(), imaging.imageGrid(whole));
  }

  private int[] indices(Grid part, Grid all) {
    int[] indices = new int[part.size()];
    int next = 0;
    for (int z = 0; z < part.depth(); z++) {
      for (int y = 0; y < part.height(); y++) {
        int row =
            all.index(
                0,
                Math.floorMod(start[1] + y, all.height()),
                Math.floorMod(start[2] + z, all.depth()));
        fillRow(indices, next, part.width(), row, all.width());
        next += part.width();
      }
    }
    return indices;
  }

  private void fillRow(int[] indices, int first, int count, int row, int width) {
    int x = Math.floorMod(start[0], width);
    for (int i = first; i < first + count; i++) {
      indices[i] = row + x;
      x = x + 1 == width ? 0 : x + 1;
    }
  }
}
