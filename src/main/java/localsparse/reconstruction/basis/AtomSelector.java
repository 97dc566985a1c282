package localsparse.reconstruction.basis;

import java.util.Arrays;
import localsparse.compute.Doubles;
import localsparse.compute.NonnegativeFit;

/**
 * Finds the few atoms that, with the extras, come nearest to a curve. Small searches are
 * exhaustive; larger ones add atoms greedily and then swap them. One instance serves one thread.
 */
public final class AtomSelector {
  private static final int MOST_COMBINATIONS = 1000;

  private final CompressedDictionary basis;
  private final double[][] gram;
  private final NonnegativeFit fit;
  private final double[] scores;
  private final double[] inverseSquares;
  private final double[] x;
  private final int[] subset;
  private final int[] best;
  private final double[] amplitudes;
  private double explained;

  /** A selector among a dictionary's atoms. */
  public AtomSelector(CompressedDictionary basis) {
    this.basis = basis;
    gram = basis.gram;
    int columns = gram.length;
    fit = new NonnegativeFit(gram, basis.signed ? basis.atoms() : 0, basis.channels());
    scores = new double[columns];
    inverseSquares = new double[columns];
    Arrays.setAll(inverseSquares, j -> 1 / gram[j][j]);
    x = new double[columns];
    subset = new int[columns];
    best = new int[columns];
    amplitudes = new double[columns];
    for (int e = 0; e < basis.extras(); e++) {
      subset[e] = basis.atoms() + e;
    }
  }

  /**
   * The amplitudes of all columns, in an array that the next call overwrites.
   *
   * @param candidates the atoms that may be chosen
   * @param most how many of them may be other than 0; 0 for all
   */
  public double[] select(double[] curve, int[] candidates, int most) {
    int extras = basis.extras();
    for (int atom : candidates) {
      scores[atom] = Doubles.dot(basis.columns[atom], curve);
    }
    for (int e = 0; e < extras; e++) {
      scores[subset[e]] = Doubles.dot(basis.columns[subset[e]], curve);
    }
    Arrays.fill(amplitudes, 0);
    if (most == 1 && extras == 0) {
      return selectOne(candidates);
    }
    int chosen = most == 0 ? candidates.length : Math.min(most, candidates.length);
    explained = -1;
    if (chosen == candidates.length) {
      System.arraycopy(candidates, 0, best, 0, chosen);
    } else if (combinations(candidates.length, chosen) > MOST_COMBINATIONS) {
      growAndSwap(candidates, chosen);
    } else if (chosen == 2 && extras == 0 && !basis.signed) {
      tryPairs(candidates);
    } else {
      tryAll(candidates, 0, 0, chosen);
    }
    System.arraycopy(best, 0, subset, extras, chosen);
    fit.fit(subset, extras + chosen, scores, x);
    for (int k = 0; k < extras + chosen; k++) {
      amplitudes[subset[k]] = x[k];
    }
    return amplitudes;
  }

  /** The commonest case, without the search's bookkeeping. */
  private double[] selectOne(int[] candidates) {
    int atom = bestAlone(candidates);
    if (atom >= 0) {
      amplitudes[atom] = scores[atom] / gram[atom][atom];
    }
    return amplitudes;
  }

  /** The atom that explains most by itself; −1 if none explains anything. */
  private int bestAlone(int[] candidates) {
    int atom = -1;
    double most = 0;
    for (int candidate : candidates) {
      double gain = explainedByOne(candidate);
      if (gain > most) {
        most = gain;
        atom = candidate;
      }
    }
    return atom;
  }

  /**
   * The next commonest case. A pair beats the best atom only if both its amplitudes are positive,
   * which few pairs are, and which is quick to tell.
   */
  private void tryPairs(int[] candidates) {
    int alone = bestAlone(candidates);
    subset[0] = alone < 0 ? candidates[0] : alone;
    subset[1] = candidates[subset[0] == candidates[0] ? 1 : 0];
    keepIfBetter(2);
    for (int first = 0; first < candidates.length; first++) {
      int j = candidates[first];
      for (int second = first + 1; second < candidates.length; second++) {
        int k = candidates[second];
        if (gram[j][j] * scores[k] > gram[j][k] * scores[j]
            && scores[j] > gram[j][k] * scores[k] * inverseSquares[k]) {
          subset[0] = j;
          subset[1] = k;
          keepIfBetter(2);
        }
      }
    }
  }

  private static double combinations(int n, int k) {
    return k == 0 ? 1 : combinations(n - 1, k - 1) * n / k;
  }

  private void tryAll(int[] candidates, int start, int slot, int chosen) {
    for (int k = start; k <= candidates.length - chosen + slot; k++) {
      subset[basis.extras() + slot] = candidates[k];
      if (slot + 1 < chosen) {
        tryAll(candidates, k + 1, slot + 1, chosen);
      } else {
        keepIfBetter(chosen);
      }
    }
  }

  private void growAndSwap(int[] candidates, int chosen) {
    for (int slot = 0; slot < chosen; slot++) {
      explained = -1;
      improve(candidates, slot, slot + 1);
    }
    double before;
    do {
      before = explained;
      for (int slot = 0; slot < chosen; slot++) {
        improve(candidates, slot, chosen);
      }
    } while (explained > before * (1 + 1e-9));
  }

  /** Puts the best atom that is not yet chosen into one slot. */
  private void improve(int[] candidates, int slot, int chosen) {
    System.arraycopy(best, 0, subset, basis.extras(), chosen);
    for (int atom : candidates) {
      boolean taken = false;
      for (int other = 0; other < chosen; other++) {
        taken |= other != slot && subset[basis.extras() + other] == atom;
      }
      if (!taken) {
        subset[basis.extras() + slot] = atom;
        keepIfBetter(chosen);
      }
    }
  }

  private void keepIfBetter(int chosen) {
    int count = basis.extras() + chosen;
    double gain =
        count == 1
            ? explainedByOne(subset[0])
            : count == 2 ? explainedByTwo(subset[0], subset[1]) : fit.fit(subset, count, scores, x);
    if (gain > explained) {
      explained = gain;
      System.arraycopy(subset, basis.extras(), best, 0, chosen);
    }
  }

  private boolean allows(int column, double amplitude) {
    return amplitude > 0 || (basis.signed && column < basis.atoms());
  }

  private double explainedByOne(int j) {
    return allows(j, scores[j]) ? scores[j] * scores[j] * inverseSquares[j] : 0;
  }

  private double explainedByTwo(int j, int k) {
    double determinant = gram[j][j] * gram[k][k] - gram[j][k] * gram[j][k];
    double first = gram[k][k] * scores[j] - gram[j][k] * scores[k];
    double second = gram[j][j] * scores[k] - gram[j][k] * scores[j];
    return determinant > 1e-12 && allows(j, first) && allows(k, second)
        ? (first * scores[j] + second * scores[k]) / determinant
        : Math.max(explainedByOne(j), explainedByOne(k));
  }
}
