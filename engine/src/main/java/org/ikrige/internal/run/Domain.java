package org.ikrige.internal.run;

import java.util.ArrayList;
import java.util.List;
import org.ikrige.KrigingType;
import org.ikrige.Search;
import org.ikrige.Variogram;
import org.ikrige.internal.backend.Group;
import org.ikrige.internal.backend.Problem;
import org.ikrige.internal.dense.DenseSession;
import org.ikrige.internal.joint.Coupling;
import org.ikrige.internal.joint.JointProblem;
import org.ikrige.internal.samples.CodedSamples;
import org.ikrige.internal.search.SearchPlan;
import org.jspecify.annotations.Nullable;

/**
 * The samples that estimate the targets of one domain, or all targets, with a search for each pass.
 */
public final class Domain {
  final int code;
  public final double[] global;

  /** The samples before any secondary information is applied. */
  public final CodedSamples coded;

  public final Problem problem;
  public final @Nullable JointProblem joint;

  /** None when there are no samples. */
  public final List<SearchPlan> passes = new ArrayList<>();

  Domain(int code, CodedSamples coded, double[] global, Settings settings) {
    this.code = code;
    this.coded = coded;
    this.global = global;
    Continuity continuity = settings.continuity();
    Coupling coupling = continuity.coupling();
    joint =
        coupling == null
            ? null
            : new JointProblem(coupling, coded, global, settings.indicators().labels());
    CodedSamples samples = Secondary.applied(coded, global, settings.trend());
    List<Variogram> variograms =
        (samples.isCalibrated() ? continuity.unshared(global.length) : continuity).variograms();
    problem =
        new Problem(
            samples,
            settings.type() == KrigingType.ORDINARY,
            continuity.shares().length > 0 ? new double[global.length] : global,
            joint != null ? List.of(Group.whole(samples)) : Group.split(samples, variograms),
            settings.strategy());
    for (Search search : coded.size > 0 ? settings.searches() : List.<Search>of()) {
      if (search.ellipsoid().isEmpty()) {
        DenseSession.checkOrder(samples.size * rowsOfASample());
      }
      passes.add(new SearchPlan(samples, problem.groups, search));
    }
  }

  /** Returns the most rows that a sample has in a system. */
  int rowsOfASample() {
    return joint == null ? 1 : joint.independentIndicators();
  }
}
