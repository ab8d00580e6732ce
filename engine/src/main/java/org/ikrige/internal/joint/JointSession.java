package org.ikrige.internal.joint;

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
public record JointSession(Map<Problem, JointProblem> joints, Provider provider)
    implements Session {
  @Override
  public Solver newSolver() {
    return new JointSolver(joints, new SystemStack(provider));
  }
}
