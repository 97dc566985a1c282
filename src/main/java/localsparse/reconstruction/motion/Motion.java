package localsparse.reconstruction.motion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import localsparse.compute.Doubles;
import localsparse.compute.Floats;
import localsparse.compute.Workers;
import localsparse.dictionary.FrameTimes;
import localsparse.operator.Grid;
import localsparse.reconstruction.Frames;
import localsparse.reconstruction.Survey;

/**
 * How far a rigid subject is, in each frame, from where it lay at the start. Frame after frame is
 * matched to those before it, which have been moved back already.
 */
public final class Motion {
  /** Until then the bolus itself travels through the body, and frames are taken as they are. */
  private static final double BOLUS_SECONDS = 120;

  /** A subject of fewer blocks gives no estimate of the error. */
  private static final int FEWEST_BLOCKS = 12;

  /** Brain phantoms at rest seemed to move by up to 0.25 coarse voxels. */
  private static final double LEAST_VOXELS = 0.4;

  /** A vague match counts if its pull is so many times its error. At rest it reached 2.7. */
  private static final double LEAST_ERRORS = 4;

  /** A match with a larger error, in coarse voxels, would pass it on to all later frames. */
  private static final double VAGUE = 0.1;

  /** Null where the subject lies as at the start. */
  private final Pose[] poses;

  private final double[] distances;

  private Motion(int frames) {
    poses = new Pose[frames];
    distances = new double[frames];
  }

  /** Reads the stack once, unless it is too small to show a subject. */
  public static Motion track(Frames frames, FrameTimes times, Workers workers) {
    Motion motion = new Motion(frames.count());
    if (Math.min(frames.grid().width(), frames.grid().height()) >= Landmarks.SHORTEST_AXIS) {
      CoarseFrames coarse = CoarseFrames.read(frames, workers);
      Landmarks landmarks = Landmarks.in(mean(coarse.images, times), coarse);
      if (landmarks.occupiedBlocks() >= FEWEST_BLOCKS) {
        coarse.keepDetail(workers);
        motion.follow(coarse, landmarks, times);
      }
    }
    return motion;
  }

  private void follow(CoarseFrames coarse, Landmarks landmarks, FrameTimes times) {
    double voxel = coarse.grid.finestSpacing();
    Pose pose = Pose.START;
    List<double[][]> aligned = new ArrayList<>();
    for (int t = 0; t < poses.length; t++) {
      float[] frame = coarse.images[t];
      if (t > 0 && times.start(t) >= BOLUS_SECONDS) {
        pose = next(pose, frame, earlier(aligned, times), landmarks, coarse);
        double distance = landmarks.distance(pose, Pose.START);
        if (distance > LEAST_VOXELS * voxel) {
          poses[t] = pose;
          distances[t] = distance;
        }
      }
      aligned.add(coarse.resampler.sample(frame, pose, landmarks.voxels, Resampler.WITH_GRADIENT));
    }
  }

  /** The pose of a frame, which is the last one unless a match is sure of another. */
  private static Pose next(
      Pose last,
      float[] frame,
      List<double[][]> earlier,
      Landmarks landmarks,
      CoarseFrames coarse) {
    FrameMatch near = FrameMatch.find(frame, earlier, last, landmarks, coarse);
    if (near.error < VAGUE * coarse.grid.finestSpacing()) {
      return near.pose;
    }
    return Leap.find(frame, earlier, last, landmarks, coarse)
        .orElse(near.pull > LEAST_ERRORS * near.error ? near.pose : last);
  }

  /** An even image, and the means of the last frame, of the two before it, of four, and so on. */
  private static List<double[][]> earlier(List<double[][]> aligned, FrameTimes times) {
    double[][] even = new double[Resampler.WITH_GRADIENT][aligned.get(0)[0].length];
    Arrays.fill(even[0], 1);
    List<double[][]> images = new ArrayList<>();
    images.add(even);
    for (int count = 1; count <= aligned.size(); count *= 2) {
      int to = aligned.size() + 1 - count;
      int from = Math.max(0, to - count);
      images.add(FrameMatch.combination(aligned.subList(from, to), shares(times, from, to)));
    }
    return images;
  }

  private static float[] mean(float[][] images, FrameTimes times) {
    float[][] mean = new float[1][images[0].length];
    Floats.mix(
        Floats.of(new double[][] {shares(times, 0, images.length)}),
        images,
        mean,
        0,
        mean[0].length);
    return mean[0];
  }

  /** The share that each of some frames has of their time. */
  private static double[] shares(FrameTimes times, int from, int to) {
    double[] seconds = IntStream.range(from, to).mapToDouble(times::duration).toArray();
    return Doubles.scaled(1 / Doubles.absoluteSum(seconds), seconds);
  }

  /** The frames, counted from 0, in which the subject is clearly elsewhere. */
  public int[] movedFrames() {
    return IntStream.range(0, poses.length).filter(t -> poses[t] != null).toArray();
  }

  /**
   * For each frame, the root mean square of how far the subject's voxels have gone, in the stack's
   * length unit; 0 unless it is one of the {@link #movedFrames}.
   */
  public double[] distances() {
    return distances.clone();
  }

  /** The stack with those frames moved back, and without the voxels that left the field of view. */
  public Survey undo(Survey survey, Workers workers) {
    Grid grid = survey.frames().grid();
    Resampler resampler = Resampler.centred(grid);
    int[] moved = movedFrames();
    int[] lost =
        survey
            .summary()
            .eachUsable()
            .filter(i -> !Arrays.stream(moved).allMatch(t -> resampler.isInView(poses[t], i)))
            .toArray();
    return survey.revise(new RealignedFrames(survey.frames(), poses), lost, workers);
  }
}
