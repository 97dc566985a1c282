package localsparse.operator;

import java.util.Arrays;
import localsparse.compute.Floats;
import localsparse.compute.Scratch;
import localsparse.compute.Workers;

/**
 * Parallel-beam projection of each slice. At angle φ the pixel (x, y), measured from the image's
 * centre, falls on the detector at s = x cos φ + y sin φ from its centre. Detector bins are one
 * pixel wide, and take each pixel by linear interpolation along the ray (Joseph's weights).
 *
 * <p>Look-ups do not vectorise, so four planes (slices of any channel) are interleaved, and share
 * each place and weight. Both directions only gather: a projection walks along its rays, and a
 * back-projection visits the angles of each pixel.
 */
final class Radon implements Operator {
  private static final int LANES = 4;

  /** The zeros on both sides of an interleaved line, which spare the loops a test of its ends. */
  private static final int BORDER = 2;

  /** The frequency that an even image counts as. From 0.35 to 0.7, ADMM is about equally quick. */
  private static final double LOWEST_FREQUENCY = 0.6;

  /** A weight of 1, as an integer that a float holds exactly. */
  private static final int ONE = 1 << 24;

  private final Grid image;
  private final Grid data;
  private final double[] cosines;
  private final double[] sines;

  /** The length of a ray within one row or column, whichever it crosses more steeply. */
  private final float[] lengths;

  /** The same as multiples of {@link #ONE}. */
  private final int[] fixedLengths;

  /** By angle, how far the next pixel along x falls from this one. */
  private final long[] steps;

  /** The border of a projection, within which even the corners of the image fall. */
  private final int overhang;

  private final Workers workers;

  Radon(Grid image, Grid data, double[] anglesDegrees, Workers workers) {
    this.image = image;
    this.data = data;
    this.workers = workers;
    cosines = Arrays.stream(anglesDegrees).map(a -> Math.cos(Math.toRadians(a))).toArray();
    sines = Arrays.stream(anglesDegrees).map(a -> Math.sin(Math.toRadians(a))).toArray();
    steps = Arrays.stream(cosines).mapToLong(Radon::fixed).toArray();
    overhang = BORDER + Math.max(0, (int) (Math.sqrt(2) * image.width() - data.width()) / 2);
    lengths = new float[cosines.length];
    fixedLengths = new int[cosines.length];
    for (int angle = 0; angle < lengths.length; angle++) {
      lengths[angle] = (float) (1 / Math.max(Math.abs(cosines[angle]), Math.abs(sines[angle])));
      fixedLengths[angle] = Math.round(lengths[angle] * ONE);
    }
  }

  @Override
  public Grid imageGrid() {
    return image;
  }

  @Override
  public Grid dataGrid() {
    return data;
  }

  @Override
  public void apply(float[][] images, float[][] sinograms) {
    forShares(
        images.length,
        data.height(),
        (first, count, from, to, scratch) -> {
          float[] rows = interleave(images, image, first, count, 0, BORDER, scratch);
          float[] columns = interleave(images, image, first, count, 1, BORDER, scratch);
          float[] bins = scratch.floats(0, LANES * data.width());
          for (int angle = from; angle < to; angle++) {
            if (Math.abs(cosines[angle]) >= Math.abs(sines[angle])) {
              project(rows, cosines[angle], sines[angle], bins);
            } else {
              project(columns, sines[angle], cosines[angle], bins);
            }
            separate(bins, sinograms, data, first, count, angle);
          }
        });
  }

  @Override
  public void applyAdjoint(float[][] sinograms, float[][] images) {
    forShares(
        sinograms.length,
        image.height(),
        (first, count, from, to, scratch) -> {
          float[] projections = interleave(sinograms, data, first, count, 0, overhang, scratch);
          int pitch = LANES * (data.width() + 2 * overhang);
          for (int angle = 0; angle < lengths.length; angle++) {
            Floats.scale(
                lengths[angle] / ONE, projections, projections, angle * pitch, (angle + 1) * pitch);
          }
          float[] row = scratch.floats(0, LANES * image.width());
          for (int y = from; y < to; y++) {
            long[] places = placesOfRow(y);
            for (int x = 0; x < image.width(); x++) {
              backProject(projections, places, x, row);
            }
            separate(row, images, image, first, count, y);
          }
        });
  }

  /** AᵀA falls as 1/frequency, until the angles no longer overlap. */
  @Override
  public Spectrum spectrum() {
    float[] shape = new float[image.size()];
    for (int i = 0; i < shape.length; i++) {
      double frequency = Math.hypot(image.position(i, 0), image.position(i, 1));
      shape[i] = (float) (1 / Math.hypot(frequency, LOWEST_FREQUENCY) + 1.0 / cosines.length);
    }
    return CosineSpectrum.bounding(this, shape, workers);
  }

  /** Rows {@code from} to {@code to} − 1 of the result, in so many planes from the first on. */
  private interface Share {
    void run(int first, int count, int from, int to, Scratch scratch);
  }

  /** Each share interleaves its planes anew, so rows are divided only to occupy the threads. */
  private void forShares(int channels, int rows, Share share) {
    int planes = channels * image.depth();
    int groups = (planes + LANES - 1) / LANES;
    int parts = groups % workers.threads() == 0 ? 1 : Math.min(rows, workers.threads());
    workers.run(
        groups * parts,
        (task, scratch) -> {
          int first = task / parts * LANES;
          int part = task % parts;
          int count = Math.min(LANES, planes - first);
          share.run(first, count, rows * part / parts, rows * (part + 1) / parts, scratch);
        });
  }

