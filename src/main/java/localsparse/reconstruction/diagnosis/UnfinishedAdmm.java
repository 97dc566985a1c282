package localsparse.reconstruction.diagnosis;

import java.util.List;
import localsparse.compute.Workers;
import localsparse.reconstruction.report.Report;
import localsparse.solver.Iteration;
import localsparse.text.Remedy;
import localsparse.text.Warning;

/** ADMM ran out of iterations. */
final class UnfinishedAdmm implements Diagnosis {
  @Override
  public void examine(Report report, Workers workers, Findings findings) {
    if (report.fit.plan.startsFromData()) {
      return;
    }
    List<Iteration> iterations = report.fit.iterations;
    Iteration last = iterations.get(iterations.size() - 1);
    double residual = Math.max(last.primalResidual(), last.dualResidual());
    double tolerance = report.fit.plan.settings.tolerance().getAsDouble();
    findings.note("ADMM took %d iterations.", iterations.size());
    if (residual > tolerance) {
      findings.warn(
          Warning.format(
                  "ADMM stopped after %d iterations at a residual of %.2g, short of its tolerance of %.2g."
                      + " Raise iterations.",
                  iterations.size(), residual, tolerance)
              .mendedBy(Remedy.set("iterations", 4 * iterations.size())));
    }
  }
}
