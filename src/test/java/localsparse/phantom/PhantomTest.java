package localsparse.phantom;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import localsparse.dictionary.CurveFamily;
import localsparse.reconstruction.Frames;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class PhantomTest {
  private static final Acquisition SMALL = Acquisition.defaults().withSize(32);

  private static double[] frame(Frames frames, int index) {
    float[] pixels = new float[frames.grid().size()];
    frames.read(index, pixels);
    return IntStream.range(0, pixels.length).mapToDouble(i -> pixels[i]).toArray();
  }

  @Test
  void theSeedAloneDecidesThePixels() {
    double[] first = frame(new HeartPhantom(SMALL).frames(), 9);
    assertArrayEquals(first, frame(new HeartPhantom(SMALL).inMemory(), 9));
    assertFalse(Arrays.equals(first, frame(new HeartPhantom(SMALL.withSeed(2)).frames(), 9)));
  }

  @ParameterizedTest
  @EnumSource(FlimPhantom.Scene.class)
  void aFlimStackHoldsThePhotonsAskedFor(FlimPhantom.Scene scene) {
    Phantom phantom = new FlimPhantom(scene, SMALL.withPhotons(300).withBackground(20));
    float[] amplitude = phantom.truth("amplitude");
    long lit = IntStream.range(0, amplitude.length).filter(i -> amplitude[i] > 0).count();
    Frames frames = phantom.frames();
    double total =
        IntStream.range(0, 64).mapToDouble(bin -> StatUtils.sum(frame(frames, bin))).sum();
    assertEquals(300.0 * lit + 20 * 32 * 32, total, 4 * Math.sqrt(total));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 7, 190, 500})
  void countsHaveTheVarianceOfTheirMean(double mean) {
    Noise noise = new Noise(1, 0);
    double[] counts = DoubleStream.generate(() -> noise.poisson(mean)).limit(40_000).toArray();
    assertEquals(mean, StatUtils.mean(counts), 0.02 * Math.sqrt(mean));
    assertEquals(1, StatUtils.variance(counts) / mean, 0.08);
  }

  @Test
  void theClosedFormOfADecayAgreesWithTheDictionary() {
    FlimPhantom phantom = new FlimPhantom(FlimPhantom.Scene.CELLS, SMALL);
    CurveFamily decays = phantom.dictionary().family().orElseThrow();
    for (double lifetimeNs : new double[] {0.5, 2, 7}) {
      assertArrayEquals(phantom.decay(lifetimeNs), decays.curve(lifetimeNs), 0.002 / lifetimeNs);
    }
  }

  @Test
  void theClosedFormOfATissueAgreesWithTheDictionary() {
    PetPhantom phantom = new PetPhantom(SMALL);
    assertArrayEquals(
        Bolus.tissue(0.12, phantom.times()),
        phantom.dictionary().family().orElseThrow().curve(0.12),
        0.05);
  }
}
