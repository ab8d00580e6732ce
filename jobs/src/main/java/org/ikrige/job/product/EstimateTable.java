package org.ikrige.job.product;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.ikrige.Chunk;
import org.ikrige.IndicatorKriging;
import org.ikrige.LocalDistributions;
import org.ikrige.formats.output.ColumnBatch;
import org.ikrige.formats.output.Field;
import org.ikrige.formats.output.TableSchema;
import org.ikrige.formats.output.TableSink;
import org.ikrige.job.input.TargetGeometry;
import org.ikrige.job.spec.StatisticKeys;
import org.ikrige.job.spec.Variable;
import org.jspecify.annotations.Nullable;

/**
 * The main result of an estimation: a row for each target.
 *
 * @param distributions null unless there are statistics of values
 */
public record EstimateTable(
    TargetGeometry targets,
    Variable variable,
    StatisticKeys columns,
    @Nullable LocalDistributions distributions)
    implements Product.Streamed<IndicatorKriging, Estimates> {
  /** The name of a job's main table. */
  public static final String RESULT = "result";

  @Override
  public String name() {
    return RESULT;
  }

  @Override
  public TableSchema schema() {
    List<Field> fields = new ArrayList<>(Field.probabilities(variable.indicators()));
    fields.addAll(columns.fields(variable.names()));
    if (!targets.domains().isEmpty()) {
      fields.add(Field.labelled("domain", targets.domains()));
    }
    if (targets.hasTruth()) {
      fields.add(Field.labelled("true", variable.names()));
    }
    return new TableSchema(fields, targets.places(), targets.size());
  }

  @Override
  public Function<Estimates, Runnable> open(IndicatorKriging engine, TableSink sink) {
    return batch -> sink.prepare(rows(batch, new int[0]));
  }

  /** Returns the rows of a batch, given its balanced classes if it has that column. */
  ColumnBatch rows(Estimates batch, int[] balanced) {
    Chunk chunk = batch.chunk();
    List<double[]> values = new ArrayList<>();
    if (distributions != null && !columns.statistics().isEmpty()) {
      Collections.addAll(values, batch.summarise(distributions, columns.statistics()));
    }
    for (String word : columns.words()) {
      values.add(
          word.equals("balanced_class")
              ? WordColumns.codes(balanced, variable.indicators())
              : WordColumns.of(word, chunk, variable.indicators()));
    }
    if (!targets.domains().isEmpty()) {
      values.add(WordColumns.domains(chunk, batch.targets()));
    }
    double[] truth = batch.window().truth();
    if (truth != null) {
      int start = batch.window().index(chunk.first());
      values.add(Arrays.copyOfRange(truth, start, start + chunk.size()));
    }
    return new ColumnBatch(
        batch.first(), batch.targets(), chunk.first(), chunk, values.toArray(new double[0][]));
  }
}
