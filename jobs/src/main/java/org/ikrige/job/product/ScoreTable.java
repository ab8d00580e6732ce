package org.ikrige.job.product;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ikrige.IndicatorKriging;
import org.ikrige.Indicators;
import org.ikrige.LocalDistributions;
import org.ikrige.Report;
import org.ikrige.formats.output.ColumnBatch;
import org.ikrige.formats.output.Field;
import org.ikrige.formats.output.TableSchema;
import org.ikrige.formats.output.TableSink;
import org.ikrige.formats.output.TextBuffer;
import org.ikrige.modelling.Scores;
import org.jspecify.annotations.Nullable;

/**
 * How well the estimates match the targets' true values. A part is {@link Scores#sums}.
 *
 * @param distributions at point support; null for categories
 */
public record ScoreTable(Indicators indicators, @Nullable LocalDistributions distributions)
    implements Product.Gathered<IndicatorKriging, Estimates> {
  /** The scores so far. */
  public record Total(Scores scores, ScoreTable table) implements Gatherer {
    @Override
    public void add(byte[] part) {
      scores.addSums(Part.decode(part));
    }

    @Override
    public void finish(Report counts, Function<String, TableSink> sinks) {
      double[] values =
          table.rows(scores).values().stream().mapToDouble(Double::doubleValue).toArray();
      sinks
          .apply(table.name())
          .write(
              ColumnBatch.of(
                  new double[][] {
                    IntStream.range(0, values.length).asDoubleStream().toArray(), values
                  }));
    }
  }

  @Override
  public String name() {
    return "scores";
  }

  @Override
  public Map<String, TableSchema> tables() {
    List<String> names = List.copyOf(rows(Scores.of(indicators)).keySet());
    return Map.of(
        name(),
        new TableSchema(
            List.of(Field.labelled("score", names), Field.of("value", Field.Style.MEASURED)),
            null,
            names.size()));
  }

  private Map<String, Double> rows(Scores scores) {
    Map<String, Double> rows = new LinkedHashMap<>();
    rows.put("count", (double) scores.count());
    rows.put("unestimated", (double) scores.unestimated());
    rows.put("brier", scores.brier());
    rows.put("brier_of_proportions", scores.brierOfProportions());
    List<Field> columns = Field.probabilities(indicators);
    IntStream.range(0, columns.size())
        .forEach(k -> rows.put("brier_" + columns.get(k).name(), scores.brier(k)));
    if (indicators.isCategorical()) {
      rows.put("log_loss", scores.logLoss());
      return rows;
    }
    rows.put("bias", scores.meanError());
    rows.put("rmse", scores.rootMeanSquaredError());
    rows.put("goodness", scores.goodness());
    IntStream.range(0, Scores.INTERVALS)
        .forEach(
            i ->
                rows.put(
                    "accuracy_" + TextBuffer.rounded(Scores.interval(i), 2), scores.coverage(i)));
    return rows;
  }

  @Override
  public byte[] part(Estimates batch) {
    double[] truth = Objects.requireNonNull(batch.window().truth());
    return Part.encode(
        Scores.of(indicators)
            .add(
                batch.targets(),
                batch.chunk(),
                target -> truth[batch.window().index(target)],
                distributions)
            .sums());
  }

  @Override
  public Gatherer start(IndicatorKriging engine) {
    return new Total(Scores.of(indicators), this);
  }
}
