package org.ikrige.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.ikrige.formats.NoDataCodes.Finding;
import org.ikrige.formats.NoDataCodes.Kind;
import org.ikrige.formats.output.TextBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class NoDataCodesTest {
  private static final String GRADES = "0.8 1.03 1.2 1.51 1.87 3.33 4.2 5.46 5.51 6.02 7.48 9.54";
  private static final String PPM = "12 14 14 15 19 22 31 40 57 88 140 420 1839";
  private static final String RESIDUALS = "-3.1 -2.4 -1.7 -1 -0.6 -0.2 0.1 0.4 0.9 1.3 2.2 2.9";

  /** Numbers between spaces, with {@code 3*-9} for three of -9 and a name for one of the lists. */
  private static double[] numbers(String text) {
    String all = text.replace("GRADES", GRADES).replace("PPM", PPM).replace("RESIDUALS", RESIDUALS);
    return Arrays.stream(all.split(" +"))
        .map(word -> (word.contains("*") ? word : "1*" + word).split("\\*"))
        .flatMapToDouble(
            pair ->
                DoubleStream.generate(() -> Double.parseDouble(pair[1]))
                    .limit(Long.parseLong(pair[0])))
        .toArray();
  }

  private static String text(List<Finding> findings) {
    return findings.stream()
        .map(found -> found.kind() + " " + TextBuffer.plain(found.value()))
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @ValueSource(
      doubles = {
        -1,
        -9,
        -9.999,
        -99,
        -998,
        -999.25,
        9999,
        -32768,
        32767,
        -9966699,
        1e31,
        -1e30,
        1.70141e38,
        -3.4028235e38,
        -12345,
        -7777,
        1e10
      })
  void aCodeIsFoundHoweverOftenItOccurs(double code) {
    for (int count : new int[] {1, 2, 5, 40}) {
      assertThat(NoDataCodes.inValues(numbers("NaN 2.5 " + count + "*" + code + " GRADES")))
          .containsExactly(new Finding(Kind.CODE, code, count, 2));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "PPM -9, CODE -9",
    "PPM 3*-1, CODE -1",
    "PPM 9999, CODE 9999",
    "PPM -99, CODE -99",
    "GRADES 3*-50, CODE -50",
    "GRADES 3*5000, CODE 5000",
    "GRADES 2*99, CODE 99",
    "RESIDUALS -99, CODE -99",
    "RESIDUALS 4*-9, CODE -9",
    "RESIDUALS -9966699, CODE -9966699",
    "-410 -220 -35 80 640 1500 3*-999, CODE -999",
    "GRADES -999 -998 9999 1e10, CODE -999 CODE -998 CODE 9999 CODE 10000000000",
    "GRADES 3*-9 -9999, CODE -9 CODE -9999",
    "9*0 GRADES 2*-1, CODE -1",
    "1 -999 2, CODE -999",
    "3*-999, SUSPECT -999",
    "PPM 6*999, SUSPECT 999",
    "PPM 3900 4500 3*9999, CODE 9999",
    "PPM 8200 5*9999, SUSPECT 9999",
    "GRADES 3*888, SUSPECT 888",
    "GRADES 5*-0.999, CODE -0.999",
    "GRADES 40 -0.37 3*-9, CODE -9",
    "PPM 2*-1, CODE -1",
    "-790 -610 -455 -380 -240 -105 5*-999, CODE -999",
    "-960 -610 -455 -380 -240 -105 5*-999, SUSPECT -999",
    "3*-1 2*1 2 3*3 2*4 5 8, BELOW_DETECTION -1",
    "GRADES 2*-0.05, BELOW_DETECTION -0.05",
    "GRADES 3*-0.12 2*-0.34, BELOW_DETECTION -0.12 BELOW_DETECTION -0.34",
    "GRADES 0.31 2*-0.5 -0.2, BELOW_DETECTION -0.5 BELOW_DETECTION -0.2",
    "20*0 4*1 3*2 3 5 8 13 2*-1, SUSPECT -1",
    "GRADES 4*-0.5, BELOW_DETECTION -0.5",
    "PPM 3*-10 -5, BELOW_DETECTION -10 BELOW_DETECTION -5",
    "5*-1 4*1 3*2 3 5 9 40, BELOW_DETECTION -1",
    "PPM 4*-5 -999, BELOW_DETECTION -5 CODE -999",
    "6*-0.01 3*0.01 4*0.02 0.03 0.07 0.4 2.2, BELOW_DETECTION -0.01"
  })
  void eachKindIsToldApart(String column, String expected) {
    assertThat(text(NoDataCodes.inValues(numbers(column)))).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "NaN",
        "RESIDUALS",
        "GRADES 412.7",
        "GRADES 6*10",
        "GRADES 4*30",
        "PPM 3*10000",
        "PPM 999",
        "30*0.005 GRADES",
        "30*0 GRADES",
        "50*0.001 2*5",
        "9*0 9*255",
        "9*-1 9*1",
        "-0.4 GRADES",
        "-1 2*0 4*1 6*2 5*3 2*4 5",
        "2*-2 3*-1 4*0 4*1 6*2 5*3 2*4 5",
        "-999 -960 -870 -745 -610 -420",
        "5*-9 -8.2 -7.7 -6.1 -5.4 -4.9 -3.3",
        "9*-0.30103 0 0.30103 0.47712 0.60206 1.2",
        "71.5 88 93.2 96 97.4 98 98.6 7*99",
        "1e21 3e21 8e21 2e22 9e22"
      })
  void trueValuesPass(String column) {
    assertThat(NoDataCodes.inValues(numbers(column))).isEmpty();
  }

  /** Variables whose extremes are data. */
  enum Variable {
    GOLD(random -> round(Math.exp(2 * random.nextGaussian()), 100)),
    TOP_CUT_GOLD(random -> Math.min(30, round(Math.exp(2 * random.nextGaussian()), 100))),
    PPM(random -> round(Math.exp(4 + 1.5 * random.nextGaussian()), 1)),
    CONDUCTIVITY(random -> Math.pow(10, -6 + 2 * random.nextGaussian())),
    LOG_GRADE(random -> Math.log10(0.01 + round(Math.exp(random.nextGaussian()), 100))),
    RESIDUAL(random -> round(random.nextGaussian() * Math.exp(random.nextGaussian()), 100)),
    COASTAL_ELEVATION(random -> round(12 + 7 * random.nextGaussian(), 10)),
    DEPTH(random -> round(-600 + 300 * random.nextGaussian(), 1)),
    TEMPERATURE(random -> round(4 + 3 * random.nextGaussian(), 10)),
    WHOLE_TEMPERATURE(random -> round(6 + 4 * random.nextGaussian(), 1));

    @SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
    private final ToDoubleFunction<Random> draw;

    Variable(ToDoubleFunction<Random> draw) {
      this.draw = draw;
    }

    private static double round(double value, double steps) {
      return Math.rint(value * steps) / steps;
    }

    double[] column(Random random) {
      return DoubleStream.generate(() -> draw.applyAsDouble(random))
          .limit(20 + random.nextInt(300))
          .toArray();
    }
  }

  @ParameterizedTest
  @EnumSource
  void underOneInAHundredRandomColumnsRaisesAFalseAlarm(Variable variable) {
    Random random = new Random(1);
    int alarms = 0;
    for (int i = 0; i < 2000; i++) {
      alarms += NoDataCodes.inValues(variable.column(random)).isEmpty() ? 0 : 1;
    }
    assertThat(alarms).isLessThan(20);
  }

  @ParameterizedTest
  @EnumSource
  void aFarCodeIsFoundInAnyRandomColumn(Variable variable) {
    Random random = new Random(2);
    for (int i = 0; i < 100; i++) {
      double[] column = variable.column(random);
      double code = new double[] {-9999, -32768, -9966699, 1e31}[i % 4];
      Arrays.fill(column, 3, 6, code);
      assertThat(NoDataCodes.inValues(column)).contains(new Finding(Kind.CODE, code, 3, 3));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0 10 20 30 -999, SUSPECT -999",
    "0 1500 4000 -999, SUSPECT -999",
    "0 10 20 30 99999, SUSPECT 99999",
    "0 10 20 30 -9966699, SUSPECT -9966699",
    "512000 512400 513100 0 9999, SUSPECT 0 SUSPECT 9999",
    "9*-1 0 10 20 30, ''",
    "9*-9 0.5 10.2 20.7 30.1, ''",
    "-99 -98 0, ''",
    "0 10 20 30 9*5000, ''",
    "0 500 999, ''",
    "-999 -600 -200 0, ''"
  })
  void coordinatesNeedTheDigitsOfACodeAndAGap(String column, String expected) {
    assertThat(text(NoDataCodes.inCoordinates(numbers(column)))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "1 2 3 -9, CODE -9",
    "1 2 3 -1, CODE -1",
    "1 2 3 9999, CODE 9999",
    "1 2 3 99, SUSPECT 99",
    "0 1 2 -1, SUSPECT -1",
    "-1 0 1, ''",
    "1 2 3 9, ''",
    "100 200 999, ''",
    "1 2 5*1000, ''"
  })
  void categoriesAreJudgedByTheirNumbers(String column, String expected) {
    assertThat(text(NoDataCodes.inCategories(numbers(column)))).isEqualTo(expected);
  }

  @Test
  void theOrderOfTheRowsChangesOnlyTheFirstOccurrence() {
    double[] column = numbers("PPM GRADES 3*-9 2*99999 101 102 103");
    Arrays.sort(column);
    assertThat(NoDataCodes.inValues(column))
        .extracting(Finding::value, Finding::count, Finding::first)
        .containsExactly(tuple(-9.0, 3, 0), tuple(99999.0, 2, 31));
  }
}
