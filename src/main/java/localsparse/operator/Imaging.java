package localsparse.operator;

import java.io.Serializable;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;

/** How the instrument turns an image into data: the operator A, before a grid is chosen. */
public abstract class Imaging implements Serializable {
  private static final long serialVersionUID = 1L;

  Imaging() {}

  /** No blur: A is the identity. */
  public static Imaging sharp() {
    throw new UnsupportedOperationException();
  }

  /** A Gaussian blur; widths are in the unit of the grid's spacing, and 0 leaves an axis sharp. */
  public static Imaging gaussian(double fwhm, double fwhmZ, Boundary boundary) {
    throw new UnsupportedOperationException();
  }

  /** Convolution with an image, scaled to sum 1 and centred at half its size, rounded down. */
  public static <T extends RealType<T>> Imaging psf(
      RandomAccessibleInterval<T> kernel, Boundary boundary) {
    throw new UnsupportedOperationException();
  }

  /**
   * Parallel-beam projections of a square image, slice by slice. A sinogram has the detector along
   * x and one row for each angle; its values are line integrals in units of the image's pixel.
   */
  public static Imaging parallelBeam(double[] anglesDegrees, int imageSize) {
    throw new UnsupportedOperationException();
  }

  /** The grid of the image behind data on the given grid. */
  public Grid imageGrid(Grid data) {
    return data;
  }

  /** The data, on the given grid, that one image gives without noise. */
  public final float[] simulate(float[] image, Grid data) {
    throw new UnsupportedOperationException();
  }
}
