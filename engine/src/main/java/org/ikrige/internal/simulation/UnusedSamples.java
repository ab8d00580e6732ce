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
  static Optional<String> warning(Field field, Collection<Walker> walkers) {
    if (field.domains.census.used() == 0
        || field.sorted.length == 0
        || field.pins.count() > 0
        || walkers.stream().anyMatch(walker -> walker.segment.foundHardSample)) {
      return Optional.empty();
    }
    if (walkers.stream().noneMatch(walker -> walker.segment.foundSample)) {
      return Optional.of(
          "every sample is out of the search's reach of the grid, so the simulation is"
              + " unconditional; check the coordinates, the grid and the search radii");
    }
    if (field.regions.stream().noneMatch(UnusedSamples::hasHardSample)) {
      return Optional.empty();
    }
    return Optional.of(
        "only soft samples condition the simulation; the others are out of the search's reach of"
            + " the grid, or soft samples fill every neighbourhood");
  }

  private static boolean hasHardSample(Region region) {
    return IntStream.range(0, region.samples.size).anyMatch(id -> !region.samples.isSoft(id));
  }
}
