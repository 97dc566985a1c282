package localsparse.bench;

import static localsparse.bench.Runs.print;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import localsparse.Progress;
import localsparse.compute.Doubles;
import localsparse.phantom.Acquisition;
import localsparse.phantom.FlimPhantom;
import localsparse.phantom.FlimPhantom.Scene;
import localsparse.phantom.HeartPhantom;
import localsparse.phantom.PetPhantom;
import localsparse.phantom.Phantom;
import localsparse.reconstruction.Frames;
import localsparse.reconstruction.Reconstructor;
import localsparse.reconstruction.Settings;
import localsparse.reconstruction.Strength;
import localsparse.reconstruction.Survey;

/** Times whole runs and single iterations. Arguments: any of flim, iteration, sizes and pet. */
public final class Speed {
  private static final int WARM_UPS = 10;
  private static final int REPEATS = 11;

  private Speed() {}

  /** Prints the timings that are named, or all. */
  public static void main(String[] arguments) {
    List<String> wanted = Arrays.asList(arguments);
    Map<String, Runnable> parts = new LinkedHashMap<>();
    parts.put("flim", () -> Stream.of(Scene.GRADIENTS, Scene.CELLS).forEach(Speed::wholeRun));
    parts.put("iteration", Speed::iteration);
    parts.put("sizes", Speed::sizes);
    parts.put("pet", Speed::petStudy);
    parts.forEach(
        (name, part) -> {
          if (wanted.isEmpty() || wanted.contains(name)) {
            part.run();
          }
        });
  }

  /** Notes when each progress report came. */
  private static final class Clock implements Progress {
    private final long start = System.nanoTime();
    private final Map<String, Double> stageEnds = new LinkedHashMap<>();
    private final List<Double> solving = new ArrayList<>();

    @Override
    public void update(String stage, double fraction) {
      stageEnds.put(stage, Math.rint(1000 * seconds()) / 1000);
      if (stage.equals("Solving")) {
        solving.add(seconds());
      }
    }

    double seconds() {
      return (System.nanoTime() - start) / 1e9;
    }
  }

  private static FlimPhantom phantom(Scene scene, int size, int bins) {
    return new FlimPhantom(
        scene, Acquisition.defaults().withSize(size).withFrames(bins).withPhotons(100).withFwhm(3));
  }

  private static void wholeRun(Scene scene) {
    FlimPhantom phantom = phantom(scene, 256, 256);
    Frames stack = phantom.inMemory();
    double[][] seconds = new double[2][REPEATS];
    for (int run = -WARM_UPS; run < REPEATS; run++) {
      for (int threads = 1; threads <= 2; threads++) {
        Clock clock = new Clock();
        Runs.flim(stack, phantom.settings(), Runs.defaults(phantom).withThreads(threads), clock);
        seconds[threads - 1][Math.max(0, run)] = clock.seconds();
        if (run == REPEATS - 1) {
          double median = Doubles.median(seconds[threads - 1]);
          print(
              "%s 256 x 256 x 256, %d thread(s): %.3f s, %.0f pixels/s; stages end at %s",
              scene, threads, median, stack.grid().size() / median, clock.stageEnds);
        }
      }
    }
    print(
        "two threads against one: %.2f times",
        Doubles.median(seconds[0]) / Doubles.median(seconds[1]));
  }

  private static void iteration() {
    int[][] shapes = {
      {256, 32}, {256, 32}, {256, 128}, {256, 512}, {257, 32}, {508, 32}, {509, 32}, {512, 32}
    };
    for (int k = 0; k < shapes.length; k++) {
      Phantom scene =
          new HeartPhantom(
              Acquisition.defaults()
                  .withSize(shapes[k][0])
                  .withFrames(shapes[k][1])
                  .withNoise(0.01));
      Settings settings =
          Settings.defaults()
              .withImaging(scene.imaging())
              .withRefit(false)
              .with(Strength.TV, 0.002)
              .withTolerance(1e-9)
              .withIterations(60);
      Clock clock = new Clock();
      Reconstructor.reconstruct(
          Survey.of(scene.frames(), 2, clock), scene.dictionary(), settings, clock);
      double[] steps = new double[settings.iterations().getAsInt() - 1];
      Arrays.setAll(steps, i -> clock.solving.get(i + 1) - clock.solving.get(i));
      if (k > 0) {
        print(
            "ADMM iteration, 8 atoms, %s x %d frames: %.1f ms",
            scene.grid(), shapes[k][1], 1000 * Doubles.median(steps));
      }
    }
  }

  private static void sizes() {
    for (int size : new int[] {256, 257, 509, 512}) {
      FlimPhantom phantom = phantom(Scene.CELLS, size, 64);
      Frames stack = phantom.inMemory();
      double[] seconds = new double[3];
      for (int run = 0; run < seconds.length; run++) {
        Clock clock = new Clock();
        Runs.flim(stack, phantom, Runs.defaults(phantom));
        seconds[run] = clock.seconds();
      }
      print("flim %s x 64: %.2f s", stack.grid(), Doubles.median(seconds));
    }
  }

  private static void petStudy() {
    Phantom brain = new PetPhantom(Acquisition.defaults().withSize(147).withFrames(30));
    Frames stack = brain.inMemory();
    Clock clock = new Clock();
    Reconstructor.reconstruct(
        Survey.of(stack, 2, clock),
        brain.dictionary(),
        Settings.defaults().withImaging(brain.imaging()),
        clock);
    print("pet %s x 30: %.1f s; stages end at %s", stack.grid(), clock.seconds(), clock.stageEnds);
  }
}
