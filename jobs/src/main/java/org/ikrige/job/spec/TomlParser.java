package org.ikrige.job.spec;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ikrige.formats.text.InputException;
import org.ikrige.formats.text.Limits;
import org.ikrige.formats.text.TextFile;
import org.ikrige.formats.text.Words;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Parses a job's text as TOML, and explains what is wrong with it. */
final class TomlParser {
  private TomlParser() {}

  static Section parse(Path file) {
    TextFile source = TextFile.of(file);
    try {
      return parse(file.toString(), source.text());
    } catch (InputException e) {
      throw source.explain(e);
    }
  }

  /** Parses a text, which messages call by the name of its source. */
  static Section parse(String file, String text) {
    refuseData(file, text);
    TomlParseResult job =
        Toml.parse(text, TomlParseOptions.sourceless().withMaxNestingDepth(Limits.DEPTH));
    if (job.hasErrors()) {
      TomlParseError error = job.errors().get(0);
      throw malformed(file, text, error.position().line(), String.valueOf(error.getMessage()));
    }
    return section(job, file);
  }

  /** Splits a dotted key. */
  static List<String> keyPath(String dottedKey) {
    return Toml.parseDottedKey(dottedKey);
  }

  /** Copies a table, with its keys in the order in which they were written. */
  private static Section section(TomlTable table, String file) {
    Comparator<TomlPosition> written =
        Comparator.nullsLast(
            Comparator.comparingInt(TomlPosition::line).thenComparingInt(TomlPosition::column));
    List<String> keys = new ArrayList<>(table.keySet());
    keys.sort(Comparator.comparing(key -> table.inputPositionOf(List.of(key)), written));
    Map<String, Section.Entry> entries = new LinkedHashMap<>();
    for (String key : keys) {
      TomlPosition position = table.inputPositionOf(List.of(key));
      int line = position == null ? 0 : position.line();
      entries.put(
          key,
          new Section.Entry(
              value(Objects.requireNonNull(table.get(List.of(key))), file, line), line, "", ""));
    }
    return Section.EMPTY.withEntries(entries);
  }

  private static Object value(Object parsed, String file, int line) {
    if (parsed instanceof TomlArray array) {
      if (array.size() > Limits.LIST) {
        throw new InputException(
            file + ", line " + line,
            "the list is longer than the limit of " + Words.count(Limits.LIST, "value"));
      }
      return array.toList().stream().map(entry -> value(entry, file, line)).toList();
    }
    return parsed instanceof TomlTable table ? section(table, file) : parsed;
  }

  /**
   * The parser would go on through all of a table that was named by mistake, and keep each error.
   */
  private static void refuseData(String file, String text) {
    Iterator<String> lines = text.lines().iterator();
    for (int number = 1; lines.hasNext(); number++) {
      String line = Words.tidy(lines.next());
      if (line.startsWith("[") || (line.contains("=") && !line.startsWith("#"))) {
        return;
      }
      if (!line.isEmpty() && !line.startsWith("#")) {
        throw malformed(file, text, number, "a job starts with a section, such as [samples]");
      }
    }
  }

  private static InputException malformed(String file, String whole, int given, String cause) {
    long line = Math.max(1, Math.min(given, whole.lines().count()));
    String text = whole.lines().skip(line - 1).findFirst().orElse("").strip();
    String advice = "";
    if (text.contains("\\")) {
      advice = "; write a path with / or between single quotes";
    } else if (text.chars().anyMatch(c -> c >= 0x2018 && c <= 0x201F)) {
      advice = "; use straight quotes";
    } else if (text.chars().anyMatch(c -> c > ' ' && Words.isSpace((char) c))) {
      advice = "; replace its no-break space with a plain one";
    }
    return new InputException(
        file + ", line " + line, Words.quote(text) + " is not valid TOML: " + cause + advice);
  }
}
