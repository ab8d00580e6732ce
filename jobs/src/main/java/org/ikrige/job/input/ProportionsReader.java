package org.ikrige.job.input;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.ikrige.Grid;
import org.ikrige.Indicators;
import org.ikrige.KrigingType;
import org.ikrige.LocalProportions;
import org.ikrige.Points;
import org.ikrige.Samples;
import org.ikrige.Targets;
import org.ikrige.formats.SampleColumns;
import org.ikrige.formats.output.TextBuffer;
import org.ikrige.formats.table.Column;
import org.ikrige.formats.table.Table;
import org.ikrige.formats.text.InputException;
import org.ikrige.formats.text.Words;
import org.ikrige.job.spec.DataFile;
import org.ikrige.job.spec.ModelKeys;
import org.ikrige.job.spec.Section;
import org.ikrige.job.spec.TargetKeys;

/** Reads {@code [proportions]}: the local means of simple kriging. */
record ProportionsReader(
    Section job, Indicators indicators, Samples samples, List<String> warnings) {
  LocalProportions read(DataFile sampleFile) {
    Section own = job.section("proportions");
    if (ModelKeys.type(job) != KrigingType.SIMPLE) {
      throw own.fault("they are the mean of simple kriging; add type = \"simple\" to [kriging]");
    }
    if (!own.has("file")) {
      if (!job.sectionOrEmpty("targets").has("file")) {
        throw own.fault("[targets] has no file to take them from; name one here or there");
      }
      own.refusing(
          "it goes with a file of their own; remove it",
          "sheet",
          "x",
          "y",
          "z",
          "missing",
          "in_order");
    }
    Section keys = own.has("file") ? own : job.section("targets");
    DataFile file = new DataFile(keys, sampleFile);
    List<Column> columns = SampleReader.indicatorColumns(own, file.missing(), indicators);
    boolean onGrid = keys.flag("in_order", keys.has("grid"));
    if (onGrid && !job.sectionOrEmpty("targets").has("grid")) {
      throw keys.fault("in_order", "it needs a grid in [targets]");
    }
    Grid grid = onGrid ? TargetKeys.grid(job.section("targets"), file.dimensions()) : null;
    GridRows rows = grid != null ? GridRows.read(file, grid, columns, warnings) : null;
    Table table = rows != null ? rows.table() : file.read(columns, warnings).notEmpty();
    double[][] values =
        SampleColumns.probabilities(table, columns, file.missing()::lists, "list it under missing");
    double[] one = new double[values.length];
    int lacking = 0;
    for (int row = 0; row < table.rows(); row++) {
      int at = row;
      Arrays.setAll(one, k -> values[k][at]);
      if (Arrays.stream(one).allMatch(Double::isNaN)) {
        lacking++;
      } else {
        LocalProportions.fault(indicators, one)
            .ifPresent(
                cause -> {
                  throw table.fault(at, cause);
                });
      }
    }
    if (lacking == table.rows()) {
      throw new InputException(table.file(), "no row has proportions");
    }
    if (lacking > 0) {
      warnings.add(
          table.file()
              + ": "
              + Words.count(lacking, "row")
              + " with no proportions will take those of the nearest that has any");
    }
    if (rows != null) {
      Arrays.setAll(values, k -> rows.byNode(values[k]));
    }
    Targets places = grid != null ? grid : points(file, table, values);
    warnOfDistance(file, places, values[0]);
    return LocalProportions.of(places, indicators, values);
  }

  private Points points(DataFile file, Table table, double[][] values) {
    Points places = file.places(table, table.allRows());
    DataWarnings.coordinates(table, file.axes(), table.allRows(), warnings);
    refuseConflicts(table, places, values);
    Section targets = job.sectionOrEmpty("targets");
    long absent =
        targets.has("grid")
            ? GridRows.absentNodes(TargetKeys.grid(targets, file.dimensions()), places)
            : 0;
    if (absent > 0) {
      warnings.add(
          table.file()
              + ": "
              + Words.count(absent, "node")
              + " of the grid with no row will take the proportions of the nearest that has any");
    }
    return places;
  }

  /** Sorts the rows by a hash of their place, since a map of millions would not fit. */
  private static void refuseConflicts(Table table, Points places, double[][] values) {
    long[] sorted =
        IntStream.range(0, table.rows())
            .filter(row -> !Double.isNaN(values[0][row]))
            .mapToLong(row -> ((long) Arrays.hashCode(place(places, row)) << Integer.SIZE) | row)
            .sorted()
            .toArray();
    for (int i = 1; i < sorted.length; i++) {
      int row = (int) sorted[i];
      for (int j = i - 1;
          j >= 0 && (sorted[j] >> Integer.SIZE) == (sorted[i] >> Integer.SIZE);
          j--) {
        int earlier = (int) sorted[j];
        if (Arrays.equals(place(places, row), place(places, earlier))) {
          if (Arrays.stream(values).anyMatch(column -> column[row] != column[earlier])) {
            throw table.fault(
                row,
                table.place(earlier)
                    + " gives other proportions for the same place; remove one of the two");
          }
          break;
        }
      }
    }
  }

  /** Adding zero turns -0.0 into 0.0, which is the same place. */
  private static double[] place(Targets places, int i) {
    return new double[] {places.x(i) + 0.0, places.y(i) + 0.0, places.z(i) + 0.0};
  }

  /**
   * Samples are far when they miss the rows by more than those span. An axis on which the rows do
   * not vary is left alone, as x and y are for a vertical proportion curve.
   */
  private void warnOfDistance(DataFile file, Targets places, double[] known) {
    for (int axis = 0; axis < file.dimensions(); axis++) {
      int own = axis;
      DoubleSummaryStatistics extent =
          IntStream.range(0, known.length)
              .filter(i -> !Double.isNaN(known[i]))
              .mapToDouble(i -> place(places, i)[own])
              .summaryStatistics();
      double span = extent.getMax() - extent.getMin();
      long far =
          IntStream.range(0, samples.size())
              .mapToDouble(i -> place(samples.places(), i)[own])
              .filter(at -> at < extent.getMin() - span || at > extent.getMax() + span)
              .count();
      if (span > 0 && far > 0) {
        warnings.add(
            "%s: its proportions span %s = %s to %s, and %s far beyond that will take those at the edge; check the coordinates"
                .formatted(
                    file.path(),
                    "xyz".charAt(axis),
                    TextBuffer.plain(extent.getMin()),
                    TextBuffer.plain(extent.getMax()),
                    Words.count(far, "sample")));
        return;
      }
    }
  }
}
