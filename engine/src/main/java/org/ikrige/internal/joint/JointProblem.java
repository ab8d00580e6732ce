package org.ikrige.internal.joint;

import java.util.List;
import org.ikrige.internal.samples.CodedSamples;

/** What cokriging keeps of one set of samples. Immutable. */
public final class JointProblem {
  public final Coupling coupling;

  /** Each sample's independent indicators. */
  public final int[][] rows;

  /** What is taken off the samples' indicators. */
  public final double[] centre;

  public JointProblem(
      Coupling coupling, CodedSamples samples, double[] global, List<String> labels) {
    this.coupling = coupling;
    rows = coupling.basis.rows(samples);
    centre = coupling.basis.centre(samples, global, labels);
  }

  public int independentIndicators() {
    return coupling.basis.kept.length;
  }
}
