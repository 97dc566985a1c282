package localsparse.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import localsparse.compute.PixelValues;
import localsparse.dictionary.Atom;
import localsparse.reconstruction.ParameterMap;

/** The statistics of each map in each region, one row for each pair. NaN pixels do not count. */
public final class Statistics implements Table {

  private final String numbering;
  private final List<List<Object>> rows = new ArrayList<>();

  /** By map: the median and the two quartiles of all pixels, if the regions are labels. */
  private final List<double[]> quartiles = new ArrayList<>();

  private Statistics(String numbering) {
    this.numbering = numbering;
  }

  /** The regions are all pixels with signal, and then each label that occurs. */
  public static Statistics perLabel(FinishedRun run) {
    return run.statistics();
  }

  static Statistics ofLabels(FinishedRun run) {
    List<Atom> atoms = run.result().atoms();
    PixelValues labels = run.result().labelPixels().cached();
    int[] pixels = run.labelCounts();
    Statistics table = new Statistics("label");
    for (ParameterMap map : run.maps()) {
      Spread[] found = Spread.byLabel(map.pixels(), labels, atoms.size());
      table.quartiles.add(found[0].quartiles());
      table.addRow(map, "all", "all", found[0]);
      for (int label = 1; label <= atoms.size(); label++) {
        if (pixels[label] > 0) {
          table.addRow(map, label, atoms.get(label - 1).name(), found[label]);
        }
      }
    }
    return table;
  }

  /** The regions are those given, numbered from 1. */
  public static Statistics perRegion(FinishedRun run, List<Region> regions) {
    Statistics table = new Statistics("roi");
    for (ParameterMap map : run.maps()) {
      for (int r = 0; r < regions.size(); r++) {
        Region region = regions.get(r);
        table.addRow(
            map,
            r + 1,
            region.name(),
            Spread.of(PixelValues.of(map.pixels().gather(region.pixels()))));
      }
    }
    return table;
  }

  private void addRow(ParameterMap map, Object number, String name, Spread found) {
    List<Object> row =
        new ArrayList<>(Arrays.asList(map.name(), map.unit(), number, name, found.size()));
    double[] at = found.quartiles();
    // The maps are 32-bit: further digits would be noise.
    DoubleStream.of(found.mean(), found.deviation(), at[0], at[1], at[2], found.min(), found.max())
        .forEach(value -> row.add((float) value));
    rows.add(Collections.unmodifiableList(row));
  }

  double[] quartiles(int map) {
    return quartiles.get(map).clone();
  }

  @Override
  public List<String> header() {
    return Arrays.asList(
        "map", "unit", numbering, "name", "pixels", "mean", "sd", "median", "q1", "q3", "min",
        "max");
  }

  @Override
  public List<List<Object>> rows() {
    return Collections.unmodifiableList(rows);
  }
}
