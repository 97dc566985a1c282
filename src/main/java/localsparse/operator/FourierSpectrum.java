package localsparse.operator;

import localsparse.compute.Scratch;
import localsparse.compute.Workers;

/** The exact spectrum of any kernel with periodic borders. */
final class FourierSpectrum implements Spectrum {
  private final Fourier fourier;
  private final float[] eigenvalues;
  private final float[] laplacian;
  private final Workers workers;
  private final Workers.Task channel = this::solveChannel;
  private float[][] x;
  private double[] gain;
  private double[] shift;
  private double diffusion;

  FourierSpectrum(Grid grid, Kernel kernel, Workers workers) {
    this.workers = workers;
    fourier = new Fourier(grid);
    laplacian = Neighbours.laplacianEigenvalues(grid, 2 * Math.PI);
    float[] transfer = kernel.transfer(grid);
    eigenvalues = new float[grid.size()];
    for (int i = 0; i < eigenvalues.length; i++) {
      eigenvalues[i] =
          transfer[2 * i] * transfer[2 * i] + transfer[2 * i + 1] * transfer[2 * i + 1];
    }
  }

  @Override
  public boolean isExact() {
    return true;
  }

  @Override
  public void solve(float[][] channels, double[] gains, double[] shifts, double weight) {
    x = channels;
    gain = gains;
    shift = shifts;
    diffusion = weight;
    workers.run(channels.length, channel);
  }

  private void solveChannel(int c, Scratch scratch) {
    float[] complex = scratch.floats(0, 2 * eigenvalues.length);
    fourier.forward(x[c], complex, scratch);
    for (int i = 0; i < eigenvalues.length; i++) {
      float inverse =
          (float) (1 / (gain[c] * eigenvalues[i] + shift[c] + diffusion * laplacian[i]));
      complex[2 * i] *= inverse;
      complex[2 * i + 1] *= inverse;
    }
    fourier.inverse(complex, x[c], scratch);
  }
}
