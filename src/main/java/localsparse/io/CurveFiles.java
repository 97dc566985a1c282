package localsparse.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import localsparse.dictionary.FrameTimes;
import localsparse.dictionary.SampledCurve;

/**
 * Reads the blood and reference curves of one scan, in seconds from its injection and in its unit.
 */
public final class CurveFiles {
  private static final String CORRECTED = "parent|metabcorr.*|metab|intact|aif";
  private static final String PLASMA = "plasma|cp|cpl|input|" + CORRECTED;
  private static final String WHOLE_BLOOD = "whole|wholeblood|blood|wb|cb|cbl|cwb";
  private static final String PARENT = "parent|intact|unchanged|pf|parentfraction";

  private final FrameTimes frames;
  private final double injectionSeconds;
  private final Optional<ActivityUnit> imageUnit;
  private final Optional<ActivityUnit> curveUnit;
  private final Notes notes;

  /**
   * A reader for the scan with these frames.
   *
   * @param injectionSeconds the injection on the files' clock
   * @param curveUnit the unit that the user gives to all curves, whatever their files state
   */
  public CurveFiles(
      FrameTimes frames,
      double injectionSeconds,
      Optional<ActivityUnit> imageUnit,
      Optional<ActivityUnit> curveUnit,
      Notes notes) {
    this.frames = frames;
    this.injectionSeconds = injectionSeconds;
    this.imageUnit = imageUnit;
    this.curveUnit = curveUnit;
    this.notes = notes;
  }

  /** The curve of a reference region: the named column, the only one, or one headed as such. */
  public SampledCurve reference(Path file, Optional<String> column) {
    PetTable table = open(file);
    List<Column> curves = table.curves();
    Column chosen =
        column.isPresent()
            ? named(table, column.get())
            : curves.size() == 1
                ? curves.get(0)
                : single(table, curves, c -> c.hasWord("ref|reference"), "the reference region")
                    .orElseThrow(() -> unclear(table, curves, "the reference region"));
    notes.log("The reference is " + chosen.title() + " of " + table.name() + ".");
    return curve(table, chosen, factor(table, chosen, Optional.empty()), true);
  }

  /**
   * The plasma, whole blood and parent fraction of a scan's recordings, joined.
   *
   * @param column the heading or number of the plasma's column
   * @param wholeBlood a further table with only whole blood, such as an autosampler's
   */
  public Blood blood(List<Path> recordings, Optional<String> column, Optional<Path> wholeBlood) {
    List<PetTable> tables = recordings.stream().map(this::open).collect(Collectors.toList());
    wholeBlood.map(this::open).ifPresent(tables::add);
    Optional<ActivityUnit> usual =
        tables.stream()
            .flatMap(table -> table.curves().stream().map(table::activityUnit))
            .filter(Optional::isPresent)
            .map(Optional::get)
            .findFirst();
    Blood blood = recording(tables.get(0), column, usual);
    for (int i = 1; i < tables.size(); i++) {
      PetTable table = tables.get(i);
      blood =
          blood.join(
              i < recordings.size()
                  ? recording(table, Optional.empty(), usual)
                  : wholeBlood(table, usual),
              notes);
    }
    return blood;
  }

  private Blood recording(PetTable table, Optional<String> column, Optional<ActivityUnit> usual) {
    List<Column> activities = new ArrayList<>(table.curves());
    activities.removeIf(c -> isFraction(table, c));
    Optional<Column> fraction =
        single(
            table,
            table.curves(),
            c -> isFraction(table, c) && c.hasWord(PARENT),
            "the parent fraction");
    Optional<Column> whole =
        single(table, activities, c -> c.hasWord(WHOLE_BLOOD) && !c.hasWord(PLASMA), "whole blood");
    Optional<Column> plasma = column.map(name -> named(table, name));
    if (!plasma.isPresent()) {
      plasma = single(table, activities, c -> c.hasWord(CORRECTED), "the plasma");
    }
    if (!plasma.isPresent()) {
      plasma = single(table, activities, c -> c.hasWord(PLASMA), "the plasma");
    }
    if (!plasma.isPresent() && activities.size() > (whole.isPresent() ? 1 : 0)) {
      if (activities.size() > 1) {
        throw unclear(table, activities, "the plasma");
      }
      plasma = Optional.of(activities.get(0));
    }
    plasma.ifPresent(c -> notes.log("The plasma is " + c.title() + " of " + table.name() + "."));
    boolean isParent =
        plasma.filter(c -> c.hasWord(CORRECTED) && !c.hasWord("total|uncorrected")).isPresent();
    boolean hasBoth = isParent && activities.stream().filter(c -> c.hasWord(PLASMA)).count() > 1;
    return new Blood(
        plasma.map(c -> curve(table, c, factor(table, c, usual), false)),
        isParent,
        whole.map(c -> curve(table, c, factor(table, c, usual), false)),
        fraction.filter(c -> !hasBoth).map(c -> fraction(table, c)));
  }

