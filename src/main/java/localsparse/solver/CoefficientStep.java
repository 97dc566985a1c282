package localsparse.solver;

import localsparse.compute.Doubles;
import localsparse.compute.Floats;
import localsparse.compute.Scratch;
import localsparse.compute.Sweep;
import localsparse.operator.Spectrum;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * The U step of both solvers, as a Newton step on a quadratic:
 *
 * <pre>U −= ((a·H + b·I) ⊗ BᵀB + λI + τL)⁻¹ gradient</pre>
 *
 * <p>The matrix is diagonal in the eigenbasis of BᵀB and the operator's {@link Spectrum}. Where it
 * is the Hessian the step is exact. Where it only bounds it (masks, projections, lopsided kernels
 * at a mirrored border) the step is that of proximal ADMM, which has the same limit.
 */
final class CoefficientStep {
  /** The gradient of the augmented Lagrangian in U, which {@link #take} spoils. */
  private final float[][] gradient;

  private final float[][] u;
  private final Spectrum spectrum;
  private final Sweep sweep;
  private final double[] eigenvalues;
  private final float[][] intoEigenbasis;
  private final float[][] backwards;
  private final double[] gains;
  private final double[] shifts;
  private final Sweep.Body rotation = this::rotate;
  private final Sweep.Body descent = this::descend;

  CoefficientStep(
      float[][] u, float[][] gradient, double[][] atoms, Spectrum spectrum, Sweep sweep) {
    this.u = u;
    this.gradient = gradient;
    this.spectrum = spectrum;
    this.sweep = sweep;
    int count = atoms.length;
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(count, true, true);
    if (!eigen.decompose(new DMatrixRMaj(Doubles.gram(atoms)))) {
      throw new IllegalStateException("The atoms' Gram matrix has no eigendecomposition.");
    }
    eigenvalues = new double[count];
    double[][] vectors = new double[count][];
    double[][] negated = new double[count][];
    for (int k = 0; k < count; k++) {
      eigenvalues[k] = Math.max(0, eigen.getEigenvalue(k).real);
      vectors[k] = eigen.getEigenVector(k).data;
      negated[k] = Doubles.scaled(-1, vectors[k]);
    }
    intoEigenbasis = Floats.of(vectors);
    backwards = Floats.of(Doubles.transposed(negated));
    gains = new double[count];
    shifts = new double[count];
  }

  void take(double a, double b, double lambda, double tau) {
    for (int k = 0; k < gains.length; k++) {
      gains[k] = a * eigenvalues[k];
      shifts[k] = b * eigenvalues[k] + lambda;
    }
    sweep.run(rotation);
    spectrum.solve(gradient, gains, shifts, tau);
    sweep.run(descent);
  }

  private void rotate(int from, int to, Scratch scratch, double[] sums) {
    int length = to - from;
    float[][] rotated = scratch.rows(1, u.length, length);
    Floats.mix(intoEigenbasis, scratch.copyRows(0, gradient, from, length), rotated, 0, length);
    for (int k = 0; k < u.length; k++) {
      System.arraycopy(rotated[k], 0, gradient[k], from, length);
    }
  }

  private void descend(int from, int to, Scratch scratch, double[] sums) {
    Floats.addMix(backwards, gradient, u, from, to);
  }
}
