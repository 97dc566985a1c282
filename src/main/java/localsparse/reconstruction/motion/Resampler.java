package localsparse.reconstruction.motion;

import java.util.Arrays;
import localsparse.operator.Blocks;
import localsparse.operator.Grid;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;

/**
 * Reads images on a grid between their voxels, by Keys' cubic convolution, which adds far less blur
 * than straight lines do. Beyond the border the last voxel goes on. It serves one thread.
 */
final class Resampler {
  /** The rows of a {@link #sample} that has its gradient. */
  static final int WITH_GRADIENT = 4;

  private static final int TAPS = 4;

  private final Grid grid;
  private final double[] middle;

  /** The block of the grid that the images hold, and its size. */
  private final Interval held;

  private final Grid heldGrid;

  private final double[] place = new double[3];
  private final int[][] offsets = new int[3][TAPS];
  private final double[][] weights = new double[3][TAPS];

  /** The derivatives of the weights. */
  private final double[][] slopes = new double[3][TAPS];

  private final double[] gradient = new double[3];

  /** {@code middle} is where places are counted from, in voxels of this grid. */
  Resampler(Grid grid, double[] middle) {
    this(grid, middle, Blocks.whole(grid));
  }

  private Resampler(Grid grid, double[] middle, Interval held) {
    this.grid = grid;
    this.middle = middle;
    this.held = held;
    this.heldGrid = Blocks.grid(grid, held);
  }

  /** The same for images that hold only a block of the grid. */
  Resampler within(Interval block) {
    return new Resampler(grid, middle, block);
  }

  /**
   * A block, and all else that moving it back draws on. A rigid move takes its corners furthest.
   */
  Interval sourceOf(Interval block, Pose pose) {
    long[] min = Intervals.minAsLongArray(block);
    long[] max = Intervals.maxAsLongArray(block);
    for (int corner = 0; corner < 8; corner++) {
      int[] at = new int[3];
      for (int axis = 0; axis < 3; axis++) {
        at[axis] = (int) (((corner >> axis) & 1) == 0 ? block.min(axis) : block.max(axis));
      }
      locate(grid.index(at[0], at[1], at[2]));
      for (int axis = 0; axis < 3; axis++) {
        long below = (long) Math.floor(position(pose, axis));
        min[axis] = Math.min(min[axis], below - TAPS / 2);
        max[axis] = Math.max(max[axis], below + 1 + TAPS / 2);
      }
    }
    return Intervals.intersect(new FinalInterval(min, max), Blocks.whole(grid));
  }

  /** A resampler whose places are counted from the middle of the grid. */
  static Resampler centred(Grid grid) {
    return new Resampler(
        grid,
        new double[] {
          (grid.width() - 1) / 2.0, (grid.height() - 1) / 2.0, (grid.depth() - 1) / 2.0
        });
  }

  /** A new array with the place of a voxel. */
  double[] placeOf(int voxel) {
    locate(voxel);
    return place.clone();
  }

  private void locate(int voxel) {
    for (int axis = 0; axis < 3; axis++) {
      place[axis] = (grid.position(voxel, axis) - middle[axis]) * grid.spacing(axis);
    }
  }

  private double position(Pose pose, int axis) {
    return pose.moved(place, axis) / grid.spacing(axis) + middle[axis];
  }

  /** Whether what the voxel showed at the start is still in the field of view. */
  boolean isInView(Pose pose, int voxel) {
    locate(voxel);
    for (int axis = 0; axis < 3; axis++) {
      double position = position(pose, axis);
      if (position < -0.5 || position > grid.length(axis) - 0.5) {
        return false;
      }
    }
    return true;
  }

  /**
   * What a block of an image of the subject in this pose would have shown at the start. A voxel
   * whose source is missing keeps its value.
   */
  void moveBack(float[] image, Pose pose, Interval block, float[] into) {
    int[] voxels = Blocks.indices(grid, block);
    int[] own =
        Blocks.indices(heldGrid, Intervals.translateInverse(block, Intervals.minAsLongArray(held)));
    for (int i = 0; i < voxels.length; i++) {
      float value = movedBack(image, pose, voxels[i]);
      into[i] = Float.isNaN(value) ? image[own[i]] : value;
    }
  }

