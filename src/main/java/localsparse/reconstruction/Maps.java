package localsparse.reconstruction;

import java.util.List;
import localsparse.compute.Sweep;
import localsparse.compute.Workers;
import localsparse.dictionary.Quantity;

/** The labels and quantities of a fit, in the pixels that are reported. */
final class Maps {
  /** An end atom counts if it holds this share of a pixel's signal. */
  private static final double NOTABLE = 0.1;

  final short[] labels;

  /** By quantity and pixel. */
  final float[][] values;

  final int reportedPixels;

  /** The number of reported pixels that lean on the first and on the last atom. */
  final int[] atEnds = new int[2];

  Maps(Fit fit, List<Quantity> quantities, boolean[] reported, Workers workers) {
    labels = new short[reported.length];
    values = new float[quantities.size()][reported.length];
    int last = fit.plan.basis.atoms() - 1;
    double[] totals =
        new Sweep(reported.length, workers)
            .run(
                (from, to, scratch, sums) -> {
                  Composition pixel = fit.newComposition();
                  for (int i = from; i < to; i++) {
                    if (reported[i]) {
                      fit.describe(i, pixel);
                      labels[i] = (short) pixel.label();
                      sums[0] += leansOn(0, pixel) ? 1 : 0;
                      sums[1] += leansOn(last, pixel) ? 1 : 0;
                      sums[2]++;
                    }
                    for (int q = 0; q < values.length; q++) {
                      float value = reported[i] ? (float) quantities.get(q).of(pixel) : Float.NaN;
                      values[q][i] = Float.isFinite(value) ? value : Float.NaN;
                    }
                  }
                });
    atEnds[0] = (int) totals[0];
    atEnds[1] = (int) totals[1];
    reportedPixels = (int) totals[2];
  }

  private static boolean leansOn(int atom, Composition pixel) {
    for (int k = 0; k < pixel.size(); k++) {
      if (pixel.atom(k) == atom && pixel.signal(k) > NOTABLE * pixel.signal(true)) {
        return true;
      }
    }
    return false;
  }
}
