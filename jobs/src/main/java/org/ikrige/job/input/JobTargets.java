package org.ikrige.job.input;

import java.nio.file.Files;
import java.util.List;
import java.util.stream.IntStream;
import org.ikrige.Grid;
import org.ikrige.Samples;
import org.ikrige.Targets;
import org.ikrige.job.spec.DistributionKeys;
import org.ikrige.job.spec.JobSpec;
import org.ikrige.job.spec.Section;
import org.ikrige.job.spec.TargetKeys;
import org.jspecify.annotations.Nullable;

/**
 * The targets of a job, already checked.
 *
 * @param whole all of them, or null if they are too many to hold
 * @param activeDomains the labels of the domains that have an active target
 */
public record JobTargets(
    TargetGeometry geometry,
    TargetSource source,
    @Nullable TargetWindow whole,
    List<String> activeDomains) {
  /** Targets that need no table of their own. */
  public static JobTargets of(Targets targets, double @Nullable [] truth, List<String> domains) {
    Targets places = targets instanceof Grid ? targets : TargetGeometry.someOf(targets);
    return held(
        new TargetGeometry(places, targets.size(), 1, domains, truth != null),
        TargetWindow.of(targets, truth),
        domains);
  }

  private static JobTargets held(
      TargetGeometry geometry, TargetWindow whole, List<String> activeDomains) {
    return new JobTargets(
        geometry, (from, cuts, visitor) -> visitor.accept(whole), whole, activeDomains);
  }

  /**
   * Reads and checks the targets that a job asks for.
   *
   * @param holdsAll whether they must all be in memory at once
   */
  public static JobTargets read(
      JobSpec spec, Inputs inputs, boolean holdsAll, List<String> warnings) {
    Section keys = TargetKeys.checked(spec.root());
    Samples samples = inputs.samples();
    if (keys.has("leave_out")) {
      boolean byHole = keys.choice("leave_out", List.of("sample", "hole")).equals("hole");
      if (byHole && !samples.hasHoles()) {
        throw keys.fault("leave_out", "the holes are not known; add hole to [samples]");
      }
      return atSamples(
          byHole ? Targets.leaveHoleOut(samples) : Targets.leaveOneOut(samples),
          samples,
          inputs.sampledDomains());
    }
    Grid grid =
        keys.has("grid")
            ? (Grid) TargetKeys.discretised(keys, TargetKeys.grid(keys, inputs.dimensions()))
            : null;
    if (grid != null && !keys.has("file")) {
      if (samples.places().hasDomains()) {
        throw keys.fault(
            "the samples have domains, so the grid needs a file that gives its cells theirs");
      }
      return of(grid, null, List.of());
    }
    TargetColumns columns = new TargetColumns(spec, inputs, warnings);
    TargetFile file = grid != null ? new CellFile(grid, columns) : new PointFile(columns);
    // A pipe cannot be read twice, and a point's random draws depend on its position in the list.
    boolean canStream =
        Files.isRegularFile(columns.file().path())
            && (grid != null || !DistributionKeys.drawsAtRandom(spec));
    TargetWindow whole = file.check(holdsAll || !canStream, warnings);
    List<String> active = columns.checkActiveDomains();
    TargetGeometry geometry =
        new TargetGeometry(
            file.places(),
            file.size(),
            (double) columns.activeCount() / (double) file.size(),
            List.copyOf(inputs.domains().labels()),
            keys.has("value"));
    return whole != null
        ? held(geometry, whole, active)
        : new JobTargets(geometry, file, null, active);
  }

  /** Targets at the places of some samples, whose values are the true ones. */
  public static JobTargets atSamples(Targets targets, Samples truth, List<String> domains) {
    return of(
        targets, IntStream.range(0, truth.size()).mapToDouble(truth::value).toArray(), domains);
  }
}
