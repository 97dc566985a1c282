package localsparse.view;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import localsparse.dictionary.Atom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PaletteTest {
  /** CIE L*, which is not the space that the palette is made in. */
  private static double lightness(int colour) {
    double[] weights = {0.0722, 0.7152, 0.2126};
    double luminance = 0;
    for (int k = 0; k < 3; k++) {
      double value = ((colour >> (8 * k)) & 0xff) / 255.0;
      luminance +=
          weights[k] * (value <= 0.04045 ? value / 12.92 : Math.pow((value + 0.055) / 1.055, 2.4));
    }
    return 116 * Math.cbrt(luminance) - 16;
  }

  @Test
  void equalStepsInValueAreEqualStepsInLightness() {
    double step = (lightness(Palette.ramp(1)) - lightness(Palette.ramp(0))) / 10;
    assertTrue(step > 6);
    for (int k = 0; k < 10; k++) {
      assertEquals(
          step,
          lightness(Palette.ramp((k + 1) / 10.0)) - lightness(Palette.ramp(k / 10.0)),
          0.25 * step);
    }
  }

  @Test
  void dyesAreColouredInTheOrderOfTheirPeaks() {
    float[] hues = new float[3];
    int[] colours = Palette.atoms(Runs.DYES);
    for (int j = 0; j < 3; j++) {
      Color colour = new Color(colours[j]);
      hues[j] = 360 * Color.RGBtoHSB(colour.getRed(), colour.getGreen(), colour.getBlue(), null)[0];
    }
    assertArrayEquals(new float[] {300, 220, 120}, hues, 10);
  }

  @ParameterizedTest
  @CsvSource({"1,NaN", "8,NaN", "9,NaN", "1,1", "64,1"})
  void everyAtomHasItsOwnColourAndNoneIsBlack(int count, double value) {
    List<Atom> atoms =
        IntStream.range(0, count).mapToObj(j -> new Atom("", j * value, new double[] {1})).toList();
    assertEquals(
        count,
        Arrays.stream(Palette.atoms(atoms)).filter(colour -> colour != 0).distinct().count());
  }

  @Test
  void lightAddsAndDimsBandByBand() {
    assertEquals(0xff30ff, Palette.added(0xf01080, 0x202080));
    assertEquals(0x7f4008, Palette.dimmed(0xff8010, 0.5));
    assertEquals(0xff8010, Palette.dimmed(0xff8010, 1));
  }
}
