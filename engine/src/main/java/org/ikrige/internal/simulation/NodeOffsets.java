package org.ikrige.internal.simulation;

import java.util.Arrays;
import org.ikrige.Ellipsoid;
import org.ikrige.Grid;
import org.jspecify.annotations.Nullable;

/**
 * The steps from a node to the others within the search ellipsoid, nearest first. Of equally near
 * nodes, the one with the lower index comes first. Immutable.
 */
final class NodeOffsets {
  private static final int INDEX_BITS = 21;

  /**
   * A larger ellipsoid is shrunk to hold this many, which only the first few nodes of a path
   * notice.
   */
  static final int MOST = 1 << INDEX_BITS;

  /** The memory of one offset while they are being sorted, and afterwards. */
  static final int BYTES_EACH = 40;

  static final int BYTES_KEPT = 16;

  private static final double DISTANCE_STEPS = 0x1p32;
  private static final double SURFACE = 1 + 1e-9;

  final int count;
  final int[] x;
  final int[] y;
  final int[] z;

  /** What each adds to a node's index. */
  final int[] delta;

  private final Grid grid;

  /** Maps a step in nodes to the unit sphere. */
  private final double[] matrix;

  NodeOffsets(Grid grid, Ellipsoid ellipsoid) {
    this.grid = grid;
    matrix = ellipsoid.toUnitSphere();
    Arrays.setAll(matrix, at -> matrix[at] * grid.spacing(at % 3));
    double limit = limit();
    count = (int) list(limit, null);
    int[] found = new int[3 * count];
    list(limit, found);
    double furthest = Double.MIN_NORMAL;
    for (int i = 0; i < count; i++) {
      furthest = Math.max(furthest, squared(found[3 * i], found[3 * i + 1], found[3 * i + 2]));
    }
    long[] keys = new long[count];
    for (int i = 0; i < count; i++) {
      double share =
          Math.sqrt(squared(found[3 * i], found[3 * i + 1], found[3 * i + 2]) / furthest);
      keys[i] = Math.round(share * DISTANCE_STEPS) << INDEX_BITS | i;
    }
    Arrays.sort(keys);
    x = column(found, keys, 0);
    y = column(found, keys, 1);
    z = column(found, keys, 2);
    delta = new int[count];
    Arrays.setAll(delta, i -> x[i] + grid.count(0) * (y[i] + grid.count(1) * z[i]));
  }

  private static int[] column(int[] found, long[] keys, int axis) {
    int[] column = new int[keys.length];
    Arrays.setAll(column, i -> found[3 * (int) (keys[i] & (MOST - 1)) + axis]);
    return column;
  }

  /** Returns the largest squared distance that is kept. */
  private double limit() {
    double low = SURFACE;
    while (list(low, null) > MOST) {
      low /= 1.25;
    }
    return low;
  }

  /**
   * Counts the steps within a squared distance, until there are too many, and perhaps lists them.
   */
  private long list(double limit, int @Nullable [] out) {
    long found = 0;
    double along = product(0, 0);
    for (int dz = 1 - grid.count(2); dz < grid.count(2) && found <= MOST; dz++) {
      for (int dy = 1 - grid.count(1); dy < grid.count(1); dy++) {
        // Along a row the squared distance is a parabola in dx.
        double middle = -(product(0, 1) * dy + product(0, 2) * dz) / along;
        double half = Math.sqrt((limit - squared(middle, dy, dz)) / along);
        if (half >= 0) {
          long from = (long) Math.max(1 - grid.count(0), Math.ceil(middle - half));
          long to = (long) Math.min(grid.count(0) - 1, Math.floor(middle + half));
          for (long dx = from; dx <= to && found <= MOST; dx++) {
            if (dx != 0 || dy != 0 || dz != 0) {
              if (out != null) {
                out[(int) (3 * found)] = (int) dx;
                out[(int) (3 * found + 1)] = dy;
                out[(int) (3 * found + 2)] = dz;
              }
              found++;
            }
          }
        }
      }
    }
    return found;
  }

  private double product(int a, int b) {
    return matrix[a] * matrix[b] + matrix[3 + a] * matrix[3 + b] + matrix[6 + a] * matrix[6 + b];
  }

  private double squared(double dx, double dy, double dz) {
    double sum = 0;
    for (int row = 0; row < 9; row += 3) {
      double part = matrix[row] * dx + matrix[row + 1] * dy + matrix[row + 2] * dz;
      sum += part * part;
    }
    return sum;
  }

  /**
   * Writes the positions in this table of the nearest nodes whose rank lies in {@code [from, to)},
   * until {@code most} are found, and returns their number.
   */
  int find(int node, int[] ranks, int from, int to, int most, int[] out, int at) {
    int lastX = grid.count(0) - 1;
    int lastY = grid.count(1) - 1;
    int lastZ = grid.count(2) - 1;
    int ownX = node % (lastX + 1);
    int ownY = node / (lastX + 1) % (lastY + 1);
    int ownZ = node / (lastX + 1) / (lastY + 1);
    int next = at;
    int end = at + Math.min(most, to - from);
    for (int i = 0; i < count && next < end; i++) {
      int otherX = ownX + x[i];
      int otherY = ownY + y[i];
      int otherZ = ownZ + z[i];
      if ((otherX | otherY | otherZ | (lastX - otherX) | (lastY - otherY) | (lastZ - otherZ))
          >= 0) {
        // Whether a node is simulated is random, so a branch would be mispredicted.
        int rank = ranks[node + delta[i]];
        out[next] = i;
        next += ((rank - to) & ~(rank - from)) >>> 31;
      }
    }
    return next - at;
  }
}
