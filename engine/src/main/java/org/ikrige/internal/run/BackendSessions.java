package org.ikrige.internal.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ikrige.internal.backend.Problem;
import org.ikrige.internal.backend.Provider;
import org.ikrige.internal.backend.Session;
import org.ikrige.internal.cokriging.CokrigingProblem;
import org.ikrige.internal.cokriging.CokrigingSession;

/**
 * An estimator's sessions on a back end. All domains that krige each indicator by itself share one,
 * and all that are cokriged the other, so a worker needs at most two sets of solvers.
 */
final class BackendSessions {
  private final Session separate;
  private final Session joint;

  BackendSessions(List<Domain> domains, Provider provider) {
    List<Problem> problems = new ArrayList<>();
    Map<Problem, CokrigingProblem> joints = new HashMap<>();
    for (Domain domain : domains) {
      if (domain.joint != null) {
        joints.put(domain.problem, domain.joint);
      } else {
        problems.add(domain.problem);
      }
    }
    separate = provider.open(problems);
    joint = new CokrigingSession(joints, provider);
  }

  Session of(Domain domain) {
    return domain.joint != null ? joint : separate;
  }

  void close() {
    separate.close();
    joint.close();
  }
}
