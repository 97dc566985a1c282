package localsparse.reconstruction.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import localsparse.compute.Doubles;
import localsparse.compute.Floats;
import localsparse.compute.Workers;
import localsparse.operator.Operator;
import localsparse.reconstruction.Settings;
import localsparse.reconstruction.background.Background;
import localsparse.reconstruction.basis.AtomSelector;
import localsparse.reconstruction.basis.CompressedDictionary;
import localsparse.reconstruction.basis.Span;
import localsparse.reconstruction.model.FixedPairModel;
import localsparse.reconstruction.model.LinearModel;
import localsparse.reconstruction.model.OneCurveModel;
import localsparse.reconstruction.model.PixelModel;
import localsparse.reconstruction.model.PoissonScores;
import localsparse.reconstruction.model.TwoCurveModel;
import localsparse.reconstruction.prepare.CompressedStack;
import localsparse.reconstruction.prepare.RunKind;

/** Chooses the model of a pixel, the start of the refit and the settings of ADMM. */
public final class Planner {
  /** Where the refit will leave the grid, ADMM skips atoms that are more alike than this. */
  private static final double LIKENESS = 0.9;

  /** One turn around the unit sphere. */
  private static final double LONGEST_EASY_FAMILY = 2 * Math.PI;

  private final RunKind kind;
  private final CompressedStack data;
  private final CompressedDictionary basis;
  private final Background background;

  /** A planner for data from which the background has been subtracted. */
  public Planner(RunKind kind, CompressedStack data, Background background) {
    this.kind = kind;
    this.data = data;
    this.basis = data.basis;
    this.background = background;
  }

  /** A plan that lacks only the refit's smoothing, the threshold and the tiles. */
  public Plan plan(Settings given, Workers workers) {
    double[] summed =
        Arrays.stream(data.whole.channels).mapToDouble(c -> Floats.sum(c, 0, c.length)).toArray();
    double[] amplitudes = new AtomSelector(basis).select(summed, basis.allAtoms(), kind.sparsity);
    Plan.Start start =
        kind.leavesGrid()
            ? new Plan.Start(
                basis.distinctAtoms(LIKENESS),
                usualAtoms(amplitudes),
                basis.table.length < LONGEST_EASY_FAMILY)
            : new Plan.Start(basis.allAtoms(), new int[0], kind.hasShapes());
    PixelModel model = model(start.usualAtoms);
    Operator operator = given.imaging().on(data.sample.grid, workers);
    Plan plan =
        new Plan(
            background.recordedIn(given),
            kind,
            basis,
            model,
            start,
            scales(model, amplitudes, operator));
    return plan.with(Defaults.forSolver(plan, data, operator));
  }

  private PixelModel model(int[] usualAtoms) {
    switch (kind.pixel) {
      case ONE_CURVE:
        return new OneCurveModel(basis, usualAtoms[0], kind.poissonScores ? scores() : null);
      case TWO_CURVES:
        return new TwoCurveModel(basis, usualAtoms);
      case FIXED_PAIR:
        return new FixedPairModel(basis);
      default:
        return new LinearModel(basis);
    }
  }

  private PoissonScores scores() {
    double brightness = data.brightness.typical;
    double[] curve = background.curveAt(brightness);
    double events = Math.max(brightness - Doubles.absoluteSum(curve), 0.1 * brightness);
    return PoissonScores.tabulate(basis, Doubles.scaled(1 / events, curve));
  }

  private Plan.Scales scales(PixelModel model, double[] amplitudes, Operator operator) {
    double ones = operator.imageGrid().size();
    float[] flat = operator.applyTo(Floats.filled((int) ones, 1));
    double total = Floats.sum(flat, 0, flat.length);
    double imageNoise = Math.sqrt(ones / total);
    double inAtoms = Doubles.absoluteSum(Arrays.copyOf(amplitudes, basis.atoms()));
    double share = inAtoms > 0 ? Math.max(0.02, inAtoms / Doubles.absoluteSum(amplitudes)) : 1;
    double amplitude = share * data.typicalNorm() * flat.length / total;
    return new Plan.Scales(
        data.unit, imageNoise, Math.max(1, distinctness(model) * amplitude / imageNoise));
  }

  /** The share of a change in the usual curve's shape that the extras cannot mimic. */
  private double distinctness(PixelModel model) {
    if (kind.pixel != RunKind.Pixel.ONE_CURVE || basis.extras() == 0) {
      return 1;
    }
    float[][] x = new float[model.fields()][1];
    model.set(x, 0, new double[basis.columns.length]);
    x[0][0] = 1;
    double[][] jacobian = new double[x.length][basis.channels()];
    model.jacobian(x, 0, jacobian);
    List<double[]> others = new ArrayList<>();
    for (int f = 0; f < x.length; f++) {
      if (!model.isShape(f)) {
        others.add(Doubles.unit(Span.without(others, jacobian[f])));
      }
    }
    return Doubles.norm(Span.without(others, Doubles.unit(jacobian[1])));
  }

  /** A pair starts apart even if one atom explains the whole image, or it could never split. */
  private int[] usualAtoms(double[] amplitudes) {
    int last = basis.atoms() - 1;
    int[] used = IntStream.rangeClosed(0, last).filter(j -> amplitudes[j] != 0).toArray();
    int low = used.length == 0 ? last / 2 : used[0];
    int high = used.length == 0 ? last / 2 : used[used.length - 1];
    if (kind.sparsity == 1) {
      return new int[] {low};
    }
    while (high - low < Math.max(1, last / 5)) {
      low = Math.max(0, low - 1);
      high = Math.min(last, high + 1);
    }
    return new int[] {low, high};
  }
}
