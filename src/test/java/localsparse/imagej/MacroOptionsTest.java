package localsparse.imagej;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Map;
import localsparse.BadInputException;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MacroOptionsTest {
  @Provide
  Arbitrary<String> awkwardText() {
    return Arbitraries.strings().withChars("ab=[]' \t\n&\"\\/é").ofMaxLength(12);
  }

  @Provide
  Arbitrary<Map<String, String>> options() {
    return Arbitraries.maps(Arbitraries.of("fwhm", "fwhmz", "irf", "k2", "a"), awkwardText());
  }

  @Property(seed = "1")
  void anyValuesSurviveRecordingAndReplay(@ForAll("options") Map<String, String> values) {
    assertEquals(values, MacroOptions.parse(MacroOptions.format(values)));
  }

  @Property(seed = "2")
  void anyTextIsReadConsistentlyOrRefused(@ForAll("awkwardText") String text) {
    Map<String, String> values;
    try {
      values = MacroOptions.parse("a=" + text);
    } catch (BadInputException refused) {
      return;
    }
    assertEquals(values, MacroOptions.parse(MacroOptions.format(values)));
  }

  @Test
  void aKeyInsideAnotherKeyOrInsideAPathIsNoKey() {
    assertEquals(
        Map.of("fwhmz", "2", "irf", "/my [old] period=1 data/irf.csv", "errors", "true"),
        MacroOptions.parse("fwhmz=2 IRF=[/my [old] period=1 data/irf.csv]  errors "));
  }

  @Test
  void ordinaryValuesAreRecordedAsImageJWouldRecordThem() {
    assertEquals("irf=[/my irf.csv]", MacroOptions.format(Map.of("irf", "/my irf.csv")));
    assertEquals("period=12.5", MacroOptions.format(Map.of("period", "12.5")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tv=1 tv=2",
        "irf=[a b",
        "irf='a b",
        "irf=[a]b",
        "=3",
        "irf=/my irf.csv",
        "tv = 1",
        "tv=&none"
      })
  void malformedOptionsAreRefused(String text) {
    assertThrows(BadInputException.class, () -> MacroOptions.parse(text));
  }
}
