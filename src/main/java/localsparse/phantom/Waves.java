package localsparse.phantom;

/** A smooth random field of mean 0 and variance 1: a sum of plane waves. */
final class Waves {
  private static final int COUNT = 12;

  private final double[] alongX = new double[COUNT];
  private final double[] alongY = new double[COUNT];
  private final double[] phases = new double[COUNT];

  /** The waves are from half to twice this long. */
  Waves(double wavelength, Noise random) {
    for (int i = 0; i < COUNT; i++) {
      double number = 2 * Math.PI / wavelength * Math.pow(2, random.uniform(-1, 1));
      double direction = Math.PI * (i + random.uniform(0, 1)) / COUNT;
      alongX[i] = number * Math.cos(direction);
      alongY[i] = number * Math.sin(direction);
      phases[i] = random.uniform(0, 2 * Math.PI);
    }
  }

  double at(double x, double y) {
    double sum = 0;
    for (int i = 0; i < COUNT; i++) {
      sum += Math.cos(alongX[i] * x + alongY[i] * y + phases[i]);
    }
    return sum * Math.sqrt(2.0 / COUNT);
  }
}
