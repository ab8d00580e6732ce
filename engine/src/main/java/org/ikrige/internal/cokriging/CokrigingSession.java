package org.ikrige.internal.cokriging;

import java.util.Map;
import org.ikrige.internal.backend.Problem;
import org.ikrige.internal.backend.Provider;
import org.ikrige.internal.backend.Session;
import org.ikrige.internal.backend.Solver;
import org.ikrige.internal.dense.SystemStack;

/**
 * Cokriging on a back end's matrix solver.
 *
 * @param joints for the problem of each domain that is cokriged
 */
public record CokrigingSession(Map<Problem, CokrigingProblem> joints, Provider provider)
    implements Session {
  @Override
  public Solver newSolver() {
    return new CokrigingSolver(joints, new SystemStack(provider));
  }
}
