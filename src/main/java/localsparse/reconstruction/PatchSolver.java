package localsparse.reconstruction;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import localsparse.compute.Doubles;
import localsparse.compute.Floats;
import localsparse.compute.Sweep;
import localsparse.compute.Workers;
import localsparse.operator.Neighbours;
import localsparse.operator.Operator;
import localsparse.solver.Convergence;
import localsparse.solver.FastSolver;
import localsparse.solver.Iteration;
import localsparse.solver.Problem;
import localsparse.solver.PublishedSolver;
import localsparse.solver.Solution;

/** Solve, select and refit on one patch: a pure function of a {@link Plan} and a {@link Patch}. */
final class PatchSolver {
  private final int REFIT_ITERATIONS = Integer.getInteger("its", 100);

  /** The refit stops when an iteration gains less log-likelihood than this for each pixel. */
  private final double REFIT_TOLERANCE = Roughness.prop("rtol", 2e-5);

  /** After so many iterations the fields are off the grid, and their tangents are taken again. */
  private static final int FIRST_ITERATIONS = 20;

  private final Patch patch;
  private final Workers workers;
  private final Operator operator;
  private final Neighbours neighbours;
  private final Sweep sweep;
  private final int pixels;
  private List<Iteration> iterations = Collections.emptyList();

  PatchSolver(Plan plan, Patch patch, Workers workers) {
    this.patch = patch;
    this.workers = workers;
    operator = plan.settings.imaging().on(patch.grid, workers);
    neighbours = new Neighbours(operator.imageGrid(), patch.regions);
    pixels = operator.imageGrid().size();
    sweep = new Sweep(pixels, workers);
  }

  /** The floats that one pixel of a patch needs at the most. */
  static double floatsPerPixel(Plan plan, Patch patch) {
    int axes = patch.grid.depth() > 1 ? 3 : 2;
    int columns = plan.solvedAtoms.length + plan.basis.extras();
    int fields = plan.model.fields();
    double solve = columns * (5.0 + axes) + 6.0 * patch.frames.length;
    double refit = Lbfgs.floatsPerPixel(fields) + fields * (2.0 + axes);
    return (plan.settings.refit() ? Math.max(solve, refit) : solve + fields)
        + 3 * plan.basis.channels()
        + 12;
  }

  /** The fields of the plan's model. */
  float[][] run(Plan plan, DoubleConsumer progress) {
    boolean refit = plan.settings.refit();
    long t0 = System.nanoTime();
    float[][] start = start(plan, Stage.part(progress, 0, refit ? 0.4 : 1));
    long t1 = System.nanoTime();
    if (!refit || isPointwise(plan)) {
      return start;
    }
    RefitObjective objective = objective(plan, start);
    objective.setSmoothing(plan.smoothing());
    if (relabels(plan)) {
      float[] spread = operator.pointResponse();
      double pointGain = Floats.dot(spread, spread, 0, spread.length);
      new Relabelling(plan, operator.imageGrid(), patch.regions, start, pointGain).run(objective);
    }
    Lbfgs.evals = 0;
    Lbfgs optimiser = optimiser(plan, objective, start);
    float[][] x =
        optimiser.minimise(
            start, FIRST_ITERATIONS, REFIT_TOLERANCE, Stage.part(progress, 0.4, 0.5));
    retake(plan, objective, x);
    x = optimiser.minimise(x, REFIT_ITERATIONS, REFIT_TOLERANCE, Stage.part(progress, 0.5, 1));
    if (Boolean.getBoolean("v"))
      System.err.printf(
          "r=%d N=%d admm %d its %.0f ms; refit %d evals %.0f ms; contrast %.1f%n",
          plan.basis.channels(),
          plan.solvedAtoms.length,
          iterations.size(),
          (t1 - t0) / 1e6,
          Lbfgs.evals,
          (System.nanoTime() - t1) / 1e6,
          plan.contrast);
    return x;
  }

  private static boolean relabels(Plan plan) {
    return plan.sparsity() == 1
        && !plan.hasShapes()
        && plan.settings.imaging().isBlur()
        && !plan.smoothing().isNone();
  }

  /** The ADMM iterations of the last solve. */
  List<Iteration> iterations() {
    return iterations;
  }

  RefitObjective objective(Plan plan, float[][] start) {
    RefitObjective objective = new RefitObjective(plan.model, operator, neighbours, patch, workers);
    retake(plan, objective, start);
    return objective;
  }

  /** Takes the {@link Tangents} at x, where the refit needs them. */
  void retake(Plan plan, RefitObjective objective, float[][] x) {
    if (plan.model.hasOwnTests()
        || (plan.model instanceof SingleModel && !plan.settings.imaging().isSharp(patch.grid))) {
      objective.keepToTangentsAt(x);
    }
  }

