package localsparse.reconstruction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import localsparse.Progress;
import localsparse.compute.Doubles;
import localsparse.dictionary.DecayDictionary;
import localsparse.dictionary.Dictionary;
import localsparse.operator.Boundary;
import localsparse.operator.Grid;
import localsparse.operator.Imaging;
import localsparse.phantom.Acquisition;
import localsparse.phantom.FlimPhantom;
import localsparse.phantom.FlimPhantom.Scene;
import localsparse.reconstruction.Scenes.Stack;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class LifetimeAccuracyTest {
  private static final FlimPhantom MICROSCOPE = Scenes.flim(Scene.GRADIENTS, 32, 100);

  @ParameterizedTest
  @EnumSource(names = {"CELLS", "GRADIENTS"})
  void defaultsBeatTheBestBinningAndKnowEdgesFromSlopes(Scene scene) {
    FlimPhantom phantom = Scenes.flim(scene, 96, 200);
    Stack stack = Stack.copyOf(phantom.frames());
    float[] truth = phantom.truth("lifetime");
    Result result = Scenes.run(stack, phantom, Scenes.settings(phantom.imaging()));
    assertBeatsBinning(scene == Scene.CELLS ? 0.7 : 1, result, phantom, stack);
    assertEquals(
        scene == Scene.CELLS, result.settings().get(Strength.CURVATURE).getAsDouble() == 0);
    assertEquals(
        1,
        Scenes.mean(truth.length, i -> truth[i] > 0 ? result.residual().values()[i] : Double.NaN),
        0.1);
    assertEquals(0, result.warnings().size(), result.warnings().toString());
  }

  /**
   * Half of the field is a specimen of one lifetime; the other half is dark, or it is all specimen.
   */
  @ParameterizedTest
  @CsvSource({"3, 0, 2.2, 1", "4, 1, 1.0, 0.5", "60, 60, 3.5, 0.5", "100, 10, 4.5, 1"})
  void fewPhotonsAndBackgroundBiasNeitherLifetimeNorAmplitude(
      double photons, double background, double lifetime, double lit) {
    Grid grid = new Grid(128, 128, 1);
    int specimen = (int) (lit * grid.size());
    double[] decay = MICROSCOPE.decay(lifetime);
    Stack stack =
        Stack.of(grid, Imaging.sharp(), i -> Doubles.scaled(i < specimen ? photons : 0, decay))
            .map((mean, i) -> mean + background / decay.length)
            .counted();
    Result result = Scenes.run(stack, MICROSCOPE, Scenes.settings(Imaging.sharp()));
    float[] lifetimes = result.map("lifetime").values();
    float[] amplitudes = result.map("amplitude").values();
    assertEquals(lifetime, Scenes.mean(specimen, i -> lifetimes[i]), 0.035 * lifetime);
    assertEquals(photons, Scenes.mean(specimen, i -> amplitudes[i]), 0.035 * photons);
    assertEquals(lit, Scenes.mean(grid.size(), i -> Float.isNaN(lifetimes[i]) ? 0 : 1), 0.03);
  }

  /** A block of several lifetimes has a long tail, which must not pass for background. */
  @ParameterizedTest
  @CsvSource({"3, 0", "10, 0", "30, 0", "10, 0.5", "100, 1"})
  void backgroundAmongCellsIsFoundAndNotInvented(double photons, double background) {
    FlimPhantom cells =
        new FlimPhantom(
            Scene.CELLS, Acquisition.defaults().withPhotons(photons).withBackground(background));
    Settings chosen =
        Scenes.run(cells.frames(), cells, Scenes.settings(cells.imaging())).settings();
    double found =
        chosen.get(Strength.BACKGROUND).getAsDouble()
            + photons * chosen.get(Strength.AFTERPULSE).getAsDouble();
    assertEquals(background, found, 0.002 * photons + 0.1 * background);
  }

  @ParameterizedTest
  @CsvSource({"CELLS, 0", "CELLS, 3", "GRADIENTS, 3"})
  void withoutAGivenBlurDefaultsStillBeatTheBestBinning(Scene scene, double trueFwhm) {
    FlimPhantom phantom = new FlimPhantom(scene, Acquisition.defaults().withFwhm(trueFwhm));
    Stack stack = Stack.copyOf(phantom.frames());
    Result result = Scenes.run(stack, phantom, Scenes.settings(Imaging.sharp()));
    assertBeatsBinning(1, result, phantom, stack);
  }

  private static void assertBeatsBinning(
      double ratio, Result result, FlimPhantom phantom, Stack stack) {
    float[] truth = phantom.truth("lifetime");
    double error = BinnedFit.error(result.map("lifetime").values(), truth);
    double binning = BinnedFit.error(new BinnedFit(phantom).best(stack, truth), truth);
    assertTrue(error < ratio * binning, error + " against " + binning);
  }

  @Test
  void withoutBlurOrSmoothingEachLifetimeLeavesTheGridExactly() {
    Grid grid = new Grid(20, 1, 1);
    Stack stack =
        Stack.of(grid, Imaging.sharp(), i -> Doubles.scaled(500.5, MICROSCOPE.decay(1 + 0.13 * i)));
    Result result =
        Scenes.run(
            stack,
            MICROSCOPE,
            Scenes.settings(Imaging.sharp())
                .with(Strength.BACKGROUND, 0)
                .with(Strength.AFTERPULSE, 0));
    for (int i = 0; i < grid.size(); i++) {
      assertEquals(1, result.map("lifetime").values()[i] / (1 + 0.13 * i), 3e-3);
      assertEquals(500.5, result.coefficients(result.labelValues()[i] - 1)[i], 1);
    }
    assertEquals(stack.planes()[20][4], result.fittedCurve(new int[] {4})[20], 0.02);
  }

  @Test
  void oneLifetimeForAMixtureIsPointedOut() {
    FlimPhantom mixture = Scenes.flim(Scene.MIXTURE, 48, 100);
    assertTrue(
        Scenes.warns(
            Scenes.run(mixture.frames(), mixture, Scenes.settings(mixture.imaging())),
            "two components"));
  }

  /** A checkerboard of the two lifetimes would fit these data better than any even map. */
  @Test
  void evenMixtureGivesAnEvenLifetimeUnderABlur() {
    double[] mixture = Doubles.scaled(300, MICROSCOPE.decay(0.4));
    Doubles.add(700, MICROSCOPE.decay(2.6), mixture);
    Stack stack = Stack.of(new Grid(48, 48, 1), Imaging.sharp(), i -> mixture).counted();
    Result result = Scenes.run(stack, MICROSCOPE, Scenes.settings(MICROSCOPE.imaging()));
    float[] blurred = result.map("lifetime").values();
    float[] sharp =
        Scenes.run(stack, MICROSCOPE, Scenes.settings(Imaging.sharp())).map("lifetime").values();
    assertEquals(0, Scenes.logDistance(blurred, sharp), 0.02);
    assertTrue(Scenes.warns(result, "two components"));
    assertEquals(
        0,
        Scenes.logDistance(blurred, new BinnedFit(MICROSCOPE).lifetimes(stack, BinnedFit.box(21))),
        0.06);
    assertEquals(1000, Scenes.mean(blurred.length, i -> result.map("amplitude").values()[i]), 15);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.25, 2})
  void blurTooWideIsSaid(double factor) {
    FlimPhantom cells = Scenes.flim(Scene.CELLS, 96, 300);
    Imaging wide = Imaging.gaussian(factor * cells.fwhm(), 0, Boundary.MIRROR);
    assertTrue(Scenes.warns(Scenes.run(cells.frames(), cells, Scenes.settings(wide)), "too wide"));
  }

  @Test
  void edgesAreKeptWhenTheBlurIsNotGiven() {
    FlimPhantom cells =
        new FlimPhantom(
            Scene.CELLS, Acquisition.defaults().withSize(128).withFrames(64).withFwhm(3));
    Result result = Scenes.run(cells.frames(), cells, Scenes.settings(Imaging.sharp()));
    assertEquals(0, result.settings().get(Strength.CURVATURE).getAsDouble());
    assertEquals(
        0, BinnedFit.error(result.map("lifetime").values(), cells.truth("lifetime")), 0.07);
  }

  @Test
  void lifetimesBeyondTheDictionaryAreCalledAPileUp() {
    Stack stack =
        Stack.of(
                new Grid(20, 20, 1),
                Imaging.sharp(),
                i -> Doubles.scaled(300, MICROSCOPE.decay(i < 200 ? 1 : 5)))
            .counted();
    Dictionary narrow =
        DecayDictionary.fit(
            Survey.of(stack, 1, Progress.NONE).summedCurve(),
            MICROSCOPE.settings().withTauMaxNs(2));
    assertTrue(
        Scenes.warns(Scenes.run(stack, narrow, Scenes.settings(Imaging.sharp())), "upper end"));
  }

  @Test
  void standardErrorsOfAnUnsmoothedFitCoverTheTruthAsOftenAsTheyShould() {
    Grid grid = new Grid(40, 40, 1);
    Stack stack =
        Stack.of(grid, Imaging.sharp(), i -> Doubles.scaled(200 + i, MICROSCOPE.decay(2)))
            .counted();
    Result result =
        Scenes.run(
            stack,
            MICROSCOPE,
            Scenes.settings(Imaging.sharp()).with(Strength.TV, 0).withErrors(true));
    float[] lifetimes = result.map("lifetime").values();
    float[] errors = result.map("lifetime_error").values();
    assertEquals(
        0.67, Scenes.mean(grid.size(), i -> Math.abs(lifetimes[i] - 2) < errors[i] ? 1 : 0), 0.05);
    assertEquals(
        0.93,
        Scenes.mean(grid.size(), i -> Math.abs(lifetimes[i] - 2) < 2 * errors[i] ? 1 : 0),
        0.03);
  }
}
