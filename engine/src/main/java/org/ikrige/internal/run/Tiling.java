package org.ikrige.internal.run;

import java.util.Arrays;
import org.ikrige.Grid;
import org.ikrige.Targets;
import org.ikrige.internal.backend.Tile;

/**
 * Cuts the targets into tiles. A tile is consecutive in the output, and on a grid it is also a box:
 * some whole layers, some whole rows of one layer, or a piece of one row.
 *
 * <p>The cut does not depend on the number of threads, so neither does any result.
 */
public final class Tiling {
  /** Keeps a tile's coordinates and estimates within 4 MB. */
  private static final int MOST_VALUES = 1 << 19;

  private static final int FEWEST_TARGETS = 256;

  /** More tiles balance the workers better; larger ones share more neighbourhoods. */
  private static final int WANTED_TILES = 32;

  /** Points may come in any order, and then only large tiles hold any that lie close together. */
  private static final int WANTED_TILES_OF_POINTS = 12;

  /** A flat grid shares well enough within this many targets or rows, and then stays in cache. */
  private static final int FLAT_TILE = 16_384;

  private static final int FLAT_ROWS = 16;

  final Targets targets;

  /** The most targets in a tile. */
  public final int capacity;

  public final long count;

  /** No tile crosses a multiple of this many targets. */
  private final long span;

  private final long tilesInSpan;

  public Tiling(Targets targets, int indicatorCount) {
    this.targets = targets;
    long total = Math.max(1, targets.size());
    long most =
        Math.max(16, MOST_VALUES / (indicatorCount + 3) / PanelPoints.pointsInEach(targets));
    long wanted =
        Math.min(
            most,
            Math.max(
                FEWEST_TARGETS,
                total / (targets instanceof Grid ? WANTED_TILES : WANTED_TILES_OF_POINTS)));
    long unit = 1;
    long whole = total;
    if (targets instanceof Grid grid) {
      if (grid.count(2) == 1) {
        wanted = Math.min(wanted, Math.max(FLAT_TILE, (long) FLAT_ROWS * grid.count(0)));
      }
      int axis = 0;
      while (axis < 2 && unit * grid.count(axis) <= wanted) {
        unit *= grid.count(axis++);
      }
      whole = unit * grid.count(axis);
    }
    span = whole;
    long units = span / unit;
    long unitsInTile = Math.min(most / unit, (wanted + unit / 2) / unit);
    capacity = (int) (unit * evenShare(units, unitsInTile));
    tilesInSpan = ceilingOf(span, capacity);
    count = targets.size() / span * tilesInSpan;
  }

  /** Prefers a slightly smaller share that leaves no remainder, so that all tiles are alike. */
  private static long evenShare(long units, long most) {
    for (long share = most; 4 * share > 3 * most; share--) {
      if (units % share == 0) {
        return share;
      }
    }
    return ceilingOf(units, ceilingOf(units, most));
  }

  private static long ceilingOf(long dividend, long divisor) {
    return (dividend + divisor - 1) / divisor;
  }

  /** Returns a tile's first target, or for the number of tiles the number of targets. */
  long first(long number) {
    return number / tilesInSpan * span + number % tilesInSpan * capacity;
  }

  long tileOf(long target) {
    return target / span * tilesInSpan + target % span / capacity;
  }

  /** Returns the bounds of at most so many runs of tiles. */
  public long[] split(int ranges) {
    int parts = (int) Math.min(ranges, count);
    long[] bounds = new long[parts + 1];
    Arrays.setAll(bounds, i -> first(count / parts * i + Math.min(i, count % parts)));
    return bounds;
  }

  /** Points a tile at its targets and writes their coordinates. */
  public void load(long number, Tile tile) {
    long first = first(number);
    tile.cover(first, (int) (first(number + 1) - first));
    if (targets instanceof Grid grid) {
      loadBox(grid, tile);
      return;
    }
    for (int position = 0; position < tile.size(); position++) {
      tile.places[3 * position] = targets.x(first + position);
      tile.places[3 * position + 1] = targets.y(first + position);
      tile.places[3 * position + 2] = targets.z(first + position);
    }
  }

  private static void loadBox(Grid grid, Tile tile) {
    int row = Math.min(tile.size(), grid.count(0));
    int firstColumn = (int) (tile.first() % grid.count(0));
    for (int i = 0; i < row; i++) {
      tile.places[3 * i] = grid.coordinate(0, firstColumn + i);
    }
    for (int start = 0; start < tile.size(); start += row) {
      fillRow(tile.places, start, row, grid.y(tile.first() + start), grid.z(tile.first() + start));
    }
  }

  private static void fillRow(double[] places, int start, int length, double y, double z) {
    for (int i = 0; i < length; i++) {
      int at = 3 * (start + i);
      places[at] = places[3 * i];
      places[at + 1] = y;
      places[at + 2] = z;
    }
  }
}
