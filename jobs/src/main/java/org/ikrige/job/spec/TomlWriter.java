package org.ikrige.job.spec;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.ikrige.formats.output.TextBuffer;

/** Writes jobs as TOML. */
public final class TomlWriter {
  private final StringBuilder text = new StringBuilder();
  private final UnaryOperator<String> movePath;

  private TomlWriter(UnaryOperator<String> movePath) {
    this.movePath = movePath;
  }

  /**
   * Returns a job's sections in their usual order, with each {@code file} passed through a
   * function.
   */
  public static String job(Section root, UnaryOperator<String> movePath) {
    TomlWriter writer = new TomlWriter(movePath);
    for (String name : JobKeys.SECTIONS) {
      Section.Entry entry = root.entries().get(name);
      if (entry != null && name.equals("domains")) {
        root.section(name)
            .entries()
            .forEach(
                (label, own) ->
                    writer.table("domains." + key(label), (Section) own.value(), true, false));
      } else if (entry != null) {
        writer.underHeading(name, entry);
      }
    }
    return writer.text.toString();
  }

  private void underHeading(String path, Section.Entry entry) {
    if (!entry.comment().isEmpty()) {
      text.append('\n').append(comment(entry.comment()));
    }
    if (entry.value() instanceof Section table) {
      table(path, table, false, false);
    } else if (holdsTables(entry.value())) {
      ((List<?>) entry.value()).forEach(table -> table(path, (Section) table, false, true));
    }
  }

  /** Writes plain keys first, since a key below a later heading would belong to that. */
  private void table(String path, Section table, boolean isDomain, boolean isRepeated) {
    Map<String, Section.Entry> plain = new LinkedHashMap<>();
    Map<String, Section.Entry> headed = new LinkedHashMap<>();
    for (String key : isDomain ? JobKeys.OF_DOMAIN : table.keys()) {
      Section.Entry entry = table.entries().get(key);
      if (entry != null) {
        boolean needsHeading =
            holdsTables(entry.value())
                && (isDomain ? !key.equals("soft_boundary") : holdsMatrix(entry.value()));
        (needsHeading ? headed : plain).put(key, entry);
      }
    }
    if (!isDomain || !plain.isEmpty() || headed.isEmpty()) {
      text.append(isRepeated ? "\n[[" + path + "]]" : "\n[" + path + "]");
      text.append(table.comment().isEmpty() ? "" : "  " + comment(table.comment())).append('\n');
    }
    plain.forEach(
        (key, entry) ->
            text.append(entry.comment().isEmpty() ? "" : comment(entry.comment()) + "\n")
                .append(pair(key, entry.value(), true))
                .append('\n'));
    headed.forEach((key, entry) -> underHeading(path + "." + key(key), entry));
  }

  private static boolean holdsTables(Object value) {
    return value instanceof Section
        || (value instanceof List<?> list
            && !list.isEmpty()
            && list.stream().allMatch(Section.class::isInstance));
  }

  private static boolean holdsMatrix(Object value) {
    if (value instanceof Section table) {
      return table.entries().values().stream().anyMatch(entry -> holdsMatrix(entry.value()));
    }
    return value instanceof List<?> list
        && list.stream().anyMatch(entry -> entry instanceof List || holdsMatrix(entry));
  }

  private String pair(String key, Object value, boolean mayBreakLines) {
    if (mayBreakLines
        && value instanceof List<?> list
        && (holdsTables(list) || holdsMatrix(list))) {
      return list.stream()
          .map(row -> "  " + value(row) + ",\n")
          .collect(Collectors.joining("", key(key) + " = [\n", "]"));
    }
    return key(key)
        + " = "
        + value(key.equals("file") && value instanceof String name ? movePath.apply(name) : value);
  }

  private String value(Object value) {
    if (value instanceof Section table) {
      return table.entries().entrySet().stream()
          .map(entry -> pair(entry.getKey(), entry.getValue().value(), false))
          .collect(Collectors.joining(", ", "{ ", " }"));
    }
    if (value instanceof List<?> list) {
      return list.stream().map(this::value).collect(Collectors.joining(", ", "[", "]"));
    }
    if (value instanceof Double number) {
      return Double.isFinite(number)
          ? TextBuffer.plain(number)
          : number.toString().replace("Infinity", "inf").replace("NaN", "nan");
    }
    return value instanceof String string ? quote(string) : value.toString();
  }

  /** Returns a table's keys and values on one line, for a note. */
  public static String inWords(Section table) {
    String inline = new TomlWriter(UnaryOperator.identity()).value(table);
    return inline.substring(2, inline.length() - 2);
  }

  /** Returns a list of numbers. */
  public static String list(double... numbers) {
    return new TomlWriter(UnaryOperator.identity()).value(Arrays.stream(numbers).boxed().toList());
  }

  static String key(String key) {
    return key.matches("[A-Za-z0-9_-]+") ? key : quote(key);
  }

  /** Returns a text in quotes. */
  public static String quote(String text) {
    return '"' + escaped(text.replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
  }

  /** Returns a comment, without its line break. No name in the text can end it early. */
  public static String comment(String text) {
    return "# " + escaped(text);
  }

  /** Escapes what TOML forbids, what editors take for a line break, and what reading would drop. */
  private static String escaped(String text) {
    StringBuilder escaped = new StringBuilder();
    for (int c : text.codePoints().toArray()) {
      if (Character.isISOControl(c) || c == 0x2028 || c == 0x2029 || c == 0xFEFF) {
        escaped.append('\\').append("u%04x".formatted(c));
      } else {
        escaped.appendCodePoint(c);
      }
    }
    return escaped.toString();
  }

  /** Returns a file's real folder, since {@code ..} is relative to that and not to a link to it. */
  public static Path folder(Path file) {
    Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
    try {
      return folder.toRealPath();
    } catch (IOException e) {
      return folder.normalize();
    }
  }

  /** Returns the path of a file from a folder, as a job gives it. */
  public static String relative(Path folder, Path file) {
    Path whole = folder(file).resolve(file.getFileName());
    return (Objects.equals(folder.getRoot(), whole.getRoot()) ? folder.relativize(whole) : whole)
        .toString()
        .replace(File.separatorChar, '/');
  }
}
