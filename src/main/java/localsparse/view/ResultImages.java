package localsparse.view;

import ij.ImagePlus;
import java.util.List;

/** The images of a run, the same for saving and for showing. */
public final class ResultImages {
  private ResultImages() {}

  /** The names of all images, the main map first. A saved image is called {@code name.tif}. */
  public static List<String> names(FinishedRun run) {
    throw new UnsupportedOperationException();
  }

  /** A new image with its calibration, LUT and overlay. */
  public static ImagePlus create(FinishedRun run, String name) {
    throw new UnsupportedOperationException();
  }
}
