package localsparse.reconstruction;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.IntStream;
import localsparse.Progress;
import localsparse.compute.Doubles;
import localsparse.dictionary.Dictionary;
import localsparse.dictionary.FrameTimes;
import localsparse.dictionary.KineticDictionary;
import localsparse.dictionary.KineticModel;
import localsparse.dictionary.KineticSettings;
import localsparse.dictionary.SampledCurve;
import localsparse.operator.Boundary;
import localsparse.operator.Grid;
import localsparse.operator.Imaging;
import localsparse.reconstruction.Scenes.Stack;
import org.junit.jupiter.api.Test;

class KineticAccuracyTest {
  private static final Grid GRID = new Grid(48, 48, 1);
  private static final Imaging BLUR = Imaging.gaussian(3, 0, Boundary.MIRROR);
  private static final double[] EDGES =
      IntStream.rangeClosed(0, 24).mapToDouble(k -> 9.0 * k * k).toArray();
  private static final FrameTimes FRAMES =
      FrameTimes.of(Arrays.copyOf(EDGES, 24), Arrays.copyOfRange(EDGES, 1, 25));
  private static final double[] SECONDS =
      IntStream.rangeClosed(0, (int) EDGES[24]).asDoubleStream().toArray();
  private static final SampledCurve INPUT =
      new SampledCurve(
          SECONDS,
          Arrays.stream(SECONDS)
              .map(t -> t * Math.exp(-t / 30) + 3 * (Math.exp(-t / 3000) - Math.exp(-t / 30)))
              .toArray());

  /** The input convolved with an exponential, second by second; rates are per minute. */
  private static double[] washout(double uptake, double rate) {
    double[] input = INPUT.values();
    double[] tissue = new double[input.length];
    for (int t = 1; t < tissue.length; t++) {
      tissue[t] = tissue[t - 1] * Math.exp(-rate / 60) + uptake * (input[t - 1] + input[t]) / 120;
    }
    return framed(tissue);
  }

  /** The mean over each frame of a curve sampled every second. */
  private static double[] framed(double[] curve) {
    return IntStream.range(0, 24)
        .mapToDouble(
            k ->
                Scenes.mean(
                    (int) (EDGES[k + 1] - EDGES[k]),
                    s -> (curve[(int) EDGES[k] + s] + curve[(int) EDGES[k] + s + 1]) / 2))
        .toArray();
  }

  private static double[] trapping(double k1, double k2, double k3) {
    double[] curve = washout(0.95 * k1 * k2 / (k2 + k3), k2 + k3);
    Doubles.add(1, washout(0.95 * k1 * k3 / (k2 + k3), 0), curve);
    Doubles.add(0.05, framed(INPUT.values()), curve);
    return curve;
  }

  private static Result run(KineticModel model, double[] disc, double[] surround, double noise) {
    return run(model, disc, surround, noise, Scenes.settings(BLUR));
  }

  private static Result run(
      KineticModel model, double[] disc, double[] surround, double noise, Settings settings) {
    Stack stack =
        Stack.of(
                GRID,
                BLUR,
                i ->
                    Scenes.label(GRID, i) == 1
                        ? disc
                        : Scenes.label(GRID, i) > 0 ? surround : new double[24])
            .withNoise(noise);
    Survey survey = Survey.of(stack, 1, Progress.NONE);
    Dictionary dictionary =
        KineticDictionary.fit(
            survey.summedCurve(), GRID.size(), KineticSettings.of(model, FRAMES, INPUT));
    return Reconstructor.reconstruct(survey, dictionary, settings, Progress.NONE);
  }

  private static double inDisc(Result result, String name) {
    float[] map = result.map(name).values();
    return Scenes.mean(map.length, i -> Scenes.label(GRID, i) == 1 ? map[i] : Double.NaN);
  }

  @Test
  void hotDiscIsNotHeldToTheRatesOfItsSurroundings() {
    Result result =
        run(
            KineticModel.fromKey("irreversible"),
            trapping(0.12, 0.2, 0.12),
            trapping(0.05, 0.11, 0.03),
            0.1);
    assertEquals(0.045, inDisc(result, "Ki"), 0.002);
    assertEquals(0.12, inDisc(result, "K1"), 0.012);
    assertEquals(0.2, inDisc(result, "k2"), 0.04);
  }

  @Test
  void refitStartsFromTheDataUnlessAToleranceAsksForAdmm() {
    KineticModel model = KineticModel.fromKey("1t");
    double[] disc = washout(0.5, 0.12);
    double[] surround = washout(0.2, 0.06);
    Result plain = run(model, disc, surround, 0.1);
    Result solved = run(model, disc, surround, 0.1, Scenes.settings(BLUR).withTolerance(0.02));
    assertEquals(1, plain.settings().tolerance().getAsDouble());
    assertEquals(1, plain.convergence().size());
    assertTrue(solved.convergence().size() > 5);
    for (Result result : new Result[] {plain, solved}) {
      assertEquals(0.5, inDisc(result, "K1"), 0.015);
      assertEquals(0.12, inDisc(result, "k2"), 0.004);
    }
  }

  @Test
  void atomsThatCancelInAirAreNoSignal() {
    double[] binding = washout(0.15, 0.05);
    Doubles.add(1.2, framed(INPUT.values()), binding);
    Result result = run(KineticModel.fromKey("srtm"), binding, framed(INPUT.values()), 0.3);
    float[] map = result.map("BPnd").values();
    assertEquals(
        0,
        Scenes.mean(
            map.length, i -> Scenes.label(GRID, i) > 0 ? Double.NaN : Float.isNaN(map[i]) ? 0 : 1),
        0.2);
    assertEquals(1.2 + 0.15 / 0.05 - 1, inDisc(result, "BPnd"), 0.2);
  }
}
