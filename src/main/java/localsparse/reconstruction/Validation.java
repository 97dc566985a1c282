package localsparse.reconstruction;

import localsparse.compute.Floats;
import localsparse.compute.Sweep;
import localsparse.compute.Workers;

/**
 * The sample split into two independent copies: one to fit, and one to score the fit on. A score is
 * the weighted squared error of predicting the second, less a constant.
 */
final class Validation {
  final Patch training;
  private final float[][] test;
  private final Sweep sweep;

  Validation(Prepared data, Workers workers) {
    Patch sample = data.sample.of(data.patch);
    float[][] noise = data.splittingNoise();
    int size = sample.weights.length;
    float[][] first = new float[noise.length][size];
    test = new float[noise.length][size];
    for (int c = 0; c < noise.length; c++) {
      Floats.combine(1, sample.channels[c], 0.5f, noise[c], first[c], 0, size);
      Floats.combine(1, sample.channels[c], -2, noise[c], test[c], 0, size);
    }
    training = sample.withChannels(first);
    sweep = new Sweep(size, workers);
  }

  /**
   * The error of the fields x, and that error without its part along {@code reference}. With any
   * fair prediction as the reference, the second judges the shapes of the curves alone.
   */
  double[] score(RefitObjective objective, float[][] x, float[][] reference) {
    float[][] residual = objective.residual(x, test);
    double[] sums =
        sweep.run(
            (from, to, scratch, total) -> {
              for (int i = from; i < to; i++) {
                double squares = 0;
                double along = 0;
                double length = 0;
                for (int c = 0; c < test.length; c++) {
                  double error = residual[c][i];
                  squares += error * error;
                  along += error * reference[c][i];
                  length += reference[c][i] * reference[c][i];
                }
                total[0] += training.weights[i] * squares;
                total[1] +=
                    training.weights[i] * (squares - (length > 0 ? along * along / length : 0));
              }
            });
    return new double[] {sums[0], sums[1]};
  }
}
