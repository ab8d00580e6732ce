package org.ikrige.internal.backend;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.ikrige.internal.samples.CodedSamples;

/** The samples and models of one domain, which stay the same from batch to batch. */
public final class Problem {
  public final CodedSamples samples;
  public final boolean ordinary;

  /** Each indicator's global probability. */
  public final double[] global;

  public final List<IndicatorGroup> groups;

  public final Strategy strategy;

  /** By the first indicator that the system serves. */
  private final Map<Integer, DualSolution> ofAllSamples = new ConcurrentHashMap<>();

  public Problem(
      CodedSamples samples,
      boolean ordinary,
      double[] global,
      List<IndicatorGroup> groups,
      Strategy strategy) {
    this.strategy = strategy;
    this.samples = samples;
    this.ordinary = ordinary;
    this.global = global;
    this.groups = groups;
  }

  /** Returns what is taken off an indicator before kriging, and added to the estimate after. */
  public double knownMean(int indicator) {
    return ordinary ? 0 : global[indicator];
  }

  /**
   * Returns the system of all samples, which is solved once for every worker, run and back end. One
   * lock for all models keeps only one large matrix in memory at a time.
   */
  public DualSolution ofAllSamples(int indicator, Supplier<DualSolution> solve) {
    DualSolution known = ofAllSamples.get(indicator);
    if (known != null) {
      return known;
    }
    synchronized (this) {
      return ofAllSamples.computeIfAbsent(indicator, key -> solve.get());
    }
  }
}
