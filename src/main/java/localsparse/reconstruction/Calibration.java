package localsparse.reconstruction;

import java.util.function.DoubleConsumer;
import localsparse.compute.Workers;

/** TEMP */
final class Calibration {
  static boolean smooths(Settings s) {
    return s.get(Strength.TV).orElse(1) > 0;
  }

  static Settings choose(
      Plan plan,
      Prepared data,
      localsparse.dictionary.Dictionary d0,
      Workers workers,
      DoubleConsumer progress) {
    boolean baseline = d0.baseline().isPresent();
    Settings s = plan.settings;
    double on = Plan.isAutoRefit(s) && s.get(Strength.TV).getAsDouble() > 0 ? s.smoothing() : 0;
    s = Defaults.fill(s, Strength.PENALTY, 0.5 * on);
    s = Defaults.fill(s, Strength.CURVATURE, 0);
    s = Defaults.fill(s, Strength.TEXTURE, 0.2 * on);
    if (baseline
        && !(s.get(Strength.BACKGROUND).isPresent() && s.get(Strength.AFTERPULSE).isPresent())) {
      plan = plan.with(s);
      Patch sample = data.sample.of(data.patch);
      PatchSolver solver = new PatchSolver(plan, sample, workers);
      float[][] x = solver.start(plan, d -> {});
      RefitObjective o = solver.objective(plan);
      o.setSmoothing(plan.smoothing());
      BaselineFit fit = new BaselineFit(data, s);
      o.setData(sample, fit);
      solver.optimiser(plan, o, x).minimise(x, 80, 2e-5, d -> {});
      s = fit.addLevelsTo(s);
    }
    return s;
  }
}
