package localsparse.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleConsumer;
import localsparse.compute.Floats;

/** Records the residuals of one run of a solver, and says when to stop. */
public final class Convergence {
  private final double tolerance;
  private final int limit;
  private final DoubleConsumer progress;
  private double[] records = new double[3 * 1024];
  private int count;
  private double done;

  /** Stops at a relative tolerance or after {@code limit} iterations; reports the share done. */
  public Convergence(double tolerance, int limit, DoubleConsumer progress) {
    this.tolerance = tolerance;
    this.limit = limit;
    this.progress = progress;
  }

  /** Records an iteration, and returns whether another must follow. */
  boolean goesOn(double primal, double dual, double penalty) {
    if (records.length == 3 * count) {
      records = Arrays.copyOf(records, 2 * records.length);
    }
    records[3 * count] = primal;
    records[3 * count + 1] = dual;
    records[3 * count + 2] = penalty;
    count++;
    double worst = Math.max(primal, dual);
    if (Double.isNaN(worst)) {
      throw new IllegalStateException("ADMM diverged in iteration " + count + ".");
    }
    double closeness = Math.log(worst) / Math.log(tolerance);
    done = Math.min(1, Math.max(done, Math.max((double) count / limit, closeness)));
    progress.accept(done);
    return worst > tolerance && count < limit;
  }

  boolean accepts(double residual) {
    return residual <= tolerance;
  }

  int count() {
    return count;
  }

  List<Iteration> iterations() {
    List<Iteration> list = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      list.add(new Iteration(records[3 * i], records[3 * i + 1], records[3 * i + 2]));
    }
    return Collections.unmodifiableList(list);
  }

  /**
   * The record of a solve that took no step: its start is feasible, and misses the data by so much.
   */
  public static List<Iteration> ofStart(float[] data, float[] predicted) {
    float[] misfit = predicted.clone();
    Floats.add(-1, data, misfit, 0, misfit.length);
    double residual = relative(Floats.dot(misfit, misfit), Math.sqrt(Floats.dot(data, data)));
    return Collections.singletonList(new Iteration(0, residual, 0));
  }

  /** ‖residual‖ / scale from the squared norm, where 0 / 0 is 0. */
  static double relative(double squaredResidual, double scale) {
    return squaredResidual == 0 ? 0 : Math.sqrt(squaredResidual) / scale;
  }
}
