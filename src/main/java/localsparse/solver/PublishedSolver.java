package localsparse.solver;

import java.util.Arrays;
import localsparse.compute.Doubles;
import localsparse.compute.Floats;
import localsparse.compute.Scratch;
import localsparse.compute.Sweep;
import localsparse.compute.Workers;
import localsparse.operator.Spectrum;

/**
 * Algorithm 1 of Heins, Moeller and Burger, with the splittings U = D and U Bᵀ = Z, from zero:
 *
 * <pre>
 * U ← (λ(D − P) + μ(Z − Q)B)(λI + μBᵀB)⁻¹
 * D ← projection of each row of U + P − β/λ;        P ← P + U − D
 * Z ← (AᵀA + μI)⁻¹(AᵀW + μ(U Bᵀ + Q));              Q ← Q + U Bᵀ − Z
 * </pre>
 *
 * <p>It goes on while any of R₁ = λ(D − U), R₂ = μ(Z − U Bᵀ) and S = λΔD + μΔZ B is too large, and
 * returns D. As printed, R₁ and R₂ vanish with their penalties, which the adaptation then drives to
 * 0 far from the minimum. So the penalties have a floor, and in the stopping rule a penalty below 1
 * does not scale its residual. Total variation, which the paper lacks, is a further splitting when
 * δ &gt; 0.
 */
public final class PublishedSolver {
  private static final double IMBALANCE = 10;
  private static final double LOWEST_SHARE = 1.0 / 32;
  private static final int MOST_INNER_STEPS = 5;

  /** ε_abs / ε_rel, as a share of the root mean square of the data. A small ṽ makes U as small. */
  private static final double ABSOLUTE_SHARE = 1e-3;

  private final Problem problem;
  private final Spectrum spectrum;
  private final Sweep sweep;
  private final Sweep dataSweep;
  private final AdaptivePenalty lambda = new AdaptivePenalty(0.5, 0.5 * LOWEST_SHARE, IMBALANCE);
  private final AdaptivePenalty mu = new AdaptivePenalty(0.1, 0.1 * LOWEST_SHARE, IMBALANCE);
  private final float[][] u;
  private final float[][] z;
  private final float[][] q;
  private final float[][] curves;
  private final float[][] correction;
  private final float[][] residual;
  private final float[][] gradient;
  private final float[][] toCurves;
  private final float[][] toAtoms;
  private final BoundSplit bound;
  private final VariationSplit variation;
  private final CoefficientStep step;

  private PublishedSolver(Problem problem, Prior prior, Workers workers) {
    this.problem = problem;
    int frames = problem.data.length;
    spectrum = problem.operator.spectrum();
    sweep = new Sweep(problem.pixels(), workers);
    dataSweep = new Sweep(problem.data[0].length, workers);
    u = new float[problem.atoms.length][problem.pixels()];
    z = new float[frames][problem.pixels()];
    q = new float[frames][problem.pixels()];
    curves = new float[frames][problem.pixels()];
    correction = new float[frames][problem.pixels()];
    residual = new float[frames][problem.data[0].length];
    toCurves = Floats.of(Doubles.transposed(problem.atoms));
    toAtoms = Floats.of(problem.atoms);
    bound = new BoundSplit(u, prior, sweep);
    variation = new VariationSplit(u, problem.neighbours, prior.tv, mu.value(), sweep);
    gradient = new float[u.length][problem.pixels()];
    step = new CoefficientStep(u, gradient, problem.atoms, spectrum, sweep);
  }

  /** Minimises the data term plus the prior. */
  public static Solution solve(Problem problem, Prior prior, Convergence stop, Workers workers) {
    return new PublishedSolver(problem, prior, workers).run(stop);
  }

