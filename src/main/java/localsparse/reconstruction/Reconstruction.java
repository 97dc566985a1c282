package localsparse.reconstruction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import localsparse.compute.Floats;
import localsparse.compute.PixelValues;
import localsparse.dictionary.Atom;
import localsparse.dictionary.Dictionary;
import localsparse.dictionary.Quantity;
import localsparse.operator.Blocks;
import localsparse.operator.Grid;
import localsparse.reconstruction.background.Background;
import localsparse.reconstruction.classes.Classes;
import localsparse.reconstruction.plan.Plan;
import localsparse.reconstruction.region.RegionFitter;
import localsparse.reconstruction.stages.Outcome;
import localsparse.reconstruction.stages.Piece;
import localsparse.reconstruction.stages.Product;
import localsparse.reconstruction.survey.StackSummary;
import localsparse.solver.Iteration;
import localsparse.text.Warning;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;

/** A finished run as its caller sees it. Its planes are read from the {@link Outcome} on demand. */
final class Reconstruction implements Result {
  private final StackSummary survey;
  private final Dictionary dictionary;
  private final Outcome outcome;
  private final Plan plan;
  private final Grid grid;

  /** They take the atoms' place in the labels and coefficients, and the maps stay. */
  private final Optional<Classes> classes;

  private int keptFirst = -1;
  private float[][] kept;

  private Reconstruction(
      StackSummary survey,
      Dictionary dictionary,
      Outcome outcome,
      Plan plan,
      Grid grid,
      Optional<Classes> classes) {
    this.survey = survey;
    this.dictionary = dictionary;
    this.outcome = outcome;
    this.plan = plan;
    this.grid = grid;
    this.classes = classes;
  }

  static Result of(StackSummary survey, Dictionary dictionary, Outcome outcome) {
    Plan plan = outcome.choices().plan;
    Optional<Classes> classes =
        Optional.of(outcome.choices().classShapes)
            .filter(shapes -> shapes.length > 0)
            .map(shapes -> Classes.describe(plan, dictionary, shapes, outcome.facts().classTally));
    return new Reconstruction(
        survey,
        dictionary,
        outcome,
        plan,
        plan.settings.imaging().imageGrid(survey.frames().grid()),
        classes);
  }

  @Override
  public Grid grid() {
    return grid;
  }

  @Override
  public Dictionary dictionary() {
    return dictionary;
  }

  @Override
  public List<Atom> atoms() {
    return classes.map(found -> found.atoms).orElseGet(dictionary::atoms);
  }

  @Override
  public Settings settings() {
    return classes.isPresent() ? plan.settings.withClasses(atoms().size()) : plan.settings;
  }

  @Override
  public List<double[]> classParameters() {
    return Arrays.stream(classes.map(found -> found.parameters).orElse(new double[0][]))
        .map(double[]::clone)
        .collect(Collectors.toList());
  }

  @Override
  public float[] coefficients(int atom) {
    return coefficientPixels(atom).readAll();
  }

  @Override
  public float[] coefficients(int atom, int slice) {
    return coefficientPixels(atom).read(slice * grid.stride(2), grid.stride(2));
  }

  @Override
  public PixelValues coefficientPixels(int atom) {
    return classes.isPresent()
        ? ofClass(
            (shape, brightness) ->
                classes.get().label(shape, brightness) == atom + 1
                    ? classes.get().signal(shape, brightness)
                    : 0)
        : PixelValues.inRuns(grid.size(), (first, count) -> ofAtom(atom, first, count));
  }

  private float[] ofAtom(int atom, int first, int count) {
    float[][] fields = new float[plan.model.fields()][];
    if (plan.kind.hasShapes()) {
      fields = fieldsOf(first, count);
    } else {
      // Each atom has a field of its own.
      fields[atom] = outcome.plane(Product.FIELD, atom).read(first, count);
    }
    float[] plane = new float[count];
    plan.model.coefficients(fields, atom, plane);
    Floats.scale((float) plan.scales.unit, plane, plane, 0, count);
    for (int i : plan.kind.dataAreImages() ? survey.excludedAmong(first, count) : new int[0]) {
      plane[i] = 0;
    }
    return plane;
  }

  /** The atoms of a run of pixels are asked for one after the other, so the last run is kept. */
  private synchronized float[][] fieldsOf(int first, int count) {
    if (first != keptFirst || count != kept[0].length) {
      kept =
          IntStream.range(0, plan.model.fields())
              .mapToObj(f -> outcome.plane(Product.FIELD, f).read(first, count))
              .toArray(float[][]::new);
      keptFirst = first;
    }
    return kept;
  }

