package org.ikrige.formats.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Cells that the workbook library does not read by itself. */
class WorkbookCellsTest {
  private static final Column X = Column.numbers("x");
  private static final Column NOTE = Column.labels("note");

  @TempDir Path folder;

  private Table read(String rows) throws IOException {
    Path file = Books.write(folder.resolve("b.xlsx"), Books.parts("Data", "x|note\n" + rows));
    return Table.read(file, List.of(X, NOTE), new ArrayList<>());
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '`',
      value = {
        "<c t='d'><v>2024-03-01</v></c>, 2024-03-01",
        "<c t='d'><v>2024-03-01T00:00:00</v></c>, 2024-03-01",
        "<c s='1' t=\"d\"><v>2024-03-01T00:00:00.000Z</v></c>, 2024-03-01",
        "<c t='d'><v>2024-03-01T12:00:00</v></c>, 2024-03-01T12:00",
        "<c t = 'd'><v>2024-03-01T12:30:15</v></c>, 2024-03-01T12:30:15",
        "<c t='d'><f>A1</f><v>2024-03-01T00:00:00</v></c>, 2024-03-01",
        "<c s='1'><v>45352.5</v></c>, 2024-03-01T12:00",
        "<c t='d'/>, ``"
      })
  void anIsoDateIsALabelLikeOtherDates(String cell, String label) throws IOException {
    Table table = read("2.5|" + cell);
    assertThat(table.numbers(X)).containsExactly(2.5);
    assertThat(table.labels(NOTE).label(0)).isEqualTo(label);
  }

  @Test
  void anIsoDateIsNoNumber() {
    assertThatThrownBy(() -> read("<c t='d'><v>2024-03-01T00:00:00</v></c>|a"))
        .hasMessageContaining("\"2024-03-01\" in column \"x\" is not a number; it is a date");
    assertThatThrownBy(() -> read("<c t='d'><v>20240301</v></c>|a"))
        .hasMessageContaining("is not a number");
  }

  @Test
  void aPartThatEndsTooSoonIsRefusedWithThatCause() throws IOException {
    Path file = Books.write(folder.resolve("b.xlsx"), Books.parts("Data", "x|note"));
    byte[] bytes = Files.readAllBytes(file);
    // The high byte of the first part's place, in the archive's directory.
    bytes[new String(bytes, ISO_8859_1).indexOf("PK\1\2") + 44] = 1;
    Files.write(file, bytes);
    assertThatThrownBy(() -> Table.read(file, List.of(X), new ArrayList<>()))
        .hasMessageContaining("damaged, cut off or locked (it ends too soon)");
  }

  @Test
  void onlyTheTypesOfCellsChangeInALongSheet() throws IOException {
    Table table = read("1|<c t='d'><v>2024-03-01</v></c>\n2|c t='d'\n".repeat(3000));
    assertThat(table.rows()).isEqualTo(6000);
    assertThat(table.labels(NOTE).distinct()).containsExactly("2024-03-01", "c t='d'");
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '`',
      value = {
        "<c t = 's'><v>2000000000</v></c>",
        "<c t='s'><v xml:space='preserve'>2000000000</v></c>",
        "<c t='s'><v>2<!---->000000000</v></c>",
        "<c t='s'><v><![CDATA[2000000000]]></v></c>",
        "<c t='s'><v>&#50;000000000</v></c>",
        "<c t='s'><c><v>2000000000</v></c></c>",
        "<c r='$CCCCCC2'><v>1</v></c>",
        "<c r = 'CCCCCC2'><v>1</v></c>"
      })
  void aReferenceThatWouldFillTheMemoryIsRefusedHoweverItIsWritten(String cell) {
    assertThatThrownBy(() -> read("1|" + cell)).hasMessageContaining("that is not there");
  }
}
