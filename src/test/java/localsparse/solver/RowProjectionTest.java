package localsparse.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.SplittableRandom;
import localsparse.compute.Workers;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class RowProjectionTest {
  @Property(tries = 400, seed = "1")
  void projectionIsTheBestOfAllFacesOfTheSet(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 8) int atoms, @ForAll boolean ties) {
    SplittableRandom random = new SplittableRandom(seed);
    double bound = Math.pow(10, random.nextDouble(-6, 1));
    double beta = random.nextInt(3) * 0.25;
    double[] shifted = new double[atoms];
    float[][] v = new float[atoms][1];
    for (int j = 0; j < atoms; j++) {
      v[j][0] = ties ? random.nextInt(-1, 3) : random.nextInt(-1024, 2048) / 1024f;
      shifted[j] = v[j][0] - beta / 2;
    }
    float[][] d = new float[atoms][1];
    RowProjection projection = new RowProjection(Prior.bounded(atoms, false, bound, beta, 0));
    projection.prepare(v, v, 2, null);
    Workers.serial().run(1, (index, scratch) -> projection.project(v, d, atoms, 1, scratch));

    double[] found = new double[atoms];
    for (int j = 0; j < atoms; j++) {
      found[j] = d[j][0];
    }
    assertArrayEquals(bruteForce(shifted, bound), found, 1e-6 * bound);
  }

  /** Tries every support, with the bound both active and not. */
  private static double[] bruteForce(double[] v, double bound) {
    double[] best = new double[v.length];
    double least = 0;
    for (int face = 2; face < 2 << v.length; face++) {
      int support = face >> 1;
      double excess = -bound;
      for (int j = 0; j < v.length; j++) {
        excess += (support >> j & 1) * v[j];
      }
      double shift = (face & 1) * excess / Integer.bitCount(support);
      double[] d = new double[v.length];
      double cost = 0;
      boolean feasible = (face & 1) == 1 || excess <= 0;
      for (int j = 0; j < v.length; j++) {
        d[j] = (support >> j & 1) * (v[j] - shift);
        feasible &= d[j] >= 0;
        cost += d[j] * (d[j] - 2 * v[j]);
      }
      if (feasible && cost < least) {
        least = cost;
        best = d;
      }
    }
    return best;
  }
}
