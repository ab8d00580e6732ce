package org.ikrige.job.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ikrige.Indicators;
import org.ikrige.Points;
import org.ikrige.Samples;
import org.ikrige.SoftSamples;
import org.ikrige.formats.Degrees;
import org.ikrige.formats.NoDataWarnings;
import org.ikrige.formats.SampleColumns;
import org.ikrige.formats.output.TextBuffer;
import org.ikrige.formats.table.Column;
import org.ikrige.formats.table.Labels;
import org.ikrige.formats.table.Table;
import org.ikrige.formats.text.InputException;
import org.ikrige.formats.text.Words;
import org.ikrige.job.spec.DataFile;
import org.ikrige.job.spec.Missing;
import org.ikrige.job.spec.Section;
import org.ikrige.job.spec.Variable;
import org.jspecify.annotations.Nullable;

/** Reads the measured, soft and interval samples that a job names. */
final class SampleReader {
  /** Measured samples, and what their values were read as. */
  record Measured(Variable variable, Samples samples) {}

  private final DomainCodes domains;
  private final List<String> warnings;
  private boolean noneMeasured;

  SampleReader(DomainCodes domains, List<String> warnings) {
    this.domains = domains;
    this.warnings = warnings;
  }

  /**
   * Reads a table of samples, which may be empty, with its column of domains if the job has them.
   */
  private Table read(DataFile file, List<Column> columns, @Nullable Column domain) {
    List<Column> all = new ArrayList<>(columns);
    if (domain != null) {
      all.add(domain);
    }
    return file.read(all, warnings);
  }

  private @Nullable Column domain(DataFile file) {
    if (!domains.samplesHaveDomains()) {
      file.keys().refusing("the samples have no domains; add domain to [samples]", "domain");
    }
    return domains.column(file.keys());
  }

  private Points places(DataFile file, Table table, int[] rows, @Nullable Column domain) {
    Points places = file.places(table, rows);
    DataWarnings.coordinates(table, file.axes(), rows, warnings);
    return domain == null
        ? places
        : places.inDomains(domains.of(table, domain, rows, true, file.missing()));
  }

  /** No samples, with the dimensions of a file and the job's domains. */
  Samples none(DataFile file) {
    noneMeasured = true;
    Samples none =
        Samples.at(SampleColumns.points(new double[file.dimensions()][0]), new double[0]);
    return domains.samplesHaveDomains() ? none.domains(new int[0]) : none;
  }

  /**
   * Reads the samples that have a value. Unless they are required, there may be none.
   *
   * @param listed the job's indicators. Without them, a column of words gives categories
   */
  Measured measured(DataFile file, @Nullable Variable listed, boolean required) {
    Section keys = file.keys();
    String heading = keys.text("value");
    Column hole = keys.has("hole") ? Column.labels(keys.text("hole")) : null;
    Column weight =
        keys.has("weight") ? file.missing().allowedIn(Column.numbers(keys.text("weight"))) : null;
    Column domain = domain(file);
    Function<Column, Table> reader =
        own -> read(file, Stream.of(own, hole, weight).filter(Objects::nonNull).toList(), domain);
    CategoryNames found =
        listed != null
            ? null
            : CategoryNames.read(
                file.source(), file.axes(), heading, file.missing(), false, reader);
    ValueColumn value =
        found == null
            ? ValueColumn.of(listed != null ? listed : Variable.NUMBERS, heading, file.missing())
            : new ValueColumn(
                new Variable(Indicators.categories(found.names().toArray(new String[0])), true),
                found.column(),
                file.missing());
    Table table = found != null ? found.table() : reader.apply(value.column());
    double[] values = value.values(table);
    int[] rows =
        required
            ? SampleColumns.rowsWithValue(table.notEmpty(), values, "a missing value", warnings)
            : SampleColumns.rowsWithValueIfAny(table, values, "a missing value", warnings);
    if (rows.length == 0) {
      return new Measured(value.variable(), hole == null ? none(file) : none(file).holes(rows));
    }
    Samples samples =
        Samples.at(places(file, table, rows, domain), Table.pick(values, rows))
            .censored(table.censoring(value.column(), rows));
    DataWarnings.values(table, value, warnings);
    warnOfDegrees(file, table, rows);
    if (hole != null) {
      samples = samples.holes(holes(table, hole, rows));
      new SimilarLabels("holes").check(table.file(), table.labels(hole).distinct(), warnings);
    }
    return new Measured(
        value.variable(), weight == null ? samples : weighted(samples, table, weight, rows));
  }

  private Samples weighted(Samples samples, Table table, Column weight, int[] rows) {
    double[] weights = weights(table, weight, rows);
    NoDataWarnings.ofValues(table, weight, rows, "give the sample its weight", warnings);
    double[] totals = new double[domains.labels().size()];
    for (int i = 0; totals.length > 0 && i < rows.length; i++) {
      totals[samples.places().domain(i)] += weights[i];
    }
    for (int code = 0; code < totals.length; code++) {
      if (totals[code] == 0) {
        throw new InputException(
            table.file(),
            "every weight in the domain " + Words.quote(domains.labels().get(code)) + " is 0");
      }
    }
    return samples.weights(weights);
  }

