package org.ikrige.job.product;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.ikrige.Chunk;
import org.ikrige.Ensemble;
import org.ikrige.Grid;
import org.ikrige.Realization;
import org.ikrige.Report;
import org.ikrige.Simulation;
import org.ikrige.formats.output.ColumnBatch;
import org.ikrige.formats.output.Field;
import org.ikrige.formats.output.TableSchema;
import org.ikrige.formats.output.TableSink;
import org.ikrige.job.spec.StatisticKeys;
import org.ikrige.job.spec.Variable;

/**
 * The statistics across realizations of each {@code [[summary]]}. A part holds a byte for each node
 * of a realization, which is its class.
 *
 * @param domains the labels of the nodes' domains, or none
 */
public record SummaryTables(
    Grid grid,
    Variable variable,
    List<String> domains,
    int first,
    int count,
    List<Summary> summaries)
    implements Product.Gathered<Simulation, Realization> {
  private static final int VALUES_AT_ONCE = 1 << 17;

  /**
   * One table.
   *
   * @param each whether it has a column for each realization's value
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record Summary(int[] nodesPerBlock, StatisticKeys columns, boolean each)
      implements Serializable {}

  /** Returns the name of a table, by its position from 0. */
  public static String tableName(int position) {
    return "summary-" + (position + 1);
  }

  @Override
  public String name() {
    return "realizations";
  }

  @Override
  public Map<String, TableSchema> tables() {
    Map<String, TableSchema> tables = new LinkedHashMap<>();
    for (Summary summary : summaries) {
      List<Field> fields = new ArrayList<>(Field.probabilities(variable.indicators()));
      fields.addAll(summary.columns().fields(variable.names()));
      for (int i = 0; summary.each() && i < count; i++) {
        fields.add(Field.of("realization_" + (first + i), Field.Style.SIGNIFICANT));
      }
      if (showsDomains(summary)) {
        fields.add(Field.labelled("domain", domains));
      }
      Grid rows = grid.coarsened(summary.nodesPerBlock());
      tables.put(tableName(tables.size()), new TableSchema(fields, rows, rows.size()));
    }
    return tables;
  }

  /** A block may span several domains. */
  private boolean showsDomains(Summary summary) {
    return !domains.isEmpty()
        && Arrays.stream(summary.nodesPerBlock()).allMatch(nodes -> nodes == 1);
  }

  @Override
  public byte[] part(Realization batch) {
    byte[] classes = new byte[(int) batch.size()];
    for (int node = 0; node < classes.length; node++) {
      classes[node] = (byte) batch.classAt(node);
    }
    return classes;
  }

  @Override
  public Gatherer start(Simulation engine) {
    engine.requireMemoryFor(count);
    List<Realization> realizations = new ArrayList<>();
    return new Gatherer() {
      @Override
      public void add(byte[] part) {
        realizations.add(engine.realization(first + realizations.size(), part));
      }

      @Override
      public void finish(Report counts, Function<String, TableSink> sinks) {
        Ensemble nodes = engine.ensemble(realizations, counts);
        for (int i = 0; i < summaries.size(); i++) {
          write(
              summaries.get(i),
              nodes.inBlocks(summaries.get(i).nodesPerBlock()),
              sinks.apply(tableName(i)));
        }
      }
    };
  }

  private void write(Summary summary, Ensemble ensemble, TableSink sink) {
    Grid rows = ensemble.grid();
    int step = Math.max(1, VALUES_AT_ONCE / count);
    for (long row = 0; row < rows.size(); row += step) {
      int size = (int) Math.min(step, rows.size() - row);
      Chunk frequencies = ensemble.frequencies(row, size);
      List<double[]> values = new ArrayList<>();
      if (!summary.columns().statistics().isEmpty()) {
        Collections.addAll(values, ensemble.summarise(row, size, summary.columns().statistics()));
      }
      summary
          .columns()
          .words()
          .forEach(word -> values.add(WordColumns.of(word, frequencies, variable.indicators())));
      if (summary.each()) {
        Collections.addAll(values, ensemble.values(row, size));
      }
      if (showsDomains(summary)) {
        values.add(WordColumns.domains(frequencies, rows));
      }
      sink.write(new ColumnBatch(row, rows, row, frequencies, values.toArray(new double[0][])));
    }
  }
}
