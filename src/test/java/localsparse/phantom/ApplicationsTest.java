package localsparse.phantom;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import localsparse.reconstruction.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each application, through the engine, against the truth of its phantom. */
class ApplicationsTest {
  private static final Acquisition SMALL = Acquisition.defaults().withSize(40);

  private static Phantom phantom(String map, Acquisition acquisition) {
    return switch (map) {
      case "lifetime" -> new FlimPhantom(FlimPhantom.Scene.CELLS, acquisition);
      case "K1" -> new PetPhantom(acquisition.withSize(24));
      default -> new WavePhantom(acquisition);
    };
  }

  private static void assertBelow(double limit, double value) {
    assertTrue(value < limit, value + " is not below " + limit);
  }

  @ParameterizedTest
  @CsvSource({"lifetime, 0.03", "K1, 0.002", "onset, 0.03"})
  void sharpDataWithLittleNoiseGiveTheTruth(String map, double limit) {
    Phantom phantom = phantom(map, SMALL.withFwhm(0).withNoise(0).withPhotons(20_000));
    Result result = Scores.fitEachPixel(phantom);
    assertBelow(limit, Scores.error(result, phantom, map));
    assertEquals(0, Scores.missing(result, phantom, map));
  }

  @ParameterizedTest
  @ValueSource(strings = {"lifetime", "K1", "onset"})
  void theDefaultIsTruerThanAFitOfEachPixel(String map) {
    Phantom phantom = phantom(map, SMALL);
    Result result = Scores.reconstruct(phantom);
    assertBelow(
        0.8 * Scores.error(Scores.fitEachPixel(phantom), phantom, map),
        Scores.error(result, phantom, map));
    assertBelow(0.02, Scores.missing(result, phantom, map));
  }

  @Test
  void clearWaveIsSmoothedAsASlopeAndNotAsSteps() {
    Phantom wave = new WavePhantom(Acquisition.defaults().withNoise(0.1));
    assertBelow(
        0.8 * Scores.error(Scores.fitEachPixel(wave), wave, "onset"),
        Scores.error(Scores.reconstruct(wave), wave, "onset"));
  }

  @Test
  void unmixingMisplacesFewerPhotonsThanAFitOfEachPixel() {
    SpectralPhantom phantom = new SpectralPhantom(SMALL.withSize(64));
    assertBelow(
        0.8 * Scores.misplacedPhotons(Scores.fitEachPixel(phantom), phantom),
        Scores.misplacedPhotons(Scores.reconstruct(phantom), phantom));
  }

  @Test
  void thePapersSceneGetsItsLabels() {
    Phantom phantom = new HeartPhantom(SMALL);
    assertBelow(0.02, Scores.wrongLabels(Scores.reconstruct(phantom).labelValues(), phantom));
  }

  @ParameterizedTest
  @ValueSource(ints = {40, 10})
  void sinogramsGiveTruerLabelsDirectlyThanAfterBackProjection(int angles) {
    SinogramPhantom phantom = new SinogramPhantom(SMALL.withAngles(angles));
    assertBelow(
        BackProjection.wrongLabels(phantom),
        Scores.wrongLabels(Scores.reconstruct(phantom).labelValues(), phantom));
  }

  @Test
  void theBackProjectionUsedForComparisonRecoversAnImage() {
    SinogramPhantom phantom = new SinogramPhantom(SMALL);
    float[] truth = phantom.truth("amplitude");
    float[] sinogram = phantom.imaging().simulate(truth, phantom.frames().grid());
    assertBelow(0.06, Scores.error(BackProjection.image(sinogram, 40), truth));
  }
}
