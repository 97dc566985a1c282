package localsparse.reconstruction.phasor;

import static localsparse.reconstruction.phasor.PhasorWeights.G;
import static localsparse.reconstruction.phasor.PhasorWeights.PHOTONS;
import static localsparse.reconstruction.phasor.PhasorWeights.S;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import localsparse.compute.Doubles;
import localsparse.compute.Indices;
import localsparse.compute.PixelValues;
import localsparse.compute.Samples;
import localsparse.compute.Workers;
import localsparse.dictionary.DecayDictionary;
import localsparse.dictionary.DecaySettings;
import localsparse.dictionary.Quantity;
import localsparse.reconstruction.Frames;
import localsparse.reconstruction.ParameterMap;
import localsparse.reconstruction.Result;
import localsparse.reconstruction.Survey;
import localsparse.reconstruction.prepare.Projection;

/**
 * The phasor coordinates of each pixel. They are measured from the photons, and the fit only says
 * which pixels to pool: each starts at its lifetime's point on the semicircle, and moves by as much
 * as the photons of like pixels demand. First those are the pixels of a like lifetime, which keeps
 * the map's edges, and then the neighbours.
 */
public final class Phasor {

  private final double omega;
  private final ParameterMap g;
  private final ParameterMap s;

  private Phasor(double omega, ParameterMap g, ParameterMap s) {
    this.omega = omega;
    this.g = g;
    this.s = s;
  }

  /** Whether the decays' rise is in use, without which short lifetimes cannot be placed. */
  public static boolean isMeasurable(DecayDictionary decays) {
    return decays.model().response.seesRise();
  }

  /**
   * Reads the stack once more, a large one block by block. The result must be one of these decays,
   * and on the stack's pixels.
   */
  public static Phasor measure(
      Survey survey, DecayDictionary decays, Result result, Workers workers) {
    DecaySettings settings = decays.model().response.settings();
    double omega = omega(settings, survey.frames().count());
    double[] live = decays.exposures().orElseThrow(IllegalStateException::new);
    double[][] weights =
        PhasorWeights.of(decays.model().decays::photons, live, settings.binWidthNs(), omega);
    PixelValues flat =
        FlatLight.levels(
            survey, decays, result, PhasorWeights.lifetimesNs(settings.binWidthNs(), omega));
    List<String> names =
        decays.quantities().stream().map(Quantity::name).collect(Collectors.toList());
    List<ParameterMap> maps =
        result.derive(
            Arrays.asList("phasor_g", "phasor_s"),
            piece -> {
              float[][] sums = sums(piece.frames, weights, workers);
              subtractBackground(sums, weights, decays, piece.cut(flat));
              float[] lifetimesNs = piece.map(names.indexOf("lifetime"));
              float[][] phasor = onSemicircle(lifetimesNs, omega);
              Departures departures =
                  new Departures(
                      sums, phasor, piece.map(names.indexOf("amplitude")), survey.gain().orElse(1));
              departures.poolByLifetime(lifetimesNs);
              departures.poolByPlace(piece.frames.grid(), result.settings().smoothing());
              return new float[][] {phasor[G], phasor[S]};
            });
    return new Phasor(omega, maps.get(0), maps.get(1));
  }

  private static void subtractBackground(
      float[][] sums, double[][] weights, DecayDictionary decays, float[] flat) {
    for (int sum : new int[] {PHOTONS, G, S}) {
      double medium = decays.ambient().map(a -> Doubles.dot(a.curve(), weights[sum])).orElse(0.0);
      double perLevel = Samples.sum(weights[sum]);
      float[] all = sums[sum];
      sums[sum] = Indices.floats(flat.length, i -> all[i] - (medium + perLevel * flat[i]));
    }
  }

  private static float[][] onSemicircle(float[] lifetimesNs, double omega) {
    float[][] phasor = new float[3][lifetimesNs.length];
    for (int i = 0; i < lifetimesNs.length; i++) {
      double[] point = PhasorWeights.ofLifetime(omega * lifetimesNs[i]);
      phasor[G][i] = (float) point[G];
      phasor[S][i] = (float) point[S];
    }
    return phasor;
  }

  /** That of the laser; or of the harmonic, or without a period the wave, that fills the window. */
  private static double omega(DecaySettings settings, int bins) {
    double windowNs = bins * settings.binWidthNs();
    double periodNs = Double.isFinite(settings.periodNs()) ? settings.periodNs() : windowNs;
    return 2 * Math.PI / periodNs * Math.max(1, Math.floor(periodNs / windowNs));
  }

  private static float[][] sums(Frames frames, double[][] weights, Workers workers) {
    int bins = frames.count();
    double[] ones = new double[bins];
    Arrays.fill(ones, 1);
    Projection pass = new Projection(weights, ones, new double[bins], frames.grid().size());
    pass.run(frames, new int[0], workers, done -> {});
    return pass.channels;
  }

  /** The frequency at which the phasor is taken. */
  public double frequencyMhz() {
    return 1000 * omega / (2 * Math.PI);
  }

  /** The point (g, s) of a single lifetime. */
  public double[] pointOf(double lifetimeNs) {
    return Arrays.copyOfRange(PhasorWeights.ofLifetime(omega * lifetimeNs), G, S + 1);
  }

  /** The maps of g and of s. */
  public List<ParameterMap> maps() {
    return Arrays.asList(g, s);
  }
}
