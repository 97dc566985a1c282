package localsparse.operator;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import localsparse.BadInputException;
import localsparse.Progress;
import localsparse.compute.Floats;
import localsparse.compute.Indices;
import localsparse.compute.Workers;
import net.imglib2.img.array.ArrayImgs;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

class OperatorTest {
  record Case(String kind, Imaging imaging, Grid data, long seed) {
    Operator operator() {
      return imaging.on(data, Workers.serial());
    }
  }

  static float[] noise(int size, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    float[] values = new float[size];
    for (int i = 0; i < size; i++) {
      values[i] = (float) random.nextDouble();
    }
    return values;
  }

  private static float[] centred(int size, long seed) {
    float[] values = noise(size, seed);
    Floats.add(-0.5f, Floats.filled(size, 1), values, 0, size);
    return values;
  }

  private static double dot(float[] a, float[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> (double) a[i] * b[i]).sum();
  }

  private static Imaging psf(Grid size, long seed, Boundary boundary) {
    return Imaging.psf(ArrayImgs.floats(noise(size.size(), seed), size.dimensions()), boundary);
  }

  @Provide
  Arbitrary<Case> operators() {
    return Arbitraries.longs().map(OperatorTest::anyOperator);
  }

  private static Case anyOperator(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int depth = random.nextBoolean() ? 1 : random.nextInt(2, 7);
    Grid grid =
        new Grid(random.nextInt(1, 40), random.nextInt(1, 80), depth).withSpacing(1, 1.3, 2);
    Boundary boundary = Boundary.values()[random.nextInt(2)];
    Grid size =
        new Grid(
            1 + random.nextInt(grid.width()),
            1 + random.nextInt(grid.height()),
            1 + random.nextInt(depth));
    return switch (random.nextInt(5)) {
      case 0 -> new Case("identity", Imaging.sharp(), grid, seed);
      case 1 ->
          new Case("gaussian", Imaging.gaussian(random.nextDouble(6), 4, boundary), grid, seed);
      case 2 ->
          new Case(
              "radon",
              Imaging.parallelBeam(random.doubles(grid.height(), 0, 180).toArray(), 12),
              grid,
              seed);
      default -> new Case("psf " + size, psf(size, seed, boundary), grid, seed);
    };
  }

  @Property(tries = 120, seed = "1")
  void everyOperatorHasItsAdjoint(@ForAll("operators") Case any) {
    Operator operator = any.operator();
    float[] image = centred(operator.imageGrid().size(), any.seed());
    float[] data = centred(any.data().size(), any.seed() + 1);
    float[] forward = operator.applyTo(image);
    double scale = Math.sqrt(dot(forward, forward) * dot(data, data));
    assertEquals(dot(forward, data), dot(image, operator.adjointOf(data)), 1e-5 * scale + 1e-6);
  }

  @Property(tries = 80, seed = "2")
  void spectrumInvertsTheNormalMatrixOrBoundsIt(@ForAll("operators") Case any) {
    Operator operator = any.operator();
    Spectrum spectrum = operator.spectrum();
    float[] x = centred(operator.imageGrid().size(), any.seed());
    float[] normal = operator.adjointOf(operator.applyTo(x));
    Floats.add(0.1f, x, normal, 0, x.length);
    float[][] solved = {normal.clone()};
    spectrum.solve(solved, new double[] {1}, new double[] {0.1}, 0);
    if (spectrum.isExact()) {
      assertArrayEquals(x, solved[0], 1e-4f);
    } else {
      // K ⪯ M gives K M⁻¹ K ⪯ K.
      assertTrue(dot(normal, solved[0]) <= 1.001 * dot(normal, x));
    }
  }

  @Property(tries = 30, seed = "3")
  void spectrumInvertsTheLaplacianOfAnisotropicVoxels(
      @ForAll @IntRange(min = 1, max = 37) int width,
      @ForAll @IntRange(min = 1, max = 9) int depth) {
    assertLaplacianInverted(new Grid(width, 11, depth).withSpacing(1, 1.5, 3));
  }

  @Example
  void veryLongLinesAreTransformedAlike() {
    // The longest line that goes through matrices, and the shortest that goes through an FFT.
    assertLaplacianInverted(new Grid(1024, 3, 1));
    assertLaplacianInverted(new Grid(1025, 3, 1));
  }

  private static void assertLaplacianInverted(Grid grid) {
    float[] x = noise(grid.size(), 4);
    float[][] y = {x.clone()};
    for (int i = 0; i < x.length; i++) {
      for (int axis = 0; axis < 3; axis++) {
        if (grid.position(i, axis) + 1 < grid.length(axis)) {
          int next = i + grid.stride(axis);
          float flow =
              (float)
                  (2 * (x[next] - x[i]) * Math.pow(grid.finestSpacing() / grid.spacing(axis), 2));
          y[0][i] -= flow;
          y[0][next] += flow;
        }
      }
    }
    Imaging.sharp()
        .on(grid, Workers.serial())
        .spectrum()
        .solve(y, new double[] {0}, new double[] {1}, 2);
    assertArrayEquals(x, y[0], 1e-4f);
  }

