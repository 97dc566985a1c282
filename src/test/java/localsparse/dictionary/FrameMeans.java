package localsparse.dictionary;

import java.util.stream.IntStream;

/** What a scanner would record of a curve. */
public final class FrameMeans {
  private FrameMeans() {}

  /** The exact mean of a curve over each frame. */
  public static double[] over(FrameTimes frames, SampledCurve curve) {
    return IntStream.range(0, frames.count())
        .mapToDouble(i -> curve.integral(frames.start(i), frames.end(i)) / frames.duration(i))
        .toArray();
  }
}
