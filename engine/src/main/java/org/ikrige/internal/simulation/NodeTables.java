package org.ikrige.internal.simulation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ikrige.Ellipsoid;
import org.ikrige.Grid;
import org.ikrige.internal.backend.IndicatorGroup;
import org.ikrige.internal.backend.ModelTable;

/**
 * The offsets of the searches and the covariance tables of the models that were used last. Regions
 * with equal ones share them, and older ones are made again, so that memory does not grow with the
 * number of domains. Thread-safe.
 */
final class NodeTables {
  /** This many tables, of up to a megabyte each, are kept besides those of the latest region. */
  private static final int SPARE = 16;

  private record Key(Ellipsoid search, ModelTable models) {}

  private final Grid grid;

  /** Both from the least recently used. */
  private final Map<Ellipsoid, NodeOffsets> offsets = new LinkedHashMap<>(SPARE, 0.75f, true);

  private final Map<Key, NodeTable> kept = new LinkedHashMap<>(SPARE, 0.75f, true);
  private long offsetCount;

  NodeTables(Grid grid) {
    this.grid = grid;
  }

  /** Returns how many offsets are kept besides those that were asked for last. */
  static long spareOffsets(Grid grid) {
    return Math.min(NodeOffsets.MOST, Math.max(NodeOffsets.MOST / 16, grid.size()));
  }

  /** Returns a search's offsets. */
  synchronized NodeOffsets offsets(Ellipsoid search) {
    NodeOffsets own = offsets.get(search);
    if (own == null) {
      own = new NodeOffsets(grid, search);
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
  synchronized List<NodeTable> of(Ellipsoid search, List<IndicatorGroup> groups) {
    List<NodeTable> tables = new ArrayList<>();
    for (IndicatorGroup group : groups) {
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
