package localsparse.reconstruction.stages;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import localsparse.compute.Indices;
import localsparse.compute.Stage;
import localsparse.compute.Workers;
import localsparse.reconstruction.blend.Estimate;
import localsparse.reconstruction.classes.Members;
import localsparse.reconstruction.report.Report;
import localsparse.reconstruction.report.StandardErrors;

/** The second half of a run: the maps of planned data, and their errors. */
public final class Solved {
  public final Report report;

  /** A plane for each quantity, or none. */
  private final float[][] errors;

  private Solved(Report report, float[][] errors) {
    this.report = report;
    this.errors = errors;
  }

  /** Solves data whose tiles are chosen. Each stage has a package of its name. */
  public static Solved solve(Planned run, Workers workers, DoubleConsumer progress) {
    // Fit and blend
    double share = StandardErrors.shareOfMaps(run.plan);
    Estimate estimate = Estimate.solve(run.plan, run.data, workers, Stage.part(progress, 0, share));

    // Report
    Report report = Report.compile(estimate, run.data, run.background, run.dictionary, workers);
    return new Solved(
        report, StandardErrors.estimate(estimate, report, workers, Stage.part(progress, share, 1)));
  }

  /** All planes, which are not copied. */
  public Map<Product, float[][]> planes(Optional<Members> classes) {
    Map<Product, float[][]> planes = new EnumMap<>(Product.class);
    planes.put(Product.MAP, report.maps.values);
    planes.put(Product.ERROR, errors);
    planes.put(Product.RESIDUAL, new float[][] {report.goodness.chiSquare});
    planes.put(Product.RESOLUTION, new float[][] {report.resolution});
    int size = report.fit.grid.size();
    planes.put(Product.LABEL, new float[][] {Indices.floats(size, i -> report.maps.labels[i])});
    planes.put(Product.FIELD, report.fit.fields);
    classes.ifPresent(
        members ->
            planes.put(
                Product.CLASS,
                new float[][] {Indices.floats(size, i -> members.found[i]), members.brightness}));
    return planes;
  }
}
