package localsparse.view;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.process.LUT;
import java.util.Arrays;
import java.util.List;
import localsparse.dictionary.Atom;
import localsparse.reconstruction.Result;

/** The coefficients as a hyperstack with one named channel for each atom. */
final class CoefficientImages {

  private CoefficientImages() {}

  /** One channel at a time, all on one grey scale, opening on the commonest label's. */
  static ImagePlus grey(FinishedRun run) {
    Result result = run.result();
    int atoms = result.atoms().size();
    int[] counts = run.labelCounts();
    int commonest = Numbers.peak(Arrays.stream(counts).skip(1).asDoubleStream().toArray());
    double top = Scale.ofBrightness(result.coefficientPixels(commonest).cached()).max();
    LUT[] luts = new LUT[atoms];
    Arrays.fill(luts, Palette.lut(level -> level * 0x010101, 0, top));
    ImagePlus image = hyperstack(result, IJ.GRAYSCALE, luts);
    image.setPosition(commonest + 1, run.fullestSlice() + 1, 1);
    return image;
  }

  /** All channels at once, each in its own colour and display range. */
  static ImagePlus composite(FinishedRun run) {
    Result result = run.result();
    int[] colours = Palette.atoms(result.atoms());
    List<Scale> scales = run.dyeScales();
    LUT[] luts = new LUT[colours.length];
    for (int j = 0; j < luts.length; j++) {
      int colour = colours[j];
      Scale scale = scales.get(j);
      luts[j] =
          Palette.lut(
              level -> Palette.dimmed(colour, level / (Palette.LEVELS - 1.0)),
              scale.min(),
              scale.max());
    }
    ImagePlus image = hyperstack(result, IJ.COMPOSITE, luts);
    image.setPosition(1, run.fullestSlice() + 1, 1);
    KeyOverlay.add(image, Picture.dyeLegend(result), "");
    return image;
  }

  private static ImagePlus hyperstack(Result result, int mode, LUT[] luts) {
    ImagePlus plain = new ImagePlus("", planes(result).heldIfSmall());
    plain.setDimensions(luts.length, result.grid().depth(), 1);
    if (luts.length == 1) {
      plain.setLut(luts[0]);
      return plain;
    }
    CompositeImage image = new CompositeImage(plain, mode);
    image.setLuts(luts);
    image.setDisplayRange(luts[0].min, luts[0].max);
    return image;
  }

  /** The planes in ImageJ's order, channels first. */
  static MadePlanes planes(Result result) {
    List<Atom> atoms = result.atoms();
    return new MadePlanes(
        result.grid(),
        result.grid().depth() * atoms.size(),
        32,
        k -> atoms.get(k % atoms.size()).name(),
        k -> result.coefficients(k % atoms.size(), k / atoms.size()));
  }
}
