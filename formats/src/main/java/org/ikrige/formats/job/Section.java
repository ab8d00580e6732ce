package org.ikrige.formats.job;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import org.ikrige.Block;
import org.ikrige.formats.text.FileNames;
import org.ikrige.formats.text.InputException;
import org.ikrige.formats.text.Limits;
import org.ikrige.formats.text.Notation;
import org.ikrige.formats.text.Words;
import org.tomlj.TomlArray;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** One table of a job file. It hands out typed values, and refuses others with their line. */
final class Section {
  private final Path file;
  private final TomlTable table;

  /** What messages call it; empty for the whole job. */
  private final String name;

  private final int line;

  private Section(Path file, TomlTable table, String name, int line) {
    this.file = file;
    this.table = table;
    this.name = name;
    this.line = line;
  }

  /** The top level of a job file. */
  static Section parse(Path file) {
    return new Section(file, TomlText.parse(file), "", 0);
  }

  /** This section, unless it has a key that is not among these. */
  Section allowing(String... keys) {
    List<String> known = List.of(keys);
    String first = null;
    for (String key : table.keySet()) {
      if (!known.contains(key) && (first == null || lineOf(key) < lineOf(first))) {
        first = key;
      }
    }
    if (first != null) {
      throw new InputException(
          file,
          lineOf(first),
          "unknown key %s %s; did you mean %s? The keys here are %s"
              .formatted(
                  Words.quote(first),
                  name.isEmpty() ? "at the top of the job" : "in " + name,
                  Words.quote(Words.nearest(first, known)),
                  String.join(", ", known)));
    }
    return this;
  }

  /** This section, unless it has one of these keys. */
  Section without(String cause, String... keys) {
    for (String key : keys) {
      if (has(key)) {
        throw fault(key, cause);
      }
    }
    return this;
  }

  TomlTable table() {
    return table;
  }

  boolean has(String key) {
    return table.contains(List.of(key));
  }

  boolean isText(String key) {
    return value(key) instanceof String;
  }

  boolean isList(String key) {
    return value(key) instanceof TomlArray;
  }

  Section section(String key) {
    if (!(value(key) instanceof TomlTable inner)) {
      throw mistyped(key, name.isEmpty() ? "a table under [" + key + "]" : "a table in { }");
    }
    return new Section(file, inner, name.isEmpty() ? "[" + key + "]" : path(key), lineOf(key));
  }

  /** A section that the job may leave out, which then has no keys. */
  Section sectionOrEmpty(String key) {
    return has(key)
        ? section(key)
        : new Section(
            file,
            table.getTableOrEmpty(List.of(key)),
            name.isEmpty() ? "[" + key + "]" : path(key),
            line);
  }

  /** A list of tables, which messages call by the noun and a number. */
  List<Section> sections(String key, String noun) {
    String wanted =
        name.isEmpty() ? "tables, each under [[" + key + "]]" : "a list of tables, [{ ... }]";
    if (key.equals("structures")) {
      limit(key, Limits.STRUCTURES);
    }
    List<Section> sections = new ArrayList<>();
    for (TomlTable inner : list(key, TomlTable.class, wanted)) {
      int start = Integer.MAX_VALUE;
      for (String innerKey : inner.keySet()) {
        start = Math.min(start, lineOf(inner, innerKey, lineOf(key)));
      }
      String title = (name.isEmpty() ? "" : name + " ") + noun + " " + (sections.size() + 1);
      sections.add(new Section(file, inner, title, inner.isEmpty() ? lineOf(key) : start));
    }
    return sections;
  }

  /** Refuses a list that is longer than a limit. The key names what it holds. */
  void limit(String key, int most) {
    if (has(key) && value(key) instanceof TomlArray list && list.size() > most) {
      throw fault(key, Limits.passed(list.size(), key, most));
    }
  }

  String text(String key) {
    if (!(value(key) instanceof String text)) {
      throw mistyped(key, "a text in quotes");
    }
    if (text.isBlank()) {
      throw fault(key, "it is empty; fill it in");
    }
    return text;
  }

  boolean flag(String key) {
    if (!(value(key) instanceof Boolean flag)) {
      throw mistyped(key, "true or false");
    }
    return flag;
  }

  double number(String key) {
    if (!(value(key) instanceof Number number) || !Double.isFinite(number.doubleValue())) {
      throw mistyped(key, "a finite number");
    }
    return number.doubleValue();
  }

  int count(String key) {
    return count(key, value(key));
  }

  private int count(String key, Object value) {
    double count = value instanceof Number number ? number.doubleValue() : Double.NaN;
    if (!(count >= 0 && count <= Integer.MAX_VALUE && count == Math.rint(count))) {
      throw fault(
          key,
          describe(value)
              + " is not a whole number from 0 to "
              + Integer.MAX_VALUE
              + unquote(value));
    }
    return (int) count;
  }

  int[] counts(String key) {
    List<Number> numbers = list(key, Number.class, "a list of whole numbers in [ ]");
    int[] counts = new int[numbers.size()];
    for (int i = 0; i < counts.length; i++) {
      counts[i] = count(key, numbers.get(i));
    }
    return counts;
  }

  double[] numbers(String key) {
    List<Number> list = list(key, Number.class, "a list of numbers in [ ]");
    double[] numbers = new double[list.size()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = list.get(i).doubleValue();
    }
    return numbers;
  }

