package org.ikrige.internal.cokriging;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ikrige.internal.backend.Batch;
import org.ikrige.internal.dense.DenseProvider;
import org.ikrige.internal.dense.LeaveOutSolver;
import org.ikrige.internal.dense.SystemInverse;
import org.ikrige.internal.dense.SystemStack;

/** Leaves samples out of cokriging, each with the rows of all its indicators. */
public final class CokrigingLeaveOut implements LeaveOutSolver {
  private final Batch batch;
  private final CokrigingSystems systems;
  private final SystemInverse inverse;

  /** Where the rows of each sample of the set start, and then their end. */
  private final int[] firstRows;

  public CokrigingLeaveOut(Batch batch, CokrigingProblem joint, DenseProvider provider) {
    this.batch = batch;
    SystemStack stack = new SystemStack(provider);
    systems = new CokrigingSystems(batch.problem, joint, stack);
    inverse = new SystemInverse(stack, provider.algebra());
    firstRows = new int[batch.order(0) + 1];
    for (int i = 0; i < batch.order(0); i++) {
      firstRows[i + 1] = firstRows[i] + joint.rows[batch.ids[i]].length;
    }
  }

  @Override
  public boolean invert() {
    systems.assemble(batch, new int[] {0}, 1, Math.max(1, systems.order(batch, 0)));
    return inverse.invert(batch.runningCheck);
  }

  @Override
  public boolean leaveOut(int[] members) {
    int[] rows =
        Arrays.stream(members)
            .flatMap(i -> IntStream.range(firstRows[i], firstRows[i + 1]))
            .toArray();
    return inverse.leaveOut(rows, batch.runningCheck);
  }

  @Override
  public void apply() {
    systems.apply(batch, 0, systems.read(batch, 0, 0));
  }
}
