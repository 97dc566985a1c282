package localsparse.reconstruction;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import localsparse.BadInputException;
import localsparse.compute.Doubles;
import localsparse.compute.Floats;
import localsparse.compute.Workers;

/**
 * Standard errors by a wild bootstrap. Each replicate is the fitted stack plus the residuals with
 * the sign of whole frames flipped at random, which keeps the noise's strength in each pixel and
 * its correlation between pixels. The error is the root mean square of replicate less fit, so it
 * also holds the part of the smoothing's bias that smoothing again reveals.
 */
final class StandardErrors {
  static final int REPLICATES = 16;
  private static final int FEWEST_FREE_FRAMES = 3;

  private final Fit fit;
  private final Prepared data;
  private final float[][] predicted;
  private final float[] baseline;
  private final Workers workers;

  StandardErrors(Fit fit, Prepared data, float[][] predicted, float[] baseline, Workers workers) {
    this.fit = fit;
    this.data = data;
    this.predicted = predicted;
    this.baseline = baseline;
    this.workers = workers;
  }

  /** Refuses stacks whose residuals are too few to stand for their noise. */
  static void requireFreedom(Plan plan) {
    if (plan.basis.liveFrames().length - GoodnessOfFit.spentPerPixel(plan) < FEWEST_FREE_FRAMES) {
      throw new BadInputException(
          "errors needs at least 3 more frames than the fit has free numbers in a pixel. Turn it"
              + " off, or lower sparsity.");
    }
  }

  /** The error of each map that {@code maps} makes of a fit. */
  float[][] of(Function<Fit, float[][]> maps, float[][] fitted, DoubleConsumer progress) {
    float[][] squares = new float[fitted.length][fit.grid.size()];
    float[][] counts = new float[fitted.length][fit.grid.size()];
    SplittableRandom random = new SplittableRandom(0);
    for (int k = 0; k < REPLICATES; k++) {
      DoubleConsumer part = Stage.part(progress, (double) k / REPLICATES, (k + 1.0) / REPLICATES);
      float[][] again = maps.apply(new Fit(fit.plan, replicate(random), workers, part));
      for (int q = 0; q < fitted.length; q++) {
        for (int i = 0; i < squares[q].length; i++) {
          float deviation = again[q][i] - fitted[q][i];
          squares[q][i] += Float.isNaN(deviation) ? 0 : deviation * deviation;
          counts[q][i] += Float.isNaN(deviation) ? 0 : 1;
        }
      }
    }
    for (int q = 0; q < fitted.length; q++) {
      for (int i = 0; i < squares[q].length; i++) {
        squares[q][i] = (float) Math.sqrt(squares[q][i] / counts[q][i]);
      }
    }
    return squares;
  }

  private Patch replicate(SplittableRandom random) {
    Basis basis = data.basis;
    int frames = basis.liveFrames().length;
    double size = Math.sqrt(frames / (double) (frames - GoodnessOfFit.spentPerPixel(fit.plan)));
    double[] signs = new double[basis.weights.length];
    Arrays.setAll(signs, t -> random.nextBoolean() ? size : -size);
    double[][] flipped =
        Arrays.stream(basis.span).map(row -> Doubles.product(row, signs)).toArray(double[][]::new);
    double[] factors = Doubles.scaled(1 / data.unit, basis.weights);
    Projection projection = new Projection(flipped, factors, data.offset, baseline.length);
    projection.run(data.survey.frames(), data.survey.excludedPixels(), workers, done -> {});

    // Less the same projection of the fitted data, plus the fitted data themselves.
    float[][] channels = projection.channels;
    double[][] fromFit = new double[flipped.length][];
    for (int c = 0; c < flipped.length; c++) {
      fromFit[c] = Doubles.scaled(-1, basis.project(flipped[c]));
      fromFit[c][c] += 1;
      float perLevel = (float) (-Doubles.dot(flipped[c], basis.baseline) / data.unit);
      Floats.add(perLevel, baseline, channels[c], 0, baseline.length);
    }
    Floats.addMix(Floats.of(fromFit), predicted, channels, 0, baseline.length);
    return data.patch.withChannels(channels);
  }
}
