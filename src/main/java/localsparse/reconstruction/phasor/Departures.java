package localsparse.reconstruction.phasor;

import static localsparse.reconstruction.phasor.PhasorWeights.G;
import static localsparse.reconstruction.phasor.PhasorWeights.PHOTONS;
import static localsparse.reconstruction.phasor.PhasorWeights.S;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import localsparse.compute.Doubles;
import localsparse.compute.Floats;
import localsparse.compute.Indices;
import localsparse.compute.Samples;
import localsparse.operator.Grid;

/**
 * Moves an estimate of the phasors by the mean of what the photons of a pool of pixels say it
 * lacks: Σ (N·g − N·ĝ) / Σ N, and the same for s. Pixels whose estimate is NaN take no part.
 */
final class Departures {
  private static final int[] AXES = {G, S};

  /** So many photons place a pool to about 0.003, which is a pixel of the plot. */
  private static final double POOLED_PHOTONS = 30_000;

  /**
   * The mean lifetimes of two pools differ by at least 10%, or their noise would pattern the map.
   */
  private static final double POOL_GAP = Math.log(1.1);

  /** Lifetimes are sorted into so many steps of equal ratio before those are joined into pools. */
  private static final int STEPS = 512;

  /**
   * A neighbourhood counts as if it held so many photons more, which depart by nothing. A photon's
   * phasor scatters by about 0.5, so these suit true departures of 0.05, 0.016 and 0.005.
   */
  private static final double[] DOUBTS = {100, 1000, 10_000};

  private static final int[] RADII = {16, 8, 4, 2, 1};

  private final float[][] sums;
  private final float[][] estimate;
  private final float[] amplitudes;
  private final double gain;

  /**
   * The sums and the estimate are by {@link PhasorWeights#G} and so on; the estimate is changed.
   */
  Departures(float[][] sums, float[][] estimate, float[] amplitudes, double gain) {
    this.sums = sums;
    this.estimate = estimate;
    this.amplitudes = amplitudes;
    this.gain = gain;
  }

  private boolean takesPart(int pixel) {
    return !Float.isNaN(estimate[G][pixel]);
  }

  private float lacking(int axis, int pixel) {
    return takesPart(pixel) ? sums[axis][pixel] - sums[PHOTONS][pixel] * estimate[axis][pixel] : 0;
  }

  /** Pools pixels of a like lifetime, and interpolates between the pools. */
  void poolByLifetime(float[] lifetimesNs) {
    int[] pixels = Indices.where(lifetimesNs.length, this::takesPart);
    float[] logs = Indices.floats(pixels.length, k -> Math.log(lifetimesNs[pixels[k]]));
    double least = Floats.min(logs);
    double stepsPerLog = (STEPS - 1) / Math.max(1e-9, Floats.max(logs) - least);
    int[] stepOf = new int[pixels.length];
    Arrays.setAll(stepOf, k -> (int) (stepsPerLog * (logs[k] - least)));
    List<double[]> pools = pools(sumsByStep(pixels, stepOf), POOL_GAP * stepsPerLog);
    for (int axis : AXES) {
      move(estimate[axis], pixels, stepOf, Indices.floats(STEPS, k -> at(pools, k, axis)));
    }
  }

  private double[][] sumsByStep(int[] pixels, int[] stepOf) {
    double[][] steps = new double[STEPS][3];
    for (int k = 0; k < pixels.length; k++) {
      steps[stepOf[k]][PHOTONS] += sums[PHOTONS][pixels[k]];
      steps[stepOf[k]][G] += lacking(G, pixels[k]);
      steps[stepOf[k]][S] += lacking(S, pixels[k]);
    }
    return steps;
  }

  private static void move(float[] plane, int[] pixels, int[] stepOf, float[] byStep) {
    for (int k = 0; k < pixels.length; k++) {
      plane[pixels[k]] += byStep[stepOf[k]];
    }
  }

  /** Runs of steps with enough photons, each as its mean step and its mean departures. */
  private List<double[]> pools(double[][] steps, double gap) {
    double left = Arrays.stream(steps).mapToDouble(step -> step[PHOTONS]).sum();
    double enough = POOLED_PHOTONS * gain;
    List<double[]> pools = new ArrayList<>();
    double[] pool = new double[3];
    double moment = 0;
    for (int k = 0; k < STEPS; k++) {
      for (int sum = 0; sum < pool.length; sum++) {
        pool[sum] += steps[k][sum];
      }
      moment += k * steps[k][PHOTONS];
      left -= steps[k][PHOTONS];
      double photons = pool[PHOTONS];
      boolean full = photons >= enough && k - moment / photons >= gap;
      if ((full && left >= enough / 2) || (k == STEPS - 1 && photons > 0)) {
        pools.add(new double[] {moment / photons, pool[G] / photons, pool[S] / photons});
        pool = new double[3];
        moment = 0;
      }
    }
    return pools;
  }

