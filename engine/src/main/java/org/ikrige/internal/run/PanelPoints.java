package org.ikrige.internal.run;

import org.ikrige.Block;
import org.ikrige.Targets;
import org.ikrige.internal.backend.Tile;

/**
 * The points that are kriged for a tile. A panel's points all take the neighbours of its centre, so
 * the mean of their estimates is block kriging. Without panels, the points are the tile itself.
 */
final class PanelPoints {
  /** Target {@code t} has the positions {@code [t * pointsInEach, (t + 1) * pointsInEach)}. */
  final Tile points;

  final int pointsInEach;
  final boolean areWanted;

  private final Tile centres;
  private final double[] offsets;

  PanelPoints(Targets targets, Tile centres) {
    this.centres = centres;
    areWanted = targets.panel().isPresent();
    pointsInEach = pointsInEach(targets);
    points =
        areWanted
            ? new Tile(centres.columns[0].length * pointsInEach, centres.columns.length)
            : centres;
    offsets = new double[3 * pointsInEach];
    for (int point = 0; areWanted && point < pointsInEach; point++) {
      Block block = targets.panel().orElseThrow();
      int rest = point;
      for (int axis = 0; axis < 3; axis++) {
        int count = block.points(axis);
        offsets[3 * point + axis] = ((rest % count + 0.5) / count - 0.5) * block.size(axis);
        rest /= count;
      }
    }
  }

  static int pointsInEach(Targets targets) {
    Block block = targets.panel().orElse(null);
    return block == null ? 1 : block.points(0) * block.points(1) * block.points(2);
  }

  /** Returns the number of the target that one of the {@link #points} belongs to. */
  long target(int position) {
    return centres.first() + position / pointsInEach;
  }

  void spread() {
    for (int target = 0; areWanted && target < centres.size(); target++) {
      for (int i = 0; i < offsets.length; i++) {
        points.places[target * offsets.length + i] =
            centres.places[3 * target + i % 3] + offsets[i];
      }
    }
  }

  void average() {
    for (int k = 0; areWanted && k < centres.columns.length; k++) {
      for (int target = 0; target < centres.size(); target++) {
        double sum = 0;
        for (int i = target * pointsInEach; i < (target + 1) * pointsInEach; i++) {
          sum += points.columns[k][i];
        }
        centres.columns[k][target] = sum / pointsInEach;
      }
    }
  }
}
