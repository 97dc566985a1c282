package localsparse.dictionary;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import localsparse.compute.Doubles;
import localsparse.compute.Samples;
import localsparse.text.Remedy;
import localsparse.text.Text;
import localsparse.text.Warning;

/**
 * Dynamic PET: the input curve convolved with exponentials, and averaged exactly over the frames.
 *
 * <pre>voxel = (1 − vB) Σ φ_j · input ⊗ exp(−θ_j t) + vB · whole blood</pre>
 *
 * <p>An atom's value is θ_j and its coefficient is (1 − vB) φ_j, both per minute.
 */
public final class KineticDictionary implements Dictionary {
  /**
   * Curves whose cosine is closer to 1 differ by under 1.5%, which is less than a voxel's noise.
   */
  private static final double UNLIKENESS = 1e-4;

  private final KineticSettings settings;
  private final Washout washout;
  private final double[] wholeBlood;
  private final double delaySeconds;
  private final List<Atom> atoms;
  private final List<String> notes;
  private final List<Warning> warnings;

  private KineticDictionary(
      KineticSettings settings,
      Washout washout,
      double[] wholeBlood,
      double delaySeconds,
      List<Atom> atoms,
      List<String> notes,
      List<Warning> warnings) {
    this.settings = settings;
    this.washout = washout;
    this.wholeBlood = wholeBlood;
    this.delaySeconds = delaySeconds;
    this.atoms = atoms;
    this.notes = notes;
    this.warnings = warnings;
  }

  /**
   * The dictionary for a scan.
   *
   * @param summedCurve each frame summed over the voxels, which shows the delay
   * @param pixelCount the number of voxels in that sum
   */
  public static KineticDictionary fit(
      double[] summedCurve, int pixelCount, KineticSettings settings) {
    checkScan(summedCurve.length, settings);
    double[] meanCurve =
        settings.inFittedFrames(Doubles.scaled(1.0 / Math.max(1, pixelCount), summedCurve));
    List<String> notes = new ArrayList<>();
    List<Warning> warnings = new ArrayList<>();
    double end = settings.scanSeconds();
    SampledCurve input =
        settings.model().hasMemory()
            ? InputCurves.covering(settings.input(), end, settings.inputKey(), notes, warnings)
            : settings.input();
    if (!settings.model().usesReference()) {
      InputCurves.checkPeak(settings.input(), warnings);
    }
    CurveBreak.check(settings, warnings);
    SampledCurve blood =
        settings
            .wholeBlood()
            .map(c -> InputCurves.covering(c, end, "blood (whole blood)", notes, warnings))
            .orElse(input);
    double delay =
        settings
            .delaySeconds()
            .orElseGet(
                () -> new DelayFit(settings, input, blood).seconds(meanCurve, notes, warnings));
    Washout washout = settings.washout(input, delay);
    checkInput(washout, settings);
    List<Atom> atoms = settings.model().atoms(washout, settings, notes);
    checkScale(meanCurve, settings.inFittedFrames(washout.input()), settings.inputKey(), warnings);
    double[] wholeBlood = settings.washout(blood, delay).input();
    boolean isLate = settings.startSeconds() > input.peakTime() + delay;
    boolean hidesBlood =
        !settings.bloodVolume().isPresent()
            && likeness(wholeBlood, atoms, settings) > 1 - (isLate ? UNLIKENESS : 1e-10);
    if (hidesBlood) {
      warnings.add(
          Warning.of(
              Text.of(
                  "The scan starts %s s after the injection, and in its frames blood looks just like"
                      + " fast tissue, so vb was taken as 0. Give vb if you know it; K1 and the rate"
                      + " constants need earlier frames.",
                  settings.startSeconds()),
              Remedy.ask("vb")));
    }
    return new KineticDictionary(
        hidesBlood ? settings.withBloodVolume(0) : settings,
        washout,
        wholeBlood,
        delay,
        atoms,
        notes,
        warnings);
  }

  /** The largest cosine between a curve and any atom, in the frames that are fitted. */
  private static double likeness(double[] curve, List<Atom> atoms, KineticSettings settings) {
    double[] unit = Doubles.unit(settings.inFittedFrames(curve));
    return atoms.stream()
        .mapToDouble(atom -> Doubles.dot(unit, Doubles.unit(settings.inFittedFrames(atom.curve()))))
        .max()
        .orElse(0);
  }

