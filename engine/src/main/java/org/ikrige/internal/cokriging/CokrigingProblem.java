package org.ikrige.internal.cokriging;

import java.util.List;
import org.ikrige.internal.samples.CodedSamples;

/** What cokriging precomputes for one domain's samples. Immutable. */
public final class CokrigingProblem {
  public final CokrigingModel cokrigingModel;

  /** Each sample's independent indicators. */
  public final int[][] rows;

  /** What is taken off the samples' indicators. */
  public final double[] centre;

  public CokrigingProblem(
      CokrigingModel cokrigingModel, CodedSamples samples, double[] global, List<String> labels) {
    this.cokrigingModel = cokrigingModel;
    rows = cokrigingModel.independent.rows(samples);
    centre = cokrigingModel.independent.centre(samples, global, labels);
  }

  public int independentIndicators() {
    return cokrigingModel.independent.kept.length;
  }
}
