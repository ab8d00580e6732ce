package org.ikrige.formats.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ikrige.formats.text.InputException;
import org.ikrige.formats.text.Limits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class WorkbookTest {
  private static final Column X = Column.numbers("x");
  private static final Column V = Column.numbers("v").orMissing(Set.of("#N/A")).orBounds();
  private static final String PLAIN = "x|v\n0.5|-2\n1250|3.25";

  private final List<String> warnings = new ArrayList<>();
  @TempDir Path folder;

  private Path book(Map<String, String> parts) throws IOException {
    return Books.write(folder.resolve("b.xlsx"), parts);
  }

  private Table read(String rows) throws IOException {
    return read(book(Books.parts("Data", rows)), null);
  }

  private Table read(Path file, String sheet) {
    return Table.read(new Source(file, sheet, "pick one"), List.of(X, V), warnings);
  }

  private void assertRefused(Path file, String sheet, String message) {
    assertThatThrownBy(() -> read(file, sheet))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("b.xlsx")
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        PLAIN,
        "Survey of x and v\n\n| X |V \n\n|0.5|-2||a note\n||||another\n|# a remark\n|1.25E3|3.25\n",
        "x|v\n'0,5|' -2\n1250|3.25",
        "x|v\n'0.5|-2\n1250|<c t='s'><v>0</v></c>",
        "x|v\n<c><f>1/2</f><v>0.5</v></c>|<c t='str'><f>A1</f><v>-2</v></c>\n1250|3.25",
        "x|v|day\n<c s='3'><v>0.5</v></c>|-2|<c s='1'><v>45000</v></c>\n1250.0|3.25|<c t='e'><v>#REF!</v></c>"
      })
  void everyFormGivesTheSameNumbers(String rows) throws IOException {
    Table table = read(rows);
    assertThat(table.numbers(X)).containsExactly(0.5, 1250);
    assertThat(table.numbers(V)).containsExactly(-2, 3.25);
    assertThat(warnings).isEmpty();
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments(
            "x|v\n\n1|<c t='e'><f>1/0</f><v>#DIV/0!</v></c>",
            "row 3 of sheet \"Data\": \"#DIV/0!\" in column \"v\" is not a number; it is a spreadsheet's error"),
        arguments(
            "x|v\n1|<c s='1'><v>45352</v></c>",
            "\"2024-03-01\" in column \"v\" is not a number; it is a date"),
        arguments("x|v\n1|<c s='2'><f>A1</f><v>45352.5</v></c>", "it is a date"),
        arguments("x|v\n1|<c t='b'><v>1</v></c>", "\"TRUE\" in column \"v\" is not a number"),
        arguments("x|v\n1.5|'1.250", "\"1.250\" is stored as text, and could be"),
        arguments("x|v\n1|'1.5\n2|'2,5", "differ in their decimal marks"),
        arguments(
            "|id|x|v\n|a|1|2\n|Total|1|2",
            "row 3 of sheet \"Data\": \"Total\" starts a row of sums"),
        arguments("Title\nx|grade\n1|2", "row 2 of sheet \"Data\": there is no column \"v\""),
        arguments("1|2\n3|4", "no row names the columns"),
        arguments("x|v\n1|<c t='s'><v>1</v></c>", "points to a text or a column that is not there"),
        arguments("x|v\n1|<c r='CCCCCC2'><v>1</v></c>", "points to a text or a column"),
        arguments("", "every sheet is empty"),
        arguments("x|v\n1|2\n3|<c><v>4</c>", "row 3 of sheet \"Data\": the workbook is damaged"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void doubtIsRefusedWithItsSheetAndRow(String rows, String message) throws IOException {
    assertRefused(book(Books.parts("Data", rows)), null, message);
  }

  @Test
  void shortRowsAndListedErrorsAreMissing() throws IOException {
    Table table = read("x|v\n1\n2|<c t='e'><v>#N/A</v></c>\n3|<0.5");
    assertThat(table.numbers(V)).containsExactly(Double.NaN, Double.NaN, 0.5);
    assertThat(warnings).singleElement().asString().contains("first on row 4 of sheet \"Data\"");
  }

  @Test
  void labelsAreWhatTheSheetShows() throws IOException {
    Column hole = Column.labels("hole");
    Path file =
        book(
            Books.parts(
                "Data",
                "hole\n1.1000000000000001\n7.0\n12345678901234567\n<c t='b'><v>0</v></c>\n#REF!"));
    Table table = Table.read(file, List.of(hole), warnings);
    assertThat(IntStream.range(0, 4).mapToObj(table.labels(hole)::label))
        .containsExactly("1.1", "7", "12345678901234567", "FALSE");
    assertThatThrownBy(() -> table.labels(hole, table.allRows(), Set.of()))
        .hasMessageContaining("row 6 of sheet \"Data\": \"#REF!\" in column \"hole\" is no label");
  }

  @Test
  void hiddenRowsAndUncalculatedFormulasGetWarnings() throws IOException {
    Map<String, String> parts =
        Books.parts("Data", "x|v\n1|<c><f>A2</f><v/></c>\n2|<c><f>A3</f><v>0</v></c>");
    parts.compute("xl/sheet0.xml", (name, xml) -> xml.replace("r='3'", "r='3' hidden='1'"));
    assertThat(read(book(parts), null).numbers(V)).containsExactly(Double.NaN, 0);
    assertThat(String.join("\n", warnings))
        .contains("1 hidden row, the first on row 3", "store no value", "all store 0");
  }

  @Test
  void theSheetIsFoundByItsColumnsOrItsName() throws IOException {
    Path one = book(Books.parts("Notes", "v|means grade", "Blank", "", "Assays", PLAIN));
    assertThat(read(one, null).numbers(V)).containsExactly(-2, 3.25);
    assertRefused(one, "Blank", "the sheet \"Blank\" is empty");
    assertRefused(
        one, "Assay", "no sheet \"Assay\"; the sheets are \"Notes\", \"Blank\", \"Assays\"");
    Path two = book(Books.parts("Old", "x|v\n1|9", "Été 2", PLAIN));
    assertThat(read(two, " été 2").numbers(V)).containsExactly(-2, 3.25);
    assertRefused(
        two, null, "the sheets \"Old\", \"Été 2\" each have the columns \"x\", \"v\"; pick one");
    assertRefused(
        book(Books.parts("A", "a|b", "B", "x|grade")),
        null,
        "the nearest is row 1 of sheet \"B\", with \"x\", \"grade\"");
    assertRefused(Files.writeString(one, "x,v\n1,2\n"), "A", "is text, not a workbook");
  }

  @Test
  void aWorkbookNeedsNoStyles() throws IOException {
    Map<String, String> parts = Books.parts("Data", PLAIN);
    parts.remove("xl/styles.xml");
    assertThat(read(book(parts), null).numbers(V)).containsExactly(-2, 3.25);
  }

  @Test
  void whatIsNoSoundWorkbookIsRefusedByKind() throws IOException {
    Path file = book(Books.parts("Data", PLAIN));
    byte[] whole = Files.readAllBytes(file);
    assertRefused(Files.write(file, Arrays.copyOf(whole, whole.length / 2)), null, "cut off");
    // The checksum of the first entry in the archive's directory.
    whole[new String(whole, ISO_8859_1).indexOf("PK\1\2") + 16] ^= 1;
    assertRefused(Files.write(file, whole), null, "fails its checksum");
    assertRefused(
        Files.writeString(file, "\320\317\21\340\241", ISO_8859_1),
        null,
        "old .xls workbook, or one with a password");
    assertRefused(book(Map.of("content.xml", "<a/>")), null, "no .xlsx workbook");
    Map<String, String> strict = Books.parts("Data", PLAIN);
    strict.compute(
        "xl/workbook.xml", (name, xml) -> xml.replace("schemas.openxmlformats", "purl.oclc"));
    assertRefused(book(strict), null, "Strict Open XML");
  }

  @Test
  void absurdSizesAreRefusedBeforeParsing() throws IOException {
    Map<String, String> parts = Books.parts("Data", PLAIN);
    parts.put("xl/strings.xml", "<si/>".repeat(2_000_000));
    assertRefused(book(parts), null, "unpacks to more than 8 MB");
    parts.put("xl/strings.xml", "<t>" + "a".repeat(2 * Limits.LINE) + "</t>");
    assertRefused(book(parts), null, "the limit for a cell");
  }
}
