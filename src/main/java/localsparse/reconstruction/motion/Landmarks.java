package localsparse.reconstruction.motion;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import localsparse.compute.Doubles;
import localsparse.compute.Floats;
import localsparse.compute.Indices;
import localsparse.operator.Grid;
import localsparse.reconstruction.survey.NoiseProbes;

/** The voxels of the subject at which frames are compared, and the ways in which it may move. */
final class Landmarks {
  /** Along a shorter axis nothing tells motion from a change of contrast. */
  static final int SHORTEST_AXIS = 12;

  /** Smoothing and interpolation invent the values this near to the border. */
  private static final int MARGIN = 3;

  /** The subject, with the flanks of its outline, is above this share of its typical brightness. */
  private static final double DIMMEST = 0.1;

  /** Bounds the time. */
  private static final int MOST = 12_000;

  /** Bounds the time that the distance between two poses takes. */
  private static final int MOST_MEASURED = 200;

  /** The side of a block, in voxels: about three times the smoothing. */
  private static final int BLOCK = 8;

  final int[] voxels;

  /** By axis and landmark. */
  private final double[][] places;

  /** The places, by landmark and axis, at which distances are measured. */
  private final double[][] some;

  /** For each voxel, its block, counted from 0. Blocks err independently. */
  final int[] blocks;

  /** Which of the numbers of a {@link Pose} can be found. */
  final int[] freedoms;

  private Landmarks(int[] voxels, double[][] places, int[] blocks, int[] freedoms) {
    this.voxels = voxels;
    this.places = places.length == 0 ? places : Doubles.transposed(places);
    some = new double[Math.min(places.length, MOST_MEASURED)][];
    Arrays.setAll(some, k -> places[NoiseProbes.spread(k, places.length)]);
    this.blocks = blocks;
    this.freedoms = freedoms;
  }

  /** Landmarks where an image of the whole scan is bright. */
  static Landmarks in(float[] image, CoarseFrames frames) {
    Grid grid = frames.grid;
    int axes = grid.depth() < SHORTEST_AXIS ? 2 : 3;
    double least = DIMMEST * Floats.selfWeightedMean(image);
    int[] all = Indices.where(image.length, i -> image[i] > least && isInterior(grid, i, axes));
    int[] voxels = all.length <= MOST ? all : new int[MOST];
    if (all.length > MOST) {
      Arrays.setAll(voxels, k -> all[NoiseProbes.spread(k, all.length)]);
      Arrays.sort(voxels);
    }
    double[][] places = new double[voxels.length][];
    Arrays.setAll(places, k -> frames.resampler.placeOf(voxels[k]));
    int[] blocks = new int[voxels.length];
    Arrays.setAll(blocks, k -> block(grid, voxels[k]));
    return new Landmarks(
        voxels,
        places,
        blocks,
        axes == 2 ? new int[] {0, 1, 5} : IntStream.range(0, Pose.NUMBERS).toArray());
  }

  private static boolean isInterior(Grid grid, int voxel, int axes) {
    for (int axis = 0; axis < axes; axis++) {
      int position = grid.position(voxel, axis);
      if (position < MARGIN || position >= grid.length(axis) - MARGIN) {
        return false;
      }
    }
    return true;
  }

  private static int block(Grid grid, int voxel) {
    int block = 0;
    for (int axis = 0; axis < 3; axis++) {
      block = block * (1 + grid.length(axis) / BLOCK) + grid.position(voxel, axis) / BLOCK;
    }
    return block;
  }

  /** The number of blocks that hold a landmark. */
  int occupiedBlocks() {
    BitSet occupied = new BitSet();
    Arrays.stream(blocks).forEach(occupied::set);
    return occupied.cardinality();
  }

  /** How far the landmarks lie in one pose from where another has them, as a root mean square. */
  double distance(Pose first, Pose second) {
    return first.distance(second, some);
  }

  /** By freedom and landmark, how a sample changes when it is read from a slightly other pose. */
  double[][] slopesOf(double[][] sample) {
    double[][] slopes = new double[freedoms.length][];
    Arrays.setAll(
        slopes, f -> freedoms[f] < 3 ? sample[1 + freedoms[f]] : torque(sample, freedoms[f] - 3));
    return slopes;
  }

  /** One component of place × gradient. */
  private double[] torque(double[][] sample, int axis) {
    int next = (axis + 1) % 3;
    int last = (axis + 2) % 3;
    double[] torque = new double[voxels.length];
    for (int k = 0; k < torque.length; k++) {
      torque[k] = places[next][k] * sample[1 + last][k] - places[last][k] * sample[1 + next][k];
    }
    return torque;
  }
}
