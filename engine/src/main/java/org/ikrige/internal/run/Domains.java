package org.ikrige.internal.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.ikrige.Samples;
import org.ikrige.SoftSamples;
import org.ikrige.Targets;
import org.ikrige.internal.distribution.DomainClassModels;
import org.ikrige.internal.samples.CodedSamples;
import org.ikrige.internal.samples.CodingCounts;
import org.ikrige.internal.samples.IndicatorCoding;
import org.ikrige.internal.samples.PointRows;
import org.ikrige.internal.samples.SoftOnlyMeans;
import org.ikrige.internal.search.SoftBoundaries;

/**
 * Splits the samples by domain. When they have no domains, the first one serves every target whose
 * domain has no choices of its own, and all of them use every sample.
 */
public final class Domains {
  /** Those that have samples, by rising code, after the general one if there is one. */
  public final List<Domain> list = new ArrayList<>();

  /** Whether the samples have domains. */
  public final boolean samplesHaveDomains;

  public final CodingCounts sampleCounts;

  /** For each column of a result: the probability given, or else the mean over all domains. */
  public final double[] global;

  /** The most indicators that any domain kriges. */
  public final int mostIndicators;

  private final Settings settings;

  /** The codes of the domains in {@link #list}, without the general one. */
  private final int[] codes;

  public Domains(Samples hard, List<SoftSamples> soft, Settings settings) {
    this.settings = settings;
    DomainSettings general = settings.general();
    CodedSamples all = IndicatorCoding.code(hard, soft, general.indicators());
    samplesHaveDomains = hard.places().hasDomains() && all.size > 0;
    double[] overall = general.global() != null ? general.global() : means(all, "", general);
    DomainClassModels classModels = settings.classModels();
    var columns =
        new IndicatorColumns(
            settings.indicators(),
            general.indicators(),
            classModels == null ? null : classModels.general());
    global = columns.expand(overall);
    SortedMap<Integer, Domain> byCode = new TreeMap<>();
    if (samplesHaveDomains) {
      sampleCounts = split(hard, soft, byCode);
    } else {
      sampleCounts = all.sampleCounts;
      list.add(new Domain(all, overall, columns, general, settings));
      shareAll(hard, soft, all, byCode);
    }
    list.addAll(byCode.values());
    codes = new int[byCode.size()];
    int index = 0;
    for (int code : byCode.keySet()) {
      codes[index++] = code;
    }
    int most = 1;
    for (Domain domain : list) {
      most = Math.max(most, domain.indicatorCount());
    }
    mostIndicators = most;
    if (list.isEmpty()) {
      throw new IllegalArgumentException("no sample knows any of its domain's indicators");
    }
  }

  /** Makes a domain of each code's samples, and returns the sum of their counts. */
  private CodingCounts split(Samples hard, List<SoftSamples> soft, Map<Integer, Domain> byCode) {
    Map<Integer, int[]> hardRows = PointRows.byDomain(hard.places());
    Map<Integer, List<SoftSamples>> softSets = new TreeMap<>();
    hardRows.keySet().forEach(code -> softSets.put(code, new ArrayList<>()));
    for (SoftSamples set : soft) {
      PointRows.byDomain(set.places())
          .forEach(
              (code, rows) ->
                  softSets
                      .computeIfAbsent(code, key -> new ArrayList<>())
                      .add(settings.inDomain(code).softCoding().apply(set.select(rows))));
    }
    CodingCounts sum = new CodingCounts(0, 0, 0, 0, 0);
    for (int code : softSets.keySet()) {
      DomainSettings own = settings.inDomain(code);
      List<SoftSamples> sets = Objects.requireNonNull(softSets.get(code));
      int[] rows = hardRows.getOrDefault(code, new int[0]);
      Samples measured = hard.select(rows);
      if (IndicatorCoding.hasAnyValue(measured, sets, own.indicators())) {
        CodedSamples coded = IndicatorCoding.code(measured, sets, own.indicators());
        int[] widened =
            SoftBoundaries.withBorrowed(hard, rows, coded, own.softBoundaries(), hardRows);
        CodedSamples neighbours =
            widened.length == rows.length
                ? coded
                : IndicatorCoding.code(hard.select(widened), sets, own.indicators());
        byCode.put(code, domain(code, measured, coded, neighbours));
        sum = sum.plus(coded.sampleCounts);
      } else {
        sum =
            sum.plus(
                new CodingCounts(
                    0, rows.length + sets.stream().mapToInt(SoftSamples::size).sum(), 0, 0, 0));
      }
    }
    return sum;
  }

  /** Makes a domain of all samples for each code whose results can differ from the general ones. */
  private void shareAll(
      Samples hard, List<SoftSamples> soft, CodedSamples all, Map<Integer, Domain> byCode) {
    Set<Integer> special = new TreeSet<>(settings.byDomain().keySet());
    DomainClassModels classModels = settings.classModels();
    if (classModels != null && global.length > all.indicatorCount) {
      special.addAll(classModels.domains());
    }
    Map<List<String>, CodedSamples> codings =
        new HashMap<>(Map.of(settings.general().indicators().labels(), all));
    for (int code : special) {
      DomainSettings own = settings.inDomain(code);
      CodedSamples coded =
          codings.computeIfAbsent(
              own.indicators().labels(),
              key ->
                  DomainSettings.naming(
                      code,
                      () ->
                          IndicatorCoding.code(
                              hard,
                              soft.stream().map(own.softCoding()).toList(),
                              own.indicators())));
      byCode.put(code, domain(code, hard, coded, coded));
    }
  }

  /**
   * Makes one domain.
   *
   * @param coded its own samples, which give its global probabilities
   * @param neighbours those and the borrowed ones
   */
  private Domain domain(int code, Samples measured, CodedSamples coded, CodedSamples neighbours) {
    DomainSettings own = settings.inDomain(code);
    DomainClassModels classModels = settings.classModels();
    var columns =
        new IndicatorColumns(
            settings.indicators(),
            own.indicators(),
            classModels == null ? null : classModels.inDomain(code));
    double[] means;
    if (own.global() != null) {
      means = own.global();
    } else if (settings.trend() != null && own.indicators().size() == global.length) {
      // Local proportions stand in for the domains' own.
      means = columns.select(global);
    } else if (coded.size == 0
        || IndicatorCoding.hasAnyValue(measured, List.of(), own.indicators())) {
      means = means(coded, " of domain " + code, own);
    } else {
      means = SoftOnlyMeans.completed(coded.means, columns.select(global), own.indicators());
    }
    return settings.byDomain().containsKey(code)
        ? DomainSettings.naming(code, () -> new Domain(neighbours, means, columns, own, settings))
        : new Domain(neighbours, means, columns, own, settings);
  }

  private static double[] means(CodedSamples samples, String where, DomainSettings settings) {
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
    return codes.length > 0 && targets.hasDomains() ? indexOf(targets.domain(target)) : 0;
  }

  private int indexOf(int code) {
    int found = Arrays.binarySearch(codes, code);
    return samplesHaveDomains ? found : Math.max(0, found + 1);
  }

  /** Returns a domain's global probability for each column of a result. */
  double[] global(int code) {
    int index = indexOf(code);
    return index < 0 ? global.clone() : list.get(index).columns.expand(list.get(index).global);
  }

  /** Returns the one with the most samples. */
  Domain largest() {
    Domain largest = list.get(0);
    for (Domain domain : list) {
      largest = domain.problem.samples.size > largest.problem.samples.size ? domain : largest;
    }
    return largest;
  }
}
