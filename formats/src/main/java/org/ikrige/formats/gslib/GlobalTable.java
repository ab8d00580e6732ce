package org.ikrige.formats.gslib;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ikrige.Samples;
import org.ikrige.formats.SampleColumns;
import org.ikrige.formats.table.Column;
import org.ikrige.formats.table.Table;

/**
 * The tabulated global distribution of GSLIB's interpolation model 3. Each value has the cumulative
 * probability at the middle of its own weight, and the cdf is linear between values.
 */
final class GlobalTable {
  final double[] values;
  final double[] shares;

  private GlobalTable(double[] values, double[] shares) {
    this.values = values;
    this.shares = shares;
  }

  /**
   * Reads the values that lie within the trimming limits and have a positive weight. The samples
   * get dummy coordinates.
   */
  static Samples samples(Entry name, Entry columns, double min, double max, List<String> warnings) {
    Column value = Column.numbers(columns.whole(0, 1, Integer.MAX_VALUE));
    Column weight = DataEntries.optional(columns, 1);
    Table table =
        Table.readGeoEas(
                DataEntries.input(name),
                weight == null ? List.of(value) : List.of(value, weight),
                warnings)
            .notEmpty();
    double[] all = SampleColumns.known(table, value, v -> v < min || v >= max);
    double[] weights = new double[all.length];
    for (int row = 0; row < all.length; row++) {
      weights[row] = weight == null ? 1 : table.numbers(weight)[row];
      all[row] = weights[row] > 0 ? all[row] : Double.NaN;
    }
    int[] kept =
        SampleColumns.rowsWithValue(
            table, all, "a value that is missing or trimmed, or no positive weight", warnings);
    DataEntries.warnOfNoData(table, value, kept, warnings);
    return Samples.of(new double[kept.length], Table.pick(all, kept))
        .weights(Table.pick(weights, kept));
  }

  static GlobalTable read(Entry name, Entry columns, List<String> warnings) {
    Samples table = samples(name, columns, columns.number(2), columns.number(3), warnings);
    int[] rows =
        IntStream.range(0, table.size())
            .boxed()
            .sorted(Comparator.comparingDouble(table::value))
            .mapToInt(Integer::intValue)
            .toArray();
    double[] shares = Arrays.stream(rows).mapToDouble(table::weight).toArray();
    double total = Arrays.stream(shares).sum();
    double below = 0;
    for (int i = 0; i < rows.length; i++) {
      shares[i] = (below + table.weight(rows[i]) / 2) / total;
      below += table.weight(rows[i]);
    }
    return new GlobalTable(Arrays.stream(rows).mapToDouble(table::value).toArray(), shares);
  }

  /** Returns how many entries of a rising list lie below a number. */
  static int countBelow(double[] list, double number) {
    int low = 0;
    int high = list.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      low = list[middle] < number ? middle + 1 : low;
      high = list[middle] < number ? high : middle;
    }
    return low;
  }

  /**
   * Interpolates {@code to} linearly at a position in {@code from}. Beyond the ends it returns the
   * end values.
   */
  static double lookUp(double[] from, double[] to, double number) {
    int above = countBelow(from, number);
    if (above == 0 || above == from.length) {
      return to[Math.max(0, above - 1)];
    }
    return to[above - 1]
        + (to[above] - to[above - 1])
            * (number - from[above - 1])
            / (from[above] - from[above - 1]);
  }
}
