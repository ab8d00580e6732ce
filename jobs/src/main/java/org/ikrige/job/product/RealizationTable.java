package org.ikrige.job.product;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.ikrige.Grid;
import org.ikrige.Realization;
import org.ikrige.Simulation;
import org.ikrige.formats.output.ColumnBatch;
import org.ikrige.formats.output.Field;
import org.ikrige.formats.output.TableSchema;
import org.ikrige.formats.output.TableSink;
import org.ikrige.job.spec.Variable;

/** The realizations, one after another, with a row for each node. */
public record RealizationTable(Grid grid, Variable variable, int first, int count)
    implements Product.Streamed<Simulation, Realization> {
  private static final int ROWS_AT_ONCE = 1 << 14;

  @Override
  public String name() {
    return EstimateTable.RESULT;
  }

  @Override
  public TableSchema schema() {
    Field value =
        variable.indicators().isCategorical()
            ? Field.labelled("class", variable.names())
            : Field.of("value", Field.Style.MEASURED);
    return new TableSchema(
        List.of(Field.of("realization", Field.Style.COUNT), value),
        grid,
        count * grid.size(),
        first);
  }

  @Override
  public Function<Realization, Runnable> open(Simulation engine, TableSink sink) {
    return realization ->
        () -> {
          for (long node = 0; node < grid.size(); node += ROWS_AT_ONCE) {
            sink.write(rows(realization, node, (int) Math.min(ROWS_AT_ONCE, grid.size() - node)));
          }
        };
  }

  private ColumnBatch rows(Realization realization, long firstNode, int size) {
    double[][] columns = new double[2][size];
    Arrays.fill(columns[0], realization.number());
    for (int i = 0; i < size; i++) {
      columns[1][i] = realization.value(firstNode + i);
    }
    return new ColumnBatch(
        (realization.number() - first) * grid.size() + firstNode, grid, firstNode, null, columns);
  }
}
