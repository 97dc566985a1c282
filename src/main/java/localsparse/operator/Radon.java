package localsparse.operator;

import java.util.Arrays;
import localsparse.compute.Scratch;
import localsparse.compute.Workers;

/**
 * Parallel-beam projection of each slice. At angle φ the pixel (x, y), measured from the image's
 * centre, falls on the detector at s = x cos φ + y sin φ from its centre. Detector bins are one
 * pixel wide, and take each pixel by linear interpolation along the ray (Joseph's weights).
 */
final class Radon implements Operator {
  private final Grid image;
  private final Grid data;
  private final double[] cosines;
  private final double[] sines;
  private final Workers workers;
  private final Workers.Task projection = this::project;
  private final Workers.Task backProjection = this::backProject;
  private float[][] images;
  private float[][] sinograms;

  Radon(Grid image, Grid data, double[] anglesDegrees, Workers workers) {
    this.image = image;
    this.data = data;
    this.workers = workers;
    cosines = Arrays.stream(anglesDegrees).map(a -> Math.cos(Math.toRadians(a))).toArray();
    sines = Arrays.stream(anglesDegrees).map(a -> Math.sin(Math.toRadians(a))).toArray();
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
  public void apply(float[][] in, float[][] out) {
    images = in;
    sinograms = out;
    workers.run(image.depth() * data.height(), projection);
  }

  @Override
  public void applyAdjoint(float[][] in, float[][] out) {
    sinograms = in;
    images = out;
    workers.run(image.depth() * image.height(), backProjection);
  }

  /** AᵀA falls as 1/frequency, until the angles no longer overlap. */
  @Override
  public Spectrum spectrum() {
    float[] shape = new float[image.size()];
    for (int i = 0; i < shape.length; i++) {
      double frequency = Math.hypot(image.position(i, 0), image.position(i, 1));
      shape[i] = (float) (1 / (frequency + 1) + 1.0 / cosines.length);
    }
    return CosineSpectrum.bounding(this, shape, workers);
  }

  private void project(int index, Scratch scratch) {
    int angle = index % data.height();
    int z = index / data.height();
    int bins = data.index(0, angle, z);
    for (int c = 0; c < images.length; c++) {
      Arrays.fill(sinograms[c], bins, bins + data.width(), 0);
    }
    for (int y = 0; y < image.height(); y++) {
      couple(y, z, angle, images.length, false);
    }
  }

  private void backProject(int index, Scratch scratch) {
    int y = index % image.height();
    int z = index / image.height();
    int row = image.index(0, y, z);
    for (int c = 0; c < sinograms.length; c++) {
      Arrays.fill(images[c], row, row + image.width(), 0);
    }
    for (int angle = 0; angle < data.height(); angle++) {
      couple(y, z, angle, sinograms.length, true);
    }
  }

  /** Adds one row of the images to one projection, or the projection to the row. */
  private void couple(int y, int z, int angle, int channels, boolean backwards) {
    double centre = (image.width() - 1) / 2.0;
    double slope = 1 / Math.max(Math.abs(cosines[angle]), Math.abs(sines[angle]));
    double first = (data.width() - 1) / 2.0 - centre * cosines[angle] + (y - centre) * sines[angle];
    int row = image.index(0, y, z);
    int bins = data.index(0, angle, z);
    for (int x = 0; x < image.width(); x++) {
      double s = first + x * cosines[angle];
      int left = (int) Math.floor(s);
      for (int bin = Math.max(left, 0); bin <= Math.min(left + 1, data.width() - 1); bin++) {
        float weight = (float) (slope * (1 - slope * Math.abs(s - bin)));
        for (int c = 0; weight > 0 && c < channels; c++) {
          if (backwards) {
            images[c][row + x] += weight * sinograms[c][bins + bin];
          } else {
            sinograms[c][bins + bin] += weight * images[c][row + x];
          }
        }
      }
    }
  }
}
