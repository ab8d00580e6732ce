package org.ikrige.internal.simulation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ikrige.Grid;
import org.ikrige.internal.backend.Group;
import org.ikrige.internal.backend.Models;

/**
 * The tables of the models that were used last, which take up to a megabyte each. Regions with
 * equal models share them. Thread-safe.
 */
final class NodeTables {
  /** This many are kept besides those of the latest region. */
  private static final int SPARE = 16;

  private final Grid grid;
  private final Offsets offsets;

  /** From the least recently used. */
  private final Map<Models, NodeTable> kept = new LinkedHashMap<>(SPARE, 0.75f, true);

  NodeTables(Grid grid, Offsets offsets) {
    this.grid = grid;
    this.offsets = offsets;
  }

  /** Returns a table for each of a region's groups. */
  synchronized List<NodeTable> of(List<Group> groups) {
    List<NodeTable> tables = new ArrayList<>();
    for (Group group : groups) {
      tables.add(kept.computeIfAbsent(group.models, key -> new NodeTable(key, grid, offsets)));
    }
    while (kept.size() > groups.size() + SPARE) {
      kept.remove(kept.keySet().iterator().next());
    }
    return tables;
  }
}