  @Property(tries = 25, seed = "5")
  void blurIsConvolutionAboutHalfTheKernelsSize(
      @ForAll @IntRange(min = 1, max = 30) int kernelWidth,
      @ForAll @IntRange(min = 1, max = 30) int kernelHeight,
      @ForAll Boundary boundary) {
    Grid grid = new Grid(31, 70, 1);
    Grid size = new Grid(kernelWidth, kernelHeight, 1);
    float[] kernel = noise(size.size(), 6);
    float[] image = noise(grid.size(), 7);
    float[] expected = new float[image.length];
    double sum = Floats.sum(kernel, 0, kernel.length);
    for (int i = 0; i < image.length; i++) {
      for (int k = 0; k < kernel.length; k++) {
        int x = outside(i % 31 - (k % kernelWidth - kernelWidth / 2), 31, boundary);
        int y = outside(i / 31 - (k / kernelWidth - kernelHeight / 2), 70, boundary);
        expected[i] += (float) (kernel[k] / sum * image[x + 31 * y]);
      }
    }
    assertArrayEquals(expected, psf(size, 6, boundary).simulate(image, grid), 2e-5f);
  }

  private static int outside(int index, int length, Boundary boundary) {
    if (boundary == Boundary.PERIODIC || (index >= 0 && index < length)) {
      return Math.floorMod(index, length);
    }
    return outside(index < 0 ? -1 - index : 2 * length - 1 - index, length, boundary);
  }

  /**
   * Sizes from a single row to several strips, lines and columns, and blurs wider than the image.
   */
  @Property(tries = 40, seed = "8")
  void gaussianIsTheSumOverItsTapsOnAnyGrid(@ForAll long seed, @ForAll Boundary boundary) {
    SplittableRandom random = new SplittableRandom(seed);
    int[] sides = {1, 3, 26, 101};
    Grid grid =
        new Grid(sides[random.nextInt(4)], sides[random.nextInt(4)], random.nextInt(1, 6))
            .withSpacing(1, 1.3, 2);
    double fwhm = random.nextDouble(7);
    float[][] images = {noise(grid.size(), seed), noise(grid.size(), seed + 1)};
    float[][] blurred = new float[2][grid.size()];
    try (Workers workers = new Workers(2, Progress.NONE)) {
      Imaging.gaussian(fwhm, fwhm, boundary).on(grid, workers).apply(images, blurred);
    }
    for (int c = 0; c < images.length; c++) {
      float[] expected = images[c];
      for (int axis = 0; axis < 3; axis++) {
        expected = sumOverTaps(expected, grid, axis, fwhm / grid.spacing(axis), boundary);
      }
      assertArrayEquals(expected, blurred[c], 1e-5f);
    }
  }

  private static float[] sumOverTaps(
      float[] image, Grid grid, int axis, double fwhm, Boundary boundary) {
    double sigma = fwhm / Math.sqrt(8 * Math.log(2));
    int radius = (int) Math.round(3.5 * sigma);
    return Indices.floats(
        image.length,
        i -> {
          int position = grid.position(i, axis);
          double sum = 0;
          double total = 0;
          for (int k = -radius; k <= radius; k++) {
            double weight = Math.exp(-k * k / (2 * sigma * sigma));
            int other = outside(position + k, grid.length(axis), boundary);
            sum += weight * image[i + (other - position) * grid.stride(axis)];
            total += weight;
          }
          return sum / total;
        });
  }

  @Example
  void gaussianHasItsCalibratedWidthAlongEachAxis() {
    Grid grid = new Grid(41, 41, 21).withSpacing(0.1, 0.2, 0.5);
    float[] point = new float[grid.size()];
    int centre = grid.index(20, 20, 10);
    point[centre] = 1;
    float[] blurred = Imaging.gaussian(0.8, 2, Boundary.MIRROR).simulate(point, grid);
    assertEquals(1, Floats.sum(blurred, 0, blurred.length), 1e-6);
    assertEquals(0.5, blurred[grid.index(24, 20, 10)] / blurred[centre], 1e-5);
    assertEquals(0.5, blurred[grid.index(20, 22, 10)] / blurred[centre], 1e-5);
    assertEquals(0.5, blurred[grid.index(20, 20, 12)] / blurred[centre], 1e-5);
  }