  /** The rows of some planes, or their columns, with the planes' values side by side. */
  private static float[] interleave(
      float[][] channels, Grid grid, int first, int count, int axis, int border, Scratch scratch) {
    int length = grid.length(axis);
    int step = grid.stride(axis);
    int pitch = LANES * (length + 2 * border);
    float[] lines = scratch.floats(1 + axis, pitch * grid.length(1 - axis));
    Arrays.fill(lines, 0, pitch * grid.length(1 - axis), 0);
    for (int lane = 0; lane < count; lane++) {
      float[] channel = channels[(first + lane) / grid.depth()];
      int slice = grid.index(0, 0, (first + lane) % grid.depth());
      for (int k = 0; k < grid.length(1 - axis); k++) {
        int start = slice + k * grid.stride(1 - axis);
        int line = k * pitch + LANES * border + lane;
        for (int i = 0; i < length; i++) {
          lines[line + LANES * i] = channel[start + i * step];
        }
      }
    }
    return lines;
  }

  private static void separate(
      float[] line, float[][] channels, Grid grid, int first, int count, int y) {
    for (int lane = 0; lane < count; lane++) {
      float[] channel = channels[(first + lane) / grid.depth()];
      int start = grid.index(0, y, (first + lane) % grid.depth());
      for (int x = 0; x < grid.width(); x++) {
        channel[start + x] = line[LANES * x + lane];
      }
    }
  }

  /**
   * One projection, where s grows by {@code along} within a line and {@code across} to the next.
   */
  private void project(float[] lines, double along, double across, float[] bins) {
    int size = image.width();
    int pitch = size + 2 * BORDER;
    double centre = (size - 1) / 2.0;
    double slope = -across / along;
    float length = (float) (1 / Math.abs(along));
    for (int bin = 0; bin < data.width(); bin++) {
      double start = centre + (bin - (data.width() - 1) / 2.0 + centre * across) / along;
      // The lines in which the ray lies less than a pixel outside the image.
      double enters = (-1 - start) / slope;
      double leaves = (size - start) / slope;
      int from = (int) Math.max(0, Math.ceil(Math.min(enters, leaves)));
      int to = (int) Math.min(size, Math.ceil(Math.max(enters, leaves)));
      long place = fixed(BORDER + start + from * (slope + pitch));
      long step = fixed(slope + pitch);
      float a = 0;
      float b = 0;
      float c = 0;
      float d = 0;
      for (int k = from; k < to; k++, place += step) {
        int i = LANES * whole(place);
        float share = fraction(place);
        a += lines[i] + share * (lines[i + 4] - lines[i]);
        b += lines[i + 1] + share * (lines[i + 5] - lines[i + 1]);
        c += lines[i + 2] + share * (lines[i + 6] - lines[i + 2]);
        d += lines[i + 3] + share * (lines[i + 7] - lines[i + 3]);
      }
      put(length * a, length * b, length * c, length * d, bins, bin);
    }
  }

  /** By angle, where the first pixel of a row falls in the interleaved projections. */
  private long[] placesOfRow(int y) {
    double centre = (image.width() - 1) / 2.0;
    double middle = overhang + (data.width() - 1) / 2.0;
    int pitch = data.width() + 2 * overhang;
    long[] places = new long[lengths.length];
    for (int angle = 0; angle < places.length; angle++) {
      places[angle] =
          fixed(angle * pitch + middle - centre * cosines[angle] + (y - centre) * sines[angle]);
    }
    return places;
  }

  /**
   * A ray weighs a pixel at some distance by length · max(0, 1 − length · distance). The lines hold
   * the first factor, and the second is found in integers, beside the work on floats.
   */
  private void backProject(float[] lines, long[] places, int x, float[] row) {
    float a = 0;
    float b = 0;
    float c = 0;
    float d = 0;
    for (int angle = 0; angle < lengths.length; angle++) {
      long place = places[angle] + x * steps[angle];
      int i = LANES * whole(place);
      int length = fixedLengths[angle];
      int distance = (int) (((place & 0xffffffffL) * length) >> 32);
      float before = positive(ONE - distance);
      float after = positive(ONE - length + distance);
      a += before * lines[i] + after * lines[i + 4];
      b += before * lines[i + 1] + after * lines[i + 5];
      c += before * lines[i + 2] + after * lines[i + 6];
      d += before * lines[i + 3] + after * lines[i + 7];
    }
    put(a, b, c, d, row, x);
  }

  /** max(0, x), without a branch that the places would make unpredictable. */
  private static int positive(int x) {
    return x & ~(x >> 31);
  }

  /** A place with 32 bits before the point and 32 after it, which is quick to take apart. */
  private static long fixed(double place) {
    return Math.round(place * 0x1p32);
  }

  private static int whole(long place) {
    return (int) (place >> 32);
  }

  private static float fraction(long place) {
    return ((int) place >>> 8) * 0x1p-24f;
  }

  private static void put(float a, float b, float c, float d, float[] line, int index) {
    line[LANES * index] = a;
    line[LANES * index + 1] = b;
    line[LANES * index + 2] = c;
    line[LANES * index + 3] = d;
  }
}
