package org.ikrige.formats.job;

import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ikrige.Ellipsoid;
import org.ikrige.Indicators;
import org.ikrige.Search;
import org.ikrige.Structure;
import org.ikrige.Variogram;
import org.ikrige.formats.output.TextBuffer;
import org.ikrige.formats.text.FileNames;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Writes jobs, and their sections, as TOML. */
public final class JobText {
  /** Every section, in the order written. */
  static final List<String> SECTIONS =
      List.of(
          "samples",
          "declustering",
          "soft",
          "intervals",
          "proportions",
          "indicators",
          "targets",
          "search",
          "kriging",
          "fit",
          "curves",
          "model",
          "coregionalization",
          "transitions",
          "simulation",
          "distribution",
          "support",
          "output",
          "summary",
          "tonnage",
          "localisation");

  private JobText() {}

  /** Returns a job with what was chosen for it, and with its paths as seen from a new place. */
  static String complete(Study study, Path place, String heading) {
    Path from = folder(study.path);
    Path to = folder(place);
    UnaryOperator<String> move =
        name -> from.equals(to) ? name : relative(to, FileNames.resolve(from, name));
    StringBuilder text = new StringBuilder(heading);
    for (String name : SECTIONS) {
      Object given = study.job.table().get(List.of(name));
      if (study.chosen.containsKey(name)) {
        text.append('\n').append(study.chosen.get(name));
      } else if (given instanceof TomlTable table) {
        text.append("\n[" + name + "]\n").append(entries(table, "\n", move)).append('\n');
      } else if (given instanceof TomlArray tables) {
        tables
            .toList()
            .forEach(
                table ->
                    text.append("\n[[" + name + "]]\n")
                        .append(entries((TomlTable) table, "\n", move))
                        .append('\n'));
      }
    }
    return text.toString();
  }

  /** The real folder, since two dots climb from there and not from a link to it. */
  static Path folder(Path file) {
    Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
    try {
      return folder.toRealPath();
    } catch (IOException e) {
      return folder.normalize();
    }
  }

  static String relative(Path folder, Path file) {
    Path whole = folder(file).resolve(file.getFileName());
    return (Objects.equals(folder.getRoot(), whole.getRoot()) ? folder.relativize(whole) : whole)
        .toString()
        .replace(File.separatorChar, '/');
  }

  private static String entries(TomlTable table, String separator, UnaryOperator<String> move) {
    Comparator<TomlPosition> written =
        Comparator.nullsLast(
            Comparator.comparingInt(TomlPosition::line).thenComparingInt(TomlPosition::column));
    return table.keySet().stream()
        .sorted(Comparator.comparing(key -> table.inputPositionOf(List.of(key)), written))
        .map(
            key -> {
              Object value = Objects.requireNonNull(table.get(List.of(key)));
              return Toml.joinKeyPath(List.of(key))
                  + " = "
                  + value(
                      key.equals("file") && value instanceof String name ? move.apply(name) : value,
                      move);
            })
        .collect(Collectors.joining(separator));
  }

  private static String value(Object value, UnaryOperator<String> move) {
    if (value instanceof TomlTable table) {
      return "{ " + entries(table, ", ", move) + " }";
    }
    if (value instanceof TomlArray array) {
      return array.toList().stream()
          .map(entry -> value(entry, move))
          .collect(Collectors.joining(", ", "[", "]"));
    }
    if (value instanceof Double number) {
      return Double.isFinite(number)
          ? TextBuffer.plain(number)
          : number.toString().replace("Infinity", "inf").replace("NaN", "nan");
    }
    return value instanceof String text ? quote(text) : value.toString();
  }

  static String quote(String text) {
    return '"' + escaped(text.replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
  }

  /** A comment, without its line's end. No name in the text can end it early. */
  static String comment(String text) {
    return "# " + escaped(text);
  }

  /** Escapes what TOML forbids, what editors take for a line's end, and what reading would drop. */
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

  static String list(double... numbers) {
    return Arrays.stream(numbers)
        .mapToObj(number -> Double.isNaN(number) ? "nan" : TextBuffer.plain(number))
        .collect(Collectors.joining(", ", "[", "]"));
  }

  /** Returns a number to four significant digits, or a dash when there is none. */
  public static String brief(double number) {
    return Double.isFinite(number)
        ? TextBuffer.plain(new BigDecimal(number, new MathContext(4)).doubleValue())
        : "-";
  }

  static String indicators(Variable variable) {
    Indicators indicators = variable.indicators();
    Stream<String> entries =
        variable.named()
            ? indicators.labels().stream().map(JobText::quote)
            : IntStream.range(0, indicators.size())
                .mapToObj(k -> TextBuffer.plain(indicators.value(k)));
    return "[indicators]\n"
        + (indicators.isCategorical() ? "categories" : "thresholds")
        + entries.collect(Collectors.joining(", ", " = [", "]\n"));
  }

  static String search(Search search, int dimensions) {
    return "[search]\n"
        + ellipsoid("radii", search.ellipsoid().orElseThrow(), dimensions, "\n")
        + "\nmax = "
        + search.max()
        + "\n";
  }

  static String models(List<Variogram> models, Indicators indicators, int dimensions) {
    StringJoiner text = new StringJoiner("\n");
    for (int k = 0; k < models.size(); k++) {
      StringBuilder model =
          new StringBuilder(
              "[[model]]  "
                  + comment(
                      models.size() < indicators.size() ? "all" : indicators.labels().get(k)));
      model
          .append("\nnugget = ")
          .append(TextBuffer.plain(models.get(k).nugget()))
          .append("\nstructures = [\n");
      for (Structure structure : models.get(k).structures()) {
        model.append(
            "  { shape = \"%s\", sill = %s, %s },\n"
                .formatted(
                    word(structure.shape()),
                    TextBuffer.plain(structure.sill()),
                    ellipsoid("ranges", structure.ranges(), dimensions, ", ")));
      }
      text.add(model.append("]\n"));
    }
    return text.toString();
  }

  static String inWords(Variogram model, int dimensions) {
    StringBuilder text = new StringBuilder("nugget " + TextBuffer.plain(model.nugget()));
    for (Structure structure : model.structures()) {
      text.append(
          " + %s %s (%s)"
              .formatted(
                  word(structure.shape()),
                  TextBuffer.plain(structure.sill()),
                  ellipsoid("ranges", structure.ranges(), dimensions, ", ").replace(" =", "")));
    }
    return text.toString();
  }

  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  static String matrix(double[][] rows) {
    return Arrays.stream(rows)
        .map(row -> "  " + list(row) + ",\n")
        .collect(Collectors.joining("", "[\n", "]"));
  }

  static String ellipsoid(String key, Ellipsoid shape, int dimensions, String separator) {
    boolean tilted = shape.dip() != 0 || shape.roll() != 0;
    double[] radii =
        Arrays.copyOf(
            new double[] {shape.major(), shape.minor(), shape.vertical()},
            tilted && dimensions == 2 ? 3 : dimensions);
    double[] angles =
        Arrays.copyOf(new double[] {shape.azimuth(), shape.dip(), shape.roll()}, tilted ? 3 : 1);
    return key
        + " = "
        + list(radii)
        + (tilted || shape.azimuth() != 0 ? separator + "angles = " + list(angles) : "");
  }
}