  private Solution run(Convergence stop) {
    double squares =
        dataSweep.run((from, to, s, sums) -> addSquares(problem.data, from, to, sums))[0];
    double floorZ = ABSOLUTE_SHARE * Math.sqrt(squares);
    double floorU = floorZ * Math.sqrt((double) u.length / z.length);
    double primal;
    double dual;
    do {
      step.take(0, mu.value(), lambda.value(), variation.penalty);
      bound.update(lambda.value());
      double r3 = Math.sqrt(variation.update());
      updateZ();
      double[] sums = sweep.run(this::updateQ);
      double r1 = Math.max(1, lambda.value()) * Math.sqrt(bound.squaredGap);
      double r2 = Math.max(1, mu.value()) * Math.sqrt(sums[0]);
      double normZ = Math.sqrt(Math.max(sums[1], sums[2]));
      double s = Math.sqrt(sweep.run(this::dualResidual)[0]);

      primal = Math.max(Math.hypot(r1, r3) / (floorU + bound.primalNorm), r2 / (floorZ + normZ));
      dual = s / (floorU + lambda.value() * bound.dualNorm);
      bound.rescale(lambda.balance(Math.min(1, lambda.value()) * r1, s));
      AdaptivePenalty.rescale(q, mu.balance(Math.min(1, mu.value()) * r2, s));
      sweep.run(this::assemble);
    } while (stop.goesOn(primal, dual, lambda.value()));
    return new Solution(bound.d, stop);
  }

  private static void addSquares(float[][] planes, int from, int to, double[] sums) {
    for (float[] plane : planes) {
      sums[0] += Floats.dot(plane, plane, from, to);
    }
  }

  /** One Newton step is the closed form; a few are taken where the spectrum only bounds AᵀΩA. */
  private void updateZ() {
    float penalty = mu.value();
    double[] gains = new double[z.length];
    double[] shifts = new double[z.length];
    Arrays.fill(gains, 1);
    Arrays.fill(shifts, penalty);
    sweep.run((from, to, scratch, sums) -> Floats.mix(toCurves, u, curves, from, to));
    int steps = spectrum.isExact() && !problem.isWeighted() ? 1 : MOST_INNER_STEPS;
    for (int inner = 0; inner < steps; inner++) {
      problem.operator.apply(z, residual);
      dataSweep.run((from, to, s, sums) -> problem.toResidual(residual, problem.data, from, to));
      problem.operator.applyAdjoint(residual, correction);
      sweep.run(
          (from, to, scratch, sums) -> {
            for (int t = 0; t < z.length; t++) {
              Floats.add(-penalty, q[t], correction[t], from, to);
              Floats.add(penalty, z[t], correction[t], from, to);
              Floats.add(-penalty, curves[t], correction[t], from, to);
            }
          });
      spectrum.solve(correction, gains, shifts, 0);
      sweep.run(
          (from, to, scratch, sums) -> {
            for (int t = 0; t < z.length; t++) {
              Floats.add(-1, correction[t], z[t], from, to);
            }
          });
    }
  }

  /** Q += U Bᵀ − Z, which is left in {@code correction}. */
  private void updateQ(int from, int to, Scratch scratch, double[] sums) {
    for (int t = 0; t < z.length; t++) {
      Floats.combine(1, curves[t], -1, z[t], correction[t], from, to);
      Floats.add(1, correction[t], q[t], from, to);
      sums[0] += Floats.dot(correction[t], correction[t], from, to);
      sums[1] += Floats.dot(curves[t], curves[t], from, to);
      sums[2] += Floats.dot(z[t], z[t], from, to);
    }
  }

  /**
   * S, in the form λP + μQB that the paper shows it to equal. It is kept as the first part of the
   * next gradient: rescaling leaves λP and μQ as they are.
   */
  private void dualResidual(int from, int to, Scratch scratch, double[] sums) {
    int length = to - from;
    Floats.mix(toAtoms, q, gradient, from, to);
    for (int j = 0; j < u.length; j++) {
      Floats.combine(mu.value(), gradient[j], lambda.value(), bound.p[j], gradient[j], from, to);
      float[] force = scratch.copy(3, gradient[j], from, length);
      float[] strain = scratch.zeroRows(0, 1, length)[0];
      variation.addPull(j, from, to, force, strain, scratch);
      sums[0] += Floats.dot(force, force, 0, length);
      Floats.add(1, strain, force, 0, length);
      System.arraycopy(force, 0, gradient[j], from, length);
    }
  }

  /** Completes the gradient in U with λ(U − D) + μ(U Bᵀ − Z)B. */
  private void assemble(int from, int to, Scratch scratch, double[] sums) {
    for (float[] gap : correction) {
      Floats.scale(mu.value(), gap, gap, from, to);
    }
    Floats.addMix(toAtoms, correction, gradient, from, to);
    for (int j = 0; j < u.length; j++) {
      Floats.add(lambda.value(), u[j], gradient[j], from, to);
      Floats.add(-lambda.value(), bound.d[j], gradient[j], from, to);
    }
  }
}
