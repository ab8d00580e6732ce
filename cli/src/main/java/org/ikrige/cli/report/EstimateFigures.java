package org.ikrige.cli.report;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ikrige.Chunk;
import org.ikrige.Distribution;
import org.ikrige.GradeTonnage;
import org.ikrige.Indicators;
import org.ikrige.LocalDistributions;
import org.ikrige.Targets;
import org.ikrige.formats.job.Figures;
import org.ikrige.formats.output.Sheet;
import org.jspecify.annotations.Nullable;

/** Gathers an estimate's maps and its grade-tonnage curves from the chunks that go by. */
public final class EstimateFigures implements Sheet {
  private static final int CUTOFFS = 25;

  private final Figures figures;
  private final Indicators indicators;
  private final Picks picks;
  private final @Nullable LocalDistributions distributions;
  private final double[] cutoffs;

  /** The probabilities, and then the mean. */
  private final double[][] layers;

  private @Nullable GradeTonnage tonnage;

  /** Where the current window of a long list starts, and where the next will. */
  private long offset;

  private long next;

  /** Takes the number of all targets, and of those that an earlier run wrote. */
  public EstimateFigures(Figures figures, long total, long done) {
    this.figures = figures;
    next = done;
    indicators = figures.study().indicators();
    picks = new Picks(figures.targets(), total, indicators.size() + 1);
    layers = picks.newLayers(indicators.size() + 1);
    distributions = figures.distributions();
    double[] values = SampleFigures.values(figures.study().samples());
    if (values.length == 0) {
      values = new double[] {indicators.value(0)};
    }
    Arrays.sort(values);
    double low = Math.min(indicators.value(0), values[0]);
    double high =
        Math.max(
            indicators.value(indicators.size() - 1),
            values[(int) Math.ceil(0.99 * (values.length - 1))]);
    cutoffs =
        IntStream.range(0, CUTOFFS)
            .mapToDouble(i -> low + (high - low) * i / (CUTOFFS - 1))
            .toArray();
  }

  @Override
  public void begin() {}

  @Override
  public void nextWindow() {
    offset = next;
    next += figures.targets().size();
  }

  @Override
  public Step prepare(Chunk chunk) {
    Targets window = figures.targets();
    long first = offset + chunk.first();
    int end = picks.from(first + chunk.size());
    for (int pick = picks.from(first); pick < end; pick++) {
      int target = (int) (picks.targets[pick] - first);
      picks.place(pick, window, chunk.first() + target);
      for (int k = 0; k < indicators.size(); k++) {
        layers[k][pick] = chunk.probability(target, k);
      }
      if (distributions != null) {
        layers[indicators.size()][pick] =
            distributions.at(window, chunk, target).map(Distribution::mean).orElse(Double.NaN);
      }
    }
    if (distributions == null) {
      return () -> {};
    }
    GradeTonnage part =
        GradeTonnage.of(
            distributions, window, chunk, figures.tonnes().orElse(target -> 1), cutoffs);
    return () -> tonnage = tonnage == null ? part : tonnage.plus(part);
  }

  /** Adds the figures to a page, once the run has ended. */
  public void addTo(Page page) {
    List<Layer> maps = Layer.ofDistributions(indicators, layers);
    boolean lacksMean = distributions == null && !indicators.isCategorical();
    page.put("maps", picks.map(maps.subList(lacksMean ? 1 : 0, maps.size())));
    if (tonnage != null) {
      List<GradeTonnage.Row> rows = tonnage.rows();
      page.put(
          "tonnage",
          Map.of(
              "unit", figures.tonnes().isPresent() ? "tonnes" : "targets",
              "cutoffs", cutoffs,
              "ore", rows.stream().map(GradeTonnage.Row::ore).toList(),
              "grade", rows.stream().map(GradeTonnage.Row::grade).toList(),
              "metal", rows.stream().map(GradeTonnage.Row::metal).toList()));
    }
  }
}
