package localsparse.operator;

import java.util.Arrays;
import java.util.stream.IntStream;
import localsparse.compute.Floats;
import localsparse.compute.Scratch;

/**
 * Convolution tap by tap. In a padded block each tap is one shift of the flat array, so the loops
 * are long whatever the image's shape. A separable kernel takes one pass for each axis.
 */
final class DirectFilter implements Filter {
  private static final int CHUNK = 1280;
  private static final int GROUP = 4;

  private final int size;
  private final int[][] shifts;

  /** By pass and group of taps: a matrix of one row. */
  private final float[][][][] weights;

  DirectFilter(Kernel kernel, Grid block) {
    size = block.size();
    Kernel[] passes =
        kernel.isSeparable()
            ? IntStream.of(2, 1, 0)
                .filter(axis -> kernel.radius(axis) > 0)
                .mapToObj(kernel::marginal)
                .toArray(Kernel[]::new)
            : new Kernel[] {kernel};
    shifts = new int[passes.length][];
    weights = new float[passes.length][][][];
    for (int p = 0; p < passes.length; p++) {
      Kernel pass = passes[p];
      int[] taps = IntStream.range(0, pass.size()).filter(t -> pass.value(t) != 0).toArray();
      shifts[p] = new int[taps.length];
      float[] values = new float[taps.length];
      for (int t = 0; t < taps.length; t++) {
        values[t] = (float) pass.value(taps[t]);
        for (int axis = 0; axis < 3; axis++) {
          shifts[p][t] += pass.offset(taps[t], axis) * block.stride(axis);
        }
      }
      weights[p] = new float[(taps.length + GROUP - 1) / GROUP][1][];
      for (int group = 0; group < weights[p].length; group++) {
        weights[p][group][0] =
            Arrays.copyOfRange(values, GROUP * group, Math.min(taps.length, GROUP * (group + 1)));
      }
    }
  }

  @Override
  public float[] apply(float[] block, boolean adjoint, Scratch scratch) {
    float[] in = block;
    float[] out = scratch.floats(1, size);
    int margin = 0;
    for (int p = 0; p < shifts.length; p++) {
      margin += Math.max(Math.abs(shifts[p][0]), Math.abs(shifts[p][shifts[p].length - 1]));
      for (int from = margin; from < size - margin; from += CHUNK) {
        int length = Math.min(CHUNK, size - margin - from);
        float[] sum = sumTaps(p, in, from, length, adjoint ? 1 : -1, scratch);
        System.arraycopy(sum, 0, out, from, length);
      }
      float[] filtered = out;
      out = in;
      in = filtered;
    }
    return in;
  }

  private float[] sumTaps(int pass, float[] in, int from, int length, int sign, Scratch scratch) {

    float[][] sum = scratch.zeroRows(0, 1, length);
    float[][] shifted = scratch.rows(1, GROUP, length);
    for (int group = 0; group < weights[pass].length; group++) {
      for (int k = 0; k < weights[pass][group][0].length; k++) {
        System.arraycopy(in, from + sign * shifts[pass][GROUP * group + k], shifted[k], 0, length);
      }
      Floats.addMix(weights[pass][group], shifted, sum, 0, length);
    }
    return sum[0];
  }
}
