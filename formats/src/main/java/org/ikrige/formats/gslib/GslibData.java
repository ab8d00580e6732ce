package org.ikrige.formats.gslib;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ikrige.Grid;
import org.ikrige.Points;
import org.ikrige.Samples;
import org.ikrige.SoftSamples;
import org.ikrige.Targets;
import org.ikrige.formats.SampleColumns;
import org.ikrige.formats.gslib.Ik3dParameters.Option;
import org.ikrige.formats.output.TextBuffer;
import org.ikrige.formats.table.Column;
import org.ikrige.formats.table.Labels;
import org.ikrige.formats.table.Table;
import org.ikrige.formats.text.Notation;
import org.jspecify.annotations.Nullable;

/**
 * The samples and targets of a run of {@code ik3d} or {@code sisim}. GSLIB is always 3D, but when
 * all samples and targets have the same z, the engine gets a 2D problem.
 */
final class GslibData {
  private final SampleEntries entries;
  private final List<Entry> grid;
  private final Option option;
  private String title = "";
  private int[] kept = new int[0];
  private double[][] places = new double[3][0];
  private double[] values = new double[0];
  private boolean unlisted;

  /** The hole of each row of the sample file; only cross-validation uses it. */
  private int @Nullable [] holes;

  private double[][] softPlaces = new double[3][0];
  private double[][] softColumns = new double[0][];
  private double[][] points = new double[3][0];
  private double @Nullable [] truth;
  private final boolean[] varies = new boolean[3];

  private GslibData(SampleEntries entries, List<Entry> grid, Option option) {
    this.entries = entries;
    this.grid = grid;
    this.option = option;
  }

  static GslibData of(Ik3dParameters parameters, List<String> warnings) {
    GslibData data = new GslibData(parameters.samples, parameters.grid, parameters.option);
    data.readSoft(warnings);
    boolean hasSoft = data.softPlaces[0].length > 0;
    if (parameters.samples.hasFile()) {
      data.readSamples(parameters.indicators, hasSoft, warnings);
    } else if (!hasSoft) {
      throw parameters.samples.file().fault("there is none, and the soft file has no rows");
    } else if (parameters.option == Option.CROSS_VALIDATION) {
      throw parameters.samples.file().fault("cross-validation needs measured samples; name a file");
    }
    if (parameters.option == Option.JACKKNIFE) {
      data.readJackknife(parameters, warnings);
    }
    return data.finish();
  }

  static GslibData of(SisimParameters parameters, List<String> warnings) {
    GslibData data = new GslibData(parameters.samples, parameters.grid, Option.GRID);
    data.readSoft(warnings);
    if (parameters.samples.hasFile()) {
      data.readSamples(parameters.indicators, true, warnings);
    }
    return data.finish();
  }

  /** Reads, for x, y and z, the count of nodes, the first centre and the spacing. */
  static List<Entry> readGrid(ParameterScanner in) {
    List<Entry> grid = new ArrayList<>();
    for (String axis : List.of("x", "y", "z")) {
      grid.add(in.numbers(3, "the grid along " + axis + " (nodes, first centre, spacing)"));
    }
    return grid;
  }

  /** With {@code optional}, a file that gives no sample gets a warning and not an error. */
  private void readSamples(IndicatorEntries indicators, boolean optional, List<String> warnings) {
    Entry columns = entries.columns();
    int firstAxis = columns.size() - 4;
    Column value = DataEntries.optional(columns, firstAxis + 3);
    if (value == null) {
      throw columns.fault("the value's column must be at least 1");
    }
    boolean crossValidating = option == Option.CROSS_VALIDATION;
    Column hole =
        crossValidating && firstAxis > 0 && columns.whole(0) > 0
            ? Column.labels(columns.whole(0))
            : null;
    List<Column> more = hole == null ? List.of(value) : List.of(value, hole);
    DataEntries file = new DataEntries(entries.file(), columns, firstAxis, more, warnings);
    Table table = optional && !crossValidating ? file.table() : file.table().notEmpty();
    title = Normalizer.normalize(table.title(), Normalizer.Form.NFC);

    double min = entries.trimming().number(0);
    double max = entries.trimming().number(1);
    double[] trimmed = SampleColumns.known(table, value, v -> v < min || v >= max);
    String lack =
        "a value that is missing or outside the trimming limits ["
            + TextBuffer.plain(min)
            + ", "
            + TextBuffer.plain(max)
            + ")";
    kept =
        optional
            ? SampleColumns.rowsWithValueIfAny(table, trimmed, lack, warnings)
            : SampleColumns.rowsWithValue(table, trimmed, lack, warnings);
    places = file.places(kept, grid);
    file.warnOfCoordinates(kept, warnings);
    values = Table.pick(trimmed, kept);
    if (indicators.categorical()) {
      values = codes(values);
      findUnlisted(table, value, codes(indicators.values().numbers()), warnings);
    } else {
      DataEntries.warnOfNoData(table, value, kept, warnings);
    }

    if (crossValidating) {
      points = file.places(table.allRows(), grid);
      truth = table.numbers(value);
      holes = hole == null ? null : holes(table.labels(hole), table.rows());
    }
  }

  /** Warns of the first sample in an unlisted category. The run reports how many there are. */
  private void findUnlisted(Table table, Column column, double[] listed, List<String> warnings) {
    Arrays.sort(listed);
    for (int i = 0; !unlisted && i < values.length; i++) {
      unlisted = Arrays.binarySearch(listed, values[i]) < 0;
      if (unlisted) {
        warnings.add(
            "%s, %s: %s in %s is not among the categories; list it, or set the trimming limits to exclude it if it means no value"
                .formatted(
                    table.file(), table.place(kept[i]), TextBuffer.plain(values[i]), column));
      }
    }
  }