  /** The refit's optimiser, which keeps to the support of {@code start} where there is one. */
  Lbfgs optimiser(Plan plan, RefitObjective objective, float[][] start) {
    boolean[][] support = null;
    if (!plan.hasShapes() && (plan.sparsity() > 0 || !Plan.isAutoRefit(plan.settings))) {
      support = new boolean[start.length][pixels];
      for (int f = 0; f < start.length; f++) {
        for (int i = 0; i < pixels; i++) {
          support[f][i] = start[f][i] != 0 || f >= plan.basis.atoms();
        }
      }
    }
    return new Lbfgs(objective, operator.imageGrid(), support, workers);
  }

  /** Whether the refit falls apart into one problem for each pixel. */
  private boolean isPointwise(Plan plan) {
    return plan.settings.refit()
        && plan.settings.imaging().isSharp(patch.grid)
        && plan.smoothing().isNone();
  }

  /** Solves and selects; where the pixels are independent, that includes their refit. */
  float[][] start(Plan plan, DoubleConsumer progress) {
    int[] columns =
        IntStream.concat(
                Arrays.stream(plan.solvedAtoms),
                IntStream.range(plan.basis.atoms(), plan.basis.columns.length))
            .toArray();
    float[][] solved = solve(plan, columns, progress);
    boolean pointwise = isPointwise(plan);
    if (!pointwise && !plan.hasShapes() && plan.sparsity() == 0) {
      return solved;
    }
    float[][] curves = pointwise ? patch.channels : curves(plan, columns, solved);
    float[][] x = new float[plan.model.fields()][pixels];
    sweep.run((from, to, scratch, sums) -> select(plan, solved, curves, x, from, to));
    return x;
  }

  private float[][] solve(Plan plan, int[] columns, DoubleConsumer progress) {
    boolean published = patch.frames.length > 0;
    float[][] data = published ? patch.frames : patch.channels;
    double[][] all = published ? plan.basis.weighted : plan.basis.columns;
    double[][] atoms = Arrays.stream(columns).mapToObj(j -> all[j]).toArray(double[][]::new);
    float[] observed = patch.observed();
    boolean complete = Floats.sum(observed, 0, observed.length) == observed.length;
    float[][] weights =
        complete ? null : Collections.nCopies(data.length, observed).toArray(new float[0][]);
    Problem problem = new Problem(operator, neighbours, data, weights, atoms);
    Convergence stop =
        new Convergence(
            plan.settings.tolerance().getAsDouble(),
            plan.settings.iterations().getAsInt(),
            progress);
    Solution solution =
        published
            ? PublishedSolver.solve(problem, plan.prior(), stop, workers)
            : FastSolver.solve(problem, plan.prior(), stop, workers);
    iterations = solution.iterations();
    return solution.coefficients();
  }

  private float[][] curves(Plan plan, int[] columns, float[][] solved) {
    double[][] atoms =
        Arrays.stream(columns).mapToObj(j -> plan.basis.columns[j]).toArray(double[][]::new);
    float[][] toCurves = Floats.of(Doubles.transposed(atoms));
    float[][] curves = new float[toCurves.length][pixels];
    sweep.run((from, to, scratch, sums) -> Floats.mix(toCurves, solved, curves, from, to));
    return curves;
  }

  private void select(
      Plan plan, float[][] solved, float[][] curves, float[][] x, int from, int to) {
    boolean pointwise = curves == patch.channels;
    Selector selector = new Selector(plan.basis, plan.gram);
    PixelFit fit = pointwise && plan.hasShapes() ? new PixelFit(plan.model, curves.length) : null;
    // A pair chosen from one noisy curve is a poorer start than the pair of the whole image.
    int[] candidates =
        plan.usualAtoms.length == 2 && !pointwise ? plan.usualAtoms : plan.basis.allAtoms();
    boolean asSolved = plan.settings.method() == Settings.Method.PUBLISHED && plan.sparsity() == 0;
    double[] curve = new double[curves.length];
    for (int i = from; i < to; i++) {
      if (pointwise && patch.weights[i] == 0) {
        continue;
      }
      int pixel = i;
      int[] allowed =
          asSolved
              ? Arrays.stream(candidates).filter(j -> solved[j][pixel] != 0).toArray()
              : candidates;
      plan.model.set(
          x, i, selector.select(Patch.curve(curves, i, curve), allowed, plan.sparsity()));
      if (fit != null) {
        fit.polish(x, i, curve);
      }
    }
  }
}
