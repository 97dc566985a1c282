package localsparse.reconstruction.blend;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import localsparse.compute.Stage;
import localsparse.compute.Workers;
import localsparse.reconstruction.fit.Fit;
import localsparse.reconstruction.plan.Plan;
import localsparse.reconstruction.prepare.CompressedStack;
import localsparse.reconstruction.prepare.NoiseDraws;
import localsparse.reconstruction.tile.TileData;

/** The run's final fields: the refit with its photons balanced and, where it can be, blended. */
public final class Estimate {
  /** A small image takes several draws of its noise, so that they hold this many pixels in all. */
  private static final int DRAWN_PIXELS = 1 << 16;

  private static final int MOST_DRAWS = 8;

  /**
   * The floats for each pixel that this stage holds besides a refit, for each draw and at least.
   */
  private static final int FLOATS_PER_DRAW = 8;

  private static final int FLOATS = 36;

  public final Fit fit;

  /** The width that each pixel's value is drawn from; see {@link Resolution}. */
  public final Resolution resolution;

  private final Fit refit;
  private final CompressedStack data;
  private final Optional<Blend> blend;

  private Estimate(
      Fit fit, Resolution resolution, Fit refit, CompressedStack data, Optional<Blend> blend) {
    this.fit = fit;
    this.resolution = resolution;
    this.refit = refit;
    this.data = data;
    this.blend = blend;
  }

  /** The floats that this stage needs at the most, whatever the tiles. */
  public static double floats(Plan plan, CompressedStack data) {
    if (!Coordinates.of(plan, data).isPresent()) {
      return 0;
    }
    int pixels = data.whole.grid.size();
    return (double) pixels * (FLOATS + draws(pixels) * (FLOATS_PER_DRAW + plan.testedChannels()))
        + Stacking.floats(pixels);
  }

  private static int draws(int pixels) {
    return Math.max(1, Math.min(MOST_DRAWS, DRAWN_PIXELS / pixels));
  }

  /**
   * Fits the data, and beside them the data with added noise, which tell how to complete the fit.
   */
  public static Estimate solve(
      Plan plan, CompressedStack data, Workers workers, DoubleConsumer progress) {
    if (!plan.isSmoothed()) {
      Fit refit = Fit.solve(plan, data.whole, Collections.emptyList(), workers, progress).get(0);
      return new Estimate(
          refit, Resolution.ofSinglePixels(refit.grid), refit, data, Optional.empty());
    }
    Optional<Coordinates> coordinates = Coordinates.of(plan, data);
    int count = draws(data.whole.grid.size());
    float[][][] draws =
        coordinates.isPresent()
            ? NoiseDraws.draw(data, plan.testedChannels(), 0, count, workers)
            : new float[][][] {NoiseDraws.independent(data, plan.testedChannels())};
    List<Fit> fits =
        Fit.solve(
            plan,
            data.whole,
            Collections.singletonList(data.whole.plus(Fit.DISTURBANCE, draws[0])),
            workers,
            Stage.part(progress, 0, 0.8));
    Fit refit = fits.get(0);
    Fit disturbed = fits.get(1);
    Resolution resolution = Resolution.ofRefit(refit, disturbed, draws[0], data.whole, workers);
    if (!coordinates.isPresent()) {
      return new Estimate(
          balanced(refit, data.whole, data, workers), resolution, refit, data, Optional.empty());
    }
    Blend blend =
        new Blend(
            plan,
            data,
            coordinates.get(),
            plan.settings.imaging().on(refit.dataGrid, workers),
            workers);
    Fit blended = blend.weigh(refit, disturbed, draws);
    return new Estimate(
        blended, resolution.blended(blend.shares()), refit, data, Optional.of(blend));
  }

  private static Fit balanced(Fit refit, TileData tile, CompressedStack data, Workers workers) {
    if (!PhotonBalance.appliesTo(refit.plan)) {
      return refit;
    }
    return new PhotonBalance(tile, refit.plan.settings.imaging().on(tile.grid, workers), workers)
        .restore(refit, data.meanCurve());
  }

  /** The final fields, had the data held {@link Fit#DISTURBANCE} times this noise more. */
  public Fit disturbedBy(float[][] noise, Workers workers, DoubleConsumer progress) {
    TileData other = data.whole.plus(Fit.DISTURBANCE, noise);
    Fit again = refit.again(other, workers, progress);
    return blend.isPresent()
        ? blend.get().apply(again, other)
        : balanced(again, other, data, workers);
  }
}
