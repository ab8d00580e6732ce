package org.ikrige.internal.run;

import org.ikrige.internal.backend.Batch;
import org.ikrige.internal.backend.Solver;
import org.ikrige.internal.backend.SystemList;

/** A batch together with the solver that works on it, and the solver that rescues its failures. */
final class BatchSlot {
  final Batch batch;
  final SystemList systems = new SystemList();
  final Solver solver;

  private final Solver rescuer;
  private final SystemList failed = new SystemList();
  private final SystemList none = new SystemList();
  private boolean started;

  BatchSlot(Batch batch, Solver solver, Solver rescuer) {
    this.batch = batch;
    this.solver = solver;
    this.rescuer = rescuer;
  }

  void start() {
    started = true;
    solver.solve(batch, systems, failed);
  }

  /** Waits for the estimates, if any are due, and empties the batch. */
  void finish() {
    if (started) {
      solver.finish(batch, failed);
      rescuer.solve(batch, failed, none);
      batch.clear();
      systems.clear();
      failed.clear();
      started = false;
    }
  }
}