  @Example
  void projectionsOfAGaussianBlobMatchTheClosedForm() {
    Grid image = new Grid(48, 48, 1);
    float[] blob = new float[image.size()];
    for (int i = 0; i < blob.length; i++) {
      blob[i] = (float) Math.exp(-(Math.pow(i % 48 - 28.5, 2) + Math.pow(i / 48 - 20.5, 2)) / 32);
    }
    double[] angles = {0, 30, 45, 90, 130};
    float[] sinogram = Imaging.parallelBeam(angles, 48).simulate(blob, new Grid(61, 5, 1));
    for (int i = 0; i < sinogram.length; i++) {
      double angle = Math.toRadians(angles[i / 61]);
      double s = i % 61 - 30 - (5 * Math.cos(angle) - 3 * Math.sin(angle));
      assertEquals(4 * Math.sqrt(2 * Math.PI) * Math.exp(-s * s / 32), sinogram[i], 0.1);
    }
  }

  @Property(tries = 60)
  void projectionsHaveJosephsWeightsOnAnyDetector(
      @ForAll @IntRange(min = 2, max = 14) int size,
      @ForAll @IntRange(min = 1, max = 24) int bins,
      @ForAll @IntRange(min = -360, max = 360) int anyAngle) {
    double[] angles = {0, 45, 90, 135, 180, 270, anyAngle, anyAngle + 0.3};
    Operator radon =
        Imaging.parallelBeam(angles, size).on(new Grid(bins, angles.length, 1), Workers.serial());
    float[] image = noise(size * size, 1);
    float[] data = noise(bins * angles.length, 2);
    float[] projected = new float[data.length];
    float[] smeared = new float[image.length];
    for (int ray = 0; ray < data.length; ray++) {
      double cos = Math.cos(Math.toRadians(angles[ray / bins]));
      double sin = Math.sin(Math.toRadians(angles[ray / bins]));
      double length = 1 / Math.max(Math.abs(cos), Math.abs(sin));
      for (int i = 0; i < image.length; i++) {
        int row = i / size;
        double s = (i % size - (size - 1) / 2.0) * cos + (row - (size - 1) / 2.0) * sin;
        double distance = Math.abs(s - (ray % bins - (bins - 1) / 2.0));
        double weight = length * Math.max(0, 1 - length * distance);
        projected[ray] += (float) (weight * image[i]);
        smeared[i] += (float) (weight * data[ray]);
      }
    }
    assertArrayEquals(projected, radon.applyTo(image), 1e-4f);
    assertArrayEquals(smeared, radon.adjointOf(data), 1e-4f);
  }

  @Property(tries = 60)
  void pyramidInterpolatesLinearlyAndAveragesByTheTranspose(
      @ForAll @IntRange(min = 2, max = 9) int width,
      @ForAll @IntRange(min = 1, max = 7) int height,
      @ForAll @IntRange(min = 1, max = 6) int depth,
      @ForAll @IntRange(min = 0, max = 3) int thickAxis) {
    Grid fine =
        new Grid(width, height, depth)
            .withSpacing(thickAxis == 0 ? 3 : 1, thickAxis == 1 ? 3 : 1, thickAxis == 2 ? 3 : 1);
    Pyramid pyramid = new Pyramid(fine, Workers.serial());
    Grid coarse = pyramid.coarse();
    float[][] small = {noise(coarse.size(), 1)};
    float[][] large = {noise(fine.size(), 2)};
    float[] expanded = large[0].clone();
    float[] averaged = new float[coarse.size()];
    for (int i = 0; i < fine.size(); i++) {
      for (int k = 0; k < coarse.size(); k++) {
        double weight = 1;
        double share = 1;
        for (int axis = 0; axis < 3; axis++) {
          double factor = coarse.spacing(axis) / fine.spacing(axis);
          double place = (fine.position(i, axis) + 0.5) / factor - 0.5;
          double within = Math.max(0, Math.min(coarse.length(axis) - 1, place));
          weight *= Math.max(0, 1 - Math.abs(within - coarse.position(k, axis)));
          share /= factor;
        }
        expanded[i] += (float) (weight * small[0][k]);
        averaged[k] += (float) (share * weight * large[0][i]);
      }
    }
    float[][] found = new float[1][coarse.size()];
    pyramid.reduce(large, found);
    assertArrayEquals(averaged, found[0], 1e-5f);
    pyramid.addExpanded(small, large);
    assertArrayEquals(expanded, large[0], 1e-5f);
  }

  @Example
  void blursThatCannotFitTheImageAreRefused() {
    Grid grid = new Grid(8, 8, 1);
    Imaging large = psf(new Grid(9, 3, 1), 1, Boundary.MIRROR);
    assertTrue(
        assertThrows(BadInputException.class, () -> large.check(grid))
            .getMessage()
            .contains("psf"));
    Imaging wide = Imaging.gaussian(300, 0, Boundary.MIRROR);
    assertTrue(
        assertThrows(BadInputException.class, () -> wide.check(grid))
            .getMessage()
            .contains("fwhm"));
    assertThrows(
        BadInputException.class, () -> Imaging.psf(ArrayImgs.floats(3, 3), Boundary.MIRROR));
  }
}
