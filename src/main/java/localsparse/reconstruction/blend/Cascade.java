package localsparse.reconstruction.blend;

import java.util.stream.IntStream;
import localsparse.compute.Floats;
import localsparse.compute.Scratch;
import localsparse.compute.Workers;
import localsparse.operator.Grid;
import localsparse.operator.Neighbours;

/**
 * Ever wider averages, each made from the last: the filter [¼ ½ ¼] along each axis, twice with its
 * taps 1 pixel apart, twice with 2, then 4, and so on. It is nearly Gaussian, costs the same at
 * every width, keeps the sum of each region, and carries nothing from one region to another.
 */
public final class Cascade {
  /** The last level is 87 pixels wide at half its height; a smoother map is a plane. */
  private static final int MOST_LEVELS = 12;

  private final Grid grid;
  private final int[] regions;
  private final Workers workers;

  /** By axis: the weights of the last pass, and its octave from 1. Two levels share them. */
  private final float[][] links = new float[3][];

  private final int[] linked = new int[3];

  /** The averages within the regions of a grid. */
  public Cascade(Grid grid, int[] regions, Workers workers) {
    this.grid = grid;
    this.regions = regions;
    this.workers = workers;
  }

  /** The number of levels that differ on this grid. */
  public int levels() {
    int longest = Math.max(grid.width(), Math.max(grid.height(), grid.depth()));
    return Math.min(
        MOST_LEVELS,
        2 * Math.max(1, Integer.numberOfTrailingZeros(Integer.highestOneBit(longest)) - 1));
  }

  /** The variance of a level's kernel along an axis, in squares of the finest voxel side. */
  public static double variance(int level) {
    return IntStream.rangeClosed(0, level).mapToDouble(l -> 0.5 * Math.pow(4, l >> 1)).sum();
  }

  /** Takes planes from the level before to this one, in place. */
  public void advance(float[][] planes, int level) {
    for (int axis = 0; axis < 3; axis++) {
      double reach = (1 << (level / 2)) * grid.finestSpacing() / grid.spacing(axis);
      int apart = (int) Math.ceil(reach - 1e-6);
      if (apart < grid.length(axis)) {
        float[] weights =
            links(axis, level / 2, apart, (float) (0.25 * Math.pow(reach / apart, 2)));
        int shift = apart * grid.stride(axis);
        workers.run(planes.length, (k, scratch) -> exchange(planes[k], weights, shift, scratch));
      }
    }
  }

  /** Takes planes from the pixels themselves to a level, or to the last. */
  public void average(float[][] planes, int level) {
    for (int l = 0; l <= Math.min(level, levels() - 1); l++) {
      advance(planes, l);
    }
  }

  private float[] links(int axis, int octave, int apart, float weight) {
    if (links[axis] == null) {
      links[axis] = new float[regions.length];
    }
    if (linked[axis] != octave + 1) {
      Neighbours.link(grid, regions, axis, apart, weight, links[axis]);
      linked[axis] = octave + 1;
    }
    return links[axis];
  }

  private static void exchange(float[] plane, float[] links, int shift, Scratch scratch) {
    int pairs = plane.length - shift;
    float[] flow = scratch.floats(0, plane.length);
    System.arraycopy(plane, shift, flow, 0, pairs);
    for (int i = 0; i < pairs; i++) {
      float inflow = links[i] * (flow[i] - plane[i]);
      flow[i] = inflow;
      plane[i] += inflow;
    }
    System.arraycopy(flow, 0, flow, shift, pairs);
    Floats.add(-1, flow, plane, shift, plane.length);
  }
}
