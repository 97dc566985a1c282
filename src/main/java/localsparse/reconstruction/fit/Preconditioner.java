package localsparse.reconstruction.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import localsparse.compute.Floats;
import localsparse.compute.Scratch;
import localsparse.compute.Sweep;
import localsparse.compute.Workers;
import localsparse.operator.Grid;
import localsparse.operator.Pyramid;
import localsparse.reconstruction.model.PixelModel;
import localsparse.reconstruction.penalty.Roughness;

/**
 * An approximate inverse of the refit's Hessian. Each pixel has its Gauss–Newton block K, which
 * undoes the spread of brightness and the likeness of its curves. The roughness is stiff for fine
 * detail and soft for broad changes, so each level l of an image pyramid adds what it can move:
 *
 * <pre>H⁻¹ = B₀ + Σ_l P_l (B_l − B_(l−1)) P_lᵀ,   B_l = (κ_l K + steps / 4^l + bends / 16^l)⁻¹
 * </pre>
 *
 * <p>Without the pyramid, a smooth map would keep the mean that it started with. κ_l is the {@link
 * Passband}, which halves the iterations that a blur costs.
 */
final class Preconditioner {
  /** Blocks of more fields would take too much memory, and only their diagonal is kept. */
  private static final int LARGEST_BLOCK = 6;

  /** By trial (1%; gradients 8%). */
  private static final int COARSEST_PIXELS = 8;

  /** By trial (1%). */
  private static final float DAMPING = 1e-3f;

  private final RefitObjective objective;
  private final PixelModel model;
  private final int fields;
  private final boolean diagonal;
  private final int entries;
  private final RegionShifts shifts;
  private final float[] passband;
  private final List<Level> levels = new ArrayList<>();

  Preconditioner(RefitObjective objective, Grid grid, Workers workers) {
    this.objective = objective;
    model = objective.model;
    fields = model.fields();
    diagonal = fields > LARGEST_BLOCK;
    entries = entries(fields);
    shifts = RegionShifts.of(model, objective.regions());
    levels.add(new Level(grid, null, workers));
    List<Pyramid> steps = new ArrayList<>();
    for (Grid fine = grid; fine.size() > COARSEST_PIXELS; ) {
      Pyramid step = new Pyramid(fine, workers);
      fine = step.coarse();
      steps.add(step);
      levels.add(new Level(fine, step, workers));
    }
    passband = Passband.of(objective.operator, steps);
  }

  private static int entries(int fields) {
    return fields > LARGEST_BLOCK ? fields : fields * (fields + 1) / 2;
  }

  static int floatsPerPixel(int fields) {
    return (entries(fields) + Roughness.DIAGONALS) * 3 / 2 + fields;
  }

  /** Where entry (f, g) of a block is kept. */
  private int entry(int f, int g) {
    return diagonal ? f : Math.max(f, g) * (Math.max(f, g) + 1) / 2 + Math.min(f, g);
  }

  /** Takes the blocks at x, where the objective was last evaluated. It spoils {@code spare}. */
  void update(float[][] x, float[][] spare) {
    levels.get(0).sweep.run((from, to, scratch, sums) -> measure(x, spare, from, to, scratch));
    shifts.update(f -> levels.get(0).planes[entry(f, f)]);
    for (int l = 1; l < levels.size(); l++) {
      levels.get(l).step.reduce(levels.get(l - 1).planes, levels.get(l).planes);
    }
    for (int l = 0; l < levels.size(); l++) {
      int level = l;
      levels.get(l).sweep.run((from, to, scratch, sums) -> invert(level, from, to, scratch));
    }
  }

  private void measure(float[][] x, float[][] row, int from, int to, Scratch scratch) {
    float[][] planes = levels.get(0).planes;
    float[][] rough = objective.roughnessDiagonals(from, to, scratch);
    for (int k = 0; k < Roughness.DIAGONALS; k++) {
      System.arraycopy(rough[k], 0, planes[entries + k], from, to - from);
    }
    for (int e = 0; e < entries; e++) {
      Arrays.fill(planes[e], from, to, 0);
    }
    for (int c = 0; c < objective.channels(); c++) {
      objective.jacobianRow(x, c, row, from, to);
      for (int f = 0; f < fields; f++) {
        for (int g = diagonal ? f : 0; g <= f; g++) {
          Floats.addProduct(row[f], row[g], planes[entry(f, g)], from, to);
        }
      }
    }
    for (int f = 0; f < fields; f++) {
      float[] own = planes[entry(f, f)];
      // A shape matters as if the amplitude were at least the noise: that limits its steps.
      damp(own, model.isShape(f) ? 1 : 0, objective.gain, from, to);
      for (int g = 0; g < f && !diagonal; g++) {
        Floats.multiply(objective.gain, planes[entry(f, g)], planes[entry(f, g)], from, to);
      }
    }
  }

  private static void damp(float[] diagonal, float least, float[] gain, int from, int to) {
    for (int i = from; i < to; i++) {
      diagonal[i] = gain[i] * (diagonal[i] * (1 + DAMPING) + least) + DAMPING;
    }
  }

