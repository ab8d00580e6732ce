package org.ikrige.internal.backend;

import org.ikrige.Precision;

/**
 * Tries a fast solver first, such as a device or single precision, and solves the systems that it
 * cannot on the CPU in double precision. Those are counted as redone.
 */
public final class FallbackSolver implements Solver {
  private final Solver first;
  private final Precision precision;
  private final Solver second;
  private final SystemList handedBack = new SystemList();

  /** Takes the first solver's precision. The second must finish within its {@link #solve}. */
  public FallbackSolver(Solver first, Precision precision, Solver second) {
    this.first = first;
    this.precision = precision;
    this.second = second;
  }

  @Override
  public void solve(Batch batch, SystemList systems, SystemList failed) {
    handedBack.clear();
    if (isWorthTrying(batch)) {
      first.solve(batch, systems, handedBack);
    } else {
      redo(batch, systems, failed);
    }
  }

  @Override
  public void finish(Batch batch, SystemList failed) {
    if (isWorthTrying(batch)) {
      first.finish(batch, handedBack);
      redo(batch, handedBack, failed);
    }
  }

  private boolean isWorthTrying(Batch batch) {
    return precision == Precision.DOUBLE || batch.group.models.suitsSingle;
  }

  private void redo(Batch batch, SystemList systems, SystemList failed) {
    long before = batch.solved;
    second.solve(batch, systems, failed);
    batch.redone += batch.solved - before + failed.size();
  }

  @Override
  public void close() {
    first.close();
  }
}
