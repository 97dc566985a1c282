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
    copy(images, data);
  }

  private void copy(float[][] from, float[][] to) {
    for (int c = 0; c < from.length; c++) {
      System.arraycopy(from[c], 0, to[c], 0, grid.size());
    }
  }

  @Override
  public void applyAdjoint(float[][] data, float[][] images) {
    copy(data, images);
  }

  @Override
  public Spectrum spectrum() {
    return new CosineSpectrum(grid, Floats.filled(grid.size(), 1), true, workers);
  }
}