  /** Replaces K by B₀ on the finest level, and by B_l − B_(l−1) on the others. */
  private void invert(int level, int from, int to, Scratch scratch) {
    int length = to - from;
    float[][] planes = levels.get(level).planes;
    float[][] sum = scratch.zeroRows(1, entries, length);
    for (int l = Math.max(0, level - 1); l <= level; l++) {
      float[][] block = scratch.copyRows(0, planes, from, length);
      for (int e = 0; e < entries; e++) {
        Floats.scale(passband[l], block[e], block[e], 0, length);
      }
      float softening = 1f / (1L << (2 * l));
      float[] amplitudes = block[entries + Roughness.AMPLITUDE_STEPS];
      float[] shapes = block[entries + Roughness.SHAPE_STEPS];
      Floats.add(softening, block[entries + Roughness.SHAPE_BENDS], shapes, 0, length);
      for (int f = 0; f < fields; f++) {
        Floats.add(
            softening, model.isShape(f) ? shapes : amplitudes, block[entry(f, f)], 0, length);
      }
      for (int pivot = 0; pivot < fields; pivot++) {
        eliminate(block, pivot, length, scratch.floats(0, length));
      }
      for (int e = 0; e < entries; e++) {
        Floats.add(l == level ? -1 : 1, block[e], sum[e], 0, length);
      }
    }
    for (int e = 0; e < entries; e++) {
      System.arraycopy(sum[e], 0, planes[e], from, length);
    }
  }

  /** The sweep operator, on many symmetric blocks at once. All pivots give the negated inverse. */
  private void eliminate(float[][] block, int pivot, int length, float[] ratio) {
    float[] reciprocal = block[entry(pivot, pivot)];
    for (int i = 0; i < length; i++) {
      reciprocal[i] = -1 / reciprocal[i];
    }
    for (int f = diagonal ? -1 : fields - 1; f >= 0; f--) {
      if (f != pivot) {
        Floats.multiply(reciprocal, block[entry(f, pivot)], ratio, 0, length);
        for (int g = 0; g <= f; g++) {
          if (g != pivot) {
            Floats.addProduct(ratio, block[entry(g, pivot)], block[entry(f, g)], 0, length);
          }
        }
        Floats.scale(-1, ratio, block[entry(f, pivot)], 0, length);
      }
    }
  }

  /** out = H⁻¹ in. */
  void apply(float[][] in, float[][] out) {
    multiply(in, out);
    for (int l = levels.size() - 1; l > 0; l--) {
      levels.get(l).step.addExpanded(levels.get(l).out, l == 1 ? out : levels.get(l - 1).out);
    }
    shifts.addTo(in, out);
  }

  /** in · H⁻¹ in. It spoils {@code spare}. */
  double energy(float[][] in, float[][] spare) {
    multiply(in, spare);
    double energy = 0;
    for (int l = 0; l < levels.size(); l++) {
      Level level = levels.get(l);
      float[][] a = l == 0 ? in : level.in;
      float[][] b = l == 0 ? spare : level.out;
      energy +=
          level.pixelsEach
              * level.sweep.run((from, to, s, sums) -> sums[0] = Floats.dot(a, b, from, to))[0];
    }
    return energy + shifts.addTo(in, spare);
  }

  /** Applies each level's blocks to its average of the input. */
  private void multiply(float[][] in, float[][] out) {
    float[][] finer = in;
    for (Level level : levels) {
      if (level.step != null) {
        level.step.reduce(finer, level.in);
        finer = level.in;
      }
      float[][] source = finer;
      float[][] target = level.step == null ? out : level.out;
      level.sweep.run(
          (from, to, scratch, sums) -> multiply(level.planes, source, target, from, to));
    }
  }

  private void multiply(float[][] blocks, float[][] in, float[][] out, int from, int to) {
    for (int f = 0; f < fields; f++) {
      Floats.multiply(blocks[entry(f, f)], in[f], out[f], from, to);
      for (int g = 0; !diagonal && g < fields; g++) {
        if (g != f) {
          Floats.addProduct(blocks[entry(f, g)], in[g], out[f], from, to);
        }
      }
    }
  }

  private final class Level {
    /** From the next finer level; null on the finest. */
    final Pyramid step;

    final Sweep sweep;

    /** The entries of the blocks, then the diagonals of the roughness. */
    final float[][] planes;

    final float[][] in;
    final float[][] out;
    final double pixelsEach;

    Level(Grid grid, Pyramid step, Workers workers) {
      this.step = step;
      sweep = Sweep.ofManyLoops(grid.size(), Math.max(entries, objective.channels()), workers);
      planes = new float[entries + Roughness.DIAGONALS][grid.size()];
      in = new float[step == null ? 0 : fields][grid.size()];
      out = new float[in.length][grid.size()];
      pixelsEach = step == null ? 1 : (double) levels.get(0).planes[0].length / grid.size();
    }
  }
}
