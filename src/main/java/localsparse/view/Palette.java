package localsparse.view;

import ij.process.LUT;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import localsparse.dictionary.Atom;

/** Colours, as 0xRRGGBB. The scales are paths in the perceptually uniform Oklab space. */
final class Palette {
  static final int LEVELS = 256;

  /** Colours for dyes in spectral order: blue, cyan, green, yellow, orange, red, magenta, white. */
  private static final int[] DYES = {
    0x2870ff, 0x00e0e0, 0x00e000, 0xf0e000, 0xff8c00, 0xff2020, 0xff30ff, 0xd0d0d0
  };

  /** The order in which those are taken, so that few dyes get colours far apart. */
  private static final int[] DYE_PREFERENCE = {2, 6, 0, 3, 5, 1, 4, 7};

  private Palette() {}

  /** Violet through green to yellow, with lightness linear in the position, 0 to 1. */
  static int ramp(double position) {
    double chroma = 0.13 - 0.13 * position + 0.19 * position * position;
    return oklch(0.33 + 0.6 * position, chroma, 312 - 209 * position);
  }

  /**
   * Blue through green to red at much the same lightness, which leaves brightness free for
   * intensity.
   */
  static int hue(double position) {
    return oklch(0.64 + 0.12 * Math.sin(Math.PI * position), 0.22, 264 - 238 * position);
  }

  /** One colour for each atom: in the order of their values, or else of their curves' peaks. */
  static int[] atoms(List<Atom> atoms) {
    return atoms(atoms, 0, atoms.size() - 1);
  }

  /** The same, but where hue follows the atoms' order, all of its range goes to first to last. */
  static int[] atoms(List<Atom> atoms, int first, int last) {
    int count = atoms.size();
    int[] colours = new int[count];
    if (!Double.isNaN(atoms.get(0).value()) || count > DYES.length) {
      Scale hues = Scale.linear(first, Math.max(last, first + 1));
      // Lightness cycles, so that neighbours can be told apart however many there are.
      Arrays.setAll(colours, j -> oklch(0.56 + 0.14 * (j % 3), 0.19, 300 - 280 * hues.share(j)));
      return colours;
    }
    int[] chosen = Arrays.stream(DYE_PREFERENCE).limit(count).sorted().toArray();
    Integer[] byPeak = IntStream.range(0, count).boxed().toArray(Integer[]::new);
    Arrays.sort(byPeak, Comparator.comparingInt(j -> Numbers.peak(atoms.get(j).curve())));
    for (int rank = 0; rank < count; rank++) {
      colours[byPeak[rank]] = DYES[chosen[rank]];
    }
    return colours;
  }

  /** A colour at a share, 0 to 1, of its brightness. */
  static int dimmed(int colour, double share) {
    int scale = (int) (256 * share);
    int redAndBlue = ((colour & 0xff00ff) * scale) >>> 8;
    int green = ((colour & 0xff00) * scale) >>> 8;
    return (redAndBlue & 0xff00ff) | (green & 0xff00);
  }

  /** The light of two colours together. */
  static int added(int first, int second) {
    int sum = 0;
    for (int mask = 0xff; mask != 0xff000000; mask <<= 8) {
      sum |= Math.min((first & mask) + (second & mask), mask);
    }
    return sum;
  }

  /** An ImageJ look-up table with this colour at each level and this display range. */
  static LUT lut(IntUnaryOperator colourOfLevel, double min, double max) {
    byte[][] rgb = new byte[3][LEVELS];
    for (int level = 0; level < LEVELS; level++) {
      int colour = colourOfLevel.applyAsInt(level);
      rgb[0][level] = (byte) (colour >> 16);
      rgb[1][level] = (byte) (colour >> 8);
      rgb[2][level] = (byte) colour;
    }
    LUT lut = new LUT(rgb[0], rgb[1], rgb[2]);
    lut.min = min;
    lut.max = max;
    return lut;
  }

  /** The sRGB colour of this lightness and hue, with as much of the chroma as a screen can show. */
  private static int oklch(double lightness, double chroma, double hueDegrees) {
    double a = chroma * Math.cos(Math.toRadians(hueDegrees));
    double b = chroma * Math.sin(Math.toRadians(hueDegrees));
    while (true) {
      double l = cube(lightness + 0.3963377774 * a + 0.2158037573 * b);
      double m = cube(lightness - 0.1055613458 * a - 0.0638541728 * b);
      double s = cube(lightness - 0.0894841775 * a - 1.2914855480 * b);
      double red = 4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s;
      double green = -1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s;
      double blue = -0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s;
      if (Math.min(red, Math.min(green, blue)) >= 0 && Math.max(red, Math.max(green, blue)) <= 1) {
        return (encoded(red) << 16) | (encoded(green) << 8) | encoded(blue);
      }
      a *= 0.99;
      b *= 0.99;
    }
  }

  private static double cube(double value) {
    return value * value * value;
  }

  private static int encoded(double linear) {
    double value = linear <= 0.0031308 ? 12.92 * linear : 1.055 * Math.pow(linear, 1 / 2.4) - 0.055;
    return (int) Math.round(255 * value);
  }
}
