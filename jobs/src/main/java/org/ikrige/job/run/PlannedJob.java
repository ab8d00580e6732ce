package org.ikrige.job.run;

import java.util.Map;
import org.ikrige.formats.output.Destination;
import org.ikrige.job.input.TargetSource;
import org.ikrige.job.plan.Plan;
import org.ikrige.job.product.Computation;
import org.jspecify.annotations.Nullable;

/**
 * A job that is ready to run.
 *
 * @param name what messages call it
 * @param targets null for a computation that has no targets to read, such as a simulation
 * @param plan null for a GSLIB parameter file, which leaves nothing to choose
 * @param hasChoices whether ikrige chose any part of the plan
 * @param texts outputs whose text is known before the run
 */
public record PlannedJob(
    String name,
    Computation<?, ?> computation,
    @Nullable TargetSource targets,
    @Nullable Plan plan,
    boolean hasChoices,
    Map<Destination, String> texts) {
  /** A job with no plan to store or show. */
  public PlannedJob(String name, Computation<?, ?> computation, @Nullable TargetSource targets) {
    this(name, computation, targets, null, false, Map.of());
  }

  /** Returns the plan as the text that a checkpoint stores, which is empty if there is none. */
  public String planText() {
    return plan == null ? "" : plan.spec().toToml();
  }
}
