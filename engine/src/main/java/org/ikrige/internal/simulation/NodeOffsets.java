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

  /** The steps that are tested at once, one in each bit of an int. */
  private static final int BLOCK = Integer.SIZE;

  private static final double DISTANCE_STEPS = 0x1p32;
  private static final double SURFACE = 1 + 1e-9;

  final int count;
  final int[] x;
  final int[] y;
  final int[] z;

  /** What each adds to a node's index. */
  final int[] delta;

  /** {@code [block][axis]}: the longest of a block's steps. */
  private final int[] reaches;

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
    reaches = new int[3 * (count / BLOCK + 1)];
    for (int i = 0; i < count; i++) {
      int at = 3 * (i / BLOCK);
      reaches[at] = Math.max(reaches[at], Math.abs(x[i]));
      reaches[at + 1] = Math.max(reaches[at + 1], Math.abs(y[i]));
      reaches[at + 2] = Math.max(reaches[at + 2], Math.abs(z[i]));
    }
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
    int ownX = node % grid.count(0);
    int ownY = node / grid.count(0) % grid.count(1);
    int ownZ = node / grid.count(0) / grid.count(1);
    int next = at;
    int end = at + Math.min(most, to - from);
    for (int first = 0; first < count && next < end; first += BLOCK) {
      int last = Math.min(count, first + BLOCK);
      int reach = 3 * (first / BLOCK);
      boolean inside =
          isInside(ownX, reaches[reach], 0)
              && isInside(ownY, reaches[reach + 1], 1)
              && isInside(ownZ, reaches[reach + 2], 2);
      int found =
          ranked(
              node,
              ranks,
              from,
              to,
              first,
              last,
              inside ? -1 : inGrid(ownX, ownY, ownZ, first, last));
      for (; found != 0 && next < end; found &= found - 1) {
        out[next++] = first + Integer.numberOfTrailingZeros(found);
      }
    }
    return next - at;
  }

  private boolean isInside(int own, int reach, int axis) {
    return own >= reach && reach < grid.count(axis) - own;
  }

  /** Returns a bit for each of a block of steps that ends in the grid. */
  private int inGrid(int ownX, int ownY, int ownZ, int first, int last) {
    int roomX = grid.count(0) - 1 - ownX;
    int roomY = grid.count(1) - 1 - ownY;
    int roomZ = grid.count(2) - 1 - ownZ;
    int outside = 0;
    for (int i = last - 1; i >= first; i--) {
      int below = (ownX + x[i]) | (ownY + y[i]) | (ownZ + z[i]);
      int above = (roomX - x[i]) | (roomY - y[i]) | (roomZ - z[i]);
      outside = outside << 1 | (below | above) >>> 31;
    }
    return ~outside;
  }

  /**
   * Returns a bit for each of those steps that ends at a rank in {@code [from, to)}. That is
   * random, so a branch would be mispredicted.
   */
  private int ranked(int node, int[] ranks, int from, int to, int first, int last, int steps) {
    int found = 0;
    for (int i = last - 1; i >= first; i--) {
      // A step that leaves the grid reads the node itself.
      int allIfInGrid = -((steps >>> (i - first)) & 1);
      int rank = ranks[node + (delta[i] & allIfInGrid)];
      found = found << 1 | ((rank - to) & ~(rank - from)) >>> 31;
    }
    return found & steps;
  }
}
