package localsparse.reconstruction.motion;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.stream.IntStream;
import localsparse.Progress;
import localsparse.compute.Floats;
import localsparse.compute.Workers;
import localsparse.dictionary.FrameTimes;
import localsparse.operator.Blocks;
import localsparse.operator.Grid;
import localsparse.reconstruction.Frames;
import localsparse.reconstruction.Survey;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A head of Gaussian blobs that wash out at their own rates, drawn exactly in every pose. */
class MotionTest {
  private static final int FRAMES = 8;
  private static final int FIRST_MOVED = 5;
  private static final Grid VOLUME = new Grid(36, 40, 24).withSpacing(2, 2, 2.5);
  private static final FrameTimes TIMES =
      FrameTimes.of(
          IntStream.range(0, FRAMES).mapToDouble(t -> 300 * t).toArray(),
          IntStream.range(0, FRAMES).mapToDouble(t -> 300 * t + 300).toArray());

  /** In its late frames the head has nodded about x, and then shifted along x and z. */
  private record Head(Grid grid, float[][] images) implements Frames {
    static Head of(Grid grid, long seed, double noise, double radians, double x, double z) {
      Random random = new Random(seed);
      double[][] blobs = new double[30][];
      for (int k = 0; k < blobs.length; k++) {
        blobs[k] = random.doubles(4, -1, 1).toArray();
      }
      float[][] images = new float[FRAMES][grid.size()];
      for (int t = 0; t < FRAMES; t++) {
        double on = t >= FIRST_MOVED ? 1 : 0;
        double cos = Math.cos(on * radians);
        double sin = Math.sin(on * radians);
        for (double[] blob : blobs) {
          double height = Math.exp(-0.08 * t * (1 + blob[3]));
          double depth = grid.depth() > 1 ? 18 * blob[2] : 0;
          double[] centre = {
            24 * blob[0] + on * x,
            cos * 26 * blob[1] - sin * depth,
            sin * 26 * blob[1] + cos * depth + on * z
          };
          add(height, centre, grid, images[t]);
        }
        for (int i = 0; i < grid.size(); i++) {
          images[t][i] += (float) (noise * random.nextGaussian());
        }
      }
      return new Head(grid, images);
    }

    private static void add(double height, double[] centre, Grid grid, float[] image) {
      double[][] profiles = new double[3][];
      for (int axis = 0; axis < 3; axis++) {
        double spacing = grid.spacing(axis);
        double first = -(grid.length(axis) - 1) / 2.0 * spacing - centre[axis];
        profiles[axis] =
            IntStream.range(0, grid.length(axis))
                .mapToDouble(k -> Math.exp(-Math.pow(first + k * spacing, 2) / 32))
                .toArray();
      }
      int i = 0;
      for (double z : profiles[2]) {
        for (double y : profiles[1]) {
          for (double x : profiles[0]) {
            image[i++] += (float) (height * x * y * z);
          }
        }
      }
    }

    @Override
    public int count() {
      return FRAMES;
    }

    @Override
    public void read(int frame, float[] pixels) {
      System.arraycopy(images[frame], 0, pixels, 0, pixels.length);
    }
  }

  private static Motion track(Frames frames) {
    return Motion.track(frames, TIMES, Workers.serial());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.1, 0.4})
  void changingContrastAndNoiseAreNoMotion(double noise) {
    assertEquals(0, track(Head.of(VOLUME, 1, noise, 0, 0, 0)).movedFrames().length);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.5, 7, 10})
  void shiftIsFoundInItsFramesWithItsLength(double mm) {
    Motion motion = track(Head.of(VOLUME, 2, 0.1, 0, 0.8 * mm, -0.6 * mm));
    assertArrayEquals(new int[] {5, 6, 7}, motion.movedFrames());
    assertArrayEquals(new double[] {0, 0, 0, 0, 0, mm, mm, mm}, motion.distances(), 0.3);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void roundOrganInNoiseDoesNotSeemToTurn(long seed) {
    Random random = new Random(seed);
    float[][] images = new float[FRAMES][VOLUME.size()];
    for (int i = 0; i < VOLUME.size(); i++) {
      double squared = 0;
      for (int axis = 0; axis < 3; axis++) {
        squared +=
            Math.pow(
                (VOLUME.position(i, axis) - VOLUME.length(axis) / 2.0) * VOLUME.spacing(axis), 2);
      }
      for (float[] image : images) {
        image[i] =
            (float)
                (Math.exp(-Math.pow(Math.sqrt(squared) - 18, 2) / 32)
                    + 0.6 * random.nextGaussian());
      }
    }
    assertEquals(0, track(new Head(VOLUME, images)).movedFrames().length);
  }

  @Test
  void finelyStoredSliceIsMeasuredInItsOwnUnit() {
    Grid slice = new Grid(201, 230, 1).withSpacing(0.4, 0.4, 1);
    assertEquals(1.5, track(Head.of(slice, 3, 0.02, 0, 1.5, 0)).distances()[7], 0.3);
  }

  @Test
  void nodIsUndoneAndVoxelsThatLeftTheViewAreDropped() {
    Head moved = Head.of(VOLUME, 4, 0, 0.07, 1, 3);
    Survey survey = track(moved).undo(Survey.of(moved, 1, Progress.NONE), Workers.serial());
    float[] found = new float[VOLUME.size()];
    survey.frames().read(7, found);
    float[] still = Head.of(VOLUME, 4, 0, 0, 0, 0).images[7];
    double before = 0;
    double after = 0;
    for (int i : survey.usablePixels()) {
      before += Math.pow(moved.images[7][i] - still[i], 2);
      after += Math.pow(found[i] - still[i], 2);
    }
    assertTrue(Math.sqrt(after / before) < 0.06, "left: " + Math.sqrt(after / before));
    float[] block = new float[6 * 5 * 4];
    for (Interval box :
        new Interval[] {
          Intervals.createMinSize(0, 0, 0, 6, 5, 4), Intervals.createMinSize(15, 9, 20, 6, 5, 4)
        }) {
      survey.frames().read(7, box, block);
      assertArrayEquals(Floats.gather(found, Blocks.indices(VOLUME, box)), block);
    }
    int top = VOLUME.index(18, 20, 23);
    assertTrue(IntStream.of(survey.usablePixels()).noneMatch(i -> i == top));
  }
}