  /** A square matrix, row by row. An entry that is {@code nan} or "fit" gives NaN. */
  double[][] matrix(String key, int size) {
    List<TomlArray> rows = list(key, TomlArray.class, "a list of rows, such as [[1, 0], [0, 1]]");
    if (rows.size() != size) {
      throw fault(
          key,
          "it has "
              + Words.count(rows.size(), "row")
              + ", but needs one for each indicator: "
              + size);
    }
    double[][] matrix = new double[size][size];
    for (int k = 0; k < size; k++) {
      List<Object> row = rows.get(k).toList();
      if (row.size() != size) {
        throw fault(key, "row " + (k + 1) + " has " + row.size() + " entries, but needs " + size);
      }
      for (int l = 0; l < size; l++) {
        if (!(row.get(l) instanceof Number) && !row.get(l).equals("fit")) {
          throw fault(
              key, "row " + (k + 1) + " must hold numbers, but holds " + describe(row.get(l)));
        }
        matrix[k][l] = row.get(l) instanceof Number number ? number.doubleValue() : Double.NaN;
      }
    }
    return matrix;
  }

  /** A list whose entries are all of one type; {@code wanted} describes it to the user. */
  <T> List<T> list(String key, Class<T> type, String wanted) {
    if (!(value(key) instanceof TomlArray array)) {
      throw mistyped(key, wanted);
    }
    List<T> entries = new ArrayList<>();
    for (Object entry : array.toList()) {
      if (!type.isInstance(entry)) {
        throw fault(key, "it must be " + wanted + ", but holds " + describe(entry));
      }
      entries.add(type.cast(entry));
    }
    return entries;
  }

  /** One of the given words, in any case. */
  String choice(String key, List<String> words) {
    return choice(key, text(key), words);
  }

  /** A list of the given words, each at most once. */
  List<String> choices(String key, List<String> words) {
    List<String> chosen = new ArrayList<>();
    for (String word : list(key, String.class, "a list of words in quotes")) {
      if (chosen.contains(Words.fold(word))) {
        throw fault(key, Words.quote(word) + " is listed twice; remove one");
      }
      chosen.add(choice(key, word, words));
    }
    return chosen;
  }

  /** A block with a side for each of so many axes. */
  Block block(String key, int dimensions) {
    double[] sides = numbers(key);
    if (sides.length != dimensions) {
      throw fault(
          key,
          "it has "
              + Words.count(sides.length, "side")
              + ", but the samples are "
              + dimensions
              + "D");
    }
    return checked(key, () -> Block.of(sides));
  }

  private String choice(String key, String word, List<String> words) {
    if (!words.contains(Words.fold(word))) {
      throw fault(
          key,
          "%s is not known; did you mean %s? The choices are %s"
              .formatted(
                  Words.quote(word), Words.quote(Words.nearest(word, words)), Words.list(words)));
    }
    return Words.fold(word);
  }

  /** A constant by its name in lower case, with hyphens between words. */
  <E extends Enum<E>> E choice(String key, E[] constants) {
    List<String> words = new ArrayList<>();
    for (E constant : constants) {
      words.add(constant.name().toLowerCase(Locale.ROOT).replace('_', '-'));
    }
    return constants[words.indexOf(choice(key, words))];
  }

  /** The path under {@code file}, which is relative to the job. */
  Path output() {
    return checked("file", () -> FileNames.resolve(folder(), text("file")));
  }

  /** The path under {@code file}, which is relative to the job and must exist. */
  Path input() {
    return checked("file", () -> FileNames.existing(folder(), text("file")));
  }

  private Path folder() {
    return Objects.requireNonNullElse(file.getParent(), Path.of(""));
  }

  /** Builds a value that checks itself, and lays its complaint at the key. */
  <T> T checked(String key, Supplier<T> value) {
    try {
      return value.get();
    } catch (IllegalArgumentException e) {
      throw fault(key, String.valueOf(e.getMessage()));
    }
  }

  /** Applies a key's setting, if the key is there. */
  void ifGiven(String key, Supplier<Object> setting) {
    if (has(key)) {
      checked(key, setting);
    }
  }

  /** A refusal that points at a key, or at this section if the key is absent. */
  InputException fault(String key, String cause) {
    return has(key)
        ? new InputException(file, lineOf(key), path(key) + ": " + cause)
        : fault(cause);
  }

  /** A refusal that points at this section. */
  InputException fault(String cause) {
    if (line == 0 && !name.isEmpty()) {
      return new InputException(file, name + ": " + cause);
    }
    return name.isEmpty()
        ? new InputException(file, cause)
        : new InputException(file, line, name + ": " + cause);
  }

  private Object value(String key) {
    Object value = table.get(List.of(key));
    if (value == null) {
      throw fault(
          (name.isEmpty() ? "the section [" + key + "]" : "the key " + Words.quote(key))
              + " is missing; add it");
    }
    return value;
  }

  private InputException mistyped(String key, String wanted) {
    return fault(
        key,
        "it must be "
            + wanted
            + ", but is "
            + describe(value(key))
            + (wanted.contains("number") ? unquote(value(key)) : ""));
  }

  private static String unquote(Object value) {
    return value instanceof String text && !Double.isNaN(Notation.POINT.parse(text))
        ? "; remove its quotes"
        : "";
  }

  private static String describe(Object value) {
    if (value instanceof String text) {
      return "the text " + Words.quote(text);
    }
    if (value instanceof TomlArray) {
      return "a list";
    }
    return value instanceof TomlTable ? "a table" : value.toString();
  }

  private String path(String key) {
    return name.isEmpty() ? key : name + " " + key;
  }

  private int lineOf(String key) {
    return lineOf(table, key, line);
  }

  private static int lineOf(TomlTable table, String key, int otherwise) {
    TomlPosition position = table.inputPositionOf(List.of(key));
    return position == null ? otherwise : position.line();
  }
}
