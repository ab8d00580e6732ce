package org.ikrige.internal.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ikrige.Samples;
import org.ikrige.SoftSamples;
import org.ikrige.Targets;
import org.ikrige.internal.samples.Census;
import org.ikrige.internal.samples.CodedSamples;
import org.ikrige.internal.samples.Coding;
import org.ikrige.internal.samples.Selection;
import org.ikrige.internal.samples.SoftMeans;
import org.jspecify.annotations.Nullable;

/** Splits the samples by domain. Without domains there is one, which serves every target. */
public final class Domains {
  /** Those that have samples, by rising code. */
  public final List<Domain> list = new ArrayList<>();

  final boolean areCoded;
  public final Census census;

  /** Those given, or else the means over all domains. */
  public final double[] global;

  private final int[] codes;

  /** Zeros if those are the estimate where no category has a positive one, as in GSLIB. */
  private final double @Nullable [] zeros;

  public Domains(
      Samples hard, List<SoftSamples> soft, double @Nullable [] given, Settings settings) {
    CodedSamples all = Coding.code(hard, soft, settings.indicators());
    areCoded = hard.places().hasDomains() && all.size > 0;
    global = given != null ? given : means(all, "", settings);
    zeros = settings.searches().get(0).countsAsGslib() ? new double[global.length] : null;
    if (areCoded) {
      // Local proportions stand in for the domains' own.
      split(hard, soft, settings.trend() == null ? given : global, settings);
    } else {
      list.add(new Domain(0, all, global, settings));
    }
    int[] sums = new int[3];
    for (Domain domain : list) {
      sums[0] += domain.problem.samples.census.used();
      sums[1] += domain.problem.samples.census.duplicates();
      sums[2] += domain.problem.samples.census.softOverridden();
    }
    census =
        new Census(sums[0], all.census.missing(), sums[1], sums[2], all.census.uncategorised());
    codes = new int[list.size()];
    for (int i = 0; i < codes.length; i++) {
      codes[i] = list.get(i).code;
    }
  }

  private void split(
      Samples hard, List<SoftSamples> soft, double @Nullable [] given, Settings settings) {
    Map<Integer, int[]> hardRows = Selection.byDomain(hard.places());
    Map<Integer, List<SoftSamples>> softSets = new TreeMap<>();
    hardRows.keySet().forEach(code -> softSets.put(code, new ArrayList<>()));
    for (SoftSamples set : soft) {
      Selection.byDomain(set.places())
          .forEach(
              (code, rows) ->
                  softSets.computeIfAbsent(code, key -> new ArrayList<>()).add(set.select(rows)));
    }
    softSets.forEach(
        (code, sets) -> {
          Samples own = Selection.of(hard, hardRows.getOrDefault(code, new int[0]));
          if (Coding.hasAnyValue(own, sets, settings.indicators())) {
            CodedSamples coded = Coding.code(own, sets, settings.indicators());
            double[] means =
                given != null
                    ? given
                    : Coding.hasAnyValue(own, List.of(), settings.indicators())
                        ? means(coded, " of domain " + code, settings)
                        : SoftMeans.completed(coded.means, global, settings.indicators());
            list.add(new Domain(code, coded, means, settings));
          }
        });
  }

  private static double[] means(CodedSamples samples, String where, Settings settings) {
    for (int k = 0; k < samples.indicatorCount; k++) {
      if (Double.isNaN(samples.means[k])) {
        throw new IllegalArgumentException(
            "no sample"
                + where
                + " with a positive weight gives a global probability for "
                + settings.indicators().labels().get(k)
                + "; give the global probabilities");
      }
    }
    return samples.means;
  }

  /** Returns the position in {@link #list} of a target's domain, or a negative number. */
  public int of(Targets targets, long target) {
    return areCoded ? Arrays.binarySearch(codes, targets.domain(target)) : 0;
  }

  /** Returns the probabilities of a target at which no category has a positive estimate. */
  double[] fallback(Targets targets, long target) {
    return zeros != null ? zeros : list.get(of(targets, target)).global;
  }

  /** Returns the one with the most samples, which stands for all when a job is sized up. */
  Domain largest() {
    Domain largest = list.get(0);
    for (Domain domain : list) {
      largest = domain.problem.samples.size > largest.problem.samples.size ? domain : largest;
    }
    return largest;
  }
}
