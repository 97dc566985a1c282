package localsparse.reconstruction.fit;

import java.util.Arrays;
import java.util.Collections;
import java.util.function.DoubleConsumer;
import localsparse.compute.Doubles;
import localsparse.compute.Floats;
import localsparse.compute.Scratch;
import localsparse.compute.Sweep;
import localsparse.compute.Workers;
import localsparse.operator.Grid;
import localsparse.reconstruction.RefitHistory;
import localsparse.reconstruction.model.PixelModel;

/**
 * Preconditioned L-BFGS within the bounds of a model. A value that its gradient presses against a
 * bound is held there, and steps are clipped to the bounds.
 *
 * <p>The two loops of the usual recursion run on cached inner products, so that an iteration makes
 * a few passes over the images, whatever the length of the history.
 */
final class Lbfgs {
  private static final int HISTORY = 3;

  /**
   * The roughness stiffens as edges form. A refresh of the preconditioner costs half an iteration.
   */
  private static final int REFRESH_EVERY = 7;

  private static final int RESCALE_EVERY = 4;
  private static final int MOST_HALVINGS = 8;

  private final RefitObjective objective;
  private final PixelModel model;
  private final Preconditioner preconditioner;
  private final Sweep sweep;
  private final boolean[][] support;
  private final int pixels;

  /** Past steps s and changes of the gradient y, the newest first, with one to spare. */
  private final float[][][] s;

  private final float[][][] y;

  /** s_i·y_j for i ≥ j, and s_i·g. */
  private final double[][] sy = new double[HISTORY][HISTORY];

  private final double[] sg = new double[HISTORY];
  private final double[] alpha = new double[HISTORY];
  private final double[] blend = new double[HISTORY];
  private final float[][] direction;
  private float[][] x;
  private float[][] trial;
  private float[][] gradient;
  private float[][] trialGradient;
  private int stored;
  private double scale;
  private double[] course;
  private RefitHistory.Stop stop;

  /** Where {@code support} is not null, fields stay 0 in the pixels where it is false. */
  Lbfgs(RefitObjective objective, Grid grid, boolean[][] support, Workers workers) {
    this.objective = objective;
    pixels = grid.size();
    this.support = support;
    model = objective.model;
    sweep = objective.sweep;
    preconditioner = new Preconditioner(objective, grid, workers);
    int fields = model.fields();
    s = new float[HISTORY][fields][pixels];
    y = new float[HISTORY][fields][pixels];
    direction = new float[fields][pixels];
    x = new float[fields][pixels];
    trial = new float[fields][pixels];
    gradient = new float[fields][pixels];
    trialGradient = new float[fields][pixels];
  }

  static int floatsPerPixel(int fields) {
    return (2 * HISTORY + 6) * fields + Preconditioner.floatsPerPixel(fields);
  }

  /**
   * Descends from {@code start} until an iteration gains less than {@code enough}.
   *
   * @return the fields, in new arrays
   */
  float[][] minimise(float[][] start, int iterations, double enough, DoubleConsumer progress) {
    for (int f = 0; f < x.length; f++) {
      System.arraycopy(start[f], 0, x[f], 0, pixels);
    }
    double[] values = new double[iterations + 1];
    values[0] = objective.evaluate(x, gradient);
    sweep.run((from, to, scratch, sums) -> hold(x, gradient, from, to));
    preconditioner.update(x, direction);
    stored = 0;
    scale = 1;
    stop = RefitHistory.Stop.LIMIT;
    int k = 0;
    while (stop == RefitHistory.Stop.LIMIT && k < iterations) {
      k++;
      values[k] = search(values[k - 1]);
      boolean converged = Descent.gain(values, k) < enough;
      boolean goesOn = !converged && k < iterations;
      if (values[k] < values[k - 1]) {
        if (goesOn && k % REFRESH_EVERY == 0) {
          preconditioner.update(trial, direction);
        }
        accept(goesOn && (stored == 0 || k % RESCALE_EVERY == 0));
      } else if (stored == 0) {
        stop = RefitHistory.Stop.NO_DESCENT;
      } else {
        stored = 0;
        scale = 1;
      }
      progress.accept((double) k / iterations);
      if (converged) {
        stop = RefitHistory.Stop.CONVERGED;
      }
    }
    course = Doubles.scaled(1.0 / pixels, Arrays.copyOf(values, k + 1));
    return Floats.copy(x);
  }

  /** Over the steps that are remembered. It spoils the trial point. */
  private double movement() {
    for (int f = 0; f < x.length; f++) {
      System.arraycopy(x[f], 0, trial[f], 0, pixels);
      for (int i = 0; i < stored; i++) {
        Floats.add(-1, s[i][f], trial[f], 0, pixels);
      }
      Floats.clamp(trial[f], model.lower(f), model.upper(f), 0, pixels);
    }
    return objective.distance(trial, x);
  }

