package localsparse.operator;

import localsparse.compute.Floats;
import localsparse.compute.Workers;

/** A = I. */
final class Identity implements Operator {
  private final Grid grid;
  private final Workers workers;

  Identity(Grid grid, Workers workers) {
    this.grid = grid;
    this.workers = workers;
  }

  @Override
  public Grid imageGrid() {
    return grid;
  }

  @Override
  public Grid dataGrid() {
    return grid;
  }

  @Override
  public void apply(float[][] images, float[][] data) {
    for (int c = 0; c < images.length; c++) {
      System.arraycopy(images[c], 0, data[c], 0, grid.size());
    }
  }

  @Override
  public void applyAdjoint(float[][] data, float[][] images) {
    apply(data, images);
  }

  @Override
  public Spectrum spectrum() {
    return new CosineSpectrum(grid, Floats.filled(grid.size(), 1), true, workers);
  }
}
