package org.ikrige.internal.simulation;

import java.util.Collection;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Warns of a simulation that has samples but was not conditioned by them, which usually means that
 * they and the grid have different coordinates.
 */
final class UnusedSamples {
  private UnusedSamples() {}

  /** Returns the warning, if any, from what the searches of a finished run found. */
  static Optional<String> warning(SimulationSetup setup, Collection<SegmentWorker> workers) {
    if (setup.domains.sampleCounts.used() == 0
        || setup.sorted.length == 0
        || setup.dataNodes.count() > 0
        || workers.stream().anyMatch(worker -> worker.segment.foundHardSample)) {
      return Optional.empty();
    }
    if (workers.stream().noneMatch(worker -> worker.segment.foundSample)) {
      return Optional.of(
          "every sample is out of the search's reach of the grid, so the simulation is"
              + " unconditional; check the coordinates, the grid and the search radii");
    }
    if (setup.regions.stream().noneMatch(UnusedSamples::hasHardSample)) {
      return Optional.empty();
    }
    return Optional.of(
        "only soft samples condition the simulation; the others are out of the search's reach of"
            + " the grid, or soft samples fill every neighbourhood");
  }

  private static boolean hasHardSample(DomainRegion region) {
    return IntStream.range(0, region.samples.size).anyMatch(id -> !region.samples.isSoft(id));
  }
}
