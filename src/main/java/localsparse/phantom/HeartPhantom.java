package localsparse.phantom;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import localsparse.dictionary.Atom;
import localsparse.dictionary.Dictionary;
import localsparse.dictionary.FrameTimes;
import localsparse.dictionary.TableDictionary;

/**
 * The paper's kind of scene: 8 kinetic atoms of unit norm, of which the second fills two ventricles
 * and the seventh their wall, each with coefficient 1. By default it has 200 × 200 pixels, 32
 * frames, a blur of 1.7 pixels, and noise with a standard deviation of 0.01. The truth is {@code
 * labels} and {@code amplitude}.
 */
public class HeartPhantom extends Phantom {
  private static final int ATOMS = 8;
  private static final int POOL = 2;
  private static final int WALL = 7;
  private static final double SCAN_SECONDS = 300;
  private static final double FASTEST_PER_MINUTE = 8;
  private static final double RATIO_OF_RATES = 1.9;

  private final double[][] atoms = new double[ATOMS][];
  private final int[] labels;
  private final double sigma;

  /** Draws the scene. */
  public HeartPhantom(Acquisition acquisition) {
    this(acquisition, acquisition.size(200), acquisition.fwhm(1.7), acquisition.noise(0.01));
  }

  HeartPhantom(Acquisition acquisition, int size, double fwhm, double sigma) {
    super(square(size), acquisition.frames(32), fwhm, acquisition.seed());
    this.sigma = sigma;
    int count = acquisition.frames(32);
    double[] edges = new double[count + 1];
    Arrays.setAll(edges, i -> SCAN_SECONDS * i / count);
    FrameTimes frames =
        FrameTimes.of(Arrays.copyOf(edges, count), Arrays.copyOfRange(edges, 1, count + 1));
    for (int j = 0; j < ATOMS; j++) {
      double[] curve = Bolus.tissue(FASTEST_PER_MINUTE / Math.pow(RATIO_OF_RATES, j), frames);
      double norm = Math.sqrt(Arrays.stream(curve).map(value -> value * value).sum());
      atoms[j] = Arrays.stream(curve).map(value -> value / norm).toArray();
    }
    labels = new int[grid().size()];
    Arrays.setAll(labels, this::label);
    addTruth("labels", i -> labels[i]);
    addTruth("amplitude", i -> Math.min(1, labels[i]));
  }

  /** A short-axis slice: a round left ventricle, and a crescent right one. */
  private int label(int pixel) {
    double left = distance(pixel, 0.17, 0, 0.5, 0.52);
    if (left < 1) {
      return left < 0.62 ? POOL : WALL;
    }
    double right = distance(pixel, -0.22, 0.04, 0.52, 0.44);
    return right < 0.8 ? POOL : right < 1 ? WALL : 0;
  }

  @Override
  public final Dictionary dictionary() {
    List<Atom> columns = new ArrayList<>();
    for (int j = 0; j < ATOMS; j++) {
      columns.add(new Atom("atom " + (j + 1), atoms[j]));
    }
    return TableDictionary.of(columns);
  }

  @Override
  final double signal(int pixel, int frame) {
    return labels[pixel] == 0 ? 0 : atoms[labels[pixel] - 1][frame];
  }

  @Override
  final double record(double expected, int frame, Noise noise) {
    return expected + sigma * noise.gaussian();
  }
}
