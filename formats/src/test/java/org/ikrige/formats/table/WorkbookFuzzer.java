package org.ikrige.formats.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ikrige.formats.text.InputException;

/**
 * Jazzer's target for workbooks. Random changes to an archive would all fail its checksums, so the
 * input is the XML: the rows of a sheet, then other parts, each below a line with {@code @} and its
 * name. Text below {@code @damage} gives places and bytes to change in the finished archive.
 */
public final class WorkbookFuzzer {
  private static final int LONGEST_NAME = 60;

  private WorkbookFuzzer() {}

  /** Any workbook is read, or refused with the file's name. */
  public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
    check(new String(bytes, ISO_8859_1), Path.of("input"));
  }

  static void check(String input, Path file) throws IOException {
    write(input, file);
    Column x = Column.numbers("x");
    Column note = Column.labels("note");
    try {
      Table table =
          Table.read(file, List.of(x, Column.numbers("v").orBounds(), note), new ArrayList<>());
      for (int row = 0; row < table.rows(); row++) {
        assertThat(Double.isInfinite(table.numbers(x)[row])).isFalse();
        assertThat(table.line(row)).isGreaterThan(row == 0 ? 1 : table.line(row - 1));
        assertThat(table.labels(note).label(row)).isNotNull();
      }
    } catch (InputException refusal) {
      assertThat(refusal.getMessage())
          .startsWith(file.toString())
          .doesNotContain("java.lang.", "(null)");
    }
  }

  private static void write(String input, Path file) throws IOException {
    String[] pieces = input.split("\n@", -1);
    Map<String, String> parts = Books.parts("Data", "");
    parts.put("xl/sheet0.xml", "<worksheet><sheetData>" + pieces[0] + "</sheetData></worksheet>");
    for (int i = 1; i < pieces.length; i++) {
      String[] nameAndText = pieces[i].split("\n", 2);
      if (nameAndText.length == 2 && nameAndText[0].length() <= LONGEST_NAME) {
        parts.put(nameAndText[0], nameAndText[1]);
      }
    }
    String damage = parts.remove("damage");
    Books.write(file, parts);
    if (damage != null) {
      byte[] archive = Files.readAllBytes(file);
      for (int at = 0; at + 2 < damage.length(); at += 3) {
        int fromEnd = (256 * damage.charAt(at) + damage.charAt(at + 1)) % archive.length;
        archive[archive.length - 1 - fromEnd] = (byte) damage.charAt(at + 2);
      }
      Files.write(file, archive);
    }
  }
}
