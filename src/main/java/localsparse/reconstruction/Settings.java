package localsparse.reconstruction;

import java.io.Serializable;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import localsparse.BadInputException;
import localsparse.operator.Imaging;

/**
 * How to reconstruct. Immutable: each {@code with} method checks its value and returns a copy. What
 * is not set is chosen from the data, and {@link Result#settings()} holds the choices.
 */
public final class Settings implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The number of classes that lets held-out data choose it. */
  public static final int AUTO_CLASSES = -1;

  /** The recipe for all that is not set. */
  public enum Method {
    /** Weights, total variation, selection and a smoothed refit. */
    AUTO,
    /** The paper's: no weights, no smoothing, and the support as solved. */
    PUBLISHED
  }

  /** The algorithm that minimises the objective. Both reach the same minimum. */
  public enum Solver {
    /** One splitting, on the stack compressed to the dictionary's span, from a warm start. */
    FAST,
    /** Algorithm 1 of the paper. */
    PUBLISHED
  }

  /** Where the frame weights come from. */
  public enum Weighting {
    /** From the noise of the stack. */
    AUTO,
    /** All frames and pixels count alike. */
    NONE,
    /** From {@link Settings#withWeights}. */
    GIVEN
  }

  /** What the noise of the stack is taken to be. */
  public enum Noise {
    /**
     * That of counts if the values are multiples of a gain that agrees with their variance, and
     * else measured.
     */
    AUTO,
    /** That of counted events times a gain, independent between pixels and frames. */
    COUNTS,
    /** Measured in the stack; it may be correlated between pixels. */
    MEASURED
  }

  private final EnumMap<Strength, Double> strengths = new EnumMap<>(Strength.class);
  private Imaging imaging = Imaging.sharp();
  private Method method = Method.AUTO;
  private Solver solver = Solver.FAST;
  private Noise noise = Noise.AUTO;
  private Weighting weighting;
  private double[] weights;
  private int[] leftOut = {};
  private Integer sparsity;
  private boolean refit = true;
  private boolean blend = true;
  private double smoothing = 1;
  private Double tolerance;
  private Integer iterations;
  private Integer refitIterations;
  private int threads = Runtime.getRuntime().availableProcessors();
  private Integer tile;
  private boolean errors;
  private int classes;

  private Settings() {}

  /** No blur, and everything else automatic. */
  public static Settings defaults() {
    return new Settings();
  }

  private Settings copy() {
    Settings copy = new Settings();
    copy.strengths.putAll(strengths);
    copy.imaging = imaging;
    copy.method = method;
    copy.solver = solver;
    copy.noise = noise;
    copy.weighting = weighting;
    copy.weights = weights;
    copy.leftOut = leftOut;
    copy.sparsity = sparsity;
    copy.refit = refit;
    copy.blend = blend;
    copy.smoothing = smoothing;
    copy.tolerance = tolerance;
    copy.iterations = iterations;
    copy.refitIterations = refitIterations;
    copy.threads = threads;
    copy.tile = tile;
    copy.errors = errors;
    copy.classes = classes;
    return copy;
  }

  private static void require(boolean holds, String key, Object value, String range) {
    if (!holds) {
      throw new BadInputException(key + " must be " + range + ", not " + value + ".");
    }
  }

  /** Sets the blur or projection. */
  public Settings withImaging(Imaging value) {
    Settings copy = copy();
    copy.imaging = value;
    return copy;
  }

  /** Sets the recipe for all that is not set. */
  public Settings withMethod(Method value) {
    Settings copy = copy();
    copy.method = value;
    return copy;
  }

  /** Sets the algorithm. */
  public Settings withSolver(Solver value) {
    Settings copy = copy();
    copy.solver = value;
    return copy;
  }

  /** Sets the kind of noise. */
  public Settings withNoise(Noise value) {
    Settings copy = copy();
    copy.noise = value;
    return copy;
  }

  /** Fixes one of the numbers that the data would choose. */
  public Settings with(Strength strength, double value) {
    boolean positive = strength == Strength.BOUND;
    require(
        Double.isFinite(value) && (positive ? value > 0 : value >= 0),
        strength.key(),
        value,
        positive ? "above 0" : "0 or more");
    Settings copy = copy();
    copy.strengths.put(strength, value);
    return copy;
  }

  /** Turns automatic weights on or off. */
  public Settings withWeighting(Weighting value) {
    require(value != Weighting.GIVEN, "weights", "an empty list", "auto, none or one per frame");
    Settings copy = copy();
    copy.weighting = value;
    copy.weights = null;
    return copy;
  }

  /** Sets γ, by which each frame's residual is multiplied before it is squared. */
  public Settings withWeights(double[] perFrame) {
    for (double weight : perFrame) {
      require(Double.isFinite(weight) && weight >= 0, "weights", weight, "0 or more");
    }
    Settings copy = copy();
    copy.weighting = Weighting.GIVEN;
    copy.weights = perFrame.clone();
    return copy;
  }

  /** Sets the frames, counted from 0, that get no weight whatever the weighting. Internal. */
  public Settings withoutFrames(int... frames) {
    Settings copy = copy();
    copy.leftOut = Arrays.stream(frames).sorted().toArray();
    return copy;
  }

  /** Whether a frame is one of {@link #withoutFrames}. Internal. */
  public boolean leavesOut(int frame) {
    return Arrays.binarySearch(leftOut, frame) >= 0;
  }

  /** Sets the most atoms per pixel; 0 for no limit. */
  public Settings withSparsity(int value) {
    require(value >= 0, "sparsity", value, "0 or more");
    Settings copy = copy();
    copy.sparsity = value;
    return copy;
  }

  /** Turns the second run, on the recovered support, on or off. */
  public Settings withRefit(boolean value) {
    Settings copy = copy();
    copy.refit = value;
    return copy;
  }

  /** Turns the blend of the refit with pooled maps on or off. */
  public Settings withBlend(boolean value) {
    Settings copy = copy();
    copy.blend = value;
    return copy;
  }

  /** Scales the smoothing that the data choose: above 1 is smoother, below 1 sharper. */
  public Settings withSmoothing(double factor) {
    require(Double.isFinite(factor) && factor >= 0, "smoothing", factor, "0 or more");
    Settings copy = copy();
    copy.smoothing = factor;
    return copy;
  }

  /**
   * Sets the relative residual at which ADMM stops. With 1, a refit starts from the data if it can.
   */
  public Settings withTolerance(double value) {
    require(value > 0 && value <= 1, "tolerance", value, "between 0 and 1");
    Settings copy = copy();
    copy.tolerance = value;
    return copy;
  }

  /** Sets the most ADMM iterations. */
  public Settings withIterations(int value) {
    require(value >= 1, "iterations", value, "1 or more");
    Settings copy = copy();
    copy.iterations = value;
    return copy;
  }

  /** Sets the most iterations of the refit. */
  public Settings withRefitIterations(int value) {
    require(value >= 1 && value <= 1_000_000, "refititerations", value, "from 1 to 1,000,000");
    Settings copy = copy();
    copy.refitIterations = value;
    return copy;
  }

  /** Sets the number of threads, which changes no pixel of the result. */
  public Settings withThreads(int value) {
    require(value >= 1 && value <= 1024, "threads", value, "from 1 to 1024");
    Settings copy = copy();
    copy.threads = value;
    return copy;
  }

  /** Sets the longest side of a tile, in pixels and without its overlap; 0 for no tiles. */
  public Settings withTile(int side) {
    require(side == 0 || side >= 16, "tile", side, "0 (no tiles) or at least 16");
    Settings copy = copy();
    copy.tile = side;
    return copy;
  }

  /** Asks for a standard-error map of each quantity, which takes up to three times as long. */
  public Settings withErrors(boolean value) {
    Settings copy = copy();
    copy.errors = value;
    return copy;
  }

  /**
   * Asks for so many curves to be found in the stack, and for one of them in each pixel: 0 for
   * none, or {@link #AUTO_CLASSES}.
   */
  public Settings withClasses(int count) {
    require(count >= AUTO_CLASSES && count <= 32, "classes", count, "auto, or from 1 to 32");
    Settings copy = copy();
    copy.classes = count;
    return copy;
  }

  /** The blur or projection. */
  public Imaging imaging() {
    return imaging;
  }

  /** The recipe for all that is not set. */
  public Method method() {
    return method;
  }

  /** The algorithm. */
  public Solver solver() {
    return solver;
  }

  /** The kind of noise. */
  public Noise noise() {
    return noise;
  }

  /** A strength, if it is set. */
  public OptionalDouble get(Strength strength) {
    Double value = strengths.get(strength);
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  /** The source of the frame weights: as set, or else as the method has it. */
  public Weighting weighting() {
    if (weighting != null) {
      return weighting;
    }
    return method == Method.AUTO ? Weighting.AUTO : Weighting.NONE;
  }

  /** The frame weights, if they are given. */
  public Optional<double[]> weights() {
    return Optional.ofNullable(weights).map(double[]::clone);
  }

  /** The most atoms per pixel, if set. */
  public OptionalInt sparsity() {
    return optional(sparsity);
  }

  /** Whether the second run follows the solve. */
  public boolean refit() {
    return refit;
  }

  /** Whether a smoothed refit is blended with pooled maps, where its model allows that. */
  public boolean blend() {
    return blend;
  }

  /** The factor on the smoothing that the data choose. */
  public double smoothing() {
    return smoothing;
  }

  /** The relative residual at which ADMM stops, if set. */
  public OptionalDouble tolerance() {
    return tolerance == null ? OptionalDouble.empty() : OptionalDouble.of(tolerance);
  }

  /** The most ADMM iterations, if set. */
  public OptionalInt iterations() {
    return optional(iterations);
  }

  /** The most iterations of the refit, if set. */
  public OptionalInt refitIterations() {
    return optional(refitIterations);
  }

  /** The number of threads. */
  public int threads() {
    return threads;
  }

  /** The longest side of a tile, if set; 0 for no tiles. */
  public OptionalInt tile() {
    return optional(tile);
  }

  /** The number of classes: 0 for none, or {@link #AUTO_CLASSES}. */
  public int classes() {
    return classes;
  }

  /** Whether standard errors are wanted. */
  public boolean errors() {
    return errors;
  }

  private static OptionalInt optional(Integer value) {
    return value == null ? OptionalInt.empty() : OptionalInt.of(value);
  }
}