  /** A number that follows from the class of a pixel. */
  private interface OfClass {
    float at(int shape, float brightness);
  }

  private PixelValues ofClass(OfClass number) {
    return PixelValues.inRuns(
        grid.size(),
        (first, count) -> {
          float[] plane = outcome.plane(Product.CLASS, 0).read(first, count);
          float[] brightness = outcome.plane(Product.CLASS, 1).read(first, count);
          for (int i = 0; i < count; i++) {
            plane[i] = number.at((int) plane[i], brightness[i]);
          }
          return plane;
        });
  }

  @Override
  public RandomAccessibleInterval<FloatType> coefficients() {
    List<RandomAccessibleInterval<FloatType>> images = new ArrayList<>();
    IntStream.range(0, atoms().size())
        .forEach(atom -> images.add(ArrayImgs.floats(coefficients(atom), grid.dimensions())));
    return Blocks.placed(grid, Views.stack(images));
  }

  @Override
  public PixelValues labelPixels() {
    return classes.isPresent() ? ofClass(classes.get()::label) : outcome.plane(Product.LABEL, 0);
  }

  @Override
  public short[] labelValues() {
    short[] labels = new short[grid.size()];
    labelPixels()
        .forEachRun(
            (first, values) -> {
              for (int i = 0; i < values.length; i++) {
                labels[first + i] = (short) values[i];
              }
            });
    return labels;
  }

  @Override
  public RandomAccessibleInterval<UnsignedShortType> labels() {
    return Blocks.placed(grid, ArrayImgs.unsignedShorts(labelValues(), grid.dimensions()));
  }

  @Override
  public List<ParameterMap> maps() {
    List<ParameterMap> maps = named(Product.MAP, "");
    if (plan.settings.errors()) {
      maps.addAll(named(Product.ERROR, "_error"));
    }
    return Collections.unmodifiableList(maps);
  }

  private List<ParameterMap> named(Product kind, String suffix) {
    List<ParameterMap> maps = new ArrayList<>();
    for (Quantity quantity : dictionary.quantities()) {
      maps.add(
          new ParameterMap(
              quantity.name() + suffix, quantity.unit(), grid, outcome.plane(kind, maps.size())));
    }
    return maps;
  }

  @Override
  public ParameterMap map(String name) {
    return maps().stream()
        .filter(map -> map.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "No map is named "
                        + name
                        + "; there are "
                        + Arrays.toString(maps().stream().map(ParameterMap::name).toArray())));
  }

  @Override
  public ParameterMap residual() {
    return new ParameterMap("residual", "", grid, outcome.plane(Product.RESIDUAL, 0));
  }

  @Override
  public ParameterMap resolution() {
    return new ParameterMap("resolution", "", grid, outcome.plane(Product.RESOLUTION, 0));
  }

  @Override
  public double[] fittedCurve(int[] pixels) {
    return outcome.fittedCurve(pixels);
  }

  @Override
  public double[] fittedSum() {
    return outcome.facts().fittedSum.clone();
  }

  @Override
  public PixelValues background(double[] weights) {
    return background().along(weights);
  }

  @Override
  public List<ParameterMap> derive(List<String> names, Function<Piece, float[][]> maker) {
    List<ParameterMap> maps = new ArrayList<>();
    for (PixelValues values : outcome.derive(names.size(), maker)) {
      maps.add(new ParameterMap(names.get(maps.size()), "", grid, values));
    }
    return maps;
  }

  private Background background() {
    return outcome.choices().background.on(survey, dictionary);
  }

  @Override
  public double[] frameWeights() {
    return plan.basis.weights.clone();
  }

  @Override
  public double coherence() {
    return plan.basis.coherence();
  }

  @Override
  public List<Iteration> convergence() {
    return outcome.facts().iterations;
  }

  @Override
  public RegionFitter regionFitter() {
    return new RegionFitter(survey, dictionary, plan, outcome.choices().compression, background());
  }

  @Override
  public List<String> warnings() {
    return Warning.sentences(diagnoses());
  }

  @Override
  public List<Warning> diagnoses() {
    return Collections.unmodifiableList(outcome.facts().warnings);
  }

  @Override
  public Optional<RefitHistory> refit() {
    return outcome
        .facts()
        .descent()
        .map(descent -> new RefitHistory(descent.objective, descent.stop));
  }

  @Override
  public OptionalDouble gain() {
    return plan.kind.counts ? OptionalDouble.of(plan.kind.gain) : OptionalDouble.empty();
  }
}
