package localsparse.reconstruction;

import localsparse.Progress;

/** A stack after one pass over it: what a dictionary and a reconstruction need to know first. */
public final class Survey {
  private Survey() {}

  /** Reads the stack once. */
  public static Survey of(Frames frames, int threads, Progress progress) {
    throw new UnsupportedOperationException();
  }

  /** Reads the stack once, and leaves out the pixels where the mask is false. */
  public static Survey of(Frames frames, boolean[] mask, int threads, Progress progress) {
    throw new UnsupportedOperationException();
  }

  /** The stack. */
  public Frames frames() {
    throw new UnsupportedOperationException();
  }

  /** The indices of the pixels in use: inside the mask, finite and not saturated. */
  public int[] usablePixels() {
    throw new UnsupportedOperationException();
  }

  /** Each frame, summed over the pixels in use. */
  public double[] summedCurve() {
    throw new UnsupportedOperationException();
  }

  /** Each pixel, summed over the frames; 0 in pixels that are not in use. */
  public float[] intensity() {
    throw new UnsupportedOperationException();
  }
}
