package org.ikrige.internal.dense;

import org.ikrige.internal.backend.Batch;

/** Reaches the scalar assembly, which is private to its package, for the benchmarks. */
public final class PlainAssembly {
  private PlainAssembly() {}

  /** Returns a task that assembles every set of a batch. */
  public static Runnable of(Batch batch) {
    Covariances covariances = new Covariances();
    int order = batch.order(0);
    double[] matrix = new double[order * order];
    return () -> {
      for (int set = 0; set < batch.setCount; set++) {
        covariances.load(batch, set, 0);
        covariances.matrix(matrix, 0, order);
      }
    };
  }
}
