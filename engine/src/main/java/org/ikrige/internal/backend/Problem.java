package org.ikrige.internal.backend;

import java.util.List;
import org.ikrige.internal.samples.CodedSamples;

/** All that stays the same from batch to batch. */
public final class Problem {
  public final CodedSamples samples;
  public final boolean ordinary;

  /** Each indicator's global probability. */
  public final double[] global;

  public final List<Group> groups;

  public final Strategy strategy;

  public Problem(
      CodedSamples samples,
      boolean ordinary,
      double[] global,
      List<Group> groups,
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
}
