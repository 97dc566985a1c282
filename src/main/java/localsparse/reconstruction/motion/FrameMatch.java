package localsparse.reconstruction.motion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import localsparse.compute.Doubles;

/**
 * The pose in which one frame is best explained by earlier ones. Curves in a scan are mixtures of a
 * few, so a frame is nearly a linear combination of earlier images P_k:
 *
 * <pre>minimise  Σ_p ( frame(R p + s) − Σ_k a_k P_k(p) )²   over a, R and s</pre>
 *
 * <p>It is solved by Gauss–Newton steps. What the combination misses counts as error, block by
 * block, so that a change of contrast in one organ is not taken for motion of the whole.
 */
final class FrameMatch {
  /** Bounds the time; a step is good for about one voxel. */
  private static final int MOST_STEPS = 15;

  /** A step of less than this, in voxels, is the last. */
  private static final double SETTLED = 0.02;

  final Pose pose;

  /** The standard error of the pose, as a distance. */
  final double error;

  /**
   * The length of the first step, which alone is to be held against the error. Where noise hides a
   * way to move, as it does the turning of a round organ, many short steps drift far.
   */
  final double pull;

  private FrameMatch(Pose pose, double error, double pull) {
    this.pose = pose;
    this.error = error;
    this.pull = pull;
  }

  /**
   * Searches from the pose of the frame before. The earlier images are samples at the landmarks,
   * with their gradients. The error is infinite if the search is lost.
   */
  static FrameMatch find(
      float[] frame,
      List<double[][]> earlier,
      Pose from,
      Landmarks landmarks,
      CoarseFrames frames) {
    double[][] images = valuesOf(earlier);
    Regression onImages = Regression.on(images);
    Pose pose = from;
    double pull = 0;
    for (int count = 0; count < MOST_STEPS; count++) {
      Pose now = pose;
      double[] values = frames.resampler.sample(frame, now, landmarks.voxels, 1)[0];
      double[][] slopes = landmarks.slopesOf(combination(earlier, onImages.coefficients(values)));
      List<double[]> columns = new ArrayList<>(Arrays.asList(slopes));
      columns.addAll(Arrays.asList(images));
      Regression regression = Regression.on(columns.toArray(new double[0][]));
      double[] step = step(regression.coefficients(values), landmarks);
      pose = pose.plus(step);
      double length = landmarks.distance(pose, now);
      pull = count == 0 ? length : pull;
      if (length < SETTLED * frames.grid.finestSpacing()) {
        return new FrameMatch(pose, error(regression, values, landmarks), pull);
      }
    }
    return new FrameMatch(from, Double.POSITIVE_INFINITY, pull);
  }

  /** Some samples without their gradients. */
  static double[][] valuesOf(List<double[][]> samples) {
    return samples.stream().map(sample -> sample[0]).toArray(double[][]::new);
  }

  /** A sum of samples. */
  static double[][] combination(List<double[][]> samples, double[] shares) {
    double[][] sum = new double[Resampler.WITH_GRADIENT][samples.get(0)[0].length];
    for (int k = 0; k < shares.length; k++) {
      for (int row = 0; row < sum.length; row++) {
        Doubles.add(shares[k], samples.get(k)[row], sum[row]);
      }
    }
    return sum;
  }

  /** The change of pose that undoes the leading coefficients, which are those of the slopes. */
  private static double[] step(double[] coefficients, Landmarks landmarks) {
    double[] step = new double[Pose.NUMBERS];
    for (int f = 0; f < landmarks.freedoms.length; f++) {
      step[landmarks.freedoms[f]] = -coefficients[f];
    }
    return step;
  }

  /** The sandwich estimate: the sum of the squared distances by which each block moves the pose. */
  private static double error(Regression regression, double[] values, Landmarks landmarks) {
    return Math.sqrt(
        regression.influences(values, landmarks.blocks).stream()
            .mapToDouble(
                change ->
                    Math.pow(landmarks.distance(Pose.of(step(change, landmarks)), Pose.START), 2))
            .sum());
  }
}
