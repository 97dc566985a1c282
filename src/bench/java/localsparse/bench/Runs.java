package localsparse.bench;

import java.util.Locale;
import localsparse.Progress;
import localsparse.dictionary.DecayDictionary;
import localsparse.dictionary.DecaySettings;
import localsparse.phantom.FlimPhantom;
import localsparse.reconstruction.Frames;
import localsparse.reconstruction.Reconstructor;
import localsparse.reconstruction.Result;
import localsparse.reconstruction.Settings;
import localsparse.reconstruction.Survey;

/** What the benchmarks share. */
final class Runs {
  private Runs() {}

  /** All that the flim command computes: survey, dictionary, choices, fit and maps. */
  static Result flim(Frames stack, DecaySettings instrument, Settings settings) {
    Survey survey = Survey.of(stack, settings.threads(), Progress.NONE);
    return Reconstructor.reconstruct(
        survey, DecayDictionary.fit(survey.summedCurve(), instrument), settings, Progress.NONE);
  }

  static Result flim(Frames stack, FlimPhantom microscope, Settings settings) {
    return flim(stack, microscope.settings(), settings);
  }

  static Settings defaults(FlimPhantom microscope) {
    return Settings.defaults().withImaging(microscope.imaging());
  }

  static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
