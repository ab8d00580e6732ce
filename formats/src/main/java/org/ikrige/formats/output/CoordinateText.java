package org.ikrige.formats.output;

import org.ikrige.Grid;
import org.ikrige.Targets;

/** Writes the coordinates of targets. A grid repeats few values, so their text is made once. */
final class CoordinateText {
  /** Past this many nodes an axis is not cached, so that memory does not grow with the grid. */
  private static final int MOST_CACHED = 1 << 16;

  private final Targets targets;
  private final char separator;

  /** For each axis and node, the coordinate and a separator; empty for an axis not cached. */
  private final byte[][][] cached;

  CoordinateText(Targets targets, char separator) {
    this.targets = targets;
    this.separator = separator;
    cached = new byte[targets.dimensions()][0][];
    if (targets instanceof Grid grid) {
      TextBuffer text = new TextBuffer();
      for (int axis = 0; axis < cached.length; axis++) {
        cached[axis] = new byte[grid.count(axis) <= MOST_CACHED ? grid.count(axis) : 0][];
        for (int node = 0; node < cached[axis].length; node++) {
          text.clear();
          cached[axis][node] = text.exact(grid.coordinate(axis, node)).append(separator).toBytes();
        }
      }
    }
  }

  /** Starts at a target. Each worker takes its own cursor. */
  Cursor from(long target) {
    return new Cursor(target);
  }

  /** Walks the targets in order, which on a grid takes no division. */
  final class Cursor {
    private final int[] nodes = new int[cached.length];
    private long target;

    private Cursor(long first) {
      target = first;
      if (targets instanceof Grid grid) {
        long rest = first;
        for (int axis = 0; axis < nodes.length; axis++) {
          nodes[axis] = (int) (rest % grid.count(axis));
          rest /= grid.count(axis);
        }
      }
    }

    /** Appends each coordinate with a separator after it, and moves to the next target. */
    void appendNext(TextBuffer text) {
      for (int axis = 0; axis < nodes.length; axis++) {
        if (cached[axis].length > 0) {
          text.append(cached[axis][nodes[axis]]);
        } else {
          text.exact(coordinate(axis)).append(separator);
        }
      }
      target++;
      if (targets instanceof Grid grid) {
        for (int axis = 0; axis < nodes.length && ++nodes[axis] == grid.count(axis); axis++) {
          nodes[axis] = 0;
        }
      }
    }

    private double coordinate(int axis) {
      return switch (axis) {
        case 0 -> targets.x(target);
        case 1 -> targets.y(target);
        default -> targets.z(target);
      };
    }
  }
}
