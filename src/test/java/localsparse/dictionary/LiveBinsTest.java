package localsparse.dictionary;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LiveBinsTest {
  private static final Instrument USUAL = Instrument.USUAL;

  private static void assertLive(int first, int last, double[] summed, DecaySettings settings) {
    DecayDictionary dictionary = DecayDictionary.fit(summed, settings);
    assertEquals(List.of(first, last), List.of(dictionary.firstBin(), dictionary.lastBin()));
    double[] expected = new double[summed.length];
    Arrays.fill(expected, first - 1, last, 1);
    assertArrayEquals(expected, dictionary.exposures().orElseThrow());
  }

  @ParameterizedTest
  @ValueSource(doubles = {2e3, 1e4, 1e7})
  void trueZerosBeforeThePulseAndInTheTailAreLive(double photons) {
    assertLive(1, 256, USUAL.counts(photons, 0, 0.5), USUAL.settings());
  }

  @Test
  void deadPartialAndSpikedBinsAreLeftOut() {
    double[] summed = USUAL.counts(1e6, 0.05, 2.5);
    Arrays.fill(summed, 0, 6, 0);
    Arrays.fill(summed, 240, 256, 0);
    summed[6] *= 3;
    summed[239] = Math.rint(0.3 * summed[239]);
    summed[238] = Math.rint(0.75 * summed[238]);
    assertLive(8, 238, summed, USUAL.settings());
  }

  @Test
  void deadBinsWithStrayCountsAreLeftOut() {
    double[] summed = USUAL.counts(1e6, 0.05, 2.5);
    IntStream.range(0, 12).forEach(bin -> summed[bin] = bin % 3);
    IntStream.range(225, 256).forEach(bin -> summed[bin] = bin % 4);
    assertLive(13, 225, summed, USUAL.settings());
  }

  @Test
  void aSpikeAboveThePeakIsNotTakenForThePulse() {
    double[] summed = USUAL.counts(1e6, 0.05, 2.5);
    summed[0] = 1e5;
    summed[255] = 2e5;
    assertLive(2, 255, summed, USUAL.settings());
  }

  @Test
  void deadBinsThatCutIntoTheRiseBiasNoLifetime() {
    double[] summed = USUAL.counts(1e6, 0, 0.6, 3);
    Arrays.fill(summed, 0, 29, 0);
    assertLive(30, 256, summed, USUAL.settings());
    assertEquals(
        0.6, USUAL.lifetimeFound(DecayDictionary.fit(summed, USUAL.settings()), 0.6), 0.006);
  }

  @Test
  void theBinThatOverhangsThePeriodIsLeftOut() {
    Instrument scope = new Instrument(128, 12.55, 12.5, 1.5, 0.25, 0);
    assertLive(1, 127, scope.counts(1e4, 0.1, 2), scope.settings());
  }

  @Test
  void givenBinsWin() {
    assertLive(5, 200, USUAL.counts(1e5, 0, 2), USUAL.settings().withFirstBin(5).withLastBin(200));
  }
}