  private Blood wholeBlood(PetTable table, Optional<ActivityUnit> usual) {
    Column whole = onlyOr(table, c -> c.hasWord(WHOLE_BLOOD) && !c.hasWord(PLASMA), "whole blood");
    return Blood.ofWhole(curve(table, whole, factor(table, whole, usual), false));
  }

  /** The share of the plasma's activity that is unchanged tracer. */
  public SampledCurve parentFraction(Path file) {
    PetTable table = open(file);
    return fraction(
        table,
        onlyOr(table, c -> c.hasWord(PARENT) && isFraction(table, c), "the parent fraction"));
  }

  private PetTable open(Path file) {
    PetTable table = new PetTable(file, notes);
    table.findTimes();
    if (table.curves().isEmpty()) {
      throw table.table().refusal("there is no column of activities. Give times and values.");
    }
    return table;
  }

  private static boolean isFraction(PetTable table, Column column) {
    boolean dimensionless =
        table
            .statedUnit(column)
            .filter(unit -> unit.matches("(?i)%|1/1|1|percent|unitless"))
            .isPresent();
    boolean bareParent =
        column.isNamed("parent|pf")
            && table.curves().size() > 1
            && !ActivityUnit.in(column.heading()).isPresent()
            && Arrays.stream(column.withGaps()).noneMatch(value -> value > 1.05);
    return dimensionless
        || bareParent
        || column.heading().contains("%")
        || column.hasWord(".*fractions?|frac|ratio");
  }

  private static Column onlyOr(PetTable table, Predicate<Column> wanted, String role) {
    List<Column> curves = table.curves();
    return curves.size() == 1
        ? curves.get(0)
        : single(table, curves, wanted, role)
            .orElseThrow(
                () ->
                    table
                        .table()
                        .refusal(
                            "it is not clear which column is "
                                + role
                                + ". Keep only the times and that one."));
  }

  private static Optional<Column> single(
      PetTable table, List<Column> columns, Predicate<Column> wanted, String role) {
    List<Column> found = columns.stream().filter(wanted).collect(Collectors.toList());
    if (found.size() > 1) {
      throw unclear(table, found, role);
    }
    return found.stream().findFirst();
  }

  private static RuntimeException unclear(PetTable table, List<Column> columns, String role) {
    return table
        .table()
        .refusal(
            "it is not clear which column is "
                + role
                + ": there are "
                + Table.titles(columns)
                + ". Name it with the key column, or delete the others.");
  }

  private static Column named(PetTable table, String name) {
    List<Column> all = table.table().columns();
    Optional<Column> found =
        single(
            table,
            all,
            c ->
                c.heading().equalsIgnoreCase(name)
                    || c.heading().replaceFirst("\\s*[\\[(][^\\[(]*$", "").equalsIgnoreCase(name),
            name);
    if (!found.isPresent()
        && name.matches("[1-9]\\d{0,3}")
        && Integer.parseInt(name) <= all.size()) {
      found = Optional.of(all.get(Integer.parseInt(name) - 1));
    }
    return found
        .filter(table.curves()::contains)
        .orElseThrow(
            () ->
                table
                    .table()
                    .refusal(
                        "column="
                            + name
                            + " names none of its curves, which are "
                            + Table.titles(table.curves())
                            + "."));
  }

