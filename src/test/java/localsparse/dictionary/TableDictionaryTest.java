package localsparse.dictionary;

import static localsparse.dictionary.Pixel.of;
import static localsparse.dictionary.Refusal.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TableDictionaryTest {
  private static double[] resampled(SampledCurve spectrum, double... centres) {
    return TableDictionary.resampled(List.of("dye"), List.of(spectrum), centres)
        .atoms()
        .get(0)
        .curve();
  }

  @Test
  void aFineSpectrumIsAveragedOverEachBandAndIsZeroBeyondItsEnds() {
    double[] nm = IntStream.rangeClosed(500, 520).asDoubleStream().toArray();
    SampledCurve tent =
        new SampledCurve(nm, Arrays.stream(nm).map(x -> 10 - Math.abs(x - 510)).toArray());
    assertArrayEquals(of(0, 1.25, 7.5, 1.25, 0), resampled(tent, 490, 500, 510, 520, 530), 1e-12);
  }

  @Test
  void aSpectrumOnTheBandsThemselvesIsNotBlurred() {
    SampledCurve peak = new SampledCurve(of(500, 510, 520), of(1, 9, 2));
    assertArrayEquals(of(1, 9, 2), resampled(peak, 500, 510, 520), 1e-12);
  }

  @Test
  void aSpectrumThatMissesAllBandsIsRefusedByName() {
    assertRefused("\"dye\"", () -> resampled(new SampledCurve(of(0.5, 0.6), of(1, 1)), 500, 510));
  }

  @Test
  void columnsOfUnequalLengthAreRefusedByName() {
    assertRefused(
        "\"b\" has 1",
        () -> TableDictionary.of(List.of(new Atom("a", of(1, 2)), new Atom("b", of(1)))));
  }
}
