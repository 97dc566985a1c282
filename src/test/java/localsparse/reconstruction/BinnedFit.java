package localsparse.reconstruction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import localsparse.compute.Doubles;
import localsparse.compute.Floats;
import localsparse.operator.Boundary;
import localsparse.operator.Imaging;
import localsparse.phantom.FlimPhantom;
import net.imglib2.img.array.ArrayImgs;

/** What microscopists do today: bin, then take each pixel's maximum-likelihood lifetime. */
public final class BinnedFit {
  private static final double[] LIFETIMES =
      IntStream.range(0, 400).mapToDouble(k -> 0.2 * Math.pow(40, k / 399.0)).toArray();

  private final float[][] logDecays;

  /** A fit that knows a phantom's true decays. */
  public BinnedFit(FlimPhantom microscope) {
    this(microscope::decay);
  }

  /** A fit with the share of the photons in each bin for any lifetime; bins of share 0 are dead. */
  public BinnedFit(DoubleFunction<double[]> decay) {
    logDecays =
        Floats.of(
            Arrays.stream(LIFETIMES)
                .mapToObj(decay)
                .map(shares -> Doubles.scaled(1 / Doubles.absoluteSum(shares), shares))
                .map(
                    shares ->
                        Arrays.stream(shares).map(p -> Math.log(Math.max(p, 1e-12))).toArray())
                .toArray(double[][]::new));
  }

  /** A square bin of this side, in pixels. */
  public static Imaging box(int side) {
    return Imaging.psf(
        ArrayImgs.floats(Floats.filled(side * side, 1), side, side), Boundary.MIRROR);
  }

  /**
   * The mean absolute log error over the specimen, where a missing pixel is off by a factor of 2.
   */
  public static double error(float[] found, float[] truth) {
    return IntStream.range(0, truth.length)
        .filter(i -> truth[i] > 0)
        .mapToDouble(i -> Math.abs(Math.log(found[i] > 0 ? found[i] / truth[i] : 2)))
        .average()
        .orElseThrow();
  }

  /** The lifetimes after one binning. */
  public float[] lifetimes(Frames stack, Imaging binning) {
    int size = stack.grid().size();
    float[][] binned = new float[stack.count()][size];
    for (int t = 0; t < binned.length; t++) {
      stack.read(t, binned[t]);
      binned[t] = binning.simulate(binned[t], stack.grid().withSpacing(1, 1, 1));
    }
    float[] lifetimes = new float[size];
    float[] best = Floats.filled(size, Float.NEGATIVE_INFINITY);
    float[][] likelihood = new float[1][size];
    for (int k = 0; k < LIFETIMES.length; k++) {
      Floats.mix(new float[][] {logDecays[k]}, binned, likelihood, 0, size);
      for (int i = 0; i < size; i++) {
        if (likelihood[0][i] > best[i]) {
          best[i] = likelihood[0][i];
          lifetimes[i] = best[i] == 0 ? Float.NaN : (float) LIFETIMES[k];
        }
      }
    }
    return lifetimes;
  }

  /** The lifetimes after the square or Gaussian binning that the truth shows to be the best. */
  public float[] best(Frames stack, float[] truth) {
    List<Imaging> binnings = new ArrayList<>();
    IntStream.of(1, 3, 5, 7, 9).forEach(side -> binnings.add(box(side)));
    DoubleStream.of(1.5, 2.2, 3.2, 4.5, 6.5, 9, 13)
        .forEach(fwhm -> binnings.add(Imaging.gaussian(fwhm, 0, Boundary.MIRROR)));
    return binnings.stream()
        .map(binning -> lifetimes(stack, binning))
        .min(Comparator.comparingDouble(found -> error(found, truth)))
        .orElseThrow();
  }
}