  /**
   * The same in some voxels, of an image that misses none. A sample is by row and voxel: the
   * values, and if it has four rows their gradient along x, y and z.
   */
  double[][] sample(float[] image, Pose pose, int[] voxels, int rows) {
    double[][] sample = new double[rows][voxels.length];
    for (int k = 0; k < voxels.length; k++) {
      sample[0][k] = movedBack(image, pose, voxels[k]);
      if (rows > 1) {
        differentiate(image, pose, sample, k);
      }
    }
    return sample;
  }

  /** Writes the gradient at the place of the last value. */
  private void differentiate(float[] image, Pose pose, double[][] sample, int k) {
    Arrays.fill(gradient, 0);
    for (int tap = 0; tap < TAPS * TAPS; tap++) {
      int y = tap % TAPS;
      int z = tap / TAPS;
      double alongY = slopes[1][y] * weights[2][z];
      double alongZ = weights[1][y] * slopes[2][z];
      double weight = weights[1][y] * weights[2][z];
      if (weight != 0 || alongY != 0 || alongZ != 0) {
        int row = offsets[1][y] + offsets[2][z];
        double value = inRow(image, row, weights[0]);
        gradient[0] += weight * inRow(image, row, slopes[0]);
        gradient[1] += alongY * value;
        gradient[2] += alongZ * value;
      }
    }
    for (int axis = 0; axis < 3; axis++) {
      gradient[axis] /= grid.spacing(axis);
    }
    for (int axis = 0; axis < 3; axis++) {
      sample[1 + axis][k] = pose.turnedBack(gradient, axis);
    }
  }

  /** In one voxel; NaN if most of its source is missing. */
  private float movedBack(float[] image, Pose pose, int voxel) {
    locate(voxel);
    for (int axis = 0; axis < 3; axis++) {
      weigh(axis, position(pose, axis));
    }
    float value = interpolate(image);
    return Float.isFinite(value) ? value : interpolateAroundGaps(image);
  }

  private float interpolate(float[] image) {
    double sum = 0;
    for (int tap = 0; tap < TAPS * TAPS; tap++) {
      double weight = weights[1][tap % TAPS] * weights[2][tap / TAPS];
      if (weight != 0) {
        sum += weight * inRow(image, offsets[1][tap % TAPS] + offsets[2][tap / TAPS], weights[0]);
      }
    }
    return (float) sum;
  }

  private double inRow(float[] image, int row, double[] along) {
    int[] at = offsets[0];
    return along[0] * image[row + at[0]]
        + along[1] * image[row + at[1]]
        + (along[2] * image[row + at[2]] + along[3] * image[row + at[3]]);
  }

  private float interpolateAroundGaps(float[] image) {
    double sum = 0;
    double total = 0;
    for (int z = 0; z < TAPS; z++) {
      for (int y = 0; weights[2][z] != 0 && y < TAPS; y++) {
        int row = offsets[2][z] + offsets[1][y];
        double rowWeight = weights[2][z] * weights[1][y];
        for (int x = 0; x < TAPS; x++) {
          float value = image[row + offsets[0][x]];
          if (Float.isFinite(value)) {
            sum += rowWeight * weights[0][x] * value;
            total += rowWeight * weights[0][x];
          }
        }
      }
    }
    return total > 0.5 ? (float) (sum / total) : Float.NaN;
  }

  private void weigh(int axis, double position) {
    int below = (int) Math.floor(position);
    double u = position - below;
    weights[axis][0] = u * (-1 + u * (2 - u)) / 2;
    weights[axis][1] = 1 + u * u * (3 * u - 5) / 2;
    weights[axis][2] = u * (1 + u * (4 - 3 * u)) / 2;
    weights[axis][3] = u * u * (u - 1) / 2;
    slopes[axis][0] = (-1 + u * (4 - 3 * u)) / 2;
    slopes[axis][1] = u * (9 * u - 10) / 2;
    slopes[axis][2] = (1 + u * (8 - 9 * u)) / 2;
    slopes[axis][3] = u * (3 * u - 2) / 2;
    int last = grid.length(axis) - 1;
    int corner = (int) held.min(axis);
    int stride = heldGrid.stride(axis);
    for (int tap = 0; tap < TAPS; tap++) {
      offsets[axis][tap] = (Math.max(0, Math.min(last, below - 1 + tap)) - corner) * stride;
    }
  }
}
