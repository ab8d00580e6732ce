package org.ikrige.internal.simulation;

import java.util.HashSet;
import java.util.Set;
import org.ikrige.Ellipsoid;
import org.ikrige.Grid;
import org.ikrige.internal.run.DomainSettings;
import org.ikrige.internal.run.Settings;

/**
 * Estimates the memory that a simulation needs, and decides how many paths and realizations fit in
 * the heap at once.
 */
final class MemoryBudget {
  /** How many paths may be in progress or await delivery, and the realizations on each. */
  record Allocation(int pathRuns, int realizations) {}

  /** The part of a heap that every collector can fill with large arrays. */
  private static final double USABLE = 0.62;

  /** The JVM's own objects and an output's buffers; a worker's buffers; a realization's objects. */
  private static final double BASE_BYTES = 16 << 20;

  private static final double WORKER_BYTES = 3 << 20;
  private static final double REALIZATION_BYTES = 320;

  /** A JVM can use a little less than -Xmx gives it. */
  private static final double MARGIN = 1.06;

  private static final long MOST_NODES = Integer.MAX_VALUE - 8;

  private final SimulationOptions options;
  private final double nodes;

  /** The bytes that do not depend on the realizations. */
  private final double fixed;

  MemoryBudget(Settings settings, SimulationOptions options) {
    this.options = options;
    Grid grid = options.grid();
    nodes = (double) grid.size();
    int each =
        1 + Integer.BYTES * (1 + (settings.trend() == null ? 0 : 1) + (grid.hasDomains() ? 1 : 0));
    Set<Ellipsoid> searches = new HashSet<>();
    for (DomainSettings domain : settings.inUse()) {
      searches.add(DomainRegion.ellipsoid(domain));
    }
    double all = 0;
    double largest = 0;
    for (Ellipsoid search : searches) {
      all += mostOffsets(grid, search);
      largest = Math.max(largest, mostOffsets(grid, search));
    }
    // Besides those that are kept, each worker may hold the offsets of another domain.
    double others =
        Math.min(
            all - largest, (double) NodeTables.spareOffsets(grid) + settings.threads() * largest);
    fixed =
        BASE_BYTES
            + WORKER_BYTES * settings.threads()
            + nodes * each
            + largest * NodeOffsets.BYTES_EACH
            + others * NodeOffsets.BYTES_KEPT;
  }

  private static double mostOffsets(Grid grid, Ellipsoid search) {
    double reach = Math.max(search.major(), Math.max(search.minor(), search.vertical()));
    double offsets = 1;
    for (int axis = 0; axis < 3; axis++) {
      offsets *= 2 * Math.min(grid.count(axis) - 1, reach / grid.spacing(axis)) + 1;
    }
    return Math.min(NodeOffsets.MOST, offsets);
  }

  /**
   * Divides a heap among paths and realizations.
   *
   * @param keeps whether the caller holds on to every realization
   * @throws IllegalArgumentException when not even one path fits
   */
  Allocation share(int count, boolean keeps, int threads, long heap) {
    double held = fixed + (keeps ? (nodes + REALIZATION_BYTES) * count : 0);
    double path = nodes * RandomPath.BYTES_FOR_A_NODE;
    double each = keeps ? 0 : nodes + REALIZATION_BYTES;
    double left = USABLE * heap - held;
    if (left < path + each || nodes > MOST_NODES) {
      String subject =
          options.grid().size()
              + " nodes"
              + (keeps ? " with " + count + " realizations held for their summaries" : "");
      String need =
          "simulating "
              + subject
              + " needs a heap of at least "
              + megabytes(MARGIN * (held + path + each) / USABLE);
      throw new IllegalArgumentException(
          nodes > MOST_NODES
              ? need + ", and the limit is " + MOST_NODES + " nodes; use fewer"
              : need + ", but this one has " + megabytes((double) heap) + "; raise it with -Xmx");
    }
    if (options.sharesPath()) {
      return new Allocation(1, keeps ? count : (int) Math.min(count, (left - path) / each));
    }
    // One more than the workers lets them go on while the sink is busy.
    return new Allocation((int) Math.min(threads + 1, left / (path + each)), 1);
  }

  private static String megabytes(double bytes) {
    return (long) Math.ceil(bytes / (1 << 20)) + " MB";
  }
}
