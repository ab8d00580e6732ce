package org.ikrige.job.report;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ikrige.IndicatorKriging;
import org.ikrige.Indicators;
import org.ikrige.LocalDistributions;
import org.ikrige.Report;
import org.ikrige.formats.output.TableSchema;
import org.ikrige.formats.output.TableSink;
import org.ikrige.job.plan.Plan;
import org.ikrige.job.product.Estimates;
import org.ikrige.job.product.Gatherer;
import org.ikrige.job.product.Product;
import org.ikrige.job.product.TonnageTable;
import org.ikrige.job.product.Tonnes;
import org.jspecify.annotations.Nullable;

/**
 * The grade-tonnage curves of the whole model. A part is that of a tonnage table with no domains.
 */
public record TonnageCurves(TonnageTable table, String unit)
    implements Product.Gathered<IndicatorKriging, Estimates> {
  private static final int CUTOFFS = 25;

  /**
   * Takes cutoffs that span the thresholds and 99% of the samples. With no tonnes, targets are
   * counted.
   */
  public static TonnageCurves of(
      Plan plan, LocalDistributions distributions, @Nullable Tonnes tonnes) {
    Indicators thresholds = plan.variable().indicators();
    double[] values =
        plan.samples().size() > 0
            ? SampleFigures.values(plan.samples())
            : new double[] {thresholds.value(0)};
    Arrays.sort(values);
    double low = Math.min(thresholds.value(0), values[0]);
    double high =
        Math.max(
            thresholds.value(thresholds.size() - 1),
            values[(int) Math.ceil(0.99 * (values.length - 1))]);
    double[] cutoffs =
        IntStream.range(0, CUTOFFS)
            .mapToDouble(i -> low + (high - low) * i / (CUTOFFS - 1))
            .toArray();
    return new TonnageCurves(
        new TonnageTable(
            distributions,
            tonnes != null ? tonnes : Tonnes.ONE_EACH,
            cutoffs,
            List.of(),
            List.of()),
        tonnes != null ? "tonnes" : "targets");
  }

  @Override
  public String name() {
    return "report-tonnage";
  }

  @Override
  public Map<String, TableSchema> tables() {
    return Map.of();
  }

  @Override
  public byte[] part(Estimates batch) {
    return Arrays.copyOf(table.part(batch), Double.BYTES * (1 + TonnageTable.SUMS * CUTOFFS));
  }

  @Override
  public Gatherer start(IndicatorKriging engine) {
    Gatherer sums = table.start(engine);
    return new Figure() {
      private Map<String, Object> curves = Map.of();

      @Override
      public void add(byte[] part) {
        sums.add(part);
      }

      @Override
      public void finish(Report counts, Function<String, TableSink> sinks) {
        // The columns are cutoff, ore, waste, grade, metal and unestimated.
        sums.finish(
            counts,
            name ->
                rows ->
                    () ->
                        curves =
                            Map.of(
                                "unit",
                                unit,
                                "cutoffs",
                                rows.column(0),
                                "ore",
                                rows.column(1),
                                "grade",
                                rows.column(3),
                                "metal",
                                rows.column(4)));
      }

      @Override
      public void addTo(Map<String, Object> sections) {
        sections.put("tonnage", curves);
      }
    };
  }
}
