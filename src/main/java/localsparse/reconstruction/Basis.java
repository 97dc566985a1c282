package localsparse.reconstruction;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import localsparse.compute.Doubles;
import localsparse.dictionary.Atom;
import localsparse.dictionary.Dictionary;

/**
 * A dictionary made ready for solving: weighted by γ, each curve scaled to unit norm, and written
 * in an orthonormal basis of their span. Its directions are the <em>channels</em>. Projecting both
 * data and model on them changes the objective only by a constant.
 */
final class Basis implements Serializable {
  private static final long serialVersionUID = 1L;

  final double[] weights;

  /** By channel and frame, the strongest direction first. */
  final double[][] span;

  /** The atoms and then the extras, weighted and of unit norm, by frame. */
  final double[][] weighted;

  /** The same by channel. */
  final double[][] columns;

  /** ‖γb‖₂ and ‖b‖₁ of each column in the dictionary's own units. */
  final double[] norms;

  final double[] sums;

  /** The parameter of each atom. */
  final double[] values;

  /** The weighted baseline by frame, not scaled; zeros if there is none. */
  final double[] baseline;

  final boolean signed;

  /** A basis that leaves no more than {@code tolerance} of any unit-norm curve outside. */
  Basis(Dictionary dictionary, double[] weights, double tolerance) {
    this(dictionary, weights, tolerance, false);
  }

  /** {@code withMoments} puts a curve's sum and its mean frame in the leading channels. */
  Basis(Dictionary dictionary, double[] weights, double tolerance, boolean withMoments) {
    this.weights = weights;
    signed = dictionary.isSigned();
    values = dictionary.atoms().stream().mapToDouble(Atom::value).toArray();
    List<Atom> curves = new ArrayList<>(dictionary.atoms());
    curves.addAll(dictionary.extras());
    norms = curves.stream().mapToDouble(atom -> Doubles.norm(weigh(atom.curve()))).toArray();
    sums = curves.stream().mapToDouble(atom -> Doubles.absoluteSum(atom.curve())).toArray();
    weighted =
        curves.stream().map(atom -> Doubles.unit(weigh(atom.curve()))).toArray(double[][]::new);
    DictionaryCheck.requireDistinct(curves, weighted);
    baseline = weigh(dictionary.baseline().map(Atom::curve).orElse(new double[weights.length]));

    List<double[]> spanning = new ArrayList<>(Arrays.asList(weighted));
    spanning.add(Doubles.unit(baseline));
    dictionary
        .family()
        .map(family -> CurveTable.sample(family, values, 2 * values.length))
        .ifPresent(between -> between.forEach(curve -> spanning.add(Doubles.unit(weigh(curve)))));
    for (int power = 0; withMoments && power < 2; power++) {
      spanning.add(Doubles.scaled(Math.sqrt(spanning.size()), moment(power)));
    }
    span = Span.of(spanning.toArray(new double[0][]), tolerance);
    columns = Arrays.stream(weighted).map(this::project).toArray(double[][]::new);
  }

  /** The unit direction whose product with a weighted curve is Σ (t − middle)^power · curve(t). */
  private double[] moment(int power) {
    double[] direction = new double[weights.length];
    Arrays.setAll(
        direction,
        t -> weights[t] > 0 ? Math.pow(t - weights.length / 2.0, power) / weights[t] : 0);
    return Doubles.unit(direction);
  }

  int atoms() {
    return values.length;
  }

  int extras() {
    return columns.length - values.length;
  }

  int channels() {
    return span.length;
  }

  int[] allAtoms() {
    return IntStream.range(0, atoms()).toArray();
  }

  int[] liveFrames() {
    return IntStream.range(0, weights.length).filter(t -> weights[t] > 0).toArray();
  }

  double[] weigh(double[] curve) {
    return Doubles.product(weights, curve);
  }

  /** The channels of a weighted curve. */
  double[] project(double[] weightedCurve) {
    return Doubles.times(span, weightedCurve);
  }

  /** The largest cosine between two atoms. */
  double coherence() {
    double largest = 0;
    for (int j = 0; j < atoms(); j++) {
      for (int k = 0; k < j; k++) {
        largest = Math.max(largest, Math.abs(Doubles.dot(columns[j], columns[k])));
      }
    }
    return largest;
  }

  /**
   * Up to {@code wanted} rough directions outside the span. Misfit is smooth, so they hold noise
   * alone, with its true correlation between pixels. The first are the channels with every other
   * frame negated: each draws on the same frames as its channel, however their noise differs.
   */
  double[][] spareDirections(int wanted) {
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
