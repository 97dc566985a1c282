package localsparse.dictionary;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The impulse response of a voxel, h(t) = trapped + Σ φ_i exp(−θ_i t). The rate constants follow
 * from the moments m_n = Σ φ_i θ_i^n however many components it has:
 *
 * <pre>K1 = m_0 + trapped,  VT = m_−1,  k2 = m_1 / K1,  k3 = m_2 / m_1 − k2,
 * VT = K1 / k2 · (1 + k3 / k4)</pre>
 *
 * <p>K1 and VT are for each volume of the voxel here; {@link TissueMaps} takes the blood out.
 */
final class ImpulseResponse {
  /** From −1 on. Math.pow would take most of the time of a map. */
  private static final List<DoubleUnaryOperator> POWERS =
      Arrays.asList(rate -> 1 / rate, rate -> 1, rate -> rate, rate -> rate * rate);

  private final Mixture voxel;
  private final double trapped;

  ImpulseResponse(Mixture voxel, double trapped) {
    this.voxel = voxel;
    this.trapped = trapped;
  }

  /** The response of tissue that traps nothing. */
  static ImpulseResponse reversible(Mixture voxel) {
    return new ImpulseResponse(voxel, 0);
  }

  /** For a power from −1 to 2. */
  double moment(int power) {
    return Atoms.sum(voxel, POWERS.get(power + 1));
  }

  /** K1. */
  double uptake() {
    return moment(0) + trapped;
  }

  /** VT. */
  double volume() {
    return moment(-1);
  }

  double k2() {
    return moment(1) / uptake();
  }

  double k3() {
    return Math.max(0, moment(2) / moment(1) - k2());
  }

  /** Undefined where one compartment explains the voxel to within rounding. */
  double k4() {
    double binding = volume() * k2() / uptake() - 1;
    return binding > 1e-6 ? k3() / binding : Double.NaN;
  }
}
