package localsparse.reconstruction.stages;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import localsparse.compute.Doubles;
import localsparse.reconstruction.classes.Members;
import localsparse.reconstruction.fit.Descent;
import localsparse.reconstruction.report.Report;
import localsparse.reconstruction.tile.TileBounds;
import localsparse.solver.Iteration;
import localsparse.text.Warning;

/** What a run found beside its planes, for an image or for the core of one block. */
public final class Facts {
  public final List<Iteration> iterations;

  /** Null without a refit of the whole. */
  private final Descent descent;

  /** The fitted data, summed over the pixels in use. */
  public final double[] fittedSum;

  /** See {@link Members#tally}; empty without classes. */
  public final double[][] classTally;

  public final List<Warning> warnings;

  private Facts(
      List<Iteration> iterations,
      Descent descent,
      double[] fittedSum,
      double[][] classTally,
      List<Warning> warnings) {
    this.iterations = iterations;
    this.descent = descent;
    this.fittedSum = fittedSum;
    this.classTally = classTally;
    this.warnings = warnings;
  }

  /** Those of some pixels of the data, and of the image behind them. */
  public static Facts of(
      Report report, Optional<Members> classes, TileBounds part, List<Warning> warnings) {
    return new Facts(
        report.fit.iterations,
        report.fit.descent.orElse(null),
        part.isWhole() ? report.fittedSum : report.curves.sum(part.dataPixels()),
        classes
            .map(members -> members.tally(Arrays.stream(part.imagePixels())))
            .orElse(new double[0][]),
        warnings);
  }

  /**
   * Those of an image, from those of its parts, of which there must be one. The slowest part stands
   * for the iterations.
   */
  public static Facts join(List<Facts> parts, int classes, List<Warning> warnings) {
    double[] fittedSum = new double[parts.get(0).fittedSum.length];
    double[][] tally = new double[classes][2];
    for (Facts part : parts) {
      Doubles.add(1, part.fittedSum, fittedSum);
      for (int j = 0; j < part.classTally.length; j++) {
        Doubles.add(1, part.classTally[j], tally[j]);
      }
    }
    return new Facts(
        Collections.max(parts, Comparator.comparingInt(part -> part.iterations.size())).iterations,
        Collections.max(
                parts,
                Comparator.comparingDouble(
                    part -> part.descent().map(found -> found.movement).orElse(-1.0)))
            .descent,
        fittedSum,
        tally,
        warnings);
  }

  /** The refit that was furthest from converging. */
  public Optional<Descent> descent() {
    return Optional.ofNullable(descent);
  }
}
