package org.ikrige.internal.simulation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ikrige.Ellipsoid;
import org.ikrige.Grid;
import org.ikrige.internal.backend.Group;
import org.ikrige.internal.backend.Models;

/**
 * The offsets of the searches and the covariance tables of the models that were used last. Regions
 * with equal ones share them, and older ones are made again, so that memory does not grow with the
 * number of domains. Thread-safe.
 */
final class NodeTables {
  /** This many tables, of up to a megabyte each, are kept besides those of the latest region. */
  private static final int SPARE = 16;

  private record Key(Ellipsoid search, Models models) {}

  private final Grid grid;

  /** Both from the least recently used. */
  private final Map<Ellipsoid, Offsets> offsets = new LinkedHashMap<>(SPARE, 0.75f, true);

  private final Map<Key, NodeTable> kept = new LinkedHashMap<>(SPARE, 0.75f, true);
  private long offsetCount;

  NodeTables(Grid grid) {
    this.grid = grid;
  }

  /** Returns how many offsets are kept besides those that were asked for last. */
  static long spareOffsets(Grid grid) {
    return Math.min(Offsets.MOST, Math.max(Offsets.MOST / 16, grid.size()));
  }

  /** Returns a search's offsets. */
  synchronized Offsets offsets(Ellipsoid search) {
    Offsets own = offsets.get(search);
    if (own == null) {
      own = new Offsets(grid, search);
      offsets.put(search, own);
      offsetCount += own.count;
      for (var oldest = offsets.values().iterator();
          offsetCount - own.count > spareOffsets(grid);
          oldest.remove()) {
        offsetCount -= oldest.next().count;
      }
    }
    return own;
  }

  /** Returns a table for each of a region's groups. */
  synchronized List<NodeTable> of(Ellipsoid search, List<Group> groups) {
    List<NodeTable> tables = new ArrayList<>();
    for (Group group : groups) {
      tables.add(
          kept.computeIfAbsent(
              new Key(search, group.models),
              key -> new NodeTable(group.models, grid, offsets(search))));
    }
    while (kept.size() > groups.size() + SPARE) {
      kept.remove(kept.keySet().iterator().next());
    }
    return tables;
  }
}
