package localsparse.operator;

/**
 * A linear map A from images to data, applied to several channels at once. Inputs and outputs are
 * distinct arrays. An operator serves one caller at a time.
 */
public interface Operator {
  /** The grid of the images. */
  Grid imageGrid();

  /** The grid of the data. */
  Grid dataGrid();

  /** data[c] = A images[c], for every channel of {@code images}. */
  void apply(float[][] images, float[][] data);

  /** images[c] = Aᵀ data[c], for every channel of {@code data}. */
  void applyAdjoint(float[][] data, float[][] images);

  /** AᵀA, or an upper bound of it, in a basis that makes it diagonal. */
  Spectrum spectrum();

  /** A new array A image. */
  default float[] applyTo(float[] image) {
    float[][] data = new float[1][dataGrid().size()];
    apply(new float[][] {image}, data);
    return data[0];
  }

  /** The data of a point in the middle of the image: a column of A. */
  default float[] pointResponse() {
    Grid grid = imageGrid();
    float[] point = new float[grid.size()];
    point[grid.index(grid.width() / 2, grid.height() / 2, grid.depth() / 2)] = 1;
    return applyTo(point);
  }

  /** A new array Aᵀ data. */
  default float[] adjointOf(float[] data) {
    float[][] image = new float[1][imageGrid().size()];
    applyAdjoint(new float[][] {data}, image);
    return image[0];
  }
}
