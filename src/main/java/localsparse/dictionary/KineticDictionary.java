package localsparse.dictionary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import localsparse.compute.Doubles;

/**
 * Dynamic PET: the input curve convolved with exponentials, and averaged exactly over the frames.
 *
 * <pre>voxel = (1 − vB) Σ φ_j · input ⊗ exp(−θ_j t) + vB · whole blood</pre>
 *
 * <p>An atom's value is θ_j and its coefficient is (1 − vB) φ_j, both per minute.
 */
public final class KineticDictionary implements Dictionary {
  private static final double LONGEST_DELAY_SECONDS = 60;
  private static final int SUMMED_RATES = 12;

  private final KineticSettings settings;
  private final List<String> notes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final SampledCurve input;
  private final SampledCurve wholeBlood;
  private final double delaySeconds;
  private final Washout washout;
  private final List<Atom> atoms;

  private KineticDictionary(double[] meanCurve, KineticSettings settings) {
    this.settings = settings;
    input = covering(settings.input(), inputKey());
    wholeBlood = settings.wholeBlood().map(c -> covering(c, "blood (whole blood)")).orElse(input);
    delaySeconds = settings.delaySeconds().orElseGet(() -> fitDelay(meanCurve));
    washout = washout(input, delaySeconds);
    if (Samples.sum(washout.tissue(settings.rateMin())) <= 0) {
      throw Text.refusal(
          "%s brings no activity before the scan ends; check delay, and the unit of the times.",
          inputKey());
    }
    double[] rates = Atoms.geometric(settings.rateMin(), settings.rateMax(), settings.atoms());
    atoms = Atoms.sample(rates, "/min", washout::tissue);
    notes.add(
        Text.of("%d rates from %s to %s per minute.", rates.length, rates[0], settings.rateMax()));
    checkScale(meanCurve);
  }

  /**
   * The dictionary for a scan.
   *
   * @param summedCurve each frame summed over the voxels, which shows the delay
   * @param pixelCount the number of voxels in that sum
   */
  public static KineticDictionary fit(
      double[] summedCurve, int pixelCount, KineticSettings settings) {
    if (summedCurve.length != settings.frames().count()) {
      throw Text.refusal(
          "frames lists %d frames, but the stack has %d; check that they belong together, and"
              + " axis.",
          settings.frames().count(), summedCurve.length);
    }
    if (settings.scanSeconds() <= 0) {
      throw Text.refusal(
          "frames: the scan ends at %s s, before the injection; check its time zero.",
          settings.scanSeconds());
    }
    if (settings.rateMin() >= settings.rateMax()) {
      throw Text.refusal(
          "ratemin (%s) must be below ratemax (%s); give both, per minute.",
          settings.rateMin(), settings.rateMax());
    }
    return new KineticDictionary(
        Doubles.scaled(1.0 / Math.max(1, pixelCount), summedCurve), settings);
  }

  private String inputKey() {
    return settings.model().usesReference() ? "reference" : "blood";
  }

  private SampledCurve covering(SampledCurve curve, String key) {
    return InputCurves.covering(curve, settings.scanSeconds(), key, notes, warnings);
  }

  private Washout washout(SampledCurve curve, double delay) {
    return new Washout(curve, delay, settings.frames(), settings.decayInImage());
  }

  /** The delay at which any mixture of tissues and blood best fits the mean curve. */
  private double fitDelay(double[] meanCurve) {
    FrameTimes frames = settings.frames();
    double peakSeconds = input.times()[Samples.indexOfMax(input.values())];
    if (frames.start(0) > peakSeconds + LONGEST_DELAY_SECONDS) {
      throw Text.refusal(
          "delay cannot be fitted, since the scan starts at %s s, after the bolus; give it in"
              + " seconds.",
          frames.start(0));
    }
    double[] weights = exposureSeconds();
    double floor = Math.abs(meanCurve[Samples.indexOfMax(meanCurve)]) / 10 + Float.MIN_NORMAL;
    Arrays.setAll(weights, i -> weights[i] / (Math.abs(meanCurve[i]) + floor));
    double delay =
        Minimum.within(
            trial -> new CurveSum(anyTissue(trial), meanCurve, weights).misfit(),
            -LONGEST_DELAY_SECONDS,
            LONGEST_DELAY_SECONDS,
            30);
    notes.add(Text.of("Delay: %s s, fitted to the summed curve.", delay));
    if (Math.abs(delay) > 0.98 * LONGEST_DELAY_SECONDS) {
      warnings.add(
          Text.of(
              "The fitted delay, %s s, lies at the end of the search. Check that frames and %s"
                  + " share their time zero, or give delay.",
              delay, inputKey()));
    }
    return delay;
  }

