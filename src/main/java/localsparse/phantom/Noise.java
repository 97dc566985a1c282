package localsparse.phantom;

import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomDataGenerator;
import org.apache.commons.math3.random.RandomGenerator;

/** One of the independent streams of random numbers that a seed gives. */
final class Noise {
  /** The stream from which a scene is drawn; frames have the streams from 0. */
  static final int SCENE = -1;

  private static final double MOST_BY_INVERSION = 200;

  private final RandomGenerator random;
  private final RandomDataGenerator distributions;

  Noise(long seed, int stream) {
    random = new MersenneTwister(new int[] {(int) (seed >> 32), (int) seed, stream});
    distributions = new RandomDataGenerator(random);
  }

  double uniform(double from, double to) {
    return from + (to - from) * random.nextDouble();
  }

  double gaussian() {
    return random.nextGaussian();
  }

  double poisson(double mean) {
    if (mean > MOST_BY_INVERSION) {
      return (double) distributions.nextPoisson(mean);
    }
    double rest = random.nextDouble();
    double chance = Math.exp(-Math.max(0, mean));
    int count = 0;
    while (rest > chance && chance > 0) {
      rest -= chance;
      count++;
      chance *= mean / count;
    }
    return count;
  }
}
