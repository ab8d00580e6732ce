package org.ikrige.job.spec;

import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ikrige.Block;
import org.ikrige.formats.text.FileNames;
import org.ikrige.formats.text.InputException;
import org.ikrige.formats.text.Limits;
import org.ikrige.formats.text.Notation;
import org.ikrige.formats.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * One table of a job, which is immutable. It returns typed values, and refuses wrong ones with
 * their line. A value is a String, Boolean, Long, Double, Section, or a List of those.
 */
public final class Section {
  /** A table with no keys, from which {@link #with} builds others. */
  public static final Section EMPTY =
      new Section(new Origin("the job", Path.of("")), "", true, 0, Map.of(), "");

  /**
   * Where a job came from.
   *
   * @param name starts each message
   * @param folder what its paths are relative to
   */
  record Origin(String name, Path folder) {}

  /**
   * One key's value.
   *
   * @param line 0 if it was not read from text
   * @param prefix what messages put before a top-level key, such as {@code domains.oxide.}
   * @param comment written on the line above it
   */
  record Entry(Object value, int line, String prefix, String comment) {}

  private final Origin origin;

  /** What messages call it; empty for the whole job. */
  private final String name;

  /** Whether its keys are the sections of a job or of a domain. */
  private final boolean isTopLevel;

  private final int line;
  private final Map<String, Entry> entries;
  private final String comment;

  private Section(
      Origin origin,
      String name,
      boolean isTopLevel,
      int line,
      Map<String, Entry> entries,
      String comment) {
    this.origin = origin;
    this.name = name;
    this.isTopLevel = isTopLevel;
    this.line = line;
    this.entries = entries;
    this.comment = comment;
  }

  /** Returns a copy with other entries, in the order of the map. */
  Section withEntries(Map<String, Entry> others) {
    return new Section(
        origin,
        name,
        isTopLevel,
        line,
        Collections.unmodifiableMap(new LinkedHashMap<>(others)),
        comment);
  }

  /** Returns a copy whose keys are sections, as those of a job are. */
  Section asTopLevel(Origin from, String title) {
    return new Section(from, title, true, line, entries, comment);
  }

  /**
   * Returns a copy with a value for a key. Arrays, collections and maps become lists and tables.
   */
  public Section with(String key, Object value) {
    return with(key, value, "");
  }

  /** The same, with a comment that is written above the key. */
  public Section with(String key, Object value, String keyComment) {
    Map<String, Entry> changed = new LinkedHashMap<>(entries);
    Entry old = entries.get(key);
    changed.put(
        key,
        new Entry(
            normalised(value),
            old == null ? 0 : old.line(),
            old == null ? "" : old.prefix(),
            keyComment));
    return withEntries(changed);
  }

  /** Returns a copy with all the keys of another table. */
  public Section withAll(Section other) {
    Map<String, Entry> changed = new LinkedHashMap<>(entries);
    changed.putAll(other.entries);
    return withEntries(changed);
  }

  /** Returns a copy without some keys. */
  public Section minus(String... keys) {
    Map<String, Entry> changed = new LinkedHashMap<>(entries);
    changed.keySet().removeAll(List.of(keys));
    return withEntries(changed);
  }

  /** Returns a copy with a comment that is written beside its heading. */
  public Section commented(String text) {
    return new Section(origin, name, isTopLevel, line, entries, text);
  }

