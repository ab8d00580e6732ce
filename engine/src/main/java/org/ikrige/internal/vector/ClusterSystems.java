package org.ikrige.internal.vector;

import org.ikrige.internal.backend.Batch;
import org.ikrige.internal.backend.SystemList;

/** One cluster under one model in each lane, in buffers of one precision. */
interface ClusterSystems {
  /** Returns where the caller says which samples and model each lane holds. */
  Lanes lanes();

  /**
   * Eliminates the core that each lane's samples start with, and estimates the targets of the
   * steps.
   *
   * @param failed receives the systems whose factors are not accurate enough to use
   */
  void solve(Batch batch, int corePanels, ClusterSteps steps, SystemList failed);
}
