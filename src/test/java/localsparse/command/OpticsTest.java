package localsparse.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import localsparse.BadInputException;
import org.apache.commons.math3.special.BesselJ;
import org.junit.jupiter.api.Test;

class OpticsTest {
  @Test
  void theAiryPatternIsAtHalfHeightAtHalfTheLateralWidth() {
    double v = 2 * Math.PI * 1.2 / 520 * new Optics(1.2, 520, false).lateralFwhmNm() / 2;
    assertEquals(0.5, Math.pow(2 * BesselJ.value(1, v) / v, 2), 0.01);
  }

  @Test
  void theAxialProfileIsAtHalfHeightAtHalfTheAxialWidth() {
    double halfAngle = Math.asin(1.2 / 1.33) / 2;
    double z = new Optics(1.2, 520, false).axialFwhmNm(1.33) / 2;
    double u = 8 * Math.PI * 1.33 / 520 * z * Math.pow(Math.sin(halfAngle), 2);
    assertEquals(0.5, Math.pow(Math.sin(u / 4) / (u / 4), 2), 0.001);
  }

  @Test
  void theSquaredAiryPatternIsAtHalfHeightAtHalfTheTwoPhotonWidth() {
    double v = 2 * Math.PI * 1.0 / 800 * new Optics(1.0, 800, true).lateralFwhmNm() / 2;
    assertEquals(0.5, Math.pow(2 * BesselJ.value(1, v) / v, 4), 0.02);
  }

  @Test
  void aWavelengthInMicronsAndAnApertureAboveTheIndexAreRefused() {
    assertThrows(BadInputException.class, () -> new Optics(1.2, 0.52, false));
    assertThrows(BadInputException.class, () -> new Optics(1.4, 520, false).axialFwhmNm(1.33));
  }
}
