package org.ikrige.internal.samples;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.ikrige.Points;
import org.ikrige.Targets;

/** Picks rows from a list of points. */
public final class PointRows {
  private PointRows() {}

  /** Returns some of the targets, with their mask, domains and all else that they carry. */
  public static Points of(Points points, int[] rows) {
    double[] x = column(rows, points::x);
    Points some =
        switch (points.dimensions()) {
          case 1 -> Targets.points(x);
          case 2 -> Targets.points(x, column(rows, points::y));
          default -> Targets.points(x, column(rows, points::y), column(rows, points::z));
        };
    some = points.leavesOutCoincident() ? some.leavingOutCoincident() : some;
    some = points.leavesOutHoles() ? some.leavingOutHoles(codes(rows, points::holeLeftOut)) : some;
    some = points.hasDomains() ? some.inDomains(codes(rows, points::domain)) : some;
    if (points.isMasked()) {
      boolean[] active = new boolean[rows.length];
      for (int i = 0; i < rows.length; i++) {
        active[i] = points.isActive(rows[i]);
      }
      some = some.masked(active);
    }
    return points.panel().isPresent() ? some.asPanels(points.panel().get()) : some;
  }

  /** Returns the rows of each domain, by its code. */
  public static Map<Integer, int[]> byDomain(Points points) {
    Map<Integer, IntStream.Builder> lists = new HashMap<>();
    for (int row = 0; row < points.size(); row++) {
      lists.computeIfAbsent(points.domain(row), code -> IntStream.builder()).add(row);
    }
    Map<Integer, int[]> rows = new TreeMap<>();
    lists.forEach((code, list) -> rows.put(code, list.build().toArray()));
    return rows;
  }

  private static double[] column(int[] rows, IntToDoubleFunction field) {
    return Arrays.stream(rows).mapToDouble(field).toArray();
  }

  private static int[] codes(int[] rows, IntUnaryOperator field) {
    return Arrays.stream(rows).map(field).toArray();
  }
}