  /** Whole blood, a trap, and tissues from slow to fast. */
  private double[][] anyTissue(double delay) {
    double minutes = settings.scanSeconds() / 60;
    KineticModel widest = KineticModel.SPECTRAL;
    double[] rates =
        Atoms.geometric(widest.slowestRate(minutes), widest.fastestRate(minutes), SUMMED_RATES);
    Washout trial = washout(input, delay);
    List<double[]> curves = new ArrayList<>();
    curves.add(washout(wholeBlood, delay).input());
    curves.add(trial.tissue(0));
    Arrays.stream(rates).forEach(rate -> curves.add(trial.tissue(rate)));
    return curves.toArray(new double[0][]);
  }

  /** Bq/mL beside kBq/mL puts the image a thousand times above or below its input. */
  private void checkScale(double[] meanCurve) {
    double ratio = Samples.sum(meanCurve) / Samples.sum(washout.input());
    if (ratio > 50 || Math.abs(ratio) < 0.002) {
      warnings.add(
          Text.of(
              "The image averages %s times the activity of %s; check that both have the same unit.",
              ratio, inputKey()));
    }
  }

  /** What a frame counts for each unit of activity that the image shows. */
  private double[] exposureSeconds() {
    FrameTimes frames = settings.frames();
    double decay = settings.decayCorrection();
    double[] exposures = new double[frames.count()];
    for (int i = 0; i < exposures.length; i++) {
      double duration = frames.duration(i);
      exposures[i] =
          decay == 0
              ? duration
              : Math.exp(-decay * frames.start(i)) * -Math.expm1(-decay * duration) / decay;
    }
    return exposures;
  }

  @Override
  public List<Atom> atoms() {
    return atoms;
  }

  @Override
  public List<Quantity> quantities() {
    return KineticQuantities.of(settings);
  }

  @Override
  public int defaultSparsity() {
    return settings.model().sparsity();
  }

  @Override
  public Optional<CurveFamily> family() {
    return Optional.of(Atoms.family(washout::tissue, true));
  }

  @Override
  public List<Atom> extras() {
    List<Atom> extras = new ArrayList<>();
    if (settings.model().usesReference()) {
      extras.add(new Atom("reference", input()));
    }
    if (settings.model() == KineticModel.IRREVERSIBLE) {
      extras.add(new Atom("trapped", washout.tissue(0)));
    }
    if (!settings.bloodVolume().isPresent()) {
      extras.add(new Atom("blood", washout(wholeBlood, delaySeconds).input()));
    }
    return Collections.unmodifiableList(extras);
  }

  @Override
  public Optional<double[]> offset() {
    return settings
        .bloodVolume()
        .filter(fraction -> fraction > 0)
        .map(fraction -> Doubles.scaled(fraction, washout(wholeBlood, delaySeconds).input()));
  }

  @Override
  public Optional<double[]> exposures() {
    return Optional.of(exposureSeconds());
  }

  @Override
  public boolean isSigned() {
    return settings.model().usesReference();
  }

  /** What was chosen or fitted, as sentences for the log. */
  public List<String> notes() {
    return Collections.unmodifiableList(notes);
  }

  /** Reasons to doubt the input curve. */
  public List<String> warnings() {
    return Collections.unmodifiableList(warnings);
  }

  /** How much later the tracer reaches the tissue than the input curve says. */
  public double delaySeconds() {
    return delaySeconds;
  }

  /**
   * The input as the image would show it: delayed, averaged over each frame, and decaying with it.
   */
  public double[] input() {
    return washout.input();
  }
}
