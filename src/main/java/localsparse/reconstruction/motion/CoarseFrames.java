package localsparse.reconstruction.motion;

import java.util.Arrays;
import java.util.stream.IntStream;
import localsparse.compute.Floats;
import localsparse.compute.PixelValues;
import localsparse.compute.Workers;
import localsparse.operator.Boundary;
import localsparse.operator.Grid;
import localsparse.operator.Imaging;
import localsparse.operator.Operator;
import localsparse.reconstruction.Frames;
import localsparse.reconstruction.survey.Slabs;

/** The frames of a stack, binned and smoothed so that comparing them is quick and steady. */
final class CoarseFrames {
  /** Bounds the time and the memory. */
  private static final int MOST_VOXELS = 600_000;

  /** A field of view has no more detail than this many voxels hold, however finely it is stored. */
  private static final int MOST_ACROSS = 160;

  /**
   * The FWHMs, in coarse voxels, between which detail is kept. On brain phantoms 2 to 3 and 4 to 8
   * did equally well; with no upper one, a subject at rest seemed to drift by a third of a voxel.
   */
  private static final double SMOOTHING = 3;

  private static final double SURROUND = 4;

  final Grid grid;
  final float[][] images;
  final Resampler resampler;

  private CoarseFrames(Grid grid, float[][] images, Resampler resampler) {
    this.grid = grid;
    this.images = images;
    this.resampler = resampler;
  }

  /** Reads the stack once. */
  static CoarseFrames read(Frames frames, Workers workers) {
    Grid fine = frames.grid();
    int[] bins = {1, 1, 1};
    while (isTooFine(binned(fine, bins))) {
      bins[finestAxis(binned(fine, bins))]++;
    }
    Grid grid = binned(fine, bins);
    double fwhm = SMOOTHING * grid.spacing(0);
    Operator smoothing = Imaging.gaussian(fwhm, fwhm, Boundary.MIRROR).on(grid, workers);

    float[][] images = new float[frames.count()][];
    float[] means = new float[grid.size()];
    float[] counts = new float[grid.size()];
    for (int t = 0; t < images.length; t++) {
      if (grid.size() < fine.size()) {
        average(Slabs.of(frames, t), fine, bins, means, counts);
      } else {
        frames.read(t, means);
        clearGaps(means);
      }
      images[t] = smoothing.applyTo(means);
    }
    double[] middle = new double[3];
    Arrays.setAll(middle, axis -> (fine.length(axis) - bins[axis]) / 2.0 / bins[axis]);
    return new CoarseFrames(grid, images, new Resampler(grid, middle));
  }

  /** Takes from each image its own wide blur. An edge that fades is then unlike one that shifts. */
  void keepDetail(Workers workers) {
    double fwhm = SURROUND * grid.spacing(0);
    Operator surround = Imaging.gaussian(fwhm, fwhm, Boundary.MIRROR).on(grid, workers);
    float[][] blurred = new float[1][grid.size()];
    for (float[] image : images) {
      surround.apply(new float[][] {image}, blurred);
      Floats.add(-1, blurred[0], image, 0, image.length);
    }
  }

  private static boolean isTooFine(Grid grid) {
    return grid.size() > MOST_VOXELS || Math.min(grid.width(), grid.height()) > MOST_ACROSS;
  }

  private static Grid binned(Grid fine, int[] bins) {
    int[] lengths = new int[3];
    Arrays.setAll(lengths, axis -> (fine.length(axis) + bins[axis] - 1) / bins[axis]);
    return new Grid(lengths[0], lengths[1], lengths[2])
        .withSpacing(
            fine.spacing(0) * bins[0], fine.spacing(1) * bins[1], fine.spacing(2) * bins[2]);
  }

  private static int finestAxis(Grid grid) {
    int axis = 0;
    while (grid.length(axis) == 1 || grid.spacing(axis) > grid.finestSpacing()) {
      axis++;
    }
    return axis;
  }

  private static void clearGaps(float[] frame) {
    for (int i = 0; i < frame.length; i++) {
      if (!Float.isFinite(frame[i])) {
        frame[i] = 0;
      }
    }
  }

  /** Writes the mean of the finite values in each bin, or else 0. It spoils {@code counts}. */
  private static void average(
      PixelValues frame, Grid fine, int[] bins, float[] means, float[] counts) {
    Grid coarse = binned(fine, bins);
    Arrays.fill(means, 0);
    Arrays.fill(counts, Float.MIN_NORMAL);
    int[] columns = IntStream.range(0, fine.width()).map(x -> x / bins[0]).toArray();
    frame.forEachRun(
        (first, slab) -> {
          for (int row = 0; row < slab.length; row += columns.length) {
            int start =
                coarse.index(
                    0,
                    fine.position(first + row, 1) / bins[1],
                    fine.position(first + row, 2) / bins[2]);
            addRow(slab, row, columns, start, means, counts);
          }
        });
    Floats.divide(means, counts, means, 0, means.length);
  }

  private static void addRow(
      float[] slab, int row, int[] columns, int start, float[] sums, float[] counts) {
    for (int x = 0; x < columns.length; x++) {
      if (Float.isFinite(slab[row + x])) {
        sums[start + columns[x]] += slab[row + x];
        counts[start + columns[x]]++;
      }
    }
  }
}