  private static Object normalised(@Nullable Object value) {
    if (value instanceof Section || value instanceof String || value instanceof Boolean) {
      return value;
    }
    if (value instanceof Integer || value instanceof Long) {
      return ((Number) value).longValue();
    }
    if (value instanceof Number number) {
      // Through its text, 0.1f stays 0.1.
      return value instanceof Double ? value : Double.valueOf(number.toString());
    }
    if (value instanceof Path path) {
      return path.toString();
    }
    if (value instanceof Collection<?> list) {
      return list.stream().map(Section::normalised).toList();
    }
    if (value != null && value.getClass().isArray()) {
      return IntStream.range(0, Array.getLength(value))
          .mapToObj(i -> normalised(Array.get(value, i)))
          .toList();
    }
    if (value instanceof Map<?, ?> map) {
      Section table = EMPTY;
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        table = table.with(String.valueOf(entry.getKey()), normalised(entry.getValue()));
      }
      return table;
    }
    throw new IllegalArgumentException(
        "a job holds texts, numbers, booleans, lists and maps, but not " + value);
  }

  Origin origin() {
    return origin;
  }

  Map<String, Entry> entries() {
    return entries;
  }

  String comment() {
    return comment;
  }

  /** Returns this section, unless it has a key that is not among these. */
  Section allowing(List<String> known) {
    for (String key : entries.keySet()) {
      if (!known.contains(key)) {
        throw faultAt(
            lineOf(key),
            "unknown key %s %s; did you mean %s? The keys here are %s"
                .formatted(
                    Words.quote(key),
                    name.isEmpty() ? "at the top of the job" : "in " + name,
                    Words.quote(Words.nearest(key, known)),
                    String.join(", ", known)));
      }
    }
    return this;
  }

  /** Returns this section, unless it has one of these keys. */
  public Section refusing(String cause, String... keys) {
    for (String key : keys) {
      if (has(key)) {
        throw fault(key, cause);
      }
    }
    return this;
  }

  /** Returns whether any of the keys is there. */
  public boolean has(String... keys) {
    return !Collections.disjoint(entries.keySet(), Arrays.asList(keys));
  }

  /** Returns whether a key is there and holds a text. */
  public boolean isText(String key) {
    return has(key) && value(key) instanceof String;
  }

  /** Returns whether a key is there and holds a list. */
  public boolean isList(String key) {
    return has(key) && value(key) instanceof List;
  }

  /** Returns whether a key is there and holds a table. */
  public boolean isTable(String key) {
    return has(key) && value(key) instanceof Section;
  }

  /** Returns the keys, in their order. */
  public Set<String> keys() {
    return entries.keySet();
  }

  /** Returns a table that must be there. */
  public Section section(String key) {
    if (!(value(key) instanceof Section inner)) {
      throw mistyped(key, isTopLevel ? "a table under [" + path(key) + "]" : "a table in { }");
    }
    return child(inner, titleOf(key), lineOf(key));
  }

  /** Returns a table that the job may leave out, and that then has no keys. */
  public Section sectionOrEmpty(String key) {
    return has(key) ? section(key) : child(EMPTY, titleOf(key), line);
  }

  /** Returns a list of tables, or none if the key is absent. */
  public List<Section> sections(String key) {
    if (!has(key)) {
      return List.of();
    }
    String noun = isTopLevel ? "[[" + path(key) + "]]" : name + " " + key.replaceFirst("s$", "");
    if (key.equals("structures")) {
      limit(key, Limits.STRUCTURES);
    }
    List<Section> sections = new ArrayList<>();
    for (Section inner :
        list(
            key,
            Section.class,
            isTopLevel ? "tables, each under " + noun : "a list of tables, [{ ... }]")) {
      int start =
          inner.entries.isEmpty() ? lineOf(key) : inner.entries.values().iterator().next().line();
      sections.add(child(inner, noun + " " + (sections.size() + 1), start));
    }
    return sections;
  }

  /** The same for a key that may also hold a single table. */
  public List<Section> oneOrMore(String key) {
    return has(key) && !isList(key) ? List.of(section(key)) : sections(key);
  }

  private Section child(Section inner, String title, int start) {
    return new Section(origin, title, false, start, inner.entries, inner.comment);
  }

  /** Refuses a list that is longer than a limit. The key names what it holds. */
  public void limit(String key, int most) {
    if (has(key) && value(key) instanceof List<?> list && list.size() > most) {
      throw fault(key, Limits.passed(list.size(), key, most));
    }
  }

  /** Returns a text that is not blank. */
  public String text(String key) {
    if (!(value(key) instanceof String text)) {
      throw mistyped(key, "a text in quotes");
    }
    if (text.isBlank()) {
      throw fault(key, "it is empty; fill it in");
    }
    return text;
  }

  /** Returns a switch, or a default if it is absent. */
  public boolean flag(String key, boolean otherwise) {
    if (has(key) && !(value(key) instanceof Boolean)) {
      throw mistyped(key, "true or false");
    }
    return has(key) ? (Boolean) value(key) : otherwise;
  }

  /** Returns a finite number. */
  public double number(String key) {
    if (!(value(key) instanceof Number number) || !Double.isFinite(number.doubleValue())) {
      throw mistyped(key, "a finite number");
    }
    return number.doubleValue();
  }

  /** The same, or a default if it is absent. */
  public double number(String key, double otherwise) {
    return has(key) ? number(key) : otherwise;
  }

  /** Returns a whole number that is not negative. */
  public int count(String key) {
    return asCount(key, value(key));
  }

  /** The same, or a default if it is absent. */
  public int count(String key, int otherwise) {
    return has(key) ? count(key) : otherwise;
  }

  private int asCount(String key, Object value) {
    double count = value instanceof Number number ? number.doubleValue() : Double.NaN;
    if (!(count >= 0 && count <= Integer.MAX_VALUE && count == Math.rint(count))) {
      throw fault(
          key,
          describe(value)
              + " is not a whole number from 0 to "
              + Integer.MAX_VALUE
              + quoteHint(value));
    }
    return (int) count;
  }

  /** Returns a list of whole numbers that are not negative. */
  public int[] counts(String key) {
    return list(key, Number.class, "a list of whole numbers in [ ]").stream()
        .mapToInt(number -> asCount(key, number))
        .toArray();
  }

  /** Returns a list of numbers. */
  public double[] numbers(String key) {
    return list(key, Number.class, "a list of numbers in [ ]").stream()
        .mapToDouble(Number::doubleValue)
        .toArray();
  }

  /** Returns a list whose entries are all of one type. {@code wanted} describes it to the user. */
  public <T> List<T> list(String key, Class<T> type, String wanted) {
    if (!(value(key) instanceof List<?> list)) {
      throw mistyped(key, wanted);
    }
    for (Object entry : list) {
      if (!type.isInstance(entry)) {
        throw fault(key, "it must be " + wanted + ", but holds " + describe(entry));
      }
    }
    return list.stream().map(type::cast).toList();
  }

  /** Returns a block with a side for each of so many axes. */
  public Block block(String key, int dimensions) {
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

  /** Returns one of the given words, which the job may write in any case. */
  public String choice(String key, List<String> words) {
    return known(key, text(key), words);
  }

  /** Returns a constant by its {@link #word}. */
  <E extends Enum<E>> E choice(String key, E[] constants) {
    List<String> words = Arrays.stream(constants).map(Section::word).toList();
    return constants[words.indexOf(choice(key, words))];
  }

  /** The same, or a default if it is absent. */
  <E extends Enum<E>> E choice(String key, E otherwise) {
    return has(key) ? choice(key, otherwise.getDeclaringClass().getEnumConstants()) : otherwise;
  }

  /** Returns a constant as a job writes it: in lower case, with hyphens between words. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  String known(String key, String word, List<String> words) {
    if (!words.contains(Words.fold(word))) {
      throw fault(
          key,
          "%s is not known; did you mean %s? The choices are %s"
              .formatted(
                  Words.quote(word), Words.quote(Words.nearest(word, words)), Words.list(words)));
    }
    return Words.fold(word);
  }

  /** Returns the path under {@code file}, which is relative to the job. */
  public Path output() {
    return checked("file", () -> FileNames.resolve(origin.folder(), text("file")));
  }

  /** The same for a file that must exist. */
  Path input() {
    return checked("file", () -> FileNames.existing(origin.folder(), text("file")));
  }

  /** Builds a value that checks itself, and reports its complaint at a key. */
  public <T> T checked(String key, Supplier<T> value) {
    try {
      return value.get();
    } catch (IllegalArgumentException e) {
      throw fault(key, String.valueOf(e.getMessage()));
    }
  }

  /** Applies a key's setting, if the key is there. */
  public void ifGiven(String key, Supplier<Object> setting) {
    if (has(key)) {
      checked(key, setting);
    }
  }

  /** Returns an error that points at a key, or at this section if the key is absent. */
  public InputException fault(String key, String cause) {
    return has(key) ? faultAt(lineOf(key), path(key) + ": " + cause) : fault(cause);
  }

  /** Returns an error that points at this section. */
  public InputException fault(String cause) {
    return faultAt(line, name.isEmpty() ? cause : name + ": " + cause);
  }

  private InputException faultAt(int at, String message) {
    return new InputException(origin.name() + (at > 0 ? ", line " + at : ""), message);
  }

  Object value(String key) {
    Entry entry = entries.get(key);
    if (entry == null) {
      throw fault(
          (isTopLevel ? "the section [" + key + "]" : "the key " + Words.quote(key))
              + " is missing; add it");
    }
    return entry.value();
  }

  private InputException mistyped(String key, String wanted) {
    return fault(
        key,
        "it must be "
            + wanted
            + ", but is "
            + describe(value(key))
            + (wanted.contains("number") ? quoteHint(value(key)) : ""));
  }

  private static String quoteHint(Object value) {
    return value instanceof String text && !Double.isNaN(Notation.POINT.parse(text))
        ? "; remove its quotes"
        : "";
  }

  static String describe(Object value) {
    if (value instanceof String text) {
      return "the text " + Words.quote(text);
    }
    return value instanceof List
        ? "a list"
        : value instanceof Section ? "a table" : value.toString();
  }

  private String titleOf(String key) {
    return isTopLevel ? "[" + path(key) + "]" : path(key);
  }

  private String path(String key) {
    Entry entry = entries.get(key);
    return !isTopLevel ? name + " " + key : entry == null ? key : entry.prefix() + key;
  }

  private int lineOf(String key) {
    Entry entry = entries.get(key);
    return entry == null || entry.line() == 0 ? line : entry.line();
  }
}
