package localsparse.phantom;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import localsparse.dictionary.Dictionary;
import localsparse.dictionary.FrameTimes;
import localsparse.dictionary.KineticDictionary;
import localsparse.dictionary.KineticModel;
import localsparse.dictionary.KineticSettings;
import localsparse.dictionary.SampledCurve;
import localsparse.operator.Grid;

/**
 * A 20-minute one-tissue scan of a small brain with cortex, white matter, deep nuclei, an infarct
 * and a vein, in kBq/mL and decay-corrected. By default it has 48 × 48 × 16 voxels of 2 × 2 × 3 mm,
 * 24 frames that grow longer, and a blur of 6 mm. The noise, 0.1 by default, is the relative
 * standard deviation of cortex in the last frame; variance follows activity over duration. The
 * truth is {@code K1}, {@code k2}, {@code VT} and {@code vB}.
 */
public final class PetPhantom extends Phantom {
  private static final int SCAN_SECONDS = 1200;

  private enum Tissue {
    AIR(Double.NaN, Double.NaN, Double.NaN),
    CORTEX(0.5, 0.12, 0.05),
    WHITE(0.18, 0.07, 0.02),
    NUCLEUS(0.65, 0.08, 0.05),
    INFARCT(0.15, 0.2, 0.03),
    VEIN(Double.NaN, Double.NaN, 1);

    private final double k1;
    private final double k2;
    private final double blood;

    Tissue(double k1, double k2, double blood) {
      this.k1 = k1;
      this.k2 = k2;
      this.blood = blood;
    }

    double[] curve(FrameTimes frames) {
      double[] curve = this == AIR ? new double[frames.count()] : Bolus.blood(frames);
      if (k1 > 0) {
        double[] tissue = Bolus.tissue(k2, frames);
        Arrays.setAll(curve, i -> (1 - blood) * k1 * tissue[i] + blood * curve[i]);
      }
      return curve;
    }
  }

  private final FrameTimes times;
  private final double[][] curves;
  private final double[] cortex;
  private final double variancePerRate;

  /** Draws the scene. */
  public PetPhantom(Acquisition acquisition) {
    super(
        volume(acquisition.size(48)),
        acquisition.frames(24),
        acquisition.fwhm(6),
        acquisition.seed());
    times = schedule(acquisition.frames(24));
    Tissue[] tissues = new Tissue[grid().size()];
    Arrays.setAll(tissues, this::tissue);
    Map<Tissue, double[]> byTissue = new EnumMap<>(Tissue.class);
    curves = new double[tissues.length][];
    Arrays.setAll(curves, i -> byTissue.computeIfAbsent(tissues[i], t -> t.curve(times)));
    cortex = Tissue.CORTEX.curve(times);
    int last = times.count() - 1;
    variancePerRate = Math.pow(acquisition.noise(0.1), 2) * cortex[last] * times.duration(last);
    addTruth("K1", i -> tissues[i].k1);
    addTruth("k2", i -> tissues[i].k2);
    addTruth("VT", i -> tissues[i].k1 / tissues[i].k2);
    addTruth("vB", i -> tissues[i].blood);
  }

  private static Grid volume(int size) {
    return new Grid(size, size, size / 3).withSpacing(2, 2, 3);
  }

  private static FrameTimes schedule(int count) {
    double[] edges = new double[count + 1];
    double ratio = 24;
    Arrays.setAll(
        edges, i -> SCAN_SECONDS * (Math.pow(ratio, i / (double) count) - 1) / (ratio - 1));
    Arrays.setAll(edges, i -> Math.rint(1000 * edges[i]) / 1000);
    return FrameTimes.of(Arrays.copyOf(edges, count), Arrays.copyOfRange(edges, 1, count + 1));
  }

  private Tissue tissue(int voxel) {
    double z = position(voxel, 2);
    double head = Math.hypot(distance(voxel, 0, -0.08, 0.76, 0.82), z / 1.3);
    if (distance(voxel, 0, 0.84, 0.1, 0.1) < 1) {
      return Tissue.VEIN;
    }
    if (head >= 1) {
      return Tissue.AIR;
    }
    if (Math.hypot(distance(voxel, 0.62, -0.35, 0.3, 0.3), z / 0.7) < 1) {
      return Tissue.INFARCT;
    }
    double side = Math.signum(position(voxel, 0));
    if (Math.hypot(distance(voxel, 0.22 * side, 0, 0.14, 0.22), z / 0.5) < 1) {
      return Tissue.NUCLEUS;
    }
    return head > 0.74 ? Tissue.CORTEX : Tissue.WHITE;
  }

  /** When the frames start and end. */
  public FrameTimes times() {
    return times;
  }

  /** The activity of plasma, which is that of whole blood too, against seconds. */
  public SampledCurve blood() {
    return Bolus.sampled(SCAN_SECONDS);
  }

  @Override
  public Dictionary dictionary() {
    return KineticDictionary.fit(
        cortex, 1, KineticSettings.of(KineticModel.ONE_TISSUE, times, blood()));
  }

  @Override
  double signal(int pixel, int frame) {
    return curves[pixel][frame];
  }

  /** As after filtered back-projection, the noise is alike all over a frame. */
  @Override
  double record(double expected, int frame, Noise noise) {
    double activity = cortex[frame] + 0.01 * cortex[cortex.length - 1];
    return expected
        + Math.sqrt(variancePerRate * activity / times.duration(frame)) * noise.gaussian();
  }
}
