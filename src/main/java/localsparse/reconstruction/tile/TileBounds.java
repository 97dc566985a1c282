package localsparse.reconstruction.tile;

import localsparse.compute.Floats;
import localsparse.operator.Blocks;
import localsparse.operator.Grid;
import localsparse.operator.Imaging;
import net.imglib2.Interval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;

/**
 * A block of the data, and the part of the image behind it. It spans in full each axis along which
 * the data cannot be cut, and may reach beyond the borders of a periodic image.
 */
public final class TileBounds {
  private final Grid whole;
  private final Imaging imaging;
  private final Interval block;

  /** The bounds of a block of data on the grid {@code whole}. */
  public TileBounds(Grid whole, Imaging imaging, Interval block) {
    this.whole = whole;
    this.imaging = imaging;
    this.block = block;
  }

  /** Where the block's data lie in the whole. */
  public Interval block() {
    return block;
  }

  /** Whether the block is all of the data. */
  public boolean isWhole() {
    return Intervals.equals(block, Blocks.whole(whole));
  }

  /** The grid of the block's data. */
  public Grid dataGrid() {
    return Blocks.grid(whole, block);
  }

  /** The grid of the image behind them. */
  public Grid imageGrid() {
    return imaging.imageGrid(dataGrid());
  }

  /** Where that image lies in the whole one. */
  Interval imageBlock() {
    return Intervals.translate(Blocks.whole(imageGrid()), Intervals.minAsLongArray(block));
  }

  /** The block of a plane of the whole data. */
  public float[] cutData(float[] plane) {
    float[] part = new float[dataGrid().size()];
    Blocks.copy(Views.extendPeriodic(Blocks.view(whole, plane)), block, part);
    return part;
  }

  /** The part of a plane of the whole image. */
  public int[] cutImage(int[] plane) {
    int[] part = new int[imageGrid().size()];
    long[] size = Intervals.dimensionsAsLongArray(Blocks.whole(imaging.imageGrid(whole)));
    Blocks.copy(Views.extendPeriodic(ArrayImgs.ints(plane, size)), imageBlock(), part);
    return part;
  }

  /** For each pixel of the block's data, its index in the whole. The block must not wrap. */
  public int[] dataPixels() {
    return Blocks.indices(whole, block);
  }

  /** The same for the image. */
  public int[] imagePixels() {
    return Blocks.indices(imaging.imageGrid(whole), imageBlock());
  }

  /** The part of each plane of the whole image, in new arrays. */
  public float[][] cutImage(float[][] planes) {
    if (isWhole()) {
      return Floats.copy(planes);
    }
    float[][] parts = new float[planes.length][imageGrid().size()];
    for (int k = 0; k < parts.length; k++) {
      Blocks.copy(
          Views.extendPeriodic(Blocks.view(imaging.imageGrid(whole), planes[k])),
          imageBlock(),
          parts[k]);
    }
    return parts;
  }
}
