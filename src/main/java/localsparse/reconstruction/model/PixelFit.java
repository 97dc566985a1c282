package localsparse.reconstruction.model;

import java.util.Arrays;
import localsparse.compute.Doubles;

/**
 * Least squares of one pixel by Levenberg–Marquardt within the model's bounds. Without blur and
 * smoothing the pixels are independent, and this is the whole refit. One instance serves one
 * thread.
 */
public final class PixelFit {
  private static final int MOST_STEPS = 200;

  /** A χ² this small is a solved equation. */
  private static final double NEGLIGIBLE = 1e-8;

  private final PixelModel model;
  private final float[][] trial;

  private double[][] jacobian;
  private double[][] trialJacobian;
  private final double[][] tests;
  private final double[][] normal;
  private final double[] residual;
  private final double[] trialResidual;
  private final double[] step;
  private final double[] along;
  private final boolean[] held;

  /** A fit of curves with so many channels. */
  public PixelFit(PixelModel model, int channels) {
    this.model = model;
    int fields = model.fields();
    trial = new float[fields][1];

    jacobian = new double[fields][channels];
    trialJacobian = new double[fields][channels];
    tests = new double[fields][channels];
    normal = new double[fields][fields];
    residual = new double[channels];
    trialResidual = new double[channels];
    step = new double[fields];
    along = new double[fields];
    held = new boolean[fields];
  }

  /** Improves pixel {@code pixel} of {@code x} until it fits {@code data} no better. */
  public void polish(float[][] x, int pixel, double[] data) {
    polish(x, pixel, data, 0);
  }

  /** The same, until a step changes the sum of squares by less than {@code enough}. */
  public void polish(float[][] x, int pixel, double[] data, double enough) {
    for (int f = 0; f < step.length; f++) {
      trial[f][0] = x[f][pixel];
    }
    if (model.hasOwnTests()) {
      model.tests(x, pixel, tests);
    }
    double cost = misfit(data);
    acceptTrial();
    double damping = 1e-3;
    for (int count = 0; count < MOST_STEPS && damping < 1e4; count++) {
      double trialCost = propose(x, pixel, damping) ? misfit(data) : Double.POSITIVE_INFINITY;
      if (trialCost >= cost + enough) {
        damping *= 8;
        continue;
      }
      for (int f = 0; f < step.length; f++) {
        x[f][pixel] = trial[f][0];
      }
      if (cost - trialCost < Math.max(enough, 1e-7 * cost) || trialCost < NEGLIGIBLE) {
        return;
      }
      cost = trialCost;
      acceptTrial();
      damping = Math.max(1e-9, damping / 5);
    }
  }

  private void acceptTrial() {
    System.arraycopy(trialResidual, 0, residual, 0, residual.length);
    double[][] spare = jacobian;
    jacobian = trialJacobian;
    trialJacobian = spare;
  }

  private boolean propose(float[][] x, int pixel, double damping) {
    for (int f = 0; f < step.length; f++) {
      step[f] = Doubles.dot(jacobian[f], residual);
      float limit = step[f] > 0 ? model.upper(f) : model.lower(f);
      held[f] = step[f] == 0 || x[f][pixel] == limit;
      step[f] = held[f] ? 0 : step[f];
      for (int g = 0; g <= f; g++) {
        normal[f][g] = held[f] || held[g] ? 0 : Doubles.dot(jacobian[f], jacobian[g]);
      }
      normal[f][f] = held[f] ? 1 : (1 + damping) * normal[f][f];
    }
    if (!Doubles.factor(normal, step.length)) {
      return false;
    }
    Doubles.solve(normal, step.length, step);
    for (int f = 0; f < step.length; f++) {
      trial[f][0] =
          (float) Math.max(model.lower(f), Math.min(model.upper(f), x[f][pixel] + step[f]));
    }
    return true;
  }

  /** At the trial point. A curve is linear in its amplitudes, so their derivatives sum to it. */
  private double misfit(double[] data) {
    model.jacobian(trial, 0, trialJacobian);
    System.arraycopy(data, 0, trialResidual, 0, trialResidual.length);
    for (int f = 0; f < trial.length; f++) {
      if (!model.isShape(f)) {
        Doubles.add(-trial[f][0], trialJacobian[f], trialResidual);
      }
      keepToTests(trialJacobian[f]);
    }
    keepToTests(trialResidual);
    return Doubles.dot(trialResidual, trialResidual);
  }

  /** Where the model has tests of its own, replaces a vector by its part along them. */
  private void keepToTests(double[] vector) {
    if (model.hasOwnTests()) {
      for (int f = 0; f < along.length; f++) {
        along[f] = Doubles.dot(tests[f], vector);
      }
      Arrays.fill(vector, 0);
      for (int f = 0; f < along.length; f++) {
        Doubles.add(along[f], tests[f], vector);
      }
    }
  }
}
