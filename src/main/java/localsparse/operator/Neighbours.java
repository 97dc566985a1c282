package localsparse.operator;

import java.util.Arrays;
import java.util.stream.IntStream;
import localsparse.compute.Scratch;

/**
 * ∇: forward differences, in units of the finest voxel side. No difference is taken across the
 * border of the image or between two regions. Its methods work on a chunk, between a whole array
 * and a buffer that starts at the chunk's first pixel; they spoil scratch buffers 0 and 1.
 */
public final class Neighbours {
  private final int size;
  private final int[] strides;
  private final float[][] links;

  /** The differences between pixels that have the same number in {@code regions}. */
  public Neighbours(Grid grid, int[] regions) {
    size = grid.size();
    int[] axes = IntStream.range(0, 3).filter(axis -> grid.length(axis) > 1).toArray();
    strides = Arrays.stream(axes).map(grid::stride).toArray();
    links =
        Arrays.stream(axes).mapToObj(axis -> links(grid, regions, axis)).toArray(float[][]::new);
  }

  private static float[] links(Grid grid, int[] regions, int axis) {
    float[] links = new float[grid.size()];
    link(grid, regions, axis, 1, (float) weight(grid, axis), links);
    return links;
  }

  /** Writes the weight where a pixel's region goes on so many steps along an axis, and else 0. */
  public static void link(
      Grid grid, int[] regions, int axis, int steps, float weight, float[] links) {
    int shift = steps * grid.stride(axis);
    int line = grid.length(axis) * grid.stride(axis);
    for (int start = 0; start < links.length; start += line) {
      int end = start + line - shift;
      for (int i = start; i < end; i++) {
        links[i] = regions[i] == regions[i + shift] ? weight : 0;
      }
      Arrays.fill(links, end, start + line, 0);
    }
  }

  private static double weight(Grid grid, int axis) {
    return grid.finestSpacing() / grid.spacing(axis);
  }

  /** The eigenvalues of ∇ᵀ∇ when index k along an axis of length n has frequency turn·k/n. */
  static float[] laplacianEigenvalues(Grid grid, double turn) {
    float[] eigenvalues = new float[grid.size()];
    for (int axis = 0; axis < 3; axis++) {
      int length = grid.length(axis);
      int stride = grid.stride(axis);
      for (int k = 1; k < length; k++) {
        double root = 2 * weight(grid, axis) * Math.sin(turn * k / (2 * length));
        for (int start = k * stride; start < eigenvalues.length; start += stride * length) {
          for (int i = start; i < start + stride; i++) {
            eigenvalues[i] += (float) (root * root);
          }
        }
      }
    }
    return eigenvalues;
  }

  /** The number of pixels. */
  public int size() {
    return size;
  }

  /** The number of axes that are longer than one pixel. */
  public int axes() {
    return strides.length;
  }

  /** out = ∇x along one of those axes. */
  public void difference(float[] x, int axis, int from, int to, float[] out, Scratch scratch) {
    int length = to - from;
    shifted(x, from + strides[axis], length, out, 0);
    float[] here = scratch.copy(0, x, from, length);
    float[] link = scratch.copy(1, links[axis], from, length);
    for (int i = 0; i < length; i++) {
      out[i] = (out[i] - here[i]) * link[i];
    }
  }

  /** The same into a whole array, which takes no buffer. */
  public void difference(float[] x, int axis, float[] out, int from, int to) {
    shifted(x, from + strides[axis], to - from, out, from);
    float[] link = links[axis];
    for (int i = from; i < to; i++) {
      out[i] = (out[i] - x[i]) * link[i];
    }
  }

  /**
   * Multiplies such differences by a stiffness and by their own weights, as {@link #addFlow}
   * expects.
   */
  public void weigh(float[] flux, float[] stiffness, int axis, int from, int to) {
    float[] link = links[axis];
    for (int i = from; i < to; i++) {
      flux[i] = stiffness[i] * flux[i] * link[i];
    }
  }

  /**
   * sum += what flows in from the previous pixel, plus {@code own} times what flows on to the next.
   * With own = −1 that is ∇ᵀ of the flux before it was {@link #weigh}ed.
   */
  public void addFlow(
      float[] flux, float own, int axis, int from, int to, float[] sum, Scratch scratch) {
    int length = to - from;
    float[] here = scratch.copy(0, flux, from, length);
    float[] before = scratch.floats(1, length);
    shifted(flux, from - strides[axis], length, before, 0);
    for (int i = 0; i < length; i++) {
      sum[i] += before[i] + own * here[i];
    }
  }

  /** sum += ∇ᵀ q along one axis, for a q that is 0 wherever no difference is taken. */
  public void addTranspose(float[] q, int axis, int from, int to, float[] sum, Scratch scratch) {
    int length = to - from;
    float[] value = scratch.floats(0, length);
    float[] link = scratch.floats(1, length);
    for (int back = 0; back < 2; back++) {
      shifted(q, from - back * strides[axis], length, value, 0);
      shifted(links[axis], from - back * strides[axis], length, link, 0);
      float sign = 2 * back - 1;
      for (int i = 0; i < length; i++) {
        sum[i] += sign * link[i] * value[i];
      }
    }
  }

  /** sum += ∇ᵀ∇x. It spoils buffer 2 as well. */
  public void addLaplacian(float[] x, int from, int to, float[] sum, Scratch scratch) {
    int length = to - from;
    float[] here = scratch.copy(0, x, from, length);
    float[] other = scratch.floats(1, length);
    float[] link = scratch.floats(2, length);
    for (int axis = 0; axis < axes(); axis++) {
      for (int back = 0; back < 2; back++) {
        shifted(x, from + (1 - 2 * back) * strides[axis], length, other, 0);
        shifted(links[axis], from - back * strides[axis], length, link, 0);
        for (int i = 0; i < length; i++) {
          sum[i] += link[i] * link[i] * (here[i] - other[i]);
        }
      }
    }
  }

  /** Copies from {@code start} on, with zeros for what lies outside the array. */
  private void shifted(float[] x, int start, int length, float[] out, int at) {
    int skipped = Math.min(length, Math.max(0, -start));
    int end = Math.max(skipped, Math.min(length, size - start));
    if (end - skipped < length) {
      Arrays.fill(out, at, at + length, 0);
    }
    if (end > skipped) {
      System.arraycopy(x, start + skipped, out, at + skipped, end - skipped);
    }
  }
}