  /** What brings a column to the image's unit; {@code usual} is that of the other recordings. */
  private double factor(PetTable table, Column column, Optional<ActivityUnit> usual) {
    Optional<ActivityUnit> unit = curveUnit.isPresent() ? curveUnit : table.activityUnit(column);
    String curve = column.title() + " of " + table.name();
    if (!unit.isPresent() && usual.isPresent()) {
      unit = usual;
      notes.warn(
          "No unit of activity is stated for "
              + curve
              + "; it was taken to be in "
              + usual.get()
              + " as the other blood samples are.");
    }
    if (!unit.isPresent() && !imageUnit.isPresent()) {
      notes.log(
          "Neither the image nor "
              + curve
              + " states a unit of activity; they were taken to share one.");
      return 1;
    } else if (!unit.isPresent() || !imageUnit.isPresent()) {
      notes.warn(
          unit.isPresent()
              ? "The image states no unit of activity, and was taken to be in "
                  + unit.get()
                  + " as "
                  + curve
                  + " is. If not, give imageunit."
              : "No unit of activity is stated for "
                  + curve
                  + "; it was taken to be in "
                  + imageUnit.get()
                  + " as the image is. If not, give curveunit.");
      return 1;
    }
    double factor = unit.get().factorTo(imageUnit.get());
    if (Double.isNaN(factor)) {
      throw table
          .table()
          .refusal(
              column.title()
                  + " is in "
                  + unit.get()
                  + " and the image in "
                  + imageUnit.get()
                  + ". Convert one of them with the dose and the body weight.");
    }
    if (factor != 1) {
      notes.log(
          "Converted "
              + curve
              + " from "
              + unit.get()
              + " to the image's "
              + imageUnit.get()
              + ".");
    }
    return factor;
  }

  private SampledCurve fraction(PetTable table, Column column) {
    boolean percent =
        column.heading().contains("%")
            || column.hasWord("percent")
            || table.statedUnit(column).filter(unit -> unit.matches("(?i)%|percent")).isPresent();
    double[] values = column.withGaps();
    for (int row = 0; row < values.length; row++) {
      if (values[row] < 0 || values[row] > (percent ? 105 : 1.05)) {
        throw Refusals.at(
            table.table().file(),
            column.line(row),
            "a parent fraction lies between 0 and 1, not at "
                + Refusals.number(values[row])
                + ". If these are percentages, add [%] to the heading.");
      }
    }
    return curve(table, column, percent ? 0.01 : 1, false);
  }

  /** A regional curve with one sample in each frame holds the frames' means, not point samples. */
  private SampledCurve curve(PetTable table, Column column, double factor, boolean isRegional) {
    double[] values = Arrays.stream(column.withGaps()).map(value -> value * factor).toArray();
    int[] filled =
        IntStream.range(0, values.length).filter(row -> !Double.isNaN(values[row])).toArray();
    if (filled.length < 2) {
      throw table
          .table()
          .refusal(column.title() + " has fewer than two samples. Add more, or delete the column.");
    }
    double[] known = Arrays.stream(filled).mapToDouble(row -> values[row]).toArray();
    if (table.hasFrames()) {
      FrameTimes own = table.frameTimes(injectionSeconds);
      return FrameTimes.of(
              Arrays.stream(filled).mapToDouble(own::start).toArray(),
              Arrays.stream(filled).mapToDouble(own::end).toArray())
          .curveThrough(known);
    }
    if (!table.hasTimes()
        && (known.length != frames.count() || (table.curves().size() > 1 && !isRegional))) {
      throw table
          .table()
          .refusal(
              "it has no column of times, and not just one value for each of the "
                  + frames.count()
                  + " frames. Add a first column headed \"time [s]\".");
    }
    double[] all = table.hasTimes() ? table.sampleTimes(injectionSeconds) : new double[0];
    double[] times =
        all.length == 0 ? all : Arrays.stream(filled).mapToDouble(row -> all[row]).toArray();
    if (all.length == 0 || (isRegional && marksFrames(times))) {
      notes.log(
          table.name() + " has one value for each frame; they were read as the frames' means.");
      return frames.curveThrough(known);
    }
    return withRepeatsAveraged(table, times, known);
  }

  private boolean marksFrames(double[] times) {
    return times.length == frames.count()
        && DoubleStream.of(0, 0.5, 1)
            .anyMatch(
                share ->
                    IntStream.range(0, times.length)
                        .allMatch(
                            i ->
                                Math.abs((times[i] - frames.start(i)) / frames.duration(i) - share)
                                    < 0.1));
  }

  private SampledCurve withRepeatsAveraged(PetTable table, double[] times, double[] values) {
    double[] distinct = Arrays.stream(times).distinct().toArray();
    double[] means = new double[distinct.length];
    int first = 0;
    for (int i = 0; i < distinct.length; i++) {
      int next = first + 1;
      while (next < times.length && times[next] == times[first]) {
        next++;
      }
      means[i] = Arrays.stream(values, first, next).sum() / (next - first);
      first = next;
    }
    if (distinct.length < times.length) {
      notes.log(table.name() + " has several samples at one time; they were averaged.");
    }
    return new SampledCurve(distinct, means);
  }
}
