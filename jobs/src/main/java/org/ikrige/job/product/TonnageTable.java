package org.ikrige.job.product;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ikrige.GradeTonnage;
import org.ikrige.IndicatorKriging;
import org.ikrige.LocalDistributions;
import org.ikrige.Report;
import org.ikrige.Statistic;
import org.ikrige.formats.output.ColumnBatch;
import org.ikrige.formats.output.Field;
import org.ikrige.formats.output.TableSchema;
import org.ikrige.formats.output.TableSink;

/**
 * A grade-tonnage table: the rows of the whole model, and then those of each domain. A part holds,
 * for the whole model and then for each domain, its code and the four sums of each cutoff.
 *
 * @param domains their labels by their codes, or none
 * @param statistics those of the result, which it computes from the same distributions
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record TonnageTable(
    LocalDistributions distributions,
    Tonnes tonnes,
    double[] cutoffs,
    List<String> domains,
    List<Statistic> statistics)
    implements Product.Gathered<IndicatorKriging, Estimates> {
  /** The name of the product and of its table. */
  public static final String NAME = "tonnage";

  /** The sums of a cutoff: its ore, waste, metal and unestimated tonnes. */
  public static final int SUMS = 4;

  private static final int WHOLE_MODEL = -1;

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Map<String, TableSchema> tables() {
    List<Field> fields =
        new ArrayList<>(domains.isEmpty() ? List.of() : List.of(Field.labelled("domain", domains)));
    fields.add(Field.of("cutoff", Field.Style.EXACT));
    List.of("ore", "waste", "grade", "metal", "unestimated")
        .forEach(name -> fields.add(Field.of(name, Field.Style.SIGNIFICANT)));
    return Map.of(NAME, new TableSchema(fields, null, cutoffs.length * (1L + domains.size())));
  }

  @Override
  public byte[] part(Estimates batch) {
    double[][] columns = new double[statistics.size()][batch.chunk().size()];
    GradeTonnage table =
        GradeTonnage.of(
            distributions,
            batch.targets(),
            batch.chunk(),
            tonnes.of(batch.window()),
            cutoffs,
            statistics,
            columns);
    if (!statistics.isEmpty()) {
      batch.keep(distributions, statistics, columns);
    }
    DoubleBuffer part =
        DoubleBuffer.allocate((1 + table.domains().size()) * (1 + SUMS * cutoffs.length));
    put(WHOLE_MODEL, table.rows(), part);
    table.domains().forEach(domain -> put(domain, table.rows(domain), part));
    return Part.encode(part.array());
  }

  private static void put(int domain, List<GradeTonnage.Row> rows, DoubleBuffer part) {
    part.put(domain);
    rows.forEach(
        row -> part.put(row.ore()).put(row.waste()).put(row.metal()).put(row.unestimated()));
  }

  @Override
  public Gatherer start(IndicatorKriging engine) {
    Map<Integer, double[]> totals = new TreeMap<>();
    return new Gatherer() {
      @Override
      public void add(byte[] bytes) {
        for (DoubleBuffer part = DoubleBuffer.wrap(Part.decode(bytes));
            part.remaining() > SUMS * cutoffs.length; ) {
          double[] sums =
              totals.computeIfAbsent((int) part.get(), domain -> new double[SUMS * cutoffs.length]);
          Arrays.setAll(sums, i -> sums[i] + part.get());
        }
      }

      @Override
      public void finish(Report counts, Function<String, TableSink> sinks) {
        sinks.apply(NAME).write(rows(totals));
      }
    };
  }

  private ColumnBatch rows(Map<Integer, double[]> totals) {
    List<double[]> rows = new ArrayList<>();
    totals.forEach(
        (domain, sums) -> {
          for (int i = 0; i < cutoffs.length; i++) {
            double ore = sums[SUMS * i];
            double metal = sums[SUMS * i + 2];
            rows.add(
                new double[] {
                  domain == WHOLE_MODEL ? Double.NaN : domain,
                  cutoffs[i],
                  ore,
                  sums[SUMS * i + 1],
                  Math.max(cutoffs[i], metal / ore),
                  metal,
                  sums[SUMS * i + 3]
                });
          }
        });
    return ColumnBatch.of(
        IntStream.range(domains.isEmpty() ? 1 : 0, rows.get(0).length)
            .mapToObj(column -> rows.stream().mapToDouble(row -> row[column]).toArray())
            .toArray(double[][]::new));
  }
}
