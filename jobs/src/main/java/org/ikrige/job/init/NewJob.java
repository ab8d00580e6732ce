package org.ikrige.job.init;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ikrige.Indicators;
import org.ikrige.formats.Degrees;
import org.ikrige.formats.NoDataCodes;
import org.ikrige.formats.NoDataWarnings;
import org.ikrige.formats.SampleColumns;
import org.ikrige.formats.output.TextBuffer;
import org.ikrige.formats.table.Column;
import org.ikrige.formats.table.Source;
import org.ikrige.formats.table.Table;
import org.ikrige.formats.text.FileNames;
import org.ikrige.formats.text.InputException;
import org.ikrige.formats.text.Notation;
import org.ikrige.formats.text.Words;
import org.ikrige.job.input.CategoryNames;
import org.ikrige.job.input.DataWarnings;
import org.ikrige.job.input.ValueColumn;
import org.ikrige.job.spec.Missing;
import org.ikrige.job.spec.Section;
import org.ikrige.job.spec.TomlWriter;
import org.ikrige.job.spec.Variable;
import org.jspecify.annotations.Nullable;

/** Writes a first job for a table: it finds the coordinates and lays a grid over the data. */
public final class NewJob {
  private static final int[] NODES = {1000, 40_000, 200_000};
  private static final int MOST_CODES = 64;
  private static final int MOST_SORTED = 200_000;

  private NewJob() {}

  /**
   * Returns the text of a job.
   *
   * @param sheet of a workbook, or null for the one that has the named columns
   * @param named the columns that the user gave, by key; {@code value} is among them
   * @param codes whether numbers in the value column are categories
   * @param notes gets what was found
   */
  public static String text(
      Path data,
      @Nullable String sheet,
      Map<String, String> named,
      boolean codes,
      Path place,
      List<String> notes,
      List<String> warnings) {
    String value = Objects.requireNonNull(named.get("value"));
    Source source;
    Map<String, String> columns;
    try (Table.Pieces pieces =
        Table.pieces(
            new Source(data, sheet, "name one with --sheet"),
            named.values().stream().sorted().map(Column::labels).toList(),
            new ArrayList<>())) {
      pieces.next(1);
      source = pieces.source();
      columns = CoordinateHeadings.find(data, pieces.names(), named, warnings);
    } catch (IOException e) {
      throw InputException.unreadable(data, e);
    }
    notes.add(
        "Found "
            + columns.entrySet().stream()
                .map(entry -> entry.getKey() + " in " + Words.quote(entry.getValue()))
                .collect(Collectors.joining(", ")));
    List<Column> axes =
        Stream.of("x", "y", "z")
            .filter(columns::containsKey)
            .map(key -> Column.numbers(Objects.requireNonNull(columns.get(key))))
            .toList();
    Function<Column, Table> reader =
        own -> Table.read(source, Stream.concat(axes.stream(), Stream.of(own)).toList(), warnings);
    CategoryNames words = CategoryNames.read(source, axes, value, Missing.NONE, codes, reader);
    List<String> labels = words == null ? List.of() : words.names();
    String[] names =
        labels.stream().filter(name -> !DataWarnings.isCode(name)).toArray(String[]::new);
    Variable variable =
        names.length == 0 ? Variable.NUMBERS : new Variable(Indicators.categories(names), true);
    CategoryNames read = variable.named() ? words : null;
    Column column =
        read != null ? read.column() : ValueColumn.of(variable, value, Missing.NONE).column();
    Table table = (read != null ? read.table() : reader.apply(column)).notEmpty();
    Missing missing =
        Missing.of(
            variable.named()
                ? labels.stream()
                    .filter(DataWarnings::isCode)
                    .mapToDouble(Notation.POINT::parse)
                    .toArray()
                : noDataCodes(table, column, codes));
    for (double code : missing.numbers()) {
      notes.add(noteOfCode(code, column, codes));
    }
    double[] values = new ValueColumn(variable, column, missing).values(table);
    int[] rows = SampleColumns.rowsWithValue(table, values, "a missing value", warnings);
    if (axes.size() > 1) {
      Degrees.check(table, axes.get(0), axes.get(1), rows, warnings);
    }
    if (codes && !variable.named()) {
      double[] distinct =
          Arrays.stream(Table.pick(values, rows))
              .map(code -> code + 0.0)
              .sorted()
              .distinct()
              .toArray();
      if (distinct.length > MOST_CODES) {
        throw new InputException(
            data,
            column + " holds " + distinct.length + " different numbers, too many for categories");
      }
      variable = new Variable(Indicators.categories(distinct), false);
    }

    if (variable.indicators().isCategorical()) {
      notes.add("Found the categories " + Words.list(variable.indicators().labels()));
    }
    DataWarnings.values(table, new ValueColumn(variable, column, missing), warnings);

    StringBuilder text =
        new StringBuilder(
            TomlWriter.comment(
                    "Run it as it is, or first check the models: ikrige fit " + place.getFileName())
                + "\n\n[samples]\n");
    text.append(
        "file = " + TomlWriter.quote(TomlWriter.relative(TomlWriter.folder(place), data)) + "\n");
    String found = source.sheet();
    if (found != null) {
      text.append("sheet = " + TomlWriter.quote(found) + "\n");
    }
    columns.forEach((key, heading) -> text.append(key + " = " + TomlWriter.quote(heading) + "\n"));
    text.append("value = " + TomlWriter.quote(value) + "\n");
    text.append(
        missing.numbers().length > 0
            ? "missing = " + TomlWriter.list(missing.numbers()) + "  # taken to mean no value\n"
            : "# missing = [-999]  # numbers or words that mean no value\n");
    return text.append(
            rest(
                variable,
                axes.stream().map(axis -> core(table, axis, rows, warnings)).toList(),
                place))
        .toString();
  }

