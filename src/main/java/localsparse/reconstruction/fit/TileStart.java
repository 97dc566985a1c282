package localsparse.reconstruction.fit;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import localsparse.compute.Doubles;
import localsparse.compute.Floats;
import localsparse.compute.Indices;
import localsparse.compute.Sweep;
import localsparse.compute.Workers;
import localsparse.operator.Neighbours;
import localsparse.operator.Operator;
import localsparse.reconstruction.Settings;
import localsparse.reconstruction.basis.AtomSelector;
import localsparse.reconstruction.model.PixelFit;
import localsparse.reconstruction.plan.Plan;
import localsparse.reconstruction.prepare.Brightness;
import localsparse.reconstruction.prepare.RunKind;
import localsparse.reconstruction.tile.TileData;
import localsparse.solver.Convergence;
import localsparse.solver.FastSolver;
import localsparse.solver.Iteration;
import localsparse.solver.Problem;
import localsparse.solver.PublishedSolver;
import localsparse.solver.Solution;

/**
 * The fields that a tile's refit starts from: the atoms nearest to ADMM's curves, or to the data.
 */
final class TileStart {
  /**
   * The amplitude, in units of the noise, below which a start leans to the shape of the image. By
   * trial (1%; gradients 2%).
   */
  private static final float USUAL_WEIGHT = 0.03f;

  /** Whether the refit falls apart into one problem for each pixel. */
  final boolean pointwise;

  private final Plan plan;
  private final TileData tile;
  private final Workers workers;
  private final Operator operator;
  private final Neighbours neighbours;
  private final Sweep sweep;
  private final int pixels;

  /** The columns of the basis that ADMM works with. */
  private final int[] columns;

  private List<Iteration> iterations = Collections.emptyList();

  TileStart(Plan plan, TileData tile, Operator operator, Neighbours neighbours, Workers workers) {
    this.plan = plan;
    this.tile = tile;
    this.operator = operator;
    this.neighbours = neighbours;
    this.workers = workers;
    pixels = operator.imageGrid().size();
    sweep = new Sweep(pixels, workers);
    IntStream extras = IntStream.range(plan.basis.atoms(), plan.basis.columns.length);
    columns = IntStream.concat(Arrays.stream(plan.start.solvedAtoms), extras).toArray();
    pointwise =
        plan.settings.refit() && plan.kind.optics == RunKind.Optics.SHARP && !plan.isSmoothed();
  }

  /** The floats that one pixel of a tile needs for it. */
  static double floatsPerPixel(Plan plan, TileData tile, int axes) {
    double solve =
        (plan.startsFromData() ? 0 : plan.start.solvedAtoms.length + plan.basis.extras())
                * (5.0 + axes)
            + 6.0 * tile.frames.length;
    if (continuesData(plan, tile)) {
      solve += Continuation.floatsPerPixel(Math.max(plan.basis.channels(), tile.frames.length));
    }
    return solve;
  }

  /** The ADMM iterations of the last solve. */
  List<Iteration> iterations() {
    return iterations;
  }

  /** The fit of each pixel by itself, for data like those that gave these fields. */
  float[][] pointwiseFrom(float[][] similar) {
    float[][] x = new float[similar.length][pixels];
    sweep.run((from, to, scratch, sums) -> select(similar, tile.channels, x, from, to));
    return x;
  }

  /** Solves and selects; where the pixels are independent, that includes their refit. */
  float[][] find(DoubleConsumer progress) {
    float[][] solved = plan.startsFromData() ? new float[0][] : solve(progress);
    if (!pointwise && !plan.kind.hasShapes() && plan.kind.sparsity == 0) {
      return solved;
    }
    float[][] curves =
        plan.startsFromData() ? dataAsStart() : pointwise ? tile.channels : curves(solved);
    float[][] x = new float[plan.model.fields()][pixels];
    if (plan.startsFromData() && !pointwise && plan.kind.pixel == RunKind.Pixel.ONE_CURVE) {
      NearestCurve nearest = new NearestCurve(plan.basis);
      sweep.run((from, to, scratch, sums) -> nearest.start(curves, x, from, to, scratch));
    } else {
      sweep.run((from, to, scratch, sums) -> select(solved, curves, x, from, to));
    }
    if (plan.start.anywhere && plan.isSmoothed()) {
      poolShapes(x);
    }
    progress.accept(1);
    return x;
  }

  private double[][] atoms(double[][] all) {
    return Arrays.stream(columns).mapToObj(j -> all[j]).toArray(double[][]::new);
  }

