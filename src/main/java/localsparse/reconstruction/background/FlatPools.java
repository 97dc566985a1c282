package localsparse.reconstruction.background;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import localsparse.compute.Doubles;
import localsparse.reconstruction.prepare.CompressedStack;
import localsparse.reconstruction.survey.Pool;

/** The squares of the image that hold no decay, and so show the background without a model. */
final class FlatPools {
  /**
   * A pool holds a decay if the brightest quarter of the frames has so many deviations too much.
   */
  private static final double DEVIATIONS = 2.5;

  /** The pools differ if their variance is this many times that of their noise. */
  private static final double UNEQUAL = 2;

  private static final int FEWEST = 20;

  private final List<Pool> pools;
  private final double event;

  private FlatPools(List<Pool> pools, double event) {
    this.pools = pools;
    this.event = event;
  }

  static FlatPools of(CompressedStack data) {
    double[] summed = data.survey.summedCurve();
    int[] ranked =
        Arrays.stream(data.basis.liveFrames())
            .boxed()
            .sorted(Comparator.comparingDouble(t -> -summed[t]))
            .mapToInt(t -> t)
            .toArray();
    int[] brightest = Arrays.copyOf(ranked, 1 + ranked.length / 4);
    double share = (double) brightest.length / ranked.length;
    double event = data.survey.eventSize();
    double[] inBrightest = indicator(brightest, summed.length);
    double[] inUse = indicator(ranked, summed.length);
    List<Pool> flat = new ArrayList<>();
    for (Pool pool : data.survey.whole().pools(1)) {
      double early = Doubles.dot(inBrightest, pool.curve);
      double all = Doubles.dot(inUse, pool.curve);
      if (early - share * all <= DEVIATIONS * Math.sqrt(event * all * share * (1 - share))) {
        flat.add(pool);
      }
    }
    return new FlatPools(flat, event);
  }

  private static double[] indicator(int[] frames, int count) {
    double[] indicator = new double[count];
    Arrays.stream(frames).forEach(t -> indicator[t] = 1);
    return indicator;
  }

  /** Whether their levels differ clearly. */
  boolean differ() {
    double mean =
        pools.stream().mapToDouble(Pool::total).sum()
            / pools.stream().mapToInt(pool -> pool.pixels).sum();
    double variance =
        pools.stream()
            .mapToDouble(pool -> pool.pixels * Math.pow(pool.brightness() - mean, 2))
            .average()
            .orElse(0);
    return pools.size() >= FEWEST && variance > UNEQUAL * event * mean;
  }

  /** The level at each of a square of knots, as a mean that the nearest pools rule. */
  double[] atKnots(int side) {
    double gap = 2.0 / (side - 1);
    double[] levels = new double[side * side];
    for (int knot = 0; knot < levels.length; knot++) {
      double x = knot % side * gap - 1;
      double y = Math.floorDiv(knot, side) * gap - 1;
      double weights = Double.MIN_NORMAL;
      for (Pool pool : pools) {
        double far = 0.1 * gap * gap + Math.pow(pool.x - x, 2) + Math.pow(pool.y - y, 2);
        levels[knot] += Math.max(0, pool.brightness()) / (far * far * far);
        weights += 1 / (far * far * far);
      }
      levels[knot] /= weights;
    }
    return levels;
  }
}
