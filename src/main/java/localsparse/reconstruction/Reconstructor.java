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
  /**
   * How much of a unit-norm atom may be lost by compression. Dropping channels from both data and
   * model biases nothing, and one smoothed curve per pixel cannot use the weakest of them.
   */
  private static final double LOSS_FOR_ONE_CURVE = Roughness.prop("loss", 1e-2);

  private static final double LOSS_FOR_TWO_CURVES = 1e-3;
  private static final double NO_LOSS = 1e-6;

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
      Settings given = withSparsity(settings, dictionary);
      Prepared data = prepare(survey, dictionary, given, workers, progress);
      Plan plan = plan(data, dictionary, given, workers, progress);
      data.subtractBaseline(data.baselineLevels(plan.settings));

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

  private static Settings withSparsity(Settings settings, Dictionary dictionary) {
    boolean asSolved = settings.method() == Settings.Method.PUBLISHED;
    return settings.withSparsity(
        settings.sparsity().orElse(asSolved ? 0 : dictionary.defaultSparsity()));
  }

  private static Prepared prepare(
      Survey survey, Dictionary dictionary, Settings settings, Workers workers, Progress progress) {
    Grid grid = survey.frames().grid();
    int frames = survey.frames().count();
    settings.imaging().check(grid);
    DictionaryCheck.requireFit(dictionary, frames);
    double loss = NO_LOSS;
    if (Plan.leavesGrid(settings, dictionary) && Calibration.smooths(settings)) {
      loss = settings.sparsity().getAsInt() == 1 ? LOSS_FOR_ONE_CURVE : LOSS_FOR_TWO_CURVES;
    }
    Basis basis = new Basis(dictionary, FrameWeights.of(survey, dictionary, settings), loss);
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

  private static Plan plan(
      Prepared data, Dictionary dictionary, Settings given, Workers workers, Progress progress) {
    Plan plan = new Plan(given, dictionary, data, workers);
    plan = plan.with(Defaults.forSolver(plan, data, workers));
    plan =
        plan.with(
            Calibration.choose(plan, data, dictionary, workers, Stage.CHOOSE.reporter(progress)));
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