  /** The sections below the samples. */
  private static String rest(Variable variable, List<DoubleSummaryStatistics> ranges, Path place) {
    StringBuilder text = new StringBuilder();
    boolean categorical = variable.indicators().isCategorical();
    text.append(
        categorical
            ? TomlWriter.job(Section.EMPTY.with("indicators", variable.write()), name -> name)
            : "\n# The thresholds are declustered deciles. To steer them:\n# [indicators]\n# count = 9\n# include = [1.5]  # cutoffs that must be among them\n");
    text.append(
        "\n# The models and the search are chosen from the samples.\n\n[targets]\n# first is the centre of the first cell.\n");
    text.append(grid(ranges));
    text.append(
        "\n[output]\nfile = "
            + TomlWriter.quote(
                String.valueOf(FileNames.sibling(place, "-result.csv").getFileName()))
            + "\n");
    return text.append(
            categorical
                ? "statistics = [\"class\", \"entropy\"]\n"
                : "statistics = [\"mean\"]\n# quantiles = [0.1, 0.5, 0.9]\n# cutoffs = [1.5]\n")
        .toString();
  }

  /**
   * The range of a coordinate, without no-data codes and without strays that lie ten times the
   * others' span away.
   */
  private static DoubleSummaryStatistics core(
      Table table, Column axis, int[] rows, List<String> warnings) {
    double[] all = SampleColumns.coordinates(table, axis, rows);
    Missing codes =
        Missing.of(
            NoDataCodes.inCoordinates(all).stream()
                .mapToDouble(NoDataCodes.Finding::value)
                .toArray());
    // One row from each stretch shows where the bulk lies, without sorting millions. It is drawn at
    // random, since holes and grids repeat with a period.
    SplittableRandom random = new SplittableRandom(0);
    int step = 1 + all.length / MOST_SORTED;
    double[] sorted =
        IntStream.range(0, all.length / step)
            .mapToDouble(i -> all[i * step + random.nextInt(step)])
            .sorted()
            .toArray();
    int trimmed = sorted.length < 20 ? 0 : 1 + sorted.length / 100;
    double low = sorted[trimmed];
    double high = sorted[sorted.length - 1 - trimmed];
    boolean varies = Arrays.stream(all).anyMatch(coordinate -> coordinate != all[0]);
    IntPredicate stray =
        i ->
            (high > low && Math.max(low - all[i], all[i] - high) > 10 * (high - low))
                || (varies && codes.lists(all[i]));
    IntStream.range(0, all.length)
        .filter(stray)
        .findFirst()
        .ifPresent(
            i ->
                warnings.add(
                    table.file()
                        + ", "
                        + table.place(rows[i])
                        + ": "
                        + TextBuffer.plain(all[i])
                        + " in "
                        + axis
                        + " lies far from the others, so the grid leaves it out"));
    return IntStream.range(0, all.length)
        .filter(stray.negate())
        .mapToDouble(i -> all[i])
        .summaryStatistics();
  }

