package localsparse.phantom;

import java.util.stream.IntStream;
import localsparse.Progress;
import localsparse.dictionary.Atom;
import localsparse.reconstruction.Reconstructor;
import localsparse.reconstruction.Result;
import localsparse.reconstruction.Settings;
import localsparse.reconstruction.Strength;
import localsparse.reconstruction.Survey;

/** Reconstructs phantoms and measures the results against their truth. */
final class Scores {
  private Scores() {}

  /** The default reconstruction, which knows the blur or projection. */
  static Result reconstruct(Phantom phantom) {
    Settings settings = Settings.defaults().withImaging(phantom.imaging());
    return run(phantom, phantom instanceof HeartPhantom ? settings.withSparsity(1) : settings);
  }

  /** A least-squares fit of each pixel by itself. */
  static Result fitEachPixel(Phantom phantom) {
    return run(phantom, Settings.defaults().with(Strength.TV, 0));
  }

  private static Result run(Phantom phantom, Settings settings) {
    Survey survey = Survey.of(phantom.inMemory(), settings.threads(), Progress.NONE);
    return Reconstructor.reconstruct(survey, phantom.dictionary(), settings, Progress.NONE);
  }

  /** The mean absolute error where both maps have a value. */
  static double error(float[] found, float[] truth) {
    return IntStream.range(0, truth.length)
        .mapToDouble(i -> Math.abs(found[i] - truth[i]))
        .filter(Double::isFinite)
        .average()
        .orElseThrow();
  }

  static double error(Result result, Phantom phantom, String name) {
    return error(result.map(name).values(), phantom.truth(name));
  }

  /** The share of the specimen for which a map has no value. */
  static double missing(Result result, Phantom phantom, String name) {
    float[] found = result.map(name).values();
    float[] truth = phantom.truth(name);
    return IntStream.range(0, truth.length)
        .filter(i -> !Float.isNaN(truth[i]))
        .map(i -> Float.isNaN(found[i]) ? 1 : 0)
        .average()
        .orElseThrow();
  }

  /** The share of all photons that are missing or in excess, over all pixels and dyes. */
  static double misplacedPhotons(Result result, SpectralPhantom phantom) {
    double misplaced = 0;
    double total = 0;
    int dye = 0;
    for (Atom atom : result.dictionary().atoms()) {
      float[] truth = phantom.truth(atom.name());
      misplaced += error(result.coefficients(dye++), truth);
      total += error(new float[truth.length], truth);
    }
    return misplaced / total;
  }

  /** The share of all pixels whose label is wrong. */
  static double wrongLabels(short[] labels, Phantom phantom) {
    float[] truth = phantom.truth("labels");
    return IntStream.range(0, truth.length).filter(i -> labels[i] != truth[i]).count()
        / (double) truth.length;
  }
}
