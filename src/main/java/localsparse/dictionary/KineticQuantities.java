package localsparse.dictionary;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * The maps of PET. A voxel's impulse response is h(t) = Σ φ_i exp(−θ_i t), and the rate constants
 * follow from its moments m_n = Σ φ_i θ_i^n however many components it has:
 *
 * <pre>K1 = m_0,  VT = m_−1,  k2 = m_1 / m_0,  k3 = m_2 / m_1 − k2,  VT = K1 / k2 · (1 + k3 / k4)
 * </pre>
 *
 * <p>The coefficients are (1 − vB) φ_i. The extras are the trap, if any, and then whole blood.
 */
final class KineticQuantities {
  /** A voxel with more blood holds too little tissue for uptake per tissue to mean anything. */
  static final double MOST_BLOOD = 0.9;

  private static final String FLOW = "mL/cm3/min";
  private static final String VOLUME = "mL/cm3";
  private static final String RATE = "1/min";

  private final boolean traps;
  private final Optional<Double> fixedBlood;
  private final List<Quantity> quantities = new ArrayList<>();

  private KineticQuantities(KineticSettings settings) {
    KineticModel model = settings.model();
    traps = model == KineticModel.IRREVERSIBLE;
    fixedBlood = settings.bloodVolume();
    if (model.usesReference()) {
      addReferenceModel();
      return;
    }
    Quantity uptake = new Quantity("K1", FLOW, p -> perTissue(p, uptake(p)));
    Quantity volume = new Quantity("VT", VOLUME, p -> perTissue(p, moment(p, -1)));
    Quantity influx = new Quantity("Ki", FLOW, p -> perTissue(p, p.extra(0)));
    boolean perfusion = model == KineticModel.ONE_TISSUE;
    quantities.add(perfusion ? uptake : traps ? influx : volume);
    quantities.add(perfusion ? volume : uptake);
    if (model != KineticModel.SPECTRAL) {
      addRate("k2", this::k2);
    }
    if (traps || model == KineticModel.TWO_TISSUE) {
      addRate("k3", this::k3);
    }
    if (model == KineticModel.TWO_TISSUE) {
      addRate("k4", this::k4);
    }
    if (!fixedBlood.isPresent()) {
      quantities.add(new Quantity("vB", "", this::blood));
    }
  }

  static List<Quantity> of(KineticSettings settings) {
    return Collections.unmodifiableList(new KineticQuantities(settings).quantities);
  }

  /** C = R1 · reference + (k2 − R1 θ) · reference ⊗ exp(−θt), with θ = k2 / (1 + BPnd). */
  private void addReferenceModel() {
    quantities.add(new Quantity("BPnd", "", p -> p.extra(0) + moment(p, -1) - 1));
    quantities.add(new Quantity("R1", "", p -> p.extra(0)));
    quantities.add(
        new Quantity("k2", RATE, p -> moment(p, 0) + p.extra(0) * moment(p, 1) / moment(p, 0)));
  }

  private void addRate(String name, ToDoubleFunction<Mixture> formula) {
    quantities.add(
        new Quantity(
            name, RATE, p -> blood(p) > MOST_BLOOD ? Double.NaN : formula.applyAsDouble(p)));
  }

  private double blood(Mixture pixel) {
    return fixedBlood.orElseGet(() -> pixel.extra(traps ? 1 : 0));
  }

  private double perTissue(Mixture pixel, double perVoxel) {
    return blood(pixel) > MOST_BLOOD ? Double.NaN : perVoxel / (1 - blood(pixel));
  }

  private double uptake(Mixture pixel) {
    return moment(pixel, 0) + (traps ? pixel.extra(0) : 0);
  }

  private double k2(Mixture pixel) {
    return moment(pixel, 1) / uptake(pixel);
  }

  private double k3(Mixture pixel) {
    return Math.max(0, moment(pixel, 2) / moment(pixel, 1) - k2(pixel));
  }

  /** Undefined where one compartment explains the voxel. */
  private double k4(Mixture pixel) {
    double binding = moment(pixel, -1) * k2(pixel) / uptake(pixel) - 1;
    return binding > 1e-6 ? k3(pixel) / binding : Double.NaN;
  }

  private static double moment(Mixture pixel, int power) {
    return Atoms.sum(pixel, rate -> Math.pow(rate, power));
  }
}
