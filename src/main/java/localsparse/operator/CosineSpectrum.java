package localsparse.operator;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import localsparse.compute.Floats;
import localsparse.compute.Scratch;
import localsparse.compute.Sweep;
import localsparse.compute.Workers;

/** A spectrum in the cosine basis, which is exact for a symmetric kernel with mirrored borders. */
final class CosineSpectrum implements Spectrum {
  private static final int POWER_ITERATIONS = 20;

  /** Power iteration approaches the largest eigenvalue from below. */
  private static final double MARGIN = 1.15;

  private final List<CosineTransform> transforms = new ArrayList<>();
  private final float[] eigenvalues;
  private final float[] laplacian;
  private final boolean exact;
  private final boolean flat;
  private final Sweep sweep;
  private final Sweep.Body division = this::divide;
  private float[][] x;
  private double[] gain;
  private double[] shift;
  private double diffusion;

  CosineSpectrum(Grid grid, float[] eigenvalues, boolean exact, Workers workers) {
    this.eigenvalues = eigenvalues;
    this.exact = exact;
    laplacian = Neighbours.laplacianEigenvalues(grid, Math.PI);
    sweep = new Sweep(grid.size(), workers);
    for (int axis = 0; axis < 3; axis++) {
      if (grid.length(axis) > 1) {
        transforms.add(new CosineTransform(grid, axis, workers));
      }
    }
    boolean constant = true;
    for (float eigenvalue : eigenvalues) {
      constant &= eigenvalue == eigenvalues[0];
    }
    flat = constant;
  }

  /** The least multiple of a positive {@code shape} that bounds AᵀA, found by power iteration. */
  static CosineSpectrum bounding(Operator operator, float[] shape, Workers workers) {
    Grid grid = operator.imageGrid();
    int size = grid.size();
    CosineSpectrum guess = new CosineSpectrum(grid, shape, false, workers);
    float[][] x = new float[1][size];
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < size; i++) {
      x[0][i] = (float) random.nextDouble(-1, 1);
    }
    double growth = 1;
    for (int iteration = 0; iteration < POWER_ITERATIONS; iteration++) {
      // The ratio of successive ‖Ax‖ tends to the largest eigenvalue of shape⁻¹ AᵀA.
      float[] data = operator.applyTo(x[0]);
      growth = Math.sqrt(Floats.dot(data, data, 0, data.length));
      Floats.scale((float) (1 / growth), operator.adjointOf(data), x[0], 0, size);
      guess.solve(x, new double[] {1}, new double[] {0}, 0);
    }
    float[] bound = new float[size];
    Floats.scale((float) (MARGIN * growth), shape, bound, 0, size);
    return new CosineSpectrum(grid, bound, false, workers);
  }

  @Override
  public boolean isExact() {
    return exact;
  }

  @Override
  public void solve(float[][] channels, double[] gains, double[] shifts, double weight) {
    x = channels;
    gain = gains;
    shift = shifts;
    diffusion = weight;
    boolean pointwise = weight == 0;
    for (double g : gains) {
      pointwise &= flat || g == 0;
    }
    int axes = pointwise ? 0 : transforms.size();
    for (int axis = 0; axis < axes; axis++) {
      transforms.get(axis).apply(channels, false);
    }
    sweep.run(division);
    for (int axis = 0; axis < axes; axis++) {
      transforms.get(axis).apply(channels, true);
    }
  }

  private void divide(int from, int to, Scratch scratch, double[] sums) {
    for (int c = 0; c < x.length; c++) {
      float[] channel = x[c];
      float g = (float) gain[c];
      float s = (float) shift[c];
      float d = (float) diffusion;
      for (int i = from; i < to; i++) {
        channel[i] /= g * eigenvalues[i] + s + d * laplacian[i];
      }
    }
  }
}
