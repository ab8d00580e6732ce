package org.ikrige.formats.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.ikrige.formats.text.InputException;
import org.ikrige.formats.text.Words;

/** Finds the table in an {@code .xlsx} workbook. Runs that read none never load its library. */
final class Workbook {
  private Workbook() {}

  /** Opens the sheet that the source names, or else the one that has the columns. */
  static DataRows open(Source source, List<Column> columns, List<String> warnings)
      throws IOException {
    Path file = source.file();
    WorkbookArchiveCheck.Contents contents = WorkbookArchiveCheck.check(file);
    ReadableWorkbook book;
    try {
      ReadingOptions options = new ReadingOptions(contents.styles(), true);
      book =
          contents.isoDates()
              ? new ReadableWorkbook(IsoDateCells.retyped(file), options)
              : new ReadableWorkbook(file.toFile(), options);
    } catch (IOException | RuntimeException e) {
      throw new InputException(file, SheetRecords.UNREADABLE);
    }
    try {
      List<Sheet> sheets = book.getSheets().toList();
      if (sheets.isEmpty() || sheets.stream().anyMatch(sheet -> sheet.getName() == null)) {
        throw new InputException(file, SheetRecords.UNREADABLE);
      }
      if (sheets.get(0).getId() == null) {
        throw new InputException(
            file,
            "is a Strict Open XML workbook; save it as an ordinary .xlsx workbook, or as CSV");
      }
      Map<Sheet, Header> headers = new LinkedHashMap<>();
      for (Sheet sheet : candidates(source, sheets)) {
        try (SheetRecords records = new SheetRecords(file, sheet)) {
          Header header = HeaderSearch.inSheet(records, columns);
          if (header != null) {
            headers.put(sheet, header);
          }
        }
      }
      Map.Entry<Sheet, Header> found = choose(source, headers, columns);
      return new SheetRows(
          book, new SheetRecords(file, found.getKey()), found.getValue(), columns, warnings);
    } catch (IOException | RuntimeException e) {
      book.close();
      throw e;
    }
  }

  private static List<Sheet> candidates(Source source, List<Sheet> sheets) {
    String name = source.sheet();
    if (name == null) {
      return sheets;
    }
    List<Sheet> named = sheets.stream().filter(sheet -> sheet.getName().equals(name)).toList();
    if (named.isEmpty()) {
      named =
          sheets.stream()
              .filter(sheet -> Words.fold(sheet.getName()).equals(Words.fold(name)))
              .toList();
    }
    if (named.isEmpty()) {
      throw new InputException(
          source.file(),
          "there is no sheet " + Words.quote(name) + "; the sheets are " + list(sheets));
    }
    return named;
  }

  private static Map.Entry<Sheet, Header> choose(
      Source source, Map<Sheet, Header> headers, List<Column> columns) {
    String sheet = source.sheet();
    if (headers.isEmpty()) {
      throw new InputException(
          source.file(),
          sheet == null ? "every sheet is empty" : "the sheet " + Words.quote(sheet) + " is empty");
    }
    String wanted = Words.list(columns.stream().map(Column::name).toList());
    List<Sheet> whole = new ArrayList<>(headers.keySet());
    whole.removeIf(
        each -> Objects.requireNonNull(headers.get(each)).matches(columns) < columns.size());
    if (whole.size() > 1) {
      throw new InputException(
          source.file(),
          "the sheets "
              + list(whole)
              + " each have the columns "
              + wanted
              + "; "
              + source.naming());
    }
    Map.Entry<Sheet, Header> best =
        Collections.max(
            headers.entrySet(),
            Comparator.comparingLong(
                entry ->
                    ((long) entry.getValue().matches(columns) << 32) + entry.getValue().words()));
    if (whole.isEmpty() && headers.size() > 1) {
      throw new InputException(
          source.file(),
          "none of the sheets %s has the columns %s; the nearest is %s, with %s"
              .formatted(
                  list(headers.keySet()),
                  wanted,
                  best.getValue().location().place(best.getValue().line()),
                  Words.list(best.getValue().names())));
    }
    HeaderSearch.refuseMissingHeader(best.getValue(), columns);
    return best;
  }

  private static String list(Collection<Sheet> sheets) {
    return Words.list(sheets.stream().map(Sheet::getName).toList());
  }
}
