package org.ikrige.internal.backend;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ikrige.Variogram;
import org.ikrige.internal.samples.CodedSamples;

/**
 * Indicators that the same samples know, and that therefore share each target's neighbours. Without
 * interval samples there is one group.
 *
 * <p>Each model serves {@link #width} indicators: one in full indicator kriging, and all of the
 * group's in median indicator kriging.
 */
public final class IndicatorGroup {
  /** The group's position in {@link Problem#groups}. */
  public final int index;

  /** The indicators, {@code [model][side]}. */
  public final int[] indicators;

  public final int width;
  public final ModelTable models;

  /** The ids of the samples that know these indicators, in increasing order. */
  public final int[] samples;

  private IndicatorGroup(int index, int[] indicators, ModelTable models, int[] samples) {
    this.index = index;
    this.indicators = indicators;
    this.width = indicators.length / models.count;
    this.models = models;
    this.samples = samples;
  }

  /** Splits the indicators, given one variogram for all of them or one for each. */
  public static List<IndicatorGroup> split(CodedSamples samples, List<Variogram> variograms) {
    Map<BitSet, List<Integer>> byUnknown = new LinkedHashMap<>();
    for (int k = 0; k < samples.indicatorCount; k++) {
      BitSet unknown = new BitSet();
      for (int id = 0; id < samples.size; id++) {
        if (!samples.knows(id, k)) {
          unknown.set(id);
        }
      }
      byUnknown.computeIfAbsent(unknown, key -> new ArrayList<>()).add(k);
    }
    List<IndicatorGroup> groups = new ArrayList<>();
    for (Map.Entry<BitSet, List<Integer>> entry : byUnknown.entrySet()) {
      int[] indicators = new int[entry.getValue().size()];
      List<Variogram> own = new ArrayList<>();
      for (int i = 0; i < indicators.length; i++) {
        indicators[i] = entry.getValue().get(i);
        if (variograms.size() > 1) {
          own.add(variograms.get(indicators[i]));
        }
      }
      ModelTable models = new ModelTable(own.isEmpty() ? variograms : own);
      groups.add(
          new IndicatorGroup(
              groups.size(), indicators, models, others(entry.getKey(), samples.size)));
    }
    return List.copyOf(groups);
  }

  /** Returns one group of all indicators and samples, for a solver that has a model of its own. */
  public static IndicatorGroup whole(CodedSamples samples) {
    return new IndicatorGroup(
        0,
        others(new BitSet(), samples.indicatorCount),
        new ModelTable(List.of(Variogram.nugget(1))),
        others(new BitSet(), samples.size));
  }

  private static int[] others(BitSet unknown, int size) {
    int[] ids = new int[size];
    int count = 0;
    for (int id = unknown.nextClearBit(0); id < size; id = unknown.nextClearBit(id + 1)) {
      ids[count++] = id;
    }
    return Arrays.copyOf(ids, count);
  }

  /** Returns the same indicators and models with fewer samples. */
  public IndicatorGroup without(BitSet gone) {
    return new IndicatorGroup(
        index, indicators, models, Arrays.stream(samples).filter(id -> !gone.get(id)).toArray());
  }

  public int indicator(int model, int side) {
    return indicators[model * width + side];
  }
}
