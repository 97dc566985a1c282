package localsparse.operator;

import localsparse.compute.Scratch;

/** Convolution through the FFT, for kernels with many taps. */
final class FourierFilter implements Filter {
  private final Fourier fourier;
  private final float[] transfer;

  FourierFilter(Kernel kernel, Grid block) {
    fourier = new Fourier(block);
    transfer = kernel.transfer(block);
  }

  @Override
  public float[] apply(float[] block, boolean adjoint, Scratch scratch) {
    float[] complex = scratch.floats(1, transfer.length);
    fourier.forward(block, complex, scratch);
    float sign = adjoint ? -1 : 1;
    for (int i = 0; i < transfer.length; i += 2) {
      float real = complex[i];
      float imaginary = complex[i + 1];
      complex[i] = real * transfer[i] - sign * imaginary * transfer[i + 1];
      complex[i + 1] = imaginary * transfer[i] + sign * real * transfer[i + 1];
    }
    fourier.inverse(complex, block, scratch);
    return block;
  }
}
