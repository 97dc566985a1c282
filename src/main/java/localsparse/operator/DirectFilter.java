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
  private static final int CHUNK = 1536;

  private final int size;
  private final int[][] shifts;
  private final float[][] weights;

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
    weights = new float[passes.length][];
    for (int p = 0; p < passes.length; p++) {
      Kernel pass = passes[p];
      int[] taps = IntStream.range(0, pass.size()).filter(t -> pass.value(t) != 0).toArray();
      shifts[p] = new int[taps.length];
      weights[p] = new float[taps.length];
      for (int t = 0; t < taps.length; t++) {
        weights[p][t] = (float) pass.value(taps[t]);
        for (int axis = 0; axis < 3; axis++) {
          shifts[p][t] += pass.offset(taps[t], axis) * block.stride(axis);
        }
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
    int[] shift = shifts[pass];
    float[] weight = weights[pass];
    float[] sum = scratch.floats(2, length);
    Arrays.fill(sum, 0, length, 0);
    int tap = 0;
    for (; tap + 1 < shift.length; tap += 2) {
      float[] first = scratch.copy(3, in, from + sign * shift[tap], length);
      float[] second = scratch.copy(4, in, from + sign * shift[tap + 1], length);
      addTwo(weight[tap], first, weight[tap + 1], second, sum, length);
    }
    if (tap < shift.length) {
      Floats.add(
          weight[tap], scratch.copy(3, in, from + sign * shift[tap], length), sum, 0, length);
    }
    return sum;
  }

  private static void addTwo(float a, float[] x, float b, float[] y, float[] sum, int length) {
    for (int i = 0; i < length; i++) {
      sum[i] += a * x[i] + b * y[i];
    }
  }
}
