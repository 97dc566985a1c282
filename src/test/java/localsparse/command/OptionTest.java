package localsparse.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Field;
import java.util.HashSet;
import java.util.Set;
import localsparse.BadInputException;
import localsparse.reconstruction.Strength;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;

class OptionTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "binwidth|abc", "binwidth|0,05", "binwidth|NaN", "binwidth|1e999", "binwidth|2f",
        "binwidth|0x10", "atoms|2.5", "atoms|1e12", "refit|maybe", "solver|quick"
      })
  void aValueOfTheWrongKindIsRefusedUnderItsKey(String key, String text) {
    Option option = new FlimCommand().option(key).orElseThrow();
    String message = assertThrows(BadInputException.class, () -> option.set(text)).getMessage();
    assertTrue(message.startsWith(key + " must be") && message.contains(text), message);
  }

  @Property(seed = "1", tries = 300)
  void everyNumberReadsBackExactly(@ForAll long bits) {
    double value = Double.longBitsToDouble(bits);
    for (double number : new double[] {value, bits / 1e17, 1.0 / (bits | 1)}) {
      if (Double.isFinite(number)) {
        assertEquals(number, Option.number("key", Option.format(number)), 0);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.4,2.5", "0.4, 2.5", "0.4 2.5", " 0.4;2.5 "})
  void aListTakesCommasSemicolonsOrSpaces(String text) {
    assertArrayEquals(new double[] {0.4, 2.5}, Option.numbers("lifetimes", text));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0,4;2,5", "0,4 2,5", "0,4, 2,5", "0.4,,2.5", "0.4,"})
  void aListWithDecimalCommasOrGapsIsRefused(String text) {
    assertThrows(BadInputException.class, () -> Option.numbers("lifetimes", text));
  }

  @Test
  void aFieldThatAScriptSetCountsAsGiven() {
    FlimCommand command = new FlimCommand();
    command.smoothing = 2.0;
    assertTrue(command.option("smoothing").orElseThrow().isChanged());
    assertFalse(command.option("refit").orElseThrow().isChanged());
  }

  @Test
  void aChoiceThatAScriptSetIsCheckedToo() {
    FlimCommand command = new FlimCommand();
    command.solver = "quick";
    assertTrue(
        assertThrows(BadInputException.class, command::run).getMessage().startsWith("solver"));
  }

  @Test
  void everyStrengthHasAKey() {
    for (Strength strength : Strength.values()) {
      assertTrue(new FlimCommand().option(strength.key()).isPresent(), strength.key());
    }
  }

  @Test
  void keysAreSingleLowerCaseWordsWithHelpAndNoneIsRemembered() {
    for (LocalSparseCommand command : Commands.all()) {
      Set<String> keys = new HashSet<>();
      for (Option option : command.options()) {
        assertTrue(option.key().matches("[a-z][a-z0-9]*") && keys.add(option.key()), option.key());
        assertFalse(option.label().isEmpty() || option.help().isEmpty(), option.key());
      }
      for (Class<?> type = command.getClass(); type != null; type = type.getSuperclass()) {
        for (Field field : type.getDeclaredFields()) {
          Parameter parameter = field.getAnnotation(Parameter.class);
          if (parameter != null && parameter.type() == ItemIO.INPUT) {
            assertFalse(parameter.persist(), field.toString());
          }
        }
      }
    }
  }
}
