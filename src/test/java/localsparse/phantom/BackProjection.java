package localsparse.phantom;

import ij.plugin.filter.GaussianBlur;
import ij.process.FloatProcessor;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import localsparse.dictionary.Atom;
import localsparse.reconstruction.Frames;

/** The usual route from sinograms: filtered back-projection of each frame, and then a fit. */
final class BackProjection {
  /** Half of the true coefficient, which a user would not know. */
  private static final double LEAST_COEFFICIENT = 0.5;

  private BackProjection() {}

  /** The share of wrong labels after the Gaussian smoothing that scores best against the truth. */
  static double wrongLabels(SinogramPhantom phantom) {
    Frames sinograms = phantom.frames();
    int size = phantom.grid().width();
    float[][] images = new float[sinograms.count()][];
    float[] sinogram = new float[sinograms.grid().size()];
    for (int frame = 0; frame < images.length; frame++) {
      sinograms.read(frame, sinogram);
      images[frame] = image(sinogram, size);
    }
    double[][] atoms =
        phantom.dictionary().atoms().stream().map(Atom::curve).toArray(double[][]::new);
    return DoubleStream.of(0, 0.4, 0.6, 0.8, 1, 1.5, 2, 3)
        .mapToObj(
            sigma ->
                Arrays.stream(images).map(i -> smoothed(i, size, sigma)).toArray(float[][]::new))
        .mapToDouble(smooth -> Scores.wrongLabels(labels(smooth, atoms), phantom))
        .min()
        .orElseThrow();
  }

  /** Ramachandran and Lakshminarayanan's filter, and linear interpolation on the detector. */
  static float[] image(float[] sinogram, int size) {
    int angles = sinogram.length / size;
    float[] image = new float[size * size];
    double centre = (size - 1) / 2.0;
    for (int angle = 0; angle < angles; angle++) {
      // Filtered beyond the detector's ends too, where the corners of the image project.
      double[] filtered = new double[3 * size];
      for (int s = 0; s < filtered.length; s++) {
        for (int bin = 0; bin < size; bin++) {
          int lag = s - size - bin;
          double ramp = lag == 0 ? 0.25 : lag % 2 == 0 ? 0 : -1 / Math.pow(Math.PI * lag, 2);
          filtered[s] += ramp * sinogram[angle * size + bin];
        }
      }
      double cos = Math.cos(Math.PI * angle / angles);
      double sin = Math.sin(Math.PI * angle / angles);
      for (int y = 0; y < size; y++) {
        for (int x = 0; x < size; x++) {
          double s = size + centre + (x - centre) * cos + (y - centre) * sin;
          double value = filtered[(int) s] * (1 - s % 1) + filtered[(int) s + 1] * (s % 1);
          image[y * size + x] += (float) (value * Math.PI / angles);
        }
      }
    }
    return image;
  }

  private static float[] smoothed(float[] image, int size, double sigma) {
    float[] copy = image.clone();
    new GaussianBlur().blurFloat(new FloatProcessor(size, size, copy), sigma, sigma, 1e-4);
    return copy;
  }

  /** For atoms of unit norm, the best single one has the largest product with the curve. */
  private static short[] labels(float[][] images, double[][] atoms) {
    short[] labels = new short[images[0].length];
    for (int pixel = 0; pixel < labels.length; pixel++) {
      double best = LEAST_COEFFICIENT;
      for (int j = 0; j < atoms.length; j++) {
        double product = 0;
        for (int frame = 0; frame < images.length; frame++) {
          product += atoms[j][frame] * images[frame][pixel];
        }
        if (product > best) {
          best = product;
          labels[pixel] = (short) (j + 1);
        }
      }
    }
    return labels;
  }
}