  private static void checkScan(int frameCount, KineticSettings settings) {
    if (frameCount != settings.frames().count()) {
      throw Text.refusal(
          "frames lists %d frames, but the stack has %d; check that they belong together, and"
              + " axis.",
          settings.frames().count(), frameCount);
    }
    if (settings.scanSeconds() <= 0) {
      throw Text.refusal(
          "frames: the scan ends at %s s, before the injection; check its time zero.",
          settings.scanSeconds());
    }
  }

  private static void checkInput(Washout washout, KineticSettings settings) {
    if (Samples.sum(washout.tissue(0)) <= 0) {
      throw Text.refusal(
          "%s brings no activity before the scan ends; check delay, and the unit of the times.",
          settings.inputKey());
    }
  }

  /** Bq/mL beside kBq/mL puts the image a thousand times above or below its input. */
  private static void checkScale(
      double[] meanCurve, double[] input, String inputKey, List<Warning> warnings) {
    double ratio = Samples.sum(meanCurve) / Samples.sum(input);
    if (ratio > 50 || Math.abs(ratio) < 0.002) {
      warnings.add(
          Warning.of(
              Text.of(
                  "The image averages %s times the activity of %s; check that both have the same unit.",
                  ratio, inputKey),
              Remedy.ask("curveunit"),
              Remedy.ask("imageunit")));
    }
  }

  @Override
  public List<Atom> atoms() {
    return atoms;
  }

  @Override
  public List<Quantity> quantities() {
    int bloodExtra = settings.model().extras(washout).size();
    Optional<Double> fixed = settings.bloodVolume();
    ToDoubleFunction<Mixture> blood =
        voxel -> fixed.isPresent() ? fixed.get() : voxel.extra(bloodExtra);
    List<Quantity> quantities =
        new ArrayList<>(settings.model().quantities(new TissueMaps(blood), settings));
    if (!fixed.isPresent()) {
      quantities.add(new Quantity("vB", "", blood));
    }
    return Collections.unmodifiableList(quantities);
  }

  @Override
  public int defaultSparsity() {
    return settings.model().sparsity();
  }

  @Override
  public Optional<CurveFamily> family() {
    return settings.model().family(washout, settings);
  }

  @Override
  public List<Atom> extras() {
    List<Atom> extras = new ArrayList<>(settings.model().extras(washout));
    if (!settings.bloodVolume().isPresent()) {
      extras.add(new Atom("blood", wholeBlood));
    }
    return Collections.unmodifiableList(extras);
  }

  @Override
  public Optional<double[]> offset() {
    return settings
        .bloodVolume()
        .filter(fraction -> fraction > 0)
        .map(fraction -> Doubles.scaled(fraction, wholeBlood));
  }

  @Override
  public Optional<double[]> exposures() {
    double[] all = settings.exposureSeconds();
    double[] exposures = new double[all.length];
    for (int frame : settings.model().frames(settings)) {
      exposures[frame] = all[frame];
    }
    return Optional.of(exposures);
  }

  @Override
  public boolean isSigned() {
    return settings.model().isSigned();
  }

  @Override
  public boolean mapsAmplitude() {
    return true;
  }

  @Override
  public Optional<Warning> remedy() {
    return settings.model().remedy();
  }

  /** What was chosen or fitted, as sentences for the log. */
  public List<String> notes() {
    return Collections.unmodifiableList(notes);
  }

  /** Reasons to doubt the input curve. */
  public List<String> warnings() {
    return Warning.sentences(warnings);
  }

  /** Internal: the same with their remedies. */
  public List<Warning> doubts() {
    return Collections.unmodifiableList(warnings);
  }

  /** The share of each voxel that is blood, unless it is fitted. Internal. */
  public Optional<Double> bloodVolume() {
    return settings.bloodVolume();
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

  /** The model. Internal. */
  public KineticModel model() {
    return settings.kind();
  }

  /** The washout rate k2′ of the reference, per minute, if the settings have one. Internal. */
  public Optional<Double> referenceRate() {
    return settings.referenceRate();
  }

  /** Internal: the k2′ that curves of tissue with binding show, per minute. */
  public OptionalDouble referenceRate(List<double[]> curves) {
    return new ReferenceRate(settings, washout).median(curves);
  }

  /** Internal: the classic methods, with this input and delay. */
  public ClassicMethods classicMethods() {
    return new ClassicMethods(settings, washout, wholeBlood);
  }

  /** Internal: the dictionary of any model for the same scan, input and delay. */
  public KineticDictionary rival(KineticModel other, double[] summedCurve) {
    return other == model()
        ? this
        : fit(summedCurve, 1, settings.withModel(other).withDelaySeconds(delaySeconds));
  }
}
