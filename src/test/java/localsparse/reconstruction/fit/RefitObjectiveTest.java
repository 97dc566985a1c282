package localsparse.reconstruction.fit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import localsparse.compute.Doubles;
import localsparse.compute.Floats;
import localsparse.compute.Workers;
import localsparse.dictionary.Dictionary;
import localsparse.operator.Boundary;
import localsparse.operator.Grid;
import localsparse.operator.Imaging;
import localsparse.operator.Neighbours;
import localsparse.phantom.Acquisition;
import localsparse.phantom.FlimPhantom;
import localsparse.phantom.PetPhantom;
import localsparse.reconstruction.Scenes;
import localsparse.reconstruction.Settings;
import localsparse.reconstruction.Strength;
import localsparse.reconstruction.basis.CompressedDictionary;
import localsparse.reconstruction.model.FixedPairModel;
import localsparse.reconstruction.model.LinearModel;
import localsparse.reconstruction.model.OneCurveModel;
import localsparse.reconstruction.model.PixelModel;
import localsparse.reconstruction.model.PoissonScores;
import localsparse.reconstruction.model.TwoCurveModel;
import localsparse.reconstruction.penalty.Smoothing;
import localsparse.reconstruction.tile.TileData;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RefitObjectiveTest {
  private static final Grid GRID = new Grid(6, 5, 3).withSpacing(1, 1, 2);

  record Case(CompressedDictionary basis, PixelModel model) {}

  private static CompressedDictionary basis(Dictionary dictionary) {
    double[] weights = new double[dictionary.atoms().get(0).curve().length];
    Arrays.fill(weights, 1);
    return CompressedDictionary.compress(dictionary, weights, 1e-3);
  }

  static Stream<Case> models() {
    Dictionary kinetic = new PetPhantom(Acquisition.defaults().withSize(16)).dictionary();
    CompressedDictionary basis = basis(kinetic);
    CompressedDictionary decays =
        basis(
            new FlimPhantom(FlimPhantom.Scene.CELLS, Acquisition.defaults().withSize(16))
                .dictionary());
    PoissonScores scores = PoissonScores.tabulate(decays, new double[decays.weights.length]);
    CompressedDictionary two = basis(Scenes.humps(2));
    return Stream.of(
        new Case(basis, new OneCurveModel(basis, 0, null)),
        new Case(decays, new OneCurveModel(decays, 0, scores)),
        new Case(basis, new TwoCurveModel(basis, new int[] {0, 1})),
        new Case(two, new FixedPairModel(two)),
        new Case(two, new LinearModel(two)));
  }

  private static float[][] random(int planes, SplittableRandom random) {
    return Floats.of(
        Stream.generate(() -> random.doubles(GRID.size(), 0.2, 0.8).toArray())
            .limit(planes)
            .toArray(double[][]::new));
  }

  private static float[][] anyFields(PixelModel model, SplittableRandom random) {
    float[][] x = random(model.fields(), random);
    for (int f = 0; f < x.length; f++) {
      Floats.scale(model.isShape(f) ? model.upper(f) : 3, x[f], x[f], 0, GRID.size());
    }
    return x;
  }

  @ParameterizedTest
  @MethodSource("models")
  void gradientMatchesFiniteDifferences(Case any) {
    SplittableRandom random = new SplittableRandom(1);
    int[] regions = new int[GRID.size()];
    Arrays.fill(regions, 20, 33, 1);
    TileData tile =
        new TileData(
            GRID,
            random(any.basis().channels(), random),
            new float[0][],
            random(1, random)[0],
            regions,
            false);
    Workers workers = Workers.serial();
    RefitObjective objective =
        RefitObjective.create(
            any.model(),
            Imaging.gaussian(2, 3, Boundary.MIRROR).on(GRID, workers),
            new Neighbours(GRID, regions),
            tile,
            workers);
    objective.setSmoothing(
        new Smoothing(
            Settings.defaults()
                .with(Strength.PENALTY, 2)
                .with(Strength.CURVATURE, 1.5)
                .with(Strength.TEXTURE, 0.7),
            1,
            1));
    float[][] x = anyFields(any.model(), random);
    float[][] gradient = Floats.copy(x);
    objective.evaluate(x, gradient);
    for (int f = 0; f < x.length; f++) {
      float[] direction = random(1, random)[0];
      float[][] moved = Floats.copy(x);
      Floats.add(2e-3f, direction, moved[f], 0, GRID.size());
      double above = objective.evaluate(moved, Floats.copy(x));
      Floats.add(-4e-3f, direction, moved[f], 0, GRID.size());
      double slope = (above - objective.evaluate(moved, Floats.copy(x))) / 4e-3;
      assertEquals(
          slope, Floats.dot(gradient[f], direction, 0, GRID.size()), 0.02 + 2e-3 * Math.abs(slope));
    }
  }

  @ParameterizedTest
  @MethodSource("models")
  void jacobianIsWhatThePullBackApplies(Case any) {
    SplittableRandom random = new SplittableRandom(2);
    int channels = any.basis().channels();
    float[][] x = anyFields(any.model(), random);
    float[][] force = random(channels, random);
    float[][] gradient = Floats.copy(x);
    any.model().pullBack(x, force, gradient, 0, GRID.size());
    double[][] jacobian = new double[x.length][channels];
    any.model().jacobian(x, 7, jacobian);
    for (int f = 0; f < x.length; f++) {
      assertEquals(
          gradient[f][7],
          Doubles.dot(jacobian[f], TileData.curve(force, 7, new double[channels])),
          1e-5);
    }
    any.model().jacobianRow(x, 1, force, gradient, 0, GRID.size());
    for (int f = 0; f < x.length; f++) {
      assertEquals(jacobian[f][1], gradient[f][7], 1e-5);
    }
  }

  @ParameterizedTest
  @MethodSource("models")
  void testsOfAChunkPointAsThoseOfEachPixelDo(Case any) {
    PixelModel model = any.model();
    int channels = any.basis().channels();
    float[][] x = anyFields(model, new SplittableRandom(3));
    float[][][] chunk = new float[x.length][channels][GRID.size()];
    model.tests(x, new float[channels][GRID.size()], chunk, 5, 40);
    double[][] single = new double[x.length][channels];
    for (int pixel = 5; pixel < 40; pixel++) {
      model.tests(x, pixel, single);
      for (int f = 0; f < x.length; f++) {
        double[] own = TileData.curve(chunk[f], pixel, new double[channels]);
        assertArrayEquals(Doubles.unit(single[f]), Doubles.unit(own), 1e-4);
      }
    }
  }
}
