package localsparse.reconstruction.blend;

import java.util.Arrays;
import java.util.stream.IntStream;
import localsparse.compute.Floats;
import localsparse.compute.Indices;
import localsparse.compute.Scratch;
import localsparse.compute.Sweep;
import localsparse.compute.Workers;
import localsparse.operator.Grid;
import localsparse.operator.Operator;
import localsparse.reconstruction.fit.Fit;
import localsparse.reconstruction.plan.Plan;
import localsparse.reconstruction.prepare.RunKind;
import localsparse.reconstruction.tile.TileData;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;

/**
 * The width of the area that each pixel's value is drawn from, as the FWHM of a Gaussian average.
 *
 * <p>A fit that follows the share s of its data's noise has 1/s pixels for each free number, as an
 * average has whose weight at the centre is s. That share is measured for the refit, on the shape
 * of the curves or, in PET, on their height. A blend has the geometric mean of its maps' widths.
 */
public final class Resolution {
  /**
   * The share is averaged over an area that holds about so many free numbers: its width is then
   * known to a fifth.
   */
  private static final double FREE_NUMBERS = 12;

  /** A Gaussian of FWHM w has the weight (this / w)^d at its centre, in d dimensions. */
  private static final double CENTRE = 2 * Math.sqrt(Math.log(2) / Math.PI);

  private static final double FWHM_PER_SIGMA = Math.sqrt(8 * Math.log(2));

  private final Grid grid;

  /** Of the width in units of the grid's spacing. */
  private final float[] logarithms;

  /** The blur's own width, which a pooled map has too. */
  private final double blurWidth;

  private Resolution(Grid grid, float[] logarithms, double blurWidth) {
    this.grid = grid;
    this.logarithms = logarithms;
    this.blurWidth = blurWidth;
  }

  static Resolution ofSinglePixels(Grid grid) {
    return new Resolution(grid, Floats.filled(grid.size(), (float) Math.log(width(grid, 1))), 0);
  }

  /** From how a fit answered a draw of noise. */
  static Resolution ofRefit(
      Fit fit, Fit disturbed, float[][] noise, TileData data, Workers workers) {
    Grid grid = fit.grid;
    Operator operator = fit.plan.settings.imaging().on(data.grid, workers);
    float[][] curves = fit.curves(workers);
    float[] brightness = Floats.norms(curves);
    BrightnessClasses classes = BrightnessClasses.of(brightness);
    float[] followed =
        followed(
            fit.plan, curves, disturbed.curves(workers), weighed(noise, data, operator), workers);
    // Each class of brightness is averaged apart: a bright cell is sharper than the medium beside
    // it.
    float[][] planes = new float[2 * BrightnessClasses.COUNT][];
    float[] lit = Floats.filled(grid.size(), 1);
    Floats.zeroWhereZero(brightness, lit, 0, lit.length);
    for (int c = 0; c < BrightnessClasses.COUNT; c++) {
      planes[c] = Floats.product(lit, classes.shares[c]);
      planes[BrightnessClasses.COUNT + c] = Floats.product(planes[c], followed);
    }
    float[] logarithms = new float[grid.size()];
    float[] open = Floats.filled(grid.size(), 1);
    Cascade cascade = new Cascade(grid, new int[grid.size()], workers);
    Sweep sweep = new Sweep(grid.size(), workers);
    double side = side(grid);
    int axes = axes(grid);
    double logSide = Math.log(side);
    double logCentre = Math.log(CENTRE);
    for (int level = 0; level < cascade.levels() && Floats.sum(open, 0, open.length) > 0; level++) {
      cascade.advance(planes, level);
      boolean last = level == cascade.levels() - 1;
      double window =
          Math.min(
              grid.size(),
              Math.pow(
                  Math.sqrt(4 * Math.PI * Cascade.variance(level)) * grid.finestSpacing() / side,
                  axes));
      sweep.run(
          (from, to, scratch, sums) -> {
            float[] pixels = inOwnClass(classes, planes, 0, from, to, scratch);
            float[] numbers = inOwnClass(classes, planes, 1, from, to, scratch);
            for (int i = from; i < to; i++) {
              double known = last ? 1 : numbers[i - from] * window / FREE_NUMBERS - 0.5;
              if (open[i] > 0 && known > 0) {
                float taken = open[i] * (float) Math.min(1, known);
                double area =
                    numbers[i - from] > 0
                        ? Math.min(grid.size(), pixels[i - from] / numbers[i - from])
                        : grid.size();
                logarithms[i] +=
                    taken * (float) (logSide + Math.max(0, logCentre + Math.log(area) / axes));
                open[i] -= taken;
              }
            }
          });
    }
    double centre = fit.plan.kind.dataAreImages() ? Floats.max(operator.pointResponse()) : 1;
    return new Resolution(grid, logarithms, centre < 1 ? width(grid, 1 / centre) : 0);
  }