  /** Only where a refit follows, which counts the measured data alone. */
  private static boolean continuesData(Plan plan, TileData tile) {
    return tile.hasGaps && plan.kind.deblurs();
  }

  /** Some planes of the data, carried on into their gaps where that is called for. */
  private float[][] continued(float[][] planes) {
    return continuesData(plan, tile) ? Continuation.of(tile.grid, tile.weights, planes) : planes;
  }

  /** The data, with the misfit that the blur gives them as the only record of ADMM. */
  private float[][] dataAsStart() {
    float[][] data = continued(tile.channels);
    iterations = Convergence.ofStart(data[0], operator.applyTo(data[0]));
    return data;
  }

  private float[][] solve(DoubleConsumer progress) {
    boolean published = tile.frames.length > 0;
    float[][] data = continued(published ? tile.frames : tile.channels);
    // The margins of a sample have data but no weight. That would slow ADMM tenfold.
    boolean takesAll = continuesData(plan, tile) || !tile.hasGaps;
    float[][] weights =
        takesAll || Floats.min(tile.weights) > 0
            ? null
            : Collections.nCopies(data.length, tile.observed()).toArray(new float[0][]);
    double[][] atoms = atoms(published ? plan.basis.weighted : plan.basis.columns);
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

  private float[][] curves(float[][] solved) {
    float[][] toCurves = Floats.of(Doubles.transposed(atoms(plan.basis.columns)));
    float[][] curves = new float[toCurves.length][pixels];
    sweep.run((from, to, scratch, sums) -> Floats.mix(toCurves, solved, curves, from, to));
    return curves;
  }

  private void select(float[][] solved, float[][] curves, float[][] x, int from, int to) {
    AtomSelector selector = new AtomSelector(plan.basis);
    PixelFit fit =
        pointwise && plan.kind.hasShapes() ? new PixelFit(plan.model, curves.length) : null;
    // A pair chosen from one noisy curve is a poorer start than the pair of the whole image.
    int[] candidates =
        plan.start.usualAtoms.length == 2 && !pointwise
            ? plan.start.usualAtoms
            : plan.basis.allAtoms();
    boolean asSolved =
        plan.settings.method() == Settings.Method.PUBLISHED && plan.kind.sparsity == 0;
    double[] curve = new double[curves.length];
    for (int i = from; i < to; i++) {
      if (pointwise && tile.weights[i] == 0) {
        continue;
      }
      int pixel = i;
      int[] allowed =
          asSolved
              ? Arrays.stream(candidates).filter(j -> solved[j][pixel] != 0).toArray()
              : candidates;
      plan.model.set(
          x, i, selector.select(TileData.curve(curves, i, curve), allowed, plan.kind.sparsity));
      if (fit != null) {
        fit.polish(x, i, curve);
      }
    }
  }

  /** The roughness forgives large steps, so it would keep the specks of a noisy start. */
  private void poolShapes(float[][] x) {
    Operator average = Brightness.pooling(operator.imageGrid(), workers);
    float[] weights = Indices.floats(pixels, i -> tile.isInMask(i) ? Math.abs(x[0][i]) : 0);
    float[] total = Floats.filled(pixels, USUAL_WEIGHT);
    Floats.add(1, average.applyTo(weights), total, 0, pixels);
    float[][] usual = new float[x.length][1];
    plan.model.set(usual, 0, new double[plan.basis.columns.length]);
    for (int f = 0; f < x.length; f++) {
      if (plan.model.isShape(f)) {
        Floats.multiply(weights, x[f], x[f], 0, pixels);
        float[] around = regionMeans(x[f], weights, usual[f][0]);
        x[f] = average.applyTo(x[f]);
        Floats.add(USUAL_WEIGHT, around, x[f], 0, pixels);
        Floats.divide(x[f], total, x[f], 0, pixels);
        Floats.clamp(x[f], plan.model.lower(f), plan.model.upper(f), 0, pixels);
      }
    }
  }

  /** In each pixel the weighted mean of its region, or the usual value if that has no weight. */
  private float[] regionMeans(float[] weighted, float[] weights, float usual) {
    int count = Indices.max(tile.regions) + 1;
    double[][] sums = new double[2][count];
    for (int i = 0; i < pixels; i++) {
      sums[0][tile.regions[i]] += weighted[i];
      sums[1][tile.regions[i]] += weights[i];
    }
    float[] means = Indices.floats(count, r -> (sums[0][r] + usual) / (sums[1][r] + 1));
    return Floats.gather(means, tile.regions);
  }
}
