package localsparse.reconstruction.basis;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import localsparse.compute.Doubles;
import localsparse.dictionary.Atom;
import localsparse.dictionary.CurveFamily;
import localsparse.dictionary.Dictionary;

/**
 * A dictionary made ready for solving: weighted by γ, each curve scaled to unit norm, and written
 * in an orthonormal basis of their span. Its directions are the <em>channels</em>. Projecting both
 * data and model on them changes the objective only by a constant.
 */
public final class CompressedDictionary implements Serializable {
  private static final long serialVersionUID = 1L;

  public final double[] weights;

  /** By channel and frame, the strongest direction first. */
  public final double[][] span;

  /** The atoms and then the extras, weighted and of unit norm, by frame. */
  public final double[][] weighted;

  /** The same by channel. */
  public final double[][] columns;

  /** ‖γb‖₂ and ‖b‖₁ of each column in the dictionary's own units. */
  public final double[] norms;

  public final double[] sums;

  /** The parameter of each atom. */
  public final double[] values;

  /** The inner products of the columns. */
  public final double[][] gram;

  /** What is known to be in every pixel, by frame and not weighted. */
  public final double[] offset;

  public final boolean signed;

  /** See {@link Dictionary#mapsAmplitude}. */
  public final boolean mapsAmplitude;

  /** The curves between the atoms; null if they are no family. */
  public final CurveTable table;

  private CompressedDictionary(
      Dictionary dictionary,
      double[] weights,
      List<Atom> curves,
      double[][] weighted,
      double[][] span,
      CurveTable table) {
    this.weights = weights;
    this.weighted = weighted;
    this.span = span;
    this.table = table;
    signed = dictionary.isSigned();
    mapsAmplitude = dictionary.mapsAmplitude();
    offset = dictionary.offset().orElse(new double[weights.length]);
    values = values(dictionary);
    norms = curves.stream().mapToDouble(atom -> Doubles.norm(weigh(atom.curve()))).toArray();
    sums = curves.stream().mapToDouble(atom -> Doubles.absoluteSum(atom.curve())).toArray();
    columns = Arrays.stream(weighted).map(this::project).toArray(double[][]::new);
    gram = Doubles.gram(columns);
  }

  /** A basis that leaves no more than {@code tolerance} of any unit-norm curve outside. */
  public static CompressedDictionary compress(
      Dictionary dictionary, double[] weights, double tolerance) {
    List<double[]> baseline = new ArrayList<>();
    dictionary.baseline().ifPresent(atom -> baseline.add(atom.curve()));
    return compress(dictionary, baseline, weights, tolerance, false);
  }

  /**
   * The same, spanning the background's curves too. {@code withMoments} puts a curve's sum and its
   * mean frame in the leading channels.
   */
  public static CompressedDictionary compress(
      Dictionary dictionary,
      List<double[]> background,
      double[] weights,
      double tolerance,
      boolean withMoments) {
    UnaryOperator<double[]> toUnit = curve -> Doubles.unit(Doubles.product(weights, curve));
    List<Atom> curves = new ArrayList<>(dictionary.atoms());
    curves.addAll(dictionary.extras());
    double[][] weighted = curves.stream().map(Atom::curve).map(toUnit).toArray(double[][]::new);
    DictionaryCheck.requireDistinct(curves, weighted);

    double[] values = values(dictionary);
    Optional<CurveFamily> family = dictionary.family();
    List<double[]> spanning = new ArrayList<>(Arrays.asList(weighted));
    background.stream().map(toUnit).forEach(spanning::add);
    if (family.isPresent()) {
      CurveTable.sample(family.get(), values, 2 * values.length).stream()
          .map(toUnit)
          .forEach(spanning::add);
    }
    for (int power = 0; withMoments && power < 2; power++) {
      spanning.add(Doubles.scaled(Math.sqrt(spanning.size()), moment(weights, power)));
    }
    double[][] span = Span.of(spanning.toArray(new double[0][]), tolerance);
    CurveTable table =
        family.isPresent() && values.length > 1
            ? CurveTable.tabulate(family.get(), values, weights, span)
            : null;
    return new CompressedDictionary(dictionary, weights, curves, weighted, span, table);
  }