  private void warnOfDegrees(DataFile file, Table table, int[] rows) {
    if (file.dimensions() > 1) {
      Degrees.check(table, file.axes().get(0), file.axes().get(1), rows, warnings);
    }
  }

  /** The places of soft samples, which are checked for degrees when no measured ones were. */
  private Points softPlaces(DataFile file, Table table, @Nullable Column domain) {
    Points places = places(file, table, table.allRows(), domain);
    if (noneMeasured) {
      warnOfDegrees(file, table, table.allRows());
    }
    return places;
  }

  /** Samples to score against. */
  Samples heldOut(DataFile file, Variable variable) {
    ValueColumn value = ValueColumn.of(variable, file.keys().text("value"), file.missing());
    Column domain = domain(file);
    Table table = read(file, List.of(value.column()), domain).notEmpty();
    double[] values = value.values(table);
    int[] rows = SampleColumns.rowsWithValue(table, values, "a missing value", warnings);
    if (!variable.indicators().isCategorical()) {
      DataWarnings.numbers(table, value.column(), file.missing(), warnings);
    }
    return Samples.at(places(file, table, rows, domain), Table.pick(values, rows));
  }

  private static int[] holes(Table table, Column column, int[] rows) {
    Labels labels = table.labels(column, rows, Set.of());
    int[] holes = new int[rows.length];
    for (int i = 0; i < rows.length; i++) {
      if (column.isMissing(labels.label(rows[i]))) {
        throw table.fault(rows[i], column + " names no hole; give every sample its hole");
      }
      holes[i] = labels.code(rows[i]);
    }
    return holes;
  }

  private static double[] weights(Table table, Column column, int[] rows) {
    double[] weights = table.required(column, rows);
    double total = 0;
    for (int i = 0; i < rows.length; i++) {
      if (weights[i] < 0) {
        throw table.fault(
            rows[i],
            TextBuffer.plain(weights[i]) + " in " + column + " is a negative weight; correct it");
      }
      total += weights[i];
    }
    if (total == 0) {
      throw new InputException(table.file(), "every weight in " + column + " is 0");
    }
    return weights;
  }

  /** The columns under {@code columns}, one for each indicator. */
  static List<Column> indicatorColumns(Section keys, Missing missing, Indicators indicators) {
    List<Column> columns = new ArrayList<>();
    for (String name : keys.list("columns", String.class, "a list of column names")) {
      columns.add(missing.allowedIn(Column.numbers(name)));
    }
    if (columns.size() != indicators.size()) {
      throw keys.fault(
          "columns",
          "it names "
              + columns.size()
              + ", but needs one for each indicator: "
              + indicators.size());
    }
    return columns;
  }

  SoftSamples soft(DataFile file, Indicators indicators) {
    List<Column> columns = indicatorColumns(file.keys(), file.missing(), indicators);
    Column domain = domain(file);
    Table table = read(file, columns, domain).notEmpty();
    return SoftSamples.probabilities(
        softPlaces(file, table, domain),
        SampleColumns.probabilities(
            table, columns, file.missing()::lists, "list it under missing"));
  }

  /** Returns what codes the intervals for thresholds, which may be chosen later. */
  Function<Indicators, SoftSamples> intervals(DataFile file, Indicators indicators) {
    Section keys = file.keys();
    if (indicators.isCategorical()) {
      throw keys.fault("intervals need thresholds; with categories, use [soft]");
    }
    List<Column> columns = new ArrayList<>();
    for (String bound : List.of("lower", "upper")) {
      if (keys.has(bound)) {
        columns.add(file.missing().allowedIn(Column.numbers(keys.text(bound))));
      }
    }
    if (columns.isEmpty()) {
      throw keys.fault("name the column of the lower bound, of the upper one, or of both");
    }
    Column domain = domain(file);
    Table table = read(file, columns, domain).notEmpty();
    columns.forEach(column -> DataWarnings.numbers(table, column, file.missing(), warnings));
    double[] lower = bounds(file, "lower", table, columns.get(0));
    double[] upper = bounds(file, "upper", table, columns.get(columns.size() - 1));
    for (int row = 0; row < table.rows(); row++) {
      if (lower[row] > upper[row]) {
        throw table.fault(
            row,
            "the lower bound %s is above the upper bound %s; correct one"
                .formatted(TextBuffer.plain(lower[row]), TextBuffer.plain(upper[row])));
      }
    }
    Points places = softPlaces(file, table, domain);
    return thresholds -> SoftSamples.intervals(places, lower, upper, thresholds);
  }

  private static double[] bounds(DataFile file, String key, Table table, Column column) {
    if (file.keys().has(key)) {
      return SampleColumns.known(table, column, file.missing()::lists);
    }
    double[] open = new double[table.rows()];
    Arrays.fill(open, Double.NaN);
    return open;
  }
}