  private static double at(List<double[]> pools, int step, int axis) {
    for (int p = 0; p < pools.size(); p++) {
      double[] above = pools.get(p);
      if (step < above[0]) {
        double[] below = pools.get(Math.max(0, p - 1));
        double share = p == 0 ? 0 : (step - below[0]) / (above[0] - below[0]);
        return below[axis] + share * (above[axis] - below[axis]);
      }
    }
    return pools.isEmpty() ? 0 : pools.get(pools.size() - 1)[axis];
  }

  /**
   * Pools neighbours within a slice. The square and doubt whose other pixels best predict each
   * pixel's own photons are taken, with the width scaled by {@code smoothing}; if none predicts
   * better than no move at all, there is none. A pixel's photons are taken from the fit here, as
   * they must be positive.
   */
  void poolByPlace(Grid grid, double smoothing) {
    int area = grid.stride(2);
    double[] errors = new double[RADII.length * DOUBTS.length];
    for (int first = 0; first < grid.size() && smoothing > 0; first += area) {
      addErrors(slice(first, area), grid.width(), errors);
    }

    int best = Samples.indexOfMax(Doubles.scaled(-1, errors));
    if (smoothing > 0 && errors[best] >= 0) {
      return;
    }
    // Two passes of a smaller square pool as many pixels, and leave no corners in the map.
    int radius = (int) Math.min(area, Math.round(0.7 * smoothing * RADII[best / DOUBTS.length]));
    double doubt =
        radius == 0 ? 0 : DOUBTS[best % DOUBTS.length] * gain * Math.pow(2 * radius + 1, 2);
    for (int first = 0; first < grid.size(); first += area) {
      float[][] pooled = slice(first, area);
      for (float[] plane : pooled) {
        for (int pass = 0; pass < 2; pass++) {
          new SquareSums(plane, grid.width()).write(radius, plane);
        }
      }
      for (int axis : AXES) {
        move(estimate[axis], first, pooled[axis], pooled[PHOTONS], doubt);
      }
    }
  }

  private static void move(float[] plane, int first, float[] lack, float[] photons, double doubt) {
    for (int i = 0; i < lack.length; i++) {
      plane[first + i] += (float) (lack[i] / (photons[i] + doubt));
    }
  }

  /** The photons of some pixels, and what their estimate lacks. */
  private float[][] slice(int first, int area) {
    float[][] slice = new float[3][area];
    for (int i = 0; i < area; i++) {
      slice[PHOTONS][i] = takesPart(first + i) ? amplitudes[first + i] : 0;
      slice[G][i] = lacking(G, first + i);
      slice[S][i] = lacking(S, first + i);
    }
    return slice;
  }

  /**
   * Adds, for each radius and doubt, Σ (d − N m)² / N − d² / N = Σ m (N m − 2d), where d is a
   * pixel's departure and m its neighbours' mean.
   */
  private void addErrors(float[][] own, int width, double[] errors) {
    int area = own[PHOTONS].length;
    SquareSums[] tables = new SquareSums[own.length];
    Arrays.setAll(tables, p -> new SquareSums(own[p], width));
    float[][] others = new float[own.length][area];
    float[] mean = new float[area];
    float[] term = new float[area];
    for (int r = 0; r < RADII.length; r++) {
      for (int p = 0; p < own.length; p++) {
        tables[p].write(RADII[r], others[p]);
        Floats.add(-1, own[p], others[p], 0, area);
      }
      for (int d = 0; d < DOUBTS.length; d++) {
        for (int axis : AXES) {
          Arrays.fill(mean, (float) (DOUBTS[d] * gain));
          Floats.add(1, others[PHOTONS], mean, 0, area);
          Floats.divide(others[axis], mean, mean, 0, area);
          Floats.scale(-2, own[axis], term, 0, area);
          Floats.addProduct(own[PHOTONS], mean, term, 0, area);
          errors[r * DOUBTS.length + d] += Floats.dot(mean, term);
        }
      }
    }
  }
}