  private static double[] values(Dictionary dictionary) {
    return dictionary.atoms().stream().mapToDouble(Atom::value).toArray();
  }

  /** The unit direction whose product with a weighted curve is Σ (t − middle)^power · curve(t). */
  private static double[] moment(double[] weights, int power) {
    double[] direction = new double[weights.length];
    Arrays.setAll(
        direction,
        t -> weights[t] > 0 ? Math.pow(t - weights.length / 2.0, power) / weights[t] : 0);
    return Doubles.unit(direction);
  }

  /** The number of atoms. */
  public int atoms() {
    return values.length;
  }

  /** The number of extras. */
  public int extras() {
    return columns.length - values.length;
  }

  /** The number of channels. */
  public int channels() {
    return span.length;
  }

  /** How many channels, from {@code fewest} on, leave no more than {@code loss} of any column. */
  public int leadingChannels(int fewest, double loss) {
    for (int count = fewest; count < channels(); count++) {
      int kept = count;
      if (Arrays.stream(columns)
          .allMatch(
              column -> Doubles.norm(Arrays.copyOfRange(column, kept, column.length)) <= loss)) {
        return count;
      }
    }
    return channels();
  }

  /** The indices of all atoms. */
  public int[] allAtoms() {
    int[] all = new int[atoms()];
    Arrays.setAll(all, atom -> atom);
    return all;
  }

  /** The first and the last atom, and each that is less like the one taken before it than this. */
  public int[] distinctAtoms(double likeness) {
    List<Integer> kept = new ArrayList<>();
    for (int j = 0; j < atoms(); j++) {
      if (j == 0 || j == atoms() - 1 || gram[j][kept.get(kept.size() - 1)] < likeness) {
        kept.add(j);
      }
    }
    return kept.stream().mapToInt(Integer::intValue).toArray();
  }

  /** The frames whose weight is above 0. */
  public int[] liveFrames() {
    return IntStream.range(0, weights.length).filter(t -> weights[t] > 0).toArray();
  }

  /** A new curve, multiplied by γ. */
  public double[] weigh(double[] curve) {
    return Doubles.product(weights, curve);
  }

  /** The channels of a weighted curve. */
  public double[] project(double[] weightedCurve) {
    return Doubles.times(span, weightedCurve);
  }

  /** The largest cosine between two atoms. */
  public double coherence() {
    double largest = 0;
    for (int j = 0; j < atoms(); j++) {
      for (int k = 0; k < j; k++) {
        largest = Math.max(largest, Math.abs(gram[j][k]));
      }
    }
    return largest;
  }

  /**
   * Up to {@code wanted} rough directions outside the span. Misfit is smooth, so they hold noise
   * alone, with its true correlation between pixels. The first are the channels with every other
   * frame negated: each draws on the same frames as its channel, however their noise differs.
   */
  public double[][] spareDirections(int wanted) {
    int[] live = liveFrames();
    List<double[]> found = new ArrayList<>(Arrays.asList(span));
    for (int k = 0; k < channels() + live.length && found.size() < channels() + wanted; k++) {
      double[] wave = new double[weights.length];
      for (int t = 0; t < live.length; t++) {
        double envelope =
            k < channels()
                ? span[k][live[t]]
                : Math.cos(Math.PI * (k - channels()) * (t + 0.5) / live.length);
        wave[live[t]] = t % 2 == 0 ? envelope : -envelope;
      }
      double[] rest = Span.without(found, Doubles.unit(wave));
      if (Doubles.norm(rest) > 0.1) {
        found.add(Doubles.unit(rest));
      }
    }
    return found.subList(channels(), found.size()).toArray(new double[0][]);
  }
}