  private GslibData finish() {
    for (int axis = 0; axis < 3; axis++) {
      varies[axis] = varies(axis);
    }
    return this;
  }

  /** Categories match after rounding to the nearest whole number. */
  static double[] codes(double[] values) {
    double[] codes = new double[values.length];
    Arrays.setAll(codes, i -> Math.floor(values[i] + 0.5));
    return codes;
  }

  /** Labels that are the same number, such as 7 and 7.0, are one hole. */
  private static int[] holes(Labels labels, int rows) {
    Map<Double, Integer> byNumber = new HashMap<>();
    int[] merged = new int[labels.distinct().size()];
    for (int code = 0; code < merged.length; code++) {
      double number = Notation.FORTRAN.parse(labels.distinct().get(code));
      Integer earlier = Double.isNaN(number) ? null : byNumber.putIfAbsent(number, code);
      merged[code] = earlier == null ? code : earlier;
    }
    int[] holes = new int[rows];
    Arrays.setAll(holes, row -> merged[labels.code(row)]);
    return holes;
  }

  private void readJackknife(Ik3dParameters parameters, List<String> warnings) {
    Entry columns = parameters.jackknifeColumns;
    Column value = DataEntries.optional(columns, 3);
    List<Column> more = value == null ? List.of() : List.of(value);
    DataEntries file = new DataEntries(parameters.jackknifeFile, columns, 0, more, warnings);
    Table table = file.table().notEmpty();
    points = file.places(table.allRows(), grid);
    double[] unknown = new double[table.rows()];
    Arrays.fill(unknown, Double.NaN);
    truth = value == null ? unknown : table.numbers(value);
  }

  private void readSoft(List<String> warnings) {
    Entry numbers = entries.softColumns();
    if (numbers == null) {
      return;
    }
    List<Column> columns = new ArrayList<>();
    for (int i = 3; i < numbers.size(); i++) {
      columns.add(Column.numbers(numbers.whole(i, 1, Integer.MAX_VALUE)));
    }
    DataEntries file = new DataEntries(entries.softFile(), numbers, 0, columns, warnings);
    double min = entries.trimming().number(0);
    double max = entries.trimming().number(1);
    if (file.table().rows() == 0) {
      warnings.add(file.table().file() + ": no rows follow the header, so no soft data are used");
    }
    softPlaces = file.places(file.table().allRows(), grid);
    file.warnOfCoordinates(file.table().allRows(), warnings);
    softColumns =
        SampleColumns.probabilities(
            file.table(),
            columns,
            v -> v < min || v > max,
            "set the trimming limits to exclude it");
  }

  private boolean varies(int axis) {
    Entry nodes = grid.get(axis);
    double level = kept.length > 0 ? places[axis][0] : nodes.number(1);
    boolean differs = option == Option.GRID && (nodes.whole(0) > 1 || nodes.number(1) != level);
    for (double[] coordinates : new double[][] {places[axis], softPlaces[axis], points[axis]}) {
      for (double coordinate : coordinates) {
        differs |= coordinate != level;
      }
    }
    return differs;
  }

  /** Whether any two samples or targets differ along x, y and z. */
  boolean[] varies() {
    return varies.clone();
  }

  /** Whether any sample is in a category that the parameter file does not list. */
  boolean hasUnlistedCategories() {
    return unlisted;
  }

  /** The first line of the sample file. */
  String title() {
    return title;
  }

  /** Each target's true value, or null on a grid. */
  double @Nullable [] truth() {
    return truth;
  }

  Samples samples() {
    Samples samples = Samples.at(asPoints(places), values);
    int[] ofRows = holes;
    return ofRows == null
        ? samples
        : samples.holes(Arrays.stream(kept).map(row -> ofRows[row]).toArray());
  }

  /** The soft samples, or null if there are none. */
  @Nullable SoftSamples soft() {
    return softPlaces[0].length == 0
        ? null
        : SoftSamples.probabilities(asPoints(softPlaces), softColumns);
  }

  Targets targets() {
    if (option == Option.GRID) {
      return grid();
    }
    Points others = asPoints(points).leavingOutCoincident();
    return holes == null ? others : others.leavingOutHoles(holes);
  }

  Grid grid() {
    int[] count = new int[dimensions()];
    double[] first = new double[count.length];
    double[] spacing = new double[count.length];
    for (int axis = 0; axis < 3; axis++) {
      Entry entry = grid.get(axis);
      int nodes = entry.whole(0, 1, Integer.MAX_VALUE);
      if (nodes > 1 && entry.number(2) <= 0) {
        throw entry.fault(
            "the spacing must be positive, but is " + TextBuffer.plain(entry.number(2)));
      }
      if (axis < count.length) {
        count[axis] = nodes;
        first[axis] = entry.number(1);
        spacing[axis] = entry.number(2) > 0 ? entry.number(2) : 1;
      }
    }
    return grid.get(0).checked(() -> Targets.grid(count, first, spacing));
  }

  private int dimensions() {
    return varies[2] ? 3 : 2;
  }

  /**
   * Errors point at the grid, since only a coordinate that was filled in from it is still
   * unchecked.
   */
  private Points asPoints(double[][] axes) {
    return grid.get(0).checked(() -> SampleColumns.points(Arrays.copyOf(axes, dimensions())));
  }
}
