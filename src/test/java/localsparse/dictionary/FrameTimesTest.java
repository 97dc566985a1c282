package localsparse.dictionary;

import static localsparse.dictionary.Pixel.of;
import static localsparse.dictionary.Refusal.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class FrameTimesTest {
  private static final FrameTimes GAPPED =
      FrameTimes.of(of(0, 10, 20, 60, 300), of(10, 20, 60, 120, 600));

  @Test
  void overlappingFramesAreRefusedButRoundedOnesAreNot() {
    assertRefused("overlap: frame 2", () -> FrameTimes.of(of(0, 10, 20), of(10, 30, 50)));
    assertRefused("frame 2", () -> FrameTimes.of(of(0, 10), of(10, 10)));
    assertEquals(10, FrameTimes.of(of(0, 10), of(10.001, 20)).end(0));
  }

  @Test
  void averagesAreExactAcrossTheKnotsOfACurve() {
    SampledCurve tent = new SampledCurve(of(0, 15, 30), of(0, 3, 0));
    assertArrayEquals(of(1, 2.5, 0.25, 0, 0), FrameMeans.over(GAPPED, tent), 1e-12);
  }

  @Test
  void aCurveThroughAveragesReproducesThemAndInventsNoNegativeActivity() {
    double[] bolus = of(0, 0.2, 90, 20, 5);
    assertArrayEquals(bolus, FrameMeans.over(GAPPED, GAPPED.curveThrough(bolus)), 1e-10);
    assertTrue(Arrays.stream(GAPPED.curveThrough(bolus).values()).allMatch(value -> value > -0.01));
    double[] noisy = of(-3, 2, -1, 8, 7);
    assertArrayEquals(noisy, FrameMeans.over(GAPPED, GAPPED.curveThrough(noisy)), 1e-10);
  }

  @Test
  void aCurveRefusesTimesOutOfOrderAndMissingValues() {
    assertRefused("Sample 3", () -> new SampledCurve(of(0, 2, 2), of(1, 1, 1)));
    assertRefused("Sample 2", () -> new SampledCurve(of(0, 2), of(1, Double.NaN)));
  }
}