  /** On a chunk, what each pixel's classes hold in one half of the planes. */
  private static float[] inOwnClass(
      BrightnessClasses classes, float[][] planes, int half, int from, int to, Scratch scratch) {
    int count = BrightnessClasses.COUNT;
    int length = to - from;
    float[][] own = Arrays.copyOfRange(planes, half * count, (half + 1) * count);
    return Floats.dots(
        scratch.copyRows(0, classes.shares, from, length),
        scratch.copyRows(1, own, from, length),
        count,
        scratch.floats(half, length),
        0,
        length);
  }

  /** AᵀΩ of some noise. */
  private static float[][] weighed(float[][] noise, TileData data, Operator operator) {
    return Arrays.stream(noise)
        .map(plane -> operator.adjointOf(Floats.product(data.weights, plane)))
        .toArray(float[][]::new);
  }

  /** For each pixel, the share of the noise that its shape followed. */
  private static float[] followed(
      Plan plan, float[][] curves, float[][] moved, float[][] force, Workers workers) {
    // A pixel of one atom has no shape, and one of many has as many as they span.
    RunKind kind = plan.kind;
    int channels = curves.length;
    int most = kind.sparsity == 0 ? Math.min(plan.model.fields(), channels) : kind.sparsity;
    int shapes = plan.basis.mapsAmplitude ? 0 : kind.hasShapes() ? 1 : most - 1;
    float[] shares = new float[curves[0].length];
    new Sweep(shares.length, workers)
        .run(
            (from, to, scratch, sums) -> {
              for (int i = from; i < to; i++) {
                double whole = 0;
                double changeAlong = 0;
                double forceAlong = 0;
                double square = 0;
                for (int c = 0; c < channels; c++) {
                  double change = moved[c][i] - curves[c][i];
                  whole += change * force[c][i];
                  changeAlong += change * curves[c][i];
                  forceAlong += force[c][i] * curves[c][i];
                  square += (double) curves[c][i] * curves[c][i];
                }
                double height = square > 0 ? changeAlong * forceAlong / square : 0;
                double share = shapes == 0 ? height : (whole - height) / shapes;
                shares[i] = (float) (share / Fit.DISTURBANCE);
              }
            });
    return shares;
  }

  Resolution blended(Shares shares) {
    float[] mixed = new float[logarithms.length];
    float[] spare = new float[mixed.length];
    for (int map = 0; map < shares.maps(); map++) {
      if (shares.isUsed(map)) {
        double pooling =
            FWHM_PER_SIGMA * Math.sqrt(Cascade.variance(shares.level(map))) * grid.finestSpacing();
        float logarithm = (float) Math.log(Math.hypot(pooling, blurWidth));
        shares.add(
            map,
            map == 0 ? logarithms : Floats.filled(mixed.length, logarithm),
            mixed,
            spare,
            0,
            mixed.length);
      }
    }
    return new Resolution(grid, mixed, blurWidth);
  }

  /**
   * The widths in the grid's length unit; NaN where nothing is reported, and no wider than an
   * object.
   */
  public float[] widths(boolean[] reported, int[] regions) {
    double[] most =
        Arrays.stream(areas(reported, regions)).mapToDouble(area -> width(grid, area)).toArray();
    return Indices.floats(
        reported.length,
        i -> reported[i] ? Math.min(most[regions[i]], Math.exp(logarithms[i])) : Double.NaN);
  }

  private static int[] areas(boolean[] reported, int[] regions) {
    int[] areas = new int[Indices.max(regions) + 1];
    for (int i = 0; i < reported.length; i++) {
      areas[regions[i]] += reported[i] ? 1 : 0;
    }
    return areas;
  }

  /**
   * For each width, the level of the {@link Cascade} that has it, with a fraction; −1 for a single
   * pixel or NaN.
   */
  public static float[] levels(Grid grid, float[] widths, int most) {
    double perSigma = grid.finestSpacing() * FWHM_PER_SIGMA;
    double[] known =
        IntStream.range(-1, most)
            .mapToDouble(
                level ->
                    level < 0
                        ? Math.min(side(grid), 0.7 * perSigma)
                        : perSigma * Math.sqrt(Cascade.variance(level)))
            .toArray();
    PolynomialSplineFunction level =
        new LinearInterpolator()
            .interpolate(known, IntStream.range(-1, most).asDoubleStream().toArray());
    float[] levels = new float[widths.length];
    for (int i = 0; i < levels.length; i++) {
      levels[i] = widths[i] > known[0] ? (float) level.value(Math.min(known[most], widths[i])) : -1;
    }
    return levels;
  }

  private static double width(Grid grid, double pixels) {
    return side(grid) * Math.max(1, CENTRE * Math.pow(pixels, 1.0 / axes(grid)));
  }

  private static int axes(Grid grid) {
    return Math.max(1, (int) IntStream.range(0, 3).filter(axis -> grid.length(axis) > 1).count());
  }

  /** The side of a cube as large as a voxel. */
  private static double side(Grid grid) {
    return Math.exp(
        IntStream.range(0, 3)
            .filter(axis -> grid.length(axis) > 1)
            .mapToDouble(axis -> Math.log(grid.spacing(axis)))
            .average()
            .orElse(Math.log(grid.spacing(0))));
  }
}
