package localsparse.operator;

import localsparse.compute.Scratch;

/** Convolves a padded block with a kernel. What it leaves in the padding is of no use. */
interface Filter {
  /**
   * Convolves, or correlates if {@code adjoint}.
   *
   * @param block buffer 0 of {@code scratch}, which is spoilt
   * @return the buffer that holds the result
   */
  float[] apply(float[] block, boolean adjoint, Scratch scratch);
}
