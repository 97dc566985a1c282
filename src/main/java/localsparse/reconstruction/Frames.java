package localsparse.reconstruction;

import localsparse.BadInputException;
import localsparse.operator.Grid;
import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;

/** A dynamic stack that is read one frame at a time, so that it need not fit in memory. */
public interface Frames {
  /** The size of one frame, and of its voxels. */
  Grid grid();

  /** The number of frames, bins or bands. */
  int count();

  /** Fills {@code pixels} with a frame. Several threads may call this at once. */
  void read(int frame, float[] pixels);

  /** The value at which the detector or the pixel type saturates. Such pixels are left out. */
  default double saturation() {
    return Double.POSITIVE_INFINITY;
  }

  /** The frames of an (x, y, frame) or (x, y, z, frame) image with unit voxels. */
  static <T extends RealType<T>> Frames of(RandomAccessibleInterval<T> stack) {
    return of(stack, 1, 1, 1);
  }

  /** The frames of an (x, y, frame) or (x, y, z, frame) image with this voxel size. */
  static <T extends RealType<T>> Frames of(
      RandomAccessibleInterval<T> stack, double spacingX, double spacingY, double spacingZ) {
    int last = stack.numDimensions() - 1;
    if (last != 2 && last != 3) {
      throw new BadInputException(
          "A stack has the axes x, y, frame or x, y, z, frame; this one has " + (last + 1) + ".");
    }
    int depth = last == 3 ? (int) stack.dimension(2) : 1;
    Grid grid =
        new Grid((int) stack.dimension(0), (int) stack.dimension(1), depth)
            .withSpacing(spacingX, spacingY, spacingZ);
    return new Frames() {
      @Override
      public Grid grid() {
        return grid;
      }

      @Override
      public int count() {
        return (int) stack.dimension(last);
      }

      @Override
      public void read(int frame, float[] pixels) {
        Cursor<T> cursor =
            Views.flatIterable(Views.hyperSlice(stack, last, stack.min(last) + frame)).cursor();
        for (int i = 0; i < pixels.length; i++) {
          pixels[i] = cursor.next().getRealFloat();
        }
      }
    };
  }
}
