package org.ikrige.job.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ikrige.formats.table.Column;
import org.ikrige.formats.table.Labels;
import org.ikrige.formats.table.Table;
import org.ikrige.formats.text.Notation;
import org.ikrige.job.spec.JobSpec;
import org.ikrige.job.spec.Missing;
import org.ikrige.job.spec.Section;
import org.jspecify.annotations.Nullable;

/**
 * Numbers a job's domains across its tables, in the order first met. Labels that are the same
 * number, such as 2 and 2.0, are one domain.
 */
public final class DomainCodes {
  private static final String NONE = "";

  private final List<String> labels = new ArrayList<>();
  private final Map<String, Integer> codes = new HashMap<>();
  private final SimilarLabels similar = new SimilarLabels("domains");
  private final List<String> warnings;

  /** The samples' column of domains, whose name the other tables inherit, or null. */
  private final @Nullable String sampleColumn;

  DomainCodes(Section samples, List<String> warnings) {
    this.warnings = warnings;
    sampleColumn = samples.has("domain") ? samples.text("domain") : null;
  }

  boolean samplesHaveDomains() {
    return sampleColumn != null;
  }

  /** Returns the column that a section names, or else that of the samples, or null. */
  @Nullable Column column(Section keys) {
    String name = keys.has("domain") ? keys.text("domain") : sampleColumn;
    return name == null ? null : Column.labels(name);
  }

  /** The codes of some rows. One with no domain is refused when required, and is otherwise -1. */
  int[] of(Table table, Column column, int[] rows, boolean required, Missing missing) {
    Labels read = table.labels(column, rows, missing.allowedIn(column).missing());
    boolean[] used = new boolean[read.distinct().size()];
    for (int row : rows) {
      used[read.code(row)] = true;
    }
    int known = labels.size();
    int[] byLabel = new int[used.length];
    for (int i = 0; i < used.length; i++) {
      String label = tidy(read.distinct().get(i), missing.allowedIn(column), missing);
      if (used[i] && !label.equals(NONE) && codes.putIfAbsent(label, labels.size()) == null) {
        labels.add(label);
      }
      byLabel[i] = codes.getOrDefault(label, -1);
    }
    List<String> added = labels.subList(known, labels.size());
    similar.check(table.file(), added, warnings);
    DataWarnings.labels(table, column, added, "a domain", warnings);
    int[] found = new int[rows.length];
    for (int i = 0; i < rows.length; i++) {
      found[i] = byLabel[read.code(rows[i])];
      if (found[i] < 0 && required) {
        throw table.fault(rows[i], column + " names no domain; give every sample its domain");
      }
    }
    return found;
  }

  private static String tidy(String label, Column column, Missing missing) {
    String tidy = JobSpec.domainLabel(label);
    return column.isMissing(label) || missing.lists(Notation.FORTRAN.parse(tidy)) ? NONE : tidy;
  }

  /** The labels by their codes. */
  public List<String> labels() {
    return labels;
  }
}