  /** The numbers in a column that are so clearly no-data codes that the job can list them. */
  private static double[] noDataCodes(Table table, Column column, boolean categorical) {
    double[] values = NoDataWarnings.measured(table, column, table.allRows());
    return (categorical ? NoDataCodes.inCategories(values) : NoDataCodes.inValues(values))
        .stream()
            .filter(finding -> finding.kind() == NoDataCodes.Kind.CODE)
            .mapToDouble(NoDataCodes.Finding::value)
            .toArray();
  }

  private static String noteOfCode(double code, Column column, boolean categorical) {
    return "Listed %s under missing, since it stands apart from the other values in %s; remove it there if it is %s"
        .formatted(
            TextBuffer.plain(code),
            column,
            code == -1 && !categorical ? "a true value or means below detection" : "a true value");
  }

  /** Cells have round sides. In 3D they are flat enough for about twenty layers. */
  private static String grid(List<DoubleSummaryStatistics> ranges) {
    int dimensions = ranges.size();
    double[] extents =
        ranges.stream().mapToDouble(range -> range.getMax() - range.getMin()).toArray();
    int level = Math.min(2, dimensions);
    double[] spread = Arrays.stream(extents, 0, level).filter(extent -> extent > 0).toArray();
    double longest = Arrays.stream(spread).max().orElse(0);
    double area = Arrays.stream(spread).reduce(1, (a, b) -> a * b);
    boolean layered = dimensions == 3 && extents[2] > 0;
    double side =
        spread.length < 2
            ? longest / (layered ? 100 : NODES[0])
            : Math.max(
                longest / NODES[0], Math.sqrt(area / (layered ? NODES[2] / 20.0 : NODES[1])));
    double[] count = new double[dimensions];
    double[] first = new double[dimensions];
    double[] spacing = new double[dimensions];
    for (int axis = 0; axis < dimensions; axis++) {
      BigDecimal step = round(axis < 2 ? side : extents[2] / (spread.length < 2 ? 100 : 20));
      spacing[axis] = step.doubleValue();
      double start = Math.floor(ranges.get(axis).getMin() / spacing[axis]);
      first[axis] =
          extents[axis] == 0
              ? ranges.get(axis).getMin()
              : step.multiply(BigDecimal.valueOf(start + 0.5)).doubleValue();
      count[axis] = Math.max(1, Math.ceil(ranges.get(axis).getMax() / spacing[axis]) - start);
    }
    return "grid = { count = %s, first = %s, spacing = %s }\n"
        .formatted(TomlWriter.list(count), TomlWriter.list(first), TomlWriter.list(spacing));
  }

  /** Returns the nearest of 1, 2 and 5 times a power of ten, or 1 for 0. */
  private static BigDecimal round(double size) {
    int power = size > 0 ? (int) Math.floor(Math.log10(size)) : 0;
    double lead = size / Math.pow(10, power);
    return BigDecimal.valueOf(lead < 1.4 ? 1 : lead < 3.2 ? 2 : lead < 7 ? 5 : 10)
        .scaleByPowerOfTen(power);
  }
}
