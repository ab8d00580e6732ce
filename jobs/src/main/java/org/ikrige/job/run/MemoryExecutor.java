package org.ikrige.job.run;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.ikrige.Monitor;
import org.ikrige.Report;
import org.ikrige.formats.output.TableSchema;
import org.ikrige.formats.output.TableSink;
import org.ikrige.formats.text.InputException;
import org.ikrige.formats.text.Limits;
import org.ikrige.job.product.Part;

/** Computes a job on this machine, and keeps its tables as arrays. */
public final class MemoryExecutor implements JobExecutor {
  /**
   * One table.
   *
   * @param columns the coordinates, and then the fields of the schema
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record Columns(TableSchema schema, double[][] columns) {}

  private final Map<String, Columns> tables = new LinkedHashMap<>();

  /** Returns the tables by name, once the job has run. */
  public Map<String, Columns> tables() {
    return tables;
  }

  @Override
  public List<Report> compute(
      PlannedJob job, Pipeline<?, ?> pipeline, Consumer<Part> parts, Monitor monitor) {
    Map<String, TableSchema> schemas = pipeline.tables();
    double bytes =
        schemas.values().stream()
            .mapToDouble(schema -> (double) schema.rows() * width(schema) * Double.BYTES)
            .sum();
    if (bytes > (double) Runtime.getRuntime().maxMemory()
        || schemas.values().stream().anyMatch(schema -> schema.rows() > Limits.ROWS)) {
      throw new InputException(
          job.name(),
          "its tables take "
              + (long) (bytes / 1e6)
              + " MB, which is too much to hold; allow a larger heap, or write them to files with ikrige run");
    }
    schemas.forEach(
        (name, schema) ->
            tables.put(name, new Columns(schema, new double[width(schema)][(int) schema.rows()])));
    return pipeline.runAll(job.targets(), 0, Pipeline.Outlet.of(this::sink, parts), monitor);
  }

  private static int width(TableSchema schema) {
    return schema.axes().size() + schema.fields().size();
  }

  @Override
  public TableSink sink(String name) {
    Columns table = Objects.requireNonNull(tables.get(name));
    int axes = table.schema().axes().size();
    return batch -> {
      for (int i = 0; i < table.columns().length; i++) {
        if (axes == 0) {
          // A table with no coordinates comes in one batch, and may have fewer rows than its bound.
          table.columns()[i] = batch.column(i);
        } else {
          System.arraycopy(
              i < axes ? batch.coordinates(i) : batch.column(i - axes),
              0,
              table.columns()[i],
              (int) batch.row(),
              batch.size());
        }
      }
      return () -> {};
    };
  }

  @Override
  public List<String> outputs() {
    return List.of();
  }
}
