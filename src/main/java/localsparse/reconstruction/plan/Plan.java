package localsparse.reconstruction.plan;

import java.io.Serializable;
import localsparse.reconstruction.Settings;
import localsparse.reconstruction.Strength;
import localsparse.reconstruction.basis.CompressedDictionary;
import localsparse.reconstruction.model.PixelModel;
import localsparse.reconstruction.penalty.Smoothing;
import localsparse.reconstruction.prepare.RunKind;
import localsparse.solver.Prior;

/** All that is decided for the whole image, and all that a tile needs besides its data. */
public final class Plan implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Two tests for each pixel, which vary slowly along the family, lie in this many channels. */
  private static final int TESTED_CHANNELS = 4;

  /**
   * The share of a unit-norm curve that may lie beyond the channels of a smoothed refit of one
   * curve. It changes the errors of PET phantoms by less than 0.5%.
   */
  private static final double UNTESTED = 0.05;

  public final Settings settings;
  public final RunKind kind;
  public final CompressedDictionary basis;
  public final PixelModel model;
  public final Start start;
  public final Scales scales;

  /** How the refit gets its start. */
  public static final class Start implements Serializable {
    private static final long serialVersionUID = 1L;

    /** The atoms that ADMM works with. */
    public final int[] solvedAtoms;

    /** The atoms, as many as a pixel may hold, that fit the whole image best. */
    public final int[] usualAtoms;

    /**
     * Whether the refit of shapes finds its way from a rough start. A family that winds around the
     * sphere, as steps do, has no slope towards the right curve from afar.
     */
    public final boolean anywhere;

    Start(int[] solvedAtoms, int[] usualAtoms, boolean anywhere) {
      this.solvedAtoms = solvedAtoms;
      this.usualAtoms = usualAtoms;
      this.anywhere = anywhere;
    }
  }

  /** The sizes that make the strengths independent of the data's unit. */
  public static final class Scales implements Serializable {
    private static final long serialVersionUID = 1L;

    /** What 1 in a tile is in weighted units of the data. */
    public final double unit;

    /** The noise of one pixel of the image, where that of the data is 1. */
    public final double imageNoise;

    /** The amplitude of a typical pixel over that noise: the precision of its shape. */
    public final double contrast;

    Scales(double unit, double imageNoise, double contrast) {
      this.unit = unit;
      this.imageNoise = imageNoise;
      this.contrast = contrast;
    }
  }

  Plan(
      Settings settings,
      RunKind kind,
      CompressedDictionary basis,
      PixelModel model,
      Start start,
      Scales scales) {
    this.settings = settings;
    this.kind = kind;
    this.basis = basis;
    this.model = model;
    this.start = start;
    this.scales = scales;
  }

  /** The same plan with other strengths or limits. */
  public Plan with(Settings other) {
    return new Plan(other, kind, basis, model, start, scales);
  }

  /** Whether the refit can start from each pixel's own curve, blurred and noisy as that is. */
  boolean canStartFromData() {
    return start.anywhere && kind.dataAreImages() && settings.solver() == Settings.Solver.FAST;
  }

  /** Whether it does: a tolerance of 1 asks nothing of ADMM. */
  public boolean startsFromData() {
    return canStartFromData() && settings.tolerance().getAsDouble() == 1;
  }

  /** Whether a pixel holds several curves so alike that their numbers trade against each other. */
  public boolean isEntangled() {
    return start.anywhere && model.fields() > 2;
  }

  /** All of ADMM's objective but the data term. */
  public Prior prior() {
    return Prior.bounded(
        start.solvedAtoms.length,
        basis.signed,
        scaled(Strength.BOUND),
        scaled(Strength.BETA),
        scaled(Strength.TV));
  }

  private double scaled(Strength strength) {
    return settings.get(strength).getAsDouble() / scales.unit;
  }

  /** Whether the result is smoothed: by the refit, or without one by total variation. */
  public boolean isSmoothed() {
    return settings.refit() ? !smoothing().isNone() : scaled(Strength.TV) > 0;
  }

  /** The strengths of the refit's penalties. */
  public Smoothing smoothing() {
    return new Smoothing(settings, kind.hasShapes() ? scales.contrast : 0, scales.imageNoise);
  }

  /** How many of the leading channels the refit looks at. */
  public int testedChannels() {
    if (kind.poissonScores) {
      return Math.min(TESTED_CHANNELS, basis.channels());
    }
    boolean followsTangents =
        kind.pixel == RunKind.Pixel.ONE_CURVE && kind.deblurs() && kind.smooths && start.anywhere;
    return followsTangents ? basis.leadingChannels(model.fields() + 1, UNTESTED) : basis.channels();
  }
}
