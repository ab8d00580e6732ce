package org.ikrige.internal.search;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.ikrige.Points;
import org.ikrige.Samples;
import org.ikrige.internal.samples.CodedSamples;

/** Finds the samples that a domain borrows from its neighbours across soft boundaries. */
public final class SoftBoundaries {
  private static final int LEAF_SIZE = 16;

  private SoftBoundaries() {}

  /**
   * Returns a domain's rows among all samples, followed by the rows that it borrows.
   *
   * @param own the domain's coded samples; nothing is borrowed at one of their places
   * @param distances by the code of each domain to borrow from
   * @param rowsByDomain the rows of every domain
   */
  public static int[] withBorrowed(
      Samples all,
      int[] rows,
      CodedSamples own,
      Map<Integer, Double> distances,
      Map<Integer, int[]> rowsByDomain) {
    if (distances.isEmpty()) {
      return rows;
    }
    Points places = all.places();
    KdTree tree = KdTree.of(places, withValues(all, rows), LEAF_SIZE);
    DistanceKeys keys = new DistanceKeys(all.size());
    NearestSamples nearest = new NearestSamples(tree, keys, 1);
    IntStream.Builder result = IntStream.builder();
    Arrays.stream(rows).forEach(result);
    distances.forEach(
        (code, distance) -> {
          long largestKey = keys.of(distance * distance, (int) keys.mask);
          for (int row : withValues(all, rowsByDomain.getOrDefault(code, new int[0]))) {
            nearest.find(places.x(row), places.y(row), places.z(row), largestKey);
            if (nearest.count > 0 && own.find(places.x(row), places.y(row), places.z(row)) < 0) {
              result.add(row);
            }
          }
        });
    return result.build().toArray();
  }

  private static int[] withValues(Samples all, int[] rows) {
    return Arrays.stream(rows).filter(row -> !Double.isNaN(all.value(row))).toArray();
  }
}
