package org.ikrige.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.ikrige.KrigingType;
import org.ikrige.Points;
import org.ikrige.Probabilities;
import org.ikrige.Search;
import org.ikrige.Targets;
import org.ikrige.Variogram;
import org.ikrige.contract.Scene.Row;

/**
 * Kriging as a textbook writes it, sharing nothing with the engine's path: sort every sample by
 * distance, then solve the bordered system for the target's own weights by Gaussian elimination.
 */
final class BruteForce {
  private record Near(Row row, double lag) {}

  private final Scene scene;
  private final Search search;
  private final Targets targets;
  private final long target;
  private final Row place;

  private BruteForce(Scene scene, Targets targets, long target) {
    this.scene = scene;
    this.search = scene.search;
    this.targets = targets;
    this.target = target;
    place = new Row(targets.x(target), targets.y(target), targets.z(target), -1, 0, null);
  }

  /** Compares every {@code step}-th target. */
  static void check(Scene scene, Targets targets, Probabilities result, int step, double limit) {
    assertThat(result.size()).isEqualTo(targets.size());
    for (int target = 0; target < result.size(); target += step) {
      assertThat(result.distribution(target))
          .as("target %d with %s", target, scene.search)
          .containsExactly(new BruteForce(scene, targets, target).estimate(), within(limit));
    }
  }

  private double[] estimate() {
    List<Row> inReach =
        scene.rows.stream()
            .map(row -> new Near(row, lag(row)))
            .filter(near -> near.lag() <= 1)
            .sorted(
                Comparator.comparingDouble(Near::lag)
                    .thenComparingDouble(near -> near.row().x())
                    .thenComparingDouble(near -> near.row().y())
                    .thenComparingDouble(near -> near.row().z()))
            .map(Near::row)
            .toList();
    double[] result = new double[3];
    if (choose(inReach, row -> search.countsAsGslib() || !isLeftOut(row)).size() < search.min()) {
      Arrays.fill(result, Double.NaN);
      return result;
    }
    for (int k = 0; k < 3; k++) {
      int own = k;
      result[k] = krige(choose(inReach, r -> !isLeftOut(r) && !Double.isNaN(r.indicator(own))), k);
    }
    return result;
  }

  private double lag(Row row) {
    double lag =
        search
            .ellipsoid()
            .map(e -> e.reducedLag(row.x() - place.x(), row.y() - place.y(), row.z() - place.z()))
            .orElse(0.0);
    return BigDecimal.valueOf(lag).round(new MathContext(11)).doubleValue();
  }

  private boolean isLeftOut(Row row) {
    boolean here = row.x() == place.x() && row.y() == place.y() && row.z() == place.z();
    return targets instanceof Points points
        && ((points.leavesOutCoincident() && here)
            || (points.leavesOutHoles() && points.holeLeftOut(target) == row.hole()));
  }

  private List<Row> choose(List<Row> inReach, Predicate<Row> usable) {
    List<Row> chosen = new ArrayList<>();
    int[] inOctant = new int[8];
    Map<Integer, Integer> inHole = new HashMap<>();
    for (Row row : inReach) {
      boolean holeIsFull =
          row.hole() >= 0 && inHole.getOrDefault(row.hole(), 0) >= search.perHole();
      if (chosen.size() == search.max()
          || holeIsFull
          || inOctant[octant(row)] >= search.perOctant()) {
        continue;
      }
      if (usable.test(row)) {
        chosen.add(row);
        inHole.merge(row.hole(), 1, Integer::sum);
      }
      inOctant[octant(row)] += usable.test(row) || search.countsAsGslib() ? 1 : 0;
    }
    return chosen;
  }

  /** Quarter turns anticlockwise from east, each with the half axis at its start. */
  private int octant(Row row) {
    double dx = row.x() - place.x();
    double dy = row.y() - place.y();
    int quadrant = Math.floorMod((int) Math.floor(Math.atan2(dy, dx) / (Math.PI / 2)), 4);
    return (dx == 0 && dy == 0 ? 3 : quadrant) + (row.z() < place.z() ? 4 : 0);
  }

  private double krige(List<Row> rows, int k) {
    int n = rows.size();
    if (n == 0) {
      return Scene.GLOBAL[k];
    }
    Variogram model = scene.models.get(Math.min(k, scene.models.size() - 1));
    int size = scene.type == KrigingType.ORDINARY ? n + 1 : n;
    double[][] system = new double[size][size + 1];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= size; j++) {
        boolean border = j == n && j < size;
        system[i][j] =
            i == n
                ? (border ? 0 : 1)
                : border ? 1 : covariance(model, rows.get(i), j == size ? place : rows.get(j));
      }
    }
    double[] weights = eliminate(system);
    double estimate = Scene.GLOBAL[k];
    for (int i = 0; i < n; i++) {
      estimate += weights[i] * (rows.get(i).indicator(k) - Scene.GLOBAL[k]);
    }
    return estimate;
  }

  private static double covariance(Variogram model, Row a, Row b) {
    return model.sill() - model.semivariance(a.x() - b.x(), a.y() - b.y(), a.z() - b.z());
  }

  private static double[] eliminate(double[][] system) {
    int size = system.length;
    for (int column = 0; column < size; column++) {
      for (int i = column + 1; i < size; i++) {
        if (Math.abs(system[i][column]) > Math.abs(system[column][column])) {
          double[] row = system[i];
          system[i] = system[column];
          system[column] = row;
        }
      }
      for (int i = 0; i < size; i++) {
        double multiple = i == column ? 0 : system[i][column] / system[column][column];
        for (int j = column; j <= size; j++) {
          system[i][j] -= multiple * system[column][j];
        }
      }
    }
    double[] solution = new double[size];
    Arrays.setAll(solution, i -> system[i][size] / system[i][i]);
    return solution;
  }
}
