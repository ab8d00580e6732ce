package org.ikrige.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ikrige.formats.gslib.Ik3dFile;
import org.ikrige.formats.table.Column;
import org.ikrige.formats.table.Table;
import org.ikrige.formats.text.InputException;
import org.ikrige.formats.text.Limits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class LimitsTest {
  private static final String IK3D =
      "START|1|0|none|0 0 0 0|1|2|0.5|s.dat|1 2 0 3 -|none|0|-1 9|0|r.dbg|r.out|1 0 1|1 0 1|1 0 1|1 8|3*9|3*0|0|0 0|1|0 1";
  private static final Column X = Column.numbers("x");

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("f"), text);
  }

  private static String numbers(int count) {
    return IntStream.range(0, count).mapToObj(Integer::toString).collect(Collectors.joining(","));
  }

  static Stream<Arguments> tables() {
    String half = "a".repeat(Limits.LINE / 2);
    return Stream.of(
        arguments(
            "line 1: 20,001 columns are more than the limit of 20,000",
            "x," + numbers(Limits.COLUMNS)),
        arguments(
            "line 3: the row is longer than the limit",
            "x,a\n1,b\n2," + ("\"" + half + "\n\",").repeat(3)),
        arguments(
            "line 5: the row is longer than the limit", "T\n2\nx\na\n" + (half + "a\n").repeat(2)),
        arguments("line 2: 90,000 columns are more", "T\n90000\n" + "a\n".repeat(300)),
        arguments("does not have the 2 values", "T\n2\nx\na\n2*" + half));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("tables")
  void aTableBeyondALimitIsRefused(String message, String text) {
    assertThatThrownBy(() -> Table.read(file(text), List.of(X), new ArrayList<>()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aTableAtTheLimitsIsRead() throws IOException {
    String text =
        "Title\n".repeat(Limits.TITLE_ROWS)
            + numbers(Limits.COLUMNS - 1)
            + ",x\n"
            + numbers(Limits.COLUMNS);
    assertThat(Table.read(file(text), List.of(X), new ArrayList<>()).numbers(X))
        .containsExactly(Limits.COLUMNS - 1);
  }

  @ParameterizedTest
  @CsvSource({
    "|1|2|, |1001|2|, line 6: the number of thresholds",
    "|1 8|, |1 10001|, line 20: the fewest and most neighbours: 10",
    "|1|0 1, |1|101 1, 101 structures are more than the limit of 100"
  })
  void aParameterFileBeyondALimitIsRefused(String from, String to, String message) {
    assertThatThrownBy(
            () -> Ik3dFile.read(file(IK3D.replace(from, to).replace('|', '\n')), new ArrayList<>()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message)
        .hasMessageContaining("the limit of");
  }

  @Test
  void theManualStatesEachLimit() throws IOException {
    String manual = Files.readString(Path.of(System.getProperty("ikrige.root"), "docs/files.md"));
    for (int limit :
        new int[] {
          Limits.LINE,
          Limits.SETTINGS,
          Limits.COLUMNS,
          Limits.ROWS,
          Limits.TITLE_ROWS,
          Limits.INDICATORS,
          Limits.NEIGHBOURS,
          Limits.STRUCTURES,
          Limits.LIST,
          Limits.DEPTH
        }) {
      assertThat(manual).contains(String.format(Locale.ROOT, "| %,d |", limit));
    }
  }
}
