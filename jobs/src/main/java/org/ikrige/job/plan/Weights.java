package org.ikrige.job.plan;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ikrige.Block;
import org.ikrige.Samples;
import org.ikrige.job.input.Inputs;
import org.ikrige.job.spec.JobSpec;
import org.ikrige.job.spec.Section;
import org.ikrige.modelling.Declustering;

/** Gives the samples the declustering weights of a job whose cells are given or chosen. */
public final class Weights {
  private Weights() {}

  /**
   * Declusters all samples together, and then each domain with its own {@code [declustering]}
   * alone. Such a domain keeps its total weight, so the proportions of the domains do not change.
   */
  public static Samples apply(JobSpec spec, Inputs inputs) {
    Samples all = declustered(spec.root().sectionOrEmpty("declustering"), inputs.samples());
    double[] weights = null;
    for (String label : spec.domainLabels()) {
      Section own = spec.domain(label).own();
      if (!own.has("declustering")) {
        continue;
      }
      if (!all.places().hasDomains()) {
        throw own.fault("declustering", "the samples have no domains; add domain to [samples]");
      }
      int[] rows = inputs.rowsInDomain(label, all);
      Samples alone = declustered(own.section("declustering"), inputs.samples().select(rows));
      double scale =
          Arrays.stream(rows).mapToDouble(all::weight).sum()
              / IntStream.range(0, rows.length).mapToDouble(alone::weight).sum();
      weights =
          weights != null
              ? weights
              : IntStream.range(0, all.size()).mapToDouble(all::weight).toArray();
      for (int i = 0; i < rows.length; i++) {
        weights[rows[i]] = scale * alone.weight(i);
      }
    }
    return weights == null ? all : all.weights(weights);
  }

  private static Samples declustered(Section keys, Samples samples) {
    if (!keys.has("cell") || samples.size() == 0) {
      return samples;
    }
    Block cell = keys.block("cell", samples.places().dimensions());
    return keys.checked(
            "cell",
            () ->
                Declustering.byCells(
                    samples, cell, keys.count("offsets", Declustering.DEFAULT_OFFSETS)))
        .samples();
  }
}
