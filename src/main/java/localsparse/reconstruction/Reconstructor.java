package localsparse.reconstruction;

import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.DoubleConsumer;
import localsparse.BadInputException;
import localsparse.Progress;
import localsparse.compute.Workers;
import localsparse.dictionary.Dictionary;
import localsparse.operator.Grid;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;

/**
 * The library's entry: prepare, solve, select, refit, maps. Its methods throw {@link
 * BadInputException} for input that cannot be used, and {@link
 * java.util.concurrent.CancellationException} once the progress is cancelled.
 */
public final class Reconstructor {
  /** The shares of a unit-norm atom that compression may lose; see {@link #loss}. */
  private static final double NO_LOSS = 1e-6;

  private static final double SMALL_LOSS = 2e-3;
  private static final double LARGEST_LOSS = 0.04;

  /** The most that the lost signal may add to the reduced χ². */
  private static final double CHI_SQUARE_LOSS = 0.02;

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
    try (Workers workers = new Workers(settings.threads(), progress)) {
      Settings given = Defaults.beforePreparing(settings, dictionary, survey, progress);
      Prepared data = prepare(survey, dictionary, given, workers, progress);
      Plan plan = plan(data, dictionary, given, workers, progress);

      DoubleConsumer solving = Stage.SOLVE.reporter(progress);
      double first = settings.errors() ? 1.0 / (1 + StandardErrors.REPLICATES) : 1;
      Fit fit = new Fit(plan, data.patch, workers, Stage.part(solving, 0, first));
      Result result =
          new Reconstruction(
              fit, data, dictionary, workers, progress, Stage.part(solving, first, 1));
      solving.accept(1);
      return result;
    }
  }

  private static Prepared prepare(
      Survey survey, Dictionary dictionary, Settings settings, Workers workers, Progress progress) {
    Grid grid = survey.frames().grid();
    int frames = survey.frames().count();
    settings.imaging().check(grid);
    DictionaryCheck.requireFit(dictionary, frames);
    double loss = loss(survey, dictionary, settings);
    Basis basis =
        new Basis(
            dictionary,
            FrameWeights.of(survey, dictionary, settings),
            loss,
            Plan.fitsCounts(survey, dictionary, settings));
    int kept = 2 * basis.channels() + (settings.solver() == Settings.Solver.PUBLISHED ? frames : 0);
    Memory.require((kept + 16.0) * grid.size(), "Compressing a stack of " + grid + " pixels");
    Prepared data =
        new Prepared(
            survey, dictionary, basis, settings, workers, Stage.COMPRESS.reporter(progress));
    progress.log(
        String.format(
            Locale.ROOT,
            "%d atoms of coherence %.5f; %d frames compressed to %d channels; %s.",
            basis.atoms(),
            basis.coherence(),
            basis.liveFrames().length,
            basis.channels(),
            data.noise.counts ? "the noise is that of counted events" : "the noise is measured"));
    return data;
  }

  /**
   * Dropping weak channels from both data and model biases nothing. A smoothed fit of one curve per
   * pixel cannot use them, so for counts it drops as many as the noise hides.
   */
  private static double loss(Survey survey, Dictionary dictionary, Settings settings) {
    if (!Plan.leavesGrid(settings, dictionary) || !Calibration.smooths(settings)) {
      return NO_LOSS;
    }
    if (!survey.holdsCounts() || settings.sparsity().getAsInt() > 1) {
      return SMALL_LOSS;
    }
    double hidden =
        Math.sqrt(CHI_SQUARE_LOSS * survey.frames().count() / survey.typicalIntensity());
    return Math.max(SMALL_LOSS, Math.min(LARGEST_LOSS, hidden));
  }

  private static Plan plan(
      Prepared data, Dictionary dictionary, Settings given, Workers workers, Progress progress) {
    Settings settings = given;
    if (dictionary.baseline().isPresent()) {
      settings = new BaselineFit(data, workers).fill(given);
      data.subtractBaseline(data.baselineLevels(settings));
    }
    Plan plan = new Plan(settings, dictionary, data, workers);
    plan = plan.with(Defaults.forSolver(plan, data, workers));
    plan = plan.with(Calibration.choose(plan, data, workers, Stage.CHOOSE.reporter(progress)));
    plan = plan.with(Defaults.withThreshold(plan, data));
    StringJoiner chosen =
        new StringJoiner(" ", "Chosen from the data: ", "")
            .setEmptyValue("Every strength was given.");
    for (Strength strength : Strength.values()) {
      if (plan.settings.get(strength).isPresent() && !given.get(strength).isPresent()) {
        chosen.add(strength.key() + "=" + plan.settings.get(strength).getAsDouble());
      }
    }
    progress.log(chosen.toString());
    if (given.errors()) {
      StandardErrors.requireFreedom(plan);
    }
    return plan.with(TileChoice.choose(plan, data.patch, dictionary.quantities().size(), progress));
  }
}