  Descent lastDescent() {
    return new Descent(course, stop, stop == RefitHistory.Stop.LIMIT ? movement() : 0);
  }

  /** Backtracks along the quasi-Newton direction; returns {@code value} if nothing is lower. */
  private double search(double value) {
    for (int i = 0; i < stored; i++) {
      alpha[i] = sg[i];
      for (int j = 0; j < i; j++) {
        alpha[i] -= alpha[j] * sy[i][j];
      }
      alpha[i] /= sy[i][i];
    }
    sweep.run(this::firstLoop);
    preconditioner.apply(trial, direction);
    double[] yr = sweep.run(this::correlate);
    for (int i = stored - 1; i >= 0; i--) {
      double beta = scale * yr[i];
      for (int j = i + 1; j < stored; j++) {
        beta += blend[j] * sy[j][i];
      }
      blend[i] = alpha[i] - beta / sy[i][i];
    }
    for (int halvings = 0; halvings <= MOST_HALVINGS; halvings++) {
      boolean first = halvings == 0;
      float length = (float) Math.pow(0.4, halvings);
      sweep.run((from, to, scratch, sums) -> step(first, length, from, to));
      double found = objective.evaluate(trial, trialGradient);

      if (found < value) {
        return found;
      }
    }
    return value;
  }

  private void firstLoop(int from, int to, Scratch scratch, double[] sums) {
    float[][] q = trial;
    for (int f = 0; f < q.length; f++) {
      System.arraycopy(gradient[f], from, q[f], from, to - from);
      for (int i = 0; i < stored; i++) {
        Floats.add((float) -alpha[i], y[i][f], q[f], from, to);
      }
    }
  }

  private void correlate(int from, int to, Scratch scratch, double[] sums) {
    for (int i = 0; i < stored; i++) {
      sums[i] = Floats.dot(y[i], direction, from, to);
    }
  }

  private void step(boolean completesDirection, float length, int from, int to) {
    for (int f = 0; f < x.length; f++) {
      float[] along = direction[f];
      if (completesDirection) {
        Floats.scale((float) scale, along, along, from, to);
        for (int i = 0; i < stored; i++) {
          Floats.add((float) blend[i], s[i][f], along, from, to);
        }
        Floats.zeroWhereZero(gradient[f], along, from, to);
      }
      Floats.combine(1, x[f], -length, along, trial[f], from, to);
      Floats.clamp(trial[f], model.lower(f), model.upper(f), from, to);
    }
  }

  /** Zeroes the gradient where a value may not follow it. */
  private void hold(float[][] at, float[][] slopes, int from, int to) {
    for (int f = 0; f < at.length; f++) {
      float[] slope = slopes[f];
      Floats.zeroWherePressed(at[f], model.lower(f), 1, slope, from, to);
      if (model.upper(f) < Float.MAX_VALUE) {
        Floats.zeroWherePressed(at[f], model.upper(f), -1, slope, from, to);
      }
      for (int i = from; support != null && i < to; i++) {
        slope[i] = support[f][i] ? slope[i] : 0;
      }
    }
  }

  /** Moves to the trial point, and remembers the step if the objective curves upwards along it. */
  private void accept(boolean rescales) {
    rotate(s);
    rotate(y);
    stored = Math.min(HISTORY, stored + 1);
    double[] sums = sweep.run(this::remember);
    for (int i = stored - 1; i > 0; i--) {
      System.arraycopy(sy[i - 1], 0, sy[i], 1, i);
      sy[i][0] = sums[i] - sg[i - 1];
    }
    sy[0][0] = sums[HISTORY];
    System.arraycopy(sums, 0, sg, 0, stored);
    if (sy[0][0] <= 0) {
      stored = 0;
      scale = 1;
    } else if (rescales) {
      double energy = preconditioner.energy(y[0], direction);
      scale = energy > 0 ? sy[0][0] / energy : 1;
    }

    float[][] spare = x;
    x = trial;
    trial = spare;
    spare = gradient;
    gradient = trialGradient;
    trialGradient = spare;
  }

  private void remember(int from, int to, Scratch scratch, double[] sums) {
    hold(trial, trialGradient, from, to);
    for (int f = 0; f < x.length; f++) {
      Floats.combine(1, trial[f], -1, x[f], s[0][f], from, to);
      Floats.combine(1, trialGradient[f], -1, gradient[f], y[0][f], from, to);
    }
    for (int i = 0; i < stored; i++) {
      sums[i] = Floats.dot(s[i], trialGradient, from, to);
    }
    sums[HISTORY] = Floats.dot(s[0], y[0], from, to);
  }

  private static void rotate(float[][][] history) {
    Collections.rotate(Arrays.asList(history), 1);
  }
}
