package localsparse.phantom;

import java.util.Locale;
import localsparse.reconstruction.Result;

/** Prints the tables of the manual's pages on unmixing, activation and sinograms. */
public final class ApplicationFigures {
  private static final Acquisition DEFAULT = Acquisition.defaults();

  private ApplicationFigures() {}

  /** Takes no arguments. */
  public static void main(String[] args) {
    print("Unmixing, photons misplaced: photons | each pixel | default");
    for (int photons : new int[] {20, 100, 1000}) {
      SpectralPhantom phantom = new SpectralPhantom(DEFAULT.withPhotons(photons));
      print(
          "| %d | %.1f%% | %.1f%% |",
          photons,
          100 * Scores.misplacedPhotons(Scores.fitEachPixel(phantom), phantom),
          100 * Scores.misplacedPhotons(Scores.reconstruct(phantom), phantom));
    }
    print("Activation, error of the onset in ms: noise | each pixel | default | without onset");
    for (double noise : new double[] {0.1, 0.3, 1}) {
      Phantom phantom = new WavePhantom(DEFAULT.withNoise(noise));
      Result result = Scores.reconstruct(phantom);
      print(
          "| %.1f | %.2f | %.2f | %.1f%% |",
          noise,
          Scores.error(Scores.fitEachPixel(phantom), phantom, "onset"),
          Scores.error(result, phantom, "onset"),
          100 * Scores.missing(result, phantom, "onset"));
    }
    print("Sinograms, wrong labels: angles | noise | back-projection and fit | direct");
    for (int angles : new int[] {96, 32, 16, 8}) {
      for (double noise : new double[] {0.001, 0.005}) {
        SinogramPhantom phantom = new SinogramPhantom(DEFAULT.withAngles(angles).withNoise(noise));
        print(
            "| %d | %.3f | %.1f%% | %.1f%% |",
            angles,
            noise,
            100 * BackProjection.wrongLabels(phantom),
            100 * Scores.wrongLabels(Scores.reconstruct(phantom).labelValues(), phantom));
      }
    }
  }

  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
