package org.ikrige.formats.text;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NotationTest {
  @Property(seed = "1", tries = 2000)
  void everyDoubleReadsBack(@ForAll long bits) {
    double value = Double.longBitsToDouble(bits * 0x9E3779B97F4A7C15L);
    double expected = Double.isFinite(value) ? value : Double.NaN;
    assertThat(Double.valueOf(Notation.POINT.parse(Double.toString(value))))
        .isEqualTo(Double.valueOf(expected));
  }

  @Property(seed = "2", tries = 2000)
  void agreesWithTheJdkToTheLastBit(
      @ForAll int whole,
      @ForAll @IntRange(max = 99_999_999) int fraction,
      @ForAll @IntRange(min = -30, max = 30) int exponent) {
    String text = whole + "." + fraction + "e" + exponent;
    double expected = Double.parseDouble(text);
    assertThat(Notation.POINT.parse(text)).isEqualTo(expected);
    assertThat(Notation.COMMA.parse(text.replace('.', ','))).isEqualTo(expected);
    assertThat(Notation.FORTRAN.parse(text.replace('e', 'D'))).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "-",
        ".",
        "e5",
        "1e",
        "1e+",
        "1d",
        "1f",
        "0x10",
        "0x1p3",
        "Infinity",
        "NaN",
        "1e999",
        "1.2.3",
        "1 2",
        "--1",
        "1-2",
        "1o",
        "1,5"
      })
  void slipsAreNotNumbers(String text) {
    assertThat(Notation.POINT.parse(text)).isNaN();
    assertThat(Notation.FORTRAN.parse(text)).isNaN();
  }

  @Test
  void shortFormsAreNumbers() {
    assertThat(Notation.POINT.parse("+.5")).isEqualTo(0.5);
    assertThat(Notation.POINT.parse("5.")).isEqualTo(5);
    assertThat(Notation.POINT.parse("−2.5")).isEqualTo(-2.5);
  }

  @Test
  void onlyFortranHasItsOwnExponents() {
    assertThat(Notation.FORTRAN.parse("1.5d2")).isEqualTo(150);
    assertThat(Notation.FORTRAN.parse("0.15-100")).isEqualTo(0.15e-100);
    assertThat(Notation.POINT.parse("1.5d2")).isNaN();
    assertThat(Notation.POINT.parse("0.15-100")).isNaN();
  }
}
