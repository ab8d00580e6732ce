package org.ikrige.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.ikrige.Chunk;
import org.ikrige.Indicators;
import org.ikrige.LocalDistributions;
import org.ikrige.Statistic;
import org.ikrige.Targets;
import org.ikrige.formats.output.Field;
import org.jspecify.annotations.Nullable;

/** The statistics that follow the probabilities. Without distributions there are none. */
record Summaries(@Nullable LocalDistributions distributions, List<Statistic> statistics)
    implements Serializable {
  static final Summaries NONE = new Summaries(null, List.of());

  /** Returns the probabilities' fields, and then those of the statistics. */
  List<Field> fields(Indicators indicators) {
    List<Field> fields = new ArrayList<>(Field.probabilities(indicators));
    statistics.forEach(one -> fields.add(Field.of(one.name(), Field.Style.SIGNIFICANT)));
    return fields;
  }

  /** Returns {@code [field][row]} in new arrays, which outlive the chunk. */
  double[][] columns(Targets targets, Chunk chunk) {
    int indicators = chunk.indicatorCount();
    double[][] columns = new double[indicators + statistics.size()][];
    for (int k = 0; k < indicators; k++) {
      columns[k] = new double[chunk.size()];
      chunk.copyColumn(k, columns[k], 0);
    }
    if (distributions != null && !statistics.isEmpty()) {
      double[][] values = distributions.summarise(targets, chunk, statistics);
      System.arraycopy(values, 0, columns, indicators, values.length);
    }
    return columns;
  }
}
