package localsparse.reconstruction.blend;

import java.util.Arrays;
import java.util.stream.Stream;
import localsparse.compute.Floats;
import localsparse.compute.Sweep;

/**
 * The simple maps that stand beside the refit. Each pools a value z with weights w over a level of
 * the {@link Cascade}, and is linear in z:
 *
 * <ul>
 *   <li>the mean, which is a Gaussian binning;
 *   <li>the mean less its own curvature, which keeps the height of smooth hills;
 *   <li>a straight line through z against the {@link Guide}, for a value that follows brightness.
 * </ul>
 */
final class Candidates {
  /** Keeps a slope near 0 where the guide varies by less than 3%. */
  private static final float EVEN_GUIDE = 1e-3f;

  /** Takes the candidates one by one, always in the same order. */
  interface Taker {
    /** Whether it has any use for a candidate. */
    default boolean wants(int candidate) {
      return true;
    }

    /** Whether it has none for this candidate, nor for any later one. */
    default boolean isDoneAt(int candidate) {
      return false;
    }

    /** Takes a candidate's map of each z, in arrays that the next call overwrites. */
    void take(int candidate, int level, float[][] maps);
  }

  private final Cascade cascade;
  private final float[] weights;

  /** Null if there is none. */
  private final Guide guide;

  private final Sweep sweep;

  Candidates(Cascade cascade, float[] weights, Guide guide, Sweep sweep) {
    this.cascade = cascade;
    this.weights = weights;
    this.guide = guide;
    this.sweep = sweep;
  }

  /** Makes all candidates of several z, given as w·z. */
  void make(float[][] weighted, Taker taker) {
    int count = weighted.length;
    Sums plain = new Sums(weights, weighted, null);
    Sums guided = guide == null ? null : new Sums(weights, weighted, guide);
    float[][] all =
        Stream.concat(plain.planes(), guide == null ? Stream.empty() : guided.planes())
            .toArray(float[][]::new);
    float[][] means = new float[count][weights.length];
    float[][] maps = new float[count][weights.length];
    int next = 0;
    for (int level = 0; level < cascade.levels() && !taker.isDoneAt(next); level++) {
      cascade.advance(all, level);
      // The means of the level before are still there, to tell the curvature by.
      float[][] narrower = means;
      means = maps;
      maps = narrower;
      divide(plain, means);
      offer(taker, next++, level, means, () -> {});
      float[][] mean = means;
      int wider = level;
      if (level >= 3 && level <= 9) {
        offer(taker, next++, level - 1, narrower, () -> removeCurvature(narrower, mean, wider));
      }
      if (guide != null && level >= 3 && level % 2 == 1) {
        offer(taker, next++, level, narrower, () -> regress(plain, guided, mean, narrower));
      }
    }
  }

  private static void offer(
      Taker taker, int candidate, int level, float[][] maps, Runnable making) {
    if (taker.wants(candidate)) {
      making.run();
      taker.take(candidate, level, maps);
    }
  }

  private void divide(Sums plain, float[][] means) {
    sweep.run(
        (from, to, scratch, sums) -> {
          for (int k = 0; k < means.length; k++) {
            float[] mean = means[k];
            float[] value = plain.values[k];
            float[] weight = plain.first;
            for (int i = from; i < to; i++) {
              mean[i] = value[i] / (weight[i] + Float.MIN_NORMAL);
            }
          }
        });
  }

  /** Extrapolates from two widths to none, in place of the narrower. */
  private void removeCurvature(float[][] narrower, float[][] wider, int level) {
    float gain =
        (float)
            (Cascade.variance(level - 1) / (Cascade.variance(level) - Cascade.variance(level - 1)));
    sweep.run(
        (from, to, scratch, sums) -> {
          for (int k = 0; k < wider.length; k++) {
            Floats.combine(1 + gain, narrower[k], -gain, wider[k], narrower[k], from, to);
          }
        });
  }

  private void regress(Sums plain, Sums guided, float[][] means, float[][] maps) {
    sweep.run(
        (from, to, scratch, sums) -> {
          for (int i = from; i < to; i++) {
            float inverse = 1 / (plain.first[i] + Float.MIN_NORMAL);
            float centre = guided.first[i] * inverse;
            float spread = Math.max(0, guided.second[i] * inverse - centre * centre) + EVEN_GUIDE;
            float lever = (guide.sharp[i] - centre) / spread;
            for (int k = 0; k < maps.length; k++) {
              maps[k][i] =
                  means[k][i] + lever * (guided.values[k][i] * inverse - centre * means[k][i]);
            }
          }
        });
  }

  /** The planes that are pooled: w and w·z, or with a guide g: w·g, w·g² and w·z·g. */
  private static final class Sums {
    final Guide guide;
    final float[] first;
    final float[] second;
    final float[][] values;

    Sums(float[] weights, float[][] weighted, Guide guide) {
      this.guide = guide;
      first = guided(weights);
      second = guide == null ? null : guided(first);
      values = Arrays.stream(weighted).map(this::guided).toArray(float[][]::new);
    }

    private float[] guided(float[] plane) {
      return guide == null ? plane.clone() : Floats.product(plane, guide.blurred);
    }

    Stream<float[]> planes() {
      return Stream.concat(
          guide == null ? Stream.of(first) : Stream.of(first, second), Arrays.stream(values));
    }
  }
}
