package org.ikrige.job.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.ikrige.formats.SampleColumns;
import org.ikrige.formats.table.Column;
import org.ikrige.formats.table.Labels;
import org.ikrige.formats.table.Table;
import org.ikrige.formats.text.InputException;
import org.ikrige.formats.text.Notation;
import org.ikrige.formats.text.Words;
import org.ikrige.job.spec.DataFile;
import org.ikrige.job.spec.JobSpec;
import org.ikrige.job.spec.Section;
import org.jspecify.annotations.Nullable;

/** The optional columns of the targets' table: the mask, the domains, true values and densities. */
final class TargetColumns {
  private static final List<String> YES = List.of("true", "yes");
  private static final List<String> NO = List.of("false", "no");

  /** Those columns for some targets. A column that the job does not name is null. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Values(
      boolean[] active,
      int @Nullable [] codes,
      double @Nullable [] truth,
      double @Nullable [] densities) {
    boolean areAllActive() {
      for (boolean isActive : active) {
        if (!isActive) {
          return false;
        }
      }
      return true;
    }

    /** Takes one target's values from a row of others with the same columns. */
    void copy(int target, Values from, int row) {
      active[target] = from.active[row];
      if (codes != null && from.codes != null) {
        codes[target] = from.codes[row];
      }
      if (truth != null && from.truth != null) {
        truth[target] = from.truth[row];
      }
      if (densities != null && from.densities != null) {
        densities[target] = from.densities[row];
      }
    }
  }

  private final DataFile file;
  private final Inputs inputs;
  private final List<String> warnings;
  private final @Nullable ValueColumn value;
  private final @Nullable Column domain;
  private final @Nullable Column active;
  private final @Nullable Column density;
  private final List<String> domainsWithDensity;
  private final List<Long> stamp;
  private final BitSet activeDomains = new BitSet();
  private long activeCount;
  private boolean warnedOfCodes;

  TargetColumns(JobSpec spec, Inputs inputs, List<String> warnings) {
    this.inputs = inputs;
    this.warnings = warnings;
    Section keys = spec.root().section("targets");
    file = new DataFile(keys, inputs.sampleFile());
    value =
        keys.has("value")
            ? ValueColumn.of(inputs.variable(), keys.text("value"), file.missing())
            : null;
    domain = inputs.domains().column(keys);
    active =
        keys.has("active") ? file.missing().allowedIn(Column.labels(keys.text("active"))) : null;
    density =
        keys.isText("density")
            ? file.missing().allowedIn(Column.numbers(keys.text("density")))
            : null;
    domainsWithDensity =
        spec.domainLabels().stream()
            .filter(label -> spec.domain(label).own().has("density"))
            .toList();
    stamp = stamp();
  }

  DataFile file() {
    return file;
  }

  List<Column> wanted() {
    return Stream.of(value == null ? null : value.column(), domain, active, density)
        .filter(Objects::nonNull)
        .toList();
  }

  private List<Long> stamp() {
    return List.of(file.path().toFile().lastModified(), file.path().toFile().length());
  }

  void checkUnchanged(boolean rowsAgree) {
    if (!rowsAgree || !stamp.equals(stamp())) {
      throw new InputException(file.path(), "changed during the run; run the job again");
    }
  }

  /** Returns the values of targets that no row describes. */
  Values inactive(int size) {
    int[] codes = domain == null ? null : new int[size];
    if (codes != null) {
      Arrays.fill(codes, -1);
    }
    return new Values(
        new boolean[size],
        codes,
        value == null ? null : unknown(size),
        density == null ? null : unknown(size));
  }

  private static double[] unknown(int size) {
    double[] values = new double[size];
    Arrays.fill(values, Double.NaN);
    return values;
  }

  /** Reads some rows, and counts their active targets if asked to. */
  Values read(Table table, boolean counts) {
    int[] codes =
        domain == null
            ? null
            : inputs.domains().of(table, domain, table.allRows(), false, file.missing());
    boolean[] mask = flags(table);
    for (int row = 0; row < mask.length; row++) {
      mask[row] &= codes == null || codes[row] >= 0;
      if (counts && mask[row]) {
        activeCount++;
        activeDomains.set(codes == null ? 0 : codes[row]);
      }
    }
    return new Values(
        mask,
        codes,
        value == null ? null : value.values(table),
        density == null ? null : densities(table, density, mask, codes));
  }

  void resetCounts() {
    activeCount = 0;
  }

  long activeCount() {
    return activeCount;
  }

  /**
   * After the last row: warns of domains with no samples, and returns those with an active target.
   */
  List<String> checkActiveDomains() {
    List<String> labels = inputs.domains().labels();
    List<String> sampled = inputs.sampledDomains();
    if (!sampled.isEmpty() && labels.size() > sampled.size()) {
      warnings.add(
          file.path()
              + ": no sample lies in the domains "
              + Words.list(labels.subList(sampled.size(), labels.size()))
              + "; the samples have "
              + Words.list(sampled));
    }
    if (activeCount == 0) {
      throw new InputException(file.path(), "no target is both active and in a domain");
    }
    return domain == null ? List.of() : activeDomains.stream().mapToObj(labels::get).toList();
  }

  /** Warns of no-data codes. Of a long table, only the first piece that has any is reported. */
  void warnOfCodes(Table table, List<Column> axes) {
    if (warnedOfCodes) {
      return;
    }
    List<String> found = new ArrayList<>();
    DataWarnings.coordinates(table, axes, table.allRows(), found);
    if (value != null && !value.variable().indicators().isCategorical()) {
      DataWarnings.numbers(table, value.column(), file.missing(), found);
    }
    if (density != null) {
      DataWarnings.densities(table, density, file.missing(), found);
    }
    warnedOfCodes = !found.isEmpty();
    // The targets' file may be that of the samples, which has had its warnings.
    found.removeAll(warnings);
    warnings.addAll(found);
  }

  private double[] densities(Table table, Column column, boolean[] mask, int @Nullable [] codes) {
    double[] values = SampleColumns.known(table, column, file.missing()::lists);
    for (int row = 0; row < values.length; row++) {
      if (mask[row]
          && !(values[row] >= 0)
          && (codes == null
              || !domainsWithDensity.contains(inputs.domains().labels().get(codes[row])))) {
        throw table.fault(
            row, column + " is missing or negative; give every active target its density");
      }
    }
    return values;
  }

  private boolean[] flags(Table table) {
    boolean[] flags = new boolean[table.rows()];
    if (active == null) {
      Arrays.fill(flags, true);
      return flags;
    }
    Column column = active;
    Labels labels = table.labels(column);
    int[] meanings = labels.distinct().stream().mapToInt(label -> meaning(label, column)).toArray();
    for (int row = 0; row < flags.length; row++) {
      if (meanings[labels.code(row)] < 0) {
        throw table.fault(
            row,
            Words.quote(labels.label(row))
                + " in "
                + column
                + " is not 1 or 0, true or false, yes or no; correct it");
      }
      flags[row] = meanings[labels.code(row)] == 1;
    }
    return flags;
  }

  /** Returns 1 for active, 0 for inactive or missing, and -1 for anything else. */
  private int meaning(String label, Column column) {
    double number = Notation.FORTRAN.parse(label.replace(',', '.'));
    if (number == 0
        || NO.contains(Words.fold(label))
        || column.isMissing(label)
        || file.missing().lists(number)) {
      return 0;
    }
    return number == 1 || YES.contains(Words.fold(label)) ? 1 : -1;
  }
}
