package localsparse.reconstruction.motion;

import java.util.List;
import java.util.Optional;
import localsparse.compute.Samples;
import localsparse.operator.Grid;

/** The search for a subject that has jumped beyond the reach of a {@link FrameMatch}. */
final class Leap {
  /** In voxels. A match finds a subject that is up to about two away. */
  private static final double LENGTH = 2.5;

  /** The error of a match may be a tenth of that. Leaps that noise led to had 0.3 or more. */
  private static final double VAGUE = 0.25;

  /** A leap along stripes or along a cylinder explains as much as staying does, and is none. */
  private static final double LEAST_GAIN = 2;

  private final float[] frame;
  private final Regression onEarlier;
  private final Landmarks landmarks;
  private final CoarseFrames frames;

  private Leap(float[] frame, Regression onEarlier, Landmarks landmarks, CoarseFrames frames) {
    this.frame = frame;
    this.onEarlier = onEarlier;
    this.landmarks = landmarks;
    this.frames = frames;
  }

  /** The pose, if there is a clear one; the arguments are those of {@link FrameMatch#find}. */
  static Optional<Pose> find(
      float[] frame,
      List<double[][]> earlier,
      Pose from,
      Landmarks landmarks,
      CoarseFrames frames) {
    Leap leap = new Leap(frame, Regression.on(FrameMatch.valuesOf(earlier)), landmarks, frames);
    Pose start = leap.bestAround(from);
    if (landmarks.distance(start, from) == 0) {
      return Optional.empty();
    }
    FrameMatch match = FrameMatch.find(frame, earlier, start, landmarks, frames);
    boolean clear =
        match.error < VAGUE * frames.grid.finestSpacing()
            && leap.explained(match.pose) > LEAST_GAIN * leap.explained(from);
    return clear ? Optional.of(match.pose) : Optional.empty();
  }

  /** Of a pose and its shifts along any of the axes, the one that explains most. */
  private Pose bestAround(Pose from) {
    Grid around = new Grid(3, 3, landmarks.freedoms.length == Pose.NUMBERS ? 3 : 1);
    Pose[] poses = new Pose[around.size()];
    double[] explained = new double[poses.length];
    for (int k = 0; k < poses.length; k++) {
      double[] shift = new double[Pose.NUMBERS];
      for (int axis = 0; axis < 3; axis++) {
        double steps = around.position(k, axis) - (around.length(axis) - 1) / 2.0;
        shift[axis] = steps * LENGTH * frames.grid.spacing(0);
      }
      poses[k] = from.plus(shift);
      explained[k] = explained(poses[k]);
    }
    return poses[Samples.indexOfMax(explained)];
  }

  /** The sum of squares that the earlier images explain beyond an even one. */
  private double explained(Pose pose) {
    double[] values = frames.resampler.sample(frame, pose, landmarks.voxels, 1)[0];
    return onEarlier.explained(values) - Math.pow(Samples.sum(values), 2) / values.length;
  }
}
