package localsparse.reconstruction;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import localsparse.compute.Doubles;
import localsparse.compute.Floats;
import localsparse.compute.Workers;
import localsparse.dictionary.Dictionary;
import localsparse.operator.Grid;
import localsparse.operator.Operator;
import localsparse.solver.Prior;

/** All that is decided for the whole image, and all that a tile needs besides its data. */
final class Plan implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Where the refit will leave the grid, ADMM skips atoms that are more alike than this. */
  private static final double LIKENESS = 0.9;

  /** One turn around the unit sphere. */
  private static final double LONGEST_EASY_FAMILY = 2 * Math.PI;

  final Settings settings;
  final Basis basis;
  final PixelModel model;
  final double[][] gram;

  /** What 1 in a patch is in weighted units of the data. */
  final double unit;

  /**
   * Whether the refit of shapes finds its way from a rough start. A family that winds around the
   * sphere, as steps do, has no slope towards the right curve from afar.
   */
  final boolean startsAnywhere;

  /** The atoms that ADMM works with. */
  final int[] solvedAtoms;

  /** The atoms, as many as a pixel may hold, that fit the whole image best. */
  final int[] usualAtoms;

  /** The noise of one pixel of the image, where that of the data is 1. */
  final double imageNoise;

  /** The amplitude of a typical pixel over that noise: the precision of its shape. */
  final double contrast;

  private Plan(Plan plan, Settings settings) {
    this.settings = settings;
    basis = plan.basis;
    model = plan.model;
    gram = plan.gram;
    unit = plan.unit;
    solvedAtoms = plan.solvedAtoms;
    startsAnywhere = plan.startsAnywhere;
    usualAtoms = plan.usualAtoms;
    imageNoise = plan.imageNoise;
    contrast = plan.contrast;
  }

  Plan(Settings settings, Dictionary dictionary, Prepared data, Workers workers) {
    this.settings = settings;
    basis = data.basis;
    unit = data.unit;
    gram = Doubles.gram(basis.columns);
    boolean offGrid = leavesGrid(settings, dictionary);
    solvedAtoms = offGrid ? distinctAtoms() : basis.allAtoms();

    double[] mean =
        Arrays.stream(data.patch.channels).mapToDouble(c -> Floats.sum(c, 0, c.length)).toArray();
    double[] amplitudes = new Selector(basis, gram).select(mean, basis.allAtoms(), sparsity());
    usualAtoms = offGrid ? usualAtoms(amplitudes) : new int[0];
    if (offGrid) {
      CurveTable table = data.table.get();
      model =
          sparsity() == 1
              ? new SingleModel(
                  basis,
                  table,
                  usualAtoms[0],
                  fitsCounts(data.survey, dictionary, settings) ? scores(data) : null)
              : new PairModel(basis, table, usualAtoms);
    } else {
      boolean blend =
          isAutoRefit(settings) && basis.atoms() == 2 && sparsity() == 0 && !basis.signed;
      model = blend ? new BlendModel(basis) : new LinearModel(basis);
    }

    startsAnywhere = offGrid ? data.table.get().length < LONGEST_EASY_FAMILY : hasShapes();

    Operator operator = settings.imaging().on(data.sample.grid, workers);
    double ones = operator.imageGrid().size();
    float[] flat = operator.applyTo(Floats.filled((int) ones, 1));
    double total = Floats.sum(flat, 0, flat.length);
    imageNoise = Math.sqrt(ones / total);
    double inAtoms = Doubles.absoluteSum(Arrays.copyOf(amplitudes, basis.atoms()));
    double share = inAtoms > 0 ? Math.max(0.02, inAtoms / Doubles.absoluteSum(amplitudes)) : 1;
    double amplitude = share * data.typicalNorm() * flat.length / total;
    contrast = Math.max(1, distinctness() * amplitude / imageNoise);
  }

  /** Whether each pixel is one curve of counts, fitted by {@link PoissonScores}. */
  static boolean fitsCounts(Survey survey, Dictionary dictionary, Settings settings) {
    return survey.holdsCounts()
        && leavesGrid(settings, dictionary)
        && settings.sparsity().getAsInt() == 1
        && settings.weighting() == Settings.Weighting.AUTO
        && settings.imaging().isBlur()
        && dictionary.baseline().isPresent()
        && dictionary.extras().isEmpty();
  }

  private PoissonScores scores(Prepared data) {
    double brightness = data.brightness.typical;
    double level =
        settings.get(Strength.BACKGROUND).orElse(0)
            + brightness * settings.get(Strength.AFTERPULSE).orElse(0);
    return new PoissonScores(basis, level / Math.max(brightness - level, 0.1 * brightness));
  }

  /** The share of a change in the usual curve's shape that the extras cannot mimic. */
  private double distinctness() {
    if (usualAtoms.length != 1 || basis.extras() == 0) {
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

  Plan with(Settings other) {
    return new Plan(this, other);
  }

  static boolean isAutoRefit(Settings settings) {
    return settings.refit() && settings.method() == Settings.Method.AUTO;
  }

  /** Whether the refit undoes a blur of data on this grid. */
  static boolean deblurs(Settings settings, Grid data) {
    return isAutoRefit(settings)
        && settings.imaging().isBlur()
        && !settings.imaging().isSharp(data);
  }

  /** Whether the refit moves the atoms' parameter freely. */
  static boolean leavesGrid(Settings settings, Dictionary dictionary) {
    int sparsity = settings.sparsity().getAsInt();
    return isAutoRefit(settings)
        && dictionary.family().isPresent()
        && (sparsity == 1 || sparsity == 2)
        && dictionary.atoms().size() > sparsity;
  }

  /** The most atoms per pixel; 0 if that is no limit. */
  int sparsity() {
    int sparsity = settings.sparsity().getAsInt();
    return sparsity >= basis.atoms() ? 0 : sparsity;
  }

  private int[] distinctAtoms() {
    List<Integer> kept = new ArrayList<>();
    for (int j = 0; j < basis.atoms(); j++) {
      if (j == 0 || j == basis.atoms() - 1 || gram[j][kept.get(kept.size() - 1)] < LIKENESS) {
        kept.add(j);
      }
    }
    return kept.stream().mapToInt(Integer::intValue).toArray();
  }

  /** A pair starts apart even if one atom explains the whole image, or it could never split. */
  private int[] usualAtoms(double[] amplitudes) {
    int last = basis.atoms() - 1;
    int[] used = IntStream.rangeClosed(0, last).filter(j -> amplitudes[j] != 0).toArray();
    int low = used.length == 0 ? last / 2 : used[0];
    int high = used.length == 0 ? last / 2 : used[used.length - 1];
    if (sparsity() == 1) {
      return new int[] {low};
    }
    while (high - low < Math.max(1, last / 5)) {
      low = Math.max(0, low - 1);
      high = Math.min(last, high + 1);
    }
    return new int[] {low, high};
  }

  /** Whether a pixel holds several curves so alike that their numbers trade against each other. */
  boolean isEntangled() {
    return startsAnywhere && model.fields() > 2;
  }

  boolean hasShapes() {
    return model instanceof ShapedModel;
  }

  private double strength(Strength strength) {
    return settings.get(strength).getAsDouble();
  }

  Prior prior() {
    return Prior.bounded(
        solvedAtoms.length,
        basis.signed,
        strength(Strength.BOUND) / unit,
        strength(Strength.BETA) / unit,
        strength(Strength.TV) / unit);
  }

  /** Whether the result is smoothed: by the refit, or without one by total variation. */
  boolean isSmoothed() {
    return settings.refit() ? !smoothing().isNone() : strength(Strength.TV) > 0;
  }

  /** The refit's penalties, whose keys are in units of the noise. */
  Smoothing smoothing() {
    return new Smoothing(
        hasShapes() ? strength(Strength.PENALTY) * contrast : 0,
        hasShapes() ? strength(Strength.CURVATURE) * contrast : 0,
        strength(Strength.TEXTURE) / imageNoise);
  }
}
