package localsparse.reconstruction;

import localsparse.Progress;
import localsparse.dictionary.Dictionary;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;

/** The library's entry: prepare, solve, select, refit, maps. */
public final class Reconstructor {
  private Reconstructor() {}

  /** Reconstructs an (x, y, frame) or (x, y, z, frame) image with unit voxels. */
  public static <T extends RealType<T>> Result reconstruct(
      RandomAccessibleInterval<T> stack,
      Dictionary dictionary,
      Settings settings,
      Progress progress) {
    Survey survey = Survey.of(Frames.of(stack), settings.threads(), progress);
    return reconstruct(survey, dictionary, settings, progress);
  }

  /** Reconstructs a surveyed stack. */
  public static Result reconstruct(
      Survey survey, Dictionary dictionary, Settings settings, Progress progress) {
    throw new UnsupportedOperationException();
  }
}
