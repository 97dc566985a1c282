package localsparse.phantom;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import localsparse.dictionary.Atom;
import localsparse.dictionary.Dictionary;
import localsparse.dictionary.TableDictionary;

/**
 * Photon counts of cells stained with four dyes whose spectra overlap; the dye of the cytoplasm
 * lies under those of membrane and mitochondria. By default it has 128 × 128 pixels, 24 bands from
 * 440 to 680 nm, and a blur of 2.5 pixels. The truth is the photons of each dye, under its name.
 */
public final class SpectralPhantom extends Phantom {
  private static final String[] DYES = {"nucleus", "cytoplasm", "mitochondria", "membrane"};
  private static final double[] PEAKS_NM = {480, 520, 545, 590};

  private final double[] bandsNm;
  private final double[][] spectra = new double[DYES.length][];
  private final double[][] photons;

  /** Draws the scene. */
  public SpectralPhantom(Acquisition acquisition) {
    super(
        square(acquisition.size(128)),
        acquisition.frames(24),
        acquisition.fwhm(2.5),
        acquisition.seed());
    bandsNm = new double[acquisition.frames(24)];
    Arrays.setAll(bandsNm, band -> 440 + 240 * (band + 0.5) / bandsNm.length);
    Noise random = new Noise(acquisition.seed(), Noise.SCENE);
    Cells cells = new Cells(random);
    Waves uneven = new Waves(0.5, random);
    photons = new double[DYES.length][grid().size()];
    double total = 0;
    int lit = 0;
    for (int i = 0; i < grid().size(); i++) {
      Cells.Part part = cells.part(position(i, 0), position(i, 1));
      lit += part == Cells.Part.OUTSIDE ? 0 : 1;
      for (int dye = 0; dye < DYES.length; dye++) {
        photons[dye][i] =
            stains(part)[dye] * Math.exp(0.15 * uneven.at(position(i, 0) + dye, position(i, 1)));
        total += photons[dye][i];
      }
    }
    double scale = acquisition.photons() * lit / total;
    for (int dye = 0; dye < DYES.length; dye++) {
      double[] ofDye = photons[dye];
      Arrays.setAll(ofDye, i -> scale * ofDye[i]);
      addTruth(DYES[dye], i -> ofDye[i]);
      spectra[dye] = spectrum(PEAKS_NM[dye]);
    }
  }

  /** The brightness of each dye. */
  private static double[] stains(Cells.Part part) {
    switch (part) {
      case NUCLEUS:
        return new double[] {1.5, 0, 0, 0};
      case CYTOPLASM:
        return new double[] {0, 0.7, 0, 0};
      case MITOCHONDRION:
        return new double[] {0, 0.5, 1.6, 0};
      case MEMBRANE:
        return new double[] {0, 0.4, 0, 1.1};
      default:
        return new double[DYES.length];
    }
  }

  /** A steep blue edge and a long red tail, summing to 1. */
  private double[] spectrum(double peakNm) {
    double[] shape =
        Arrays.stream(bandsNm)
            .map(nm -> (nm - peakNm) / 18)
            .map(z -> Math.exp(-z - Math.exp(-z)))
            .toArray();
    double sum = Arrays.stream(shape).sum();
    return Arrays.stream(shape).map(value -> value / sum).toArray();
  }

  /** The centre of each band. */
  public double[] bandsNm() {
    return bandsNm.clone();
  }

  @Override
  public Dictionary dictionary() {
    List<Atom> columns = new ArrayList<>();
    for (int dye = 0; dye < DYES.length; dye++) {
      columns.add(new Atom(DYES[dye], spectra[dye]));
    }
    return TableDictionary.of(columns);
  }

  @Override
  double signal(int pixel, int frame) {
    double sum = 0;
    for (int dye = 0; dye < DYES.length; dye++) {
      sum += photons[dye][pixel] * spectra[dye][frame];
    }
    return sum;
  }

  @Override
  double record(double expected, int frame, Noise noise) {
    return noise.poisson(expected);
  }
}
