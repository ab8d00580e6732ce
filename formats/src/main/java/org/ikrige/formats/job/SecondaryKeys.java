package org.ikrige.formats.job;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ikrige.Ellipsoid;
import org.ikrige.Grid;
import org.ikrige.IndicatorKriging;
import org.ikrige.Indicators;
import org.ikrige.KrigingType;
import org.ikrige.LocalProportions;
import org.ikrige.Points;
import org.ikrige.Samples;
import org.ikrige.Search;
import org.ikrige.SoftSamples;
import org.ikrige.Targets;
import org.ikrige.Variogram;
import org.ikrige.formats.SampleColumns;
import org.ikrige.formats.output.TextBuffer;
import org.ikrige.formats.table.Column;
import org.ikrige.formats.table.Table;
import org.ikrige.formats.text.InputException;
import org.ikrige.formats.text.Words;
import org.ikrige.modelling.Calibration;
import org.jspecify.annotations.Nullable;

/** Reads {@code [soft]}, {@code [intervals]} and {@code [proportions]}. Each table is read once. */
final class SecondaryKeys {
  private final Study study;
  private final @Nullable DataFile soft;
  private final @Nullable DataFile intervals;
  private final @Nullable DataFile proportions;
  private @Nullable List<SoftSamples> sets;
  private @Nullable LocalProportions local;

  SecondaryKeys(Study study, KrigingType type) {
    this.study = study;
    Section job = study.job;
    soft = input("soft", "columns", "domain", "calibration", "calibration_distance");
    intervals = input("intervals", "lower", "upper", "domain");
    if (job.has("soft")
        && !(job.section("soft").has("calibration") && job.section("soft").isText("calibration"))) {
      job.section("soft")
          .without("it goes with calibration = \"fit\"; remove it", "calibration_distance");
    }
    Section keys = job.sectionOrEmpty("proportions");
    if (job.has("proportions") && type != KrigingType.SIMPLE) {
      throw keys.fault("they are the mean of simple kriging; add type = \"simple\" to [kriging]");
    }
    if (!job.has("proportions") || keys.has("file")) {
      proportions = input("proportions", "columns", "in_order");
    } else if (job.sectionOrEmpty("targets").has("file")) {
      keys.without(
              "it goes with a file of their own; remove it",
              "sheet",
              "x",
              "y",
              "z",
              "missing",
              "in_order")
          .allowing("file", "columns");
      proportions = Study.input(job.section("targets"), study.sampleFile, study.inputs);
    } else {
      throw keys.fault("[targets] has no file to take them from; name one here or there");
    }
  }

  private @Nullable DataFile input(String section, String... own) {
    String[] keys =
        Stream.concat(Stream.of("file", "sheet", "x", "y", "z", "missing"), Stream.of(own))
            .toArray(String[]::new);
    return study.job.has(section)
        ? Study.input(study.job.section(section).allowing(keys), study.sampleFile, study.inputs)
        : null;
  }

  void addTo(IndicatorKriging.Builder kriging) {
    sets().forEach(kriging::soft);
    if (local == null && proportions != null) {
      local = read(proportions);
    }
    if (local != null) {
      kriging.localProportions(local);
    }
  }

  /**
   * The default global probabilities of a job with no measured samples. The engine works them out,
   * whatever the model and the search.
   */
  double[] softMeans() {
    IndicatorKriging.Builder builder =
        IndicatorKriging.builder(study.samples(), study.indicators())
            .median(Variogram.nugget(1))
            .search(Search.within(Ellipsoid.sphere(1)));
    sets().forEach(builder::soft);
    try (IndicatorKriging kriging = study.job.checked("indicators", builder::build)) {
      return kriging.global();
    }
  }

  private List<SoftSamples> sets() {
    if (sets == null) {
      sets = new ArrayList<>();
      if (soft != null) {
        sets.add(calibrated(study.reader.soft(soft), soft.keys()));
      }
      if (intervals != null) {
        sets.add(study.reader.intervals(intervals));
      }
    }
    return sets;
  }

  private SoftSamples calibrated(SoftSamples samples, Section keys) {
    if (!keys.has("calibration")) {
      return samples;
    }
    if (!keys.isText("calibration")) {
      return keys.checked("calibration", () -> samples.calibrated(keys.numbers("calibration")));
    }
    keys.choice("calibration", List.of("fit"));
    double distance = keys.has("calibration_distance") ? keys.number("calibration_distance") : 0;
    Calibration found =
        keys.checked(
            keys.has("calibration_distance") ? "calibration_distance" : "calibration",
            () -> Calibration.of(study.samples(), samples, study.indicators(), distance));
    double[] b = found.factors();
    study.notes.add(
        "Calibrated the soft samples: B = "
            + Arrays.stream(b).mapToObj(JobText::brief).collect(Collectors.joining(", ")));
    return samples.calibrated(b);
  }

  private LocalProportions read(DataFile file) {
    Indicators indicators = study.indicators();
    List<Column> columns =
        SampleKeys.indicatorColumns(study.job.section("proportions"), file.missing(), indicators);
    Section keys = file.keys();
    boolean onGrid = keys.has("in_order") ? keys.flag("in_order") : keys.has("grid");
    if (onGrid && !study.job.sectionOrEmpty("targets").has("grid")) {
      throw keys.fault("in_order", "it needs a grid in [targets]");
    }
    Grid grid = onGrid ? TargetKeys.grid(study.job.section("targets"), file.dimensions()) : null;
    GridRows rows =
        grid != null
            ? GridRows.read(file, grid, columns, study.warnings)
            : GridRows.ofPoints(file.read(columns, study.warnings));
    Table table = rows.table();
    double[][] values =
        SampleColumns.probabilities(table, columns, file.missing()::lists, "list it under missing");
    double[] own = new double[values.length];
    int lacking = 0;
    for (int row = 0; row < table.rows(); row++) {
      int at = row;
      Arrays.setAll(own, k -> values[k][at]);
      if (Arrays.stream(own).allMatch(Double::isNaN)) {
        lacking++;
      } else {
        LocalProportions.fault(indicators, own)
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
      study.warnings.add(
          table.file()
              + ": "
              + Words.count(lacking, "row")
              + " with no proportions will take those of the nearest that has any");
    }
    Arrays.setAll(values, k -> rows.spread(values[k]));
    Targets places = grid != null ? grid : points(file, table, values);
    warnOfDistance(file, places, values[0]);
    return LocalProportions.of(places, indicators, values);
  }

  private Points points(DataFile file, Table table, double[][] values) {
    Points places = file.places(table, table.allRows());
    Suspects.coordinates(table, file.axes(), table.allRows(), study.warnings);
    refuseConflicts(table, places, values);
    Section targets = study.job.sectionOrEmpty("targets");
    long absent =
        targets.has("grid")
            ? GridRows.absentNodes(TargetKeys.grid(targets, file.dimensions()), places)
            : 0;
    if (absent > 0) {
      study.warnings.add(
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
    Samples samples = study.samples();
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
        study.warnings.add(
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
