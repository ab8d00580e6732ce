package org.ikrige.job.input;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ikrige.Indicators;
import org.ikrige.Samples;
import org.ikrige.formats.NoDataCodes;
import org.ikrige.formats.NoDataWarnings;
import org.ikrige.formats.SampleColumns;
import org.ikrige.formats.output.TextBuffer;
import org.ikrige.formats.table.Column;
import org.ikrige.formats.table.Table;
import org.ikrige.formats.text.Notation;
import org.ikrige.formats.text.Words;
import org.ikrige.job.spec.Missing;
import org.ikrige.job.spec.Variable;

/** Warnings about numbers that can be used, but are probably not what the user means. */
public final class DataWarnings {
  private static final String LIST_AS_MISSING = "list it under missing";

  private DataWarnings() {}

  /** Warns of no-data codes among the numbers of a column that the job does not list as missing. */
  static void numbers(Table table, Column column, Missing missing, List<String> warnings) {
    int[] rows = rowsWithValue(SampleColumns.known(table, column, missing::lists));
    NoDataWarnings.ofValues(table, column, rows, LIST_AS_MISSING, warnings);
  }

  /**
   * The same for densities. A negative one is refused at an active target, and unused at others.
   */
  static void densities(Table table, Column column, Missing missing, List<String> warnings) {
    double[] values =
        SampleColumns.known(table, column, value -> value < 0 || missing.lists(value));
    NoDataWarnings.ofValues(table, column, rowsWithValue(values), LIST_AS_MISSING, warnings);
  }

  /** Warns of no-data codes in a column of a job's variable, and of categories that are alike. */
  public static void values(Table table, ValueColumn value, List<String> warnings) {
    Variable variable = value.variable();
    Column column = value.column();
    if (variable.named()) {
      new SimilarLabels("categories").check(table.file(), variable.names(), warnings);
      labels(table, column, variable.names(), "a category", warnings);
    } else if (variable.indicators().isCategorical()) {
      double[] values = value.values(table);
      NoDataWarnings.ofCodes(
          table,
          column,
          table.allRows(),
          NoDataCodes.inCategories(values),
          "move it from categories to missing",
          warnings);
    } else {
      numbers(table, column, value.missing(), warnings);
    }
  }

  /** Warns of no-data codes among the coordinates of some rows. */
  static void coordinates(Table table, List<Column> axes, int[] rows, List<String> warnings) {
    axes.forEach(axis -> NoDataWarnings.ofCoordinates(table, axis, rows, warnings));
  }

  /** Warns of labels such as -999, which will be used as the given thing. */
  static void labels(
      Table table, Column column, List<String> labels, String use, List<String> warnings) {
    List<String> codes = labels.stream().filter(DataWarnings::isCode).toList();
    if (!codes.isEmpty()) {
      warnings.add(
          "%s: %s in %s may mean no value but will be used as %s; if so, %s"
              .formatted(table.file(), Words.list(codes), column, use, LIST_AS_MISSING));
    }
  }

  /** Whether a label is a no-data code. One such as 2E31 is a name. */
  public static boolean isCode(String label) {
    return NoDataCodes.isCodeByItself(Notation.POINT.parse(label))
        && !label.matches("\\d+[eE]\\d+");
  }

  private static int[] rowsWithValue(double[] values) {
    return IntStream.range(0, values.length).filter(row -> !Double.isNaN(values[row])).toArray();
  }

  /**
   * A bound says nothing of a threshold beyond it. Such samples are not a random few, so kriging
   * the others is biased. One warning tells of the threshold that loses most.
   */
  private static void bounds(Path file, Samples samples, Indicators given, List<String> warnings) {
    int[] counts = new int[given.size()];
    int[] examples = new int[given.size()];
    for (int i = 0; i < samples.size(); i++) {
      Samples.Censoring kind = samples.censoring(i);
      for (int k = 0; kind != Samples.Censoring.NONE && k < counts.length; k++) {
        if ((samples.value(i) <= given.value(k)) == (kind == Samples.Censoring.ABOVE)) {
          examples[k] = counts[k]++ == 0 ? i : examples[k];
        }
      }
    }
    int[] biased = IntStream.range(0, counts.length).filter(k -> counts[k] > 0).toArray();
    if (biased.length == 0) {
      return;
    }
    int worst = Arrays.stream(biased).reduce((a, b) -> counts[b] > counts[a] ? b : a).orElseThrow();
    String others =
        Arrays.stream(biased)
            .filter(k -> k != worst)
            .mapToObj(given.labels()::get)
            .collect(Collectors.joining(", "));
    warnings.add(
        "%s: the threshold %s lies beyond the bound of %s, such as %s, so only the others inform it and it is biased%s; keep the thresholds within the bounds"
            .formatted(
                file,
                given.labels().get(worst),
                Words.count(counts[worst], "sample"),
                bound(samples, examples[worst]),
                others.isEmpty() ? "" : " (likewise " + others + ")"));
  }

  private static String bound(Samples samples, int sample) {
    String held = TextBuffer.plain(samples.value(sample));
    if (samples.censoring(sample) == Samples.Censoring.BELOW) {
      return "<" + held;
    }
    // A strict bound is held as the next number up, which has many more digits.
    String strict = TextBuffer.plain(Math.nextDown(samples.value(sample)));
    return strict.length() < held.length() ? ">" + strict : ">=" + held;
  }

  /**
   * Warns of thresholds that all lie to one side of the values, or beyond a censored sample's
   * bound.
   */
  public static void thresholds(
      Path file, Samples samples, Indicators given, List<String> warnings) {
    DoubleSummaryStatistics values =
        IntStream.range(0, samples.size()).mapToDouble(samples::value).summaryStatistics();
    double lowest = values.getMin();
    double highest = values.getMax();
    bounds(file, samples, given, warnings);
    if (given.value(0) > highest || given.value(given.size() - 1) < lowest) {
      warnings.add(
          "%s: the values run from %s to %s, so no threshold splits them; check the unit"
              .formatted(file, TextBuffer.plain(lowest), TextBuffer.plain(highest)));
    }
  }
}
