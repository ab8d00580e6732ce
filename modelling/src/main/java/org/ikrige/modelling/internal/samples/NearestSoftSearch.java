package org.ikrige.modelling.internal.samples;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ikrige.Points;
import org.ikrige.SoftSamples;

/**
 * Finds the nearest soft probabilities, by looking both ways along the soft samples' longest axis.
 */
public final class NearestSoftSearch {
  private final SoftSamples soft;
  private final double within;
  private final int axis;
  private final int[] order;
  private final double[] along;

  public NearestSoftSearch(SoftSamples soft, double within) {
    this.soft = soft;
    this.within = within;
    axis = Collections.max(List.of(0, 1, 2), Comparator.comparingDouble(this::extent));
    order =
        IntStream.range(0, soft.size())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> coordinate(soft.places(), i, axis)))
            .mapToInt(Integer::intValue)
            .toArray();
    along = Arrays.stream(order).mapToDouble(i -> coordinate(soft.places(), i, axis)).toArray();
  }

  private double extent(int which) {
    var range =
        IntStream.range(0, soft.size())
            .mapToDouble(i -> coordinate(soft.places(), i, which))
            .summaryStatistics();
    return range.getMax() - range.getMin();
  }

  private static double coordinate(Points places, int row, int axis) {
    return axis == 0 ? places.x(row) : axis == 1 ? places.y(row) : places.z(row);
  }

  /** Returns each indicator's probability near a place, or NaN where there is none. */
  public double[] at(Points places, int row) {
    int size = soft.indicatorCount();
    Points others = soft.places();
    double[] least = new double[size];
    double[] sums = new double[size];
    int[] ties = new int[size];
    double reach = within * within;
    Arrays.fill(least, reach);
    double own = coordinate(places, row, axis);
    int found = Arrays.binarySearch(along, own);
    int up = found < 0 ? -found - 1 : found;
    int down = up - 1;
    while (down >= 0 || up < along.length) {
      int next =
          up == along.length || (down >= 0 && own - along[down] < along[up] - own) ? down-- : up++;
      if ((along[next] - own) * (along[next] - own) > reach) {
        break;
      }
      int other = order[next];
      double dx = others.x(other) - places.x(row);
      double dy = others.y(other) - places.y(row);
      double dz = others.z(other) - places.z(row);
      double squared = dx * dx + dy * dy + dz * dz;
      if (squared <= reach
          && (!places.hasDomains()
              || !others.hasDomains()
              || places.domain(row) == others.domain(other))) {
        reach = 0;
        for (int k = 0; k < size; k++) {
          double probability = soft.probability(other, k);
          if (squared <= least[k] && !Double.isNaN(probability)) {
            sums[k] = probability + (squared < least[k] ? 0 : sums[k]);
            ties[k] = 1 + (squared < least[k] ? 0 : ties[k]);
            least[k] = squared;
          }
          reach = Math.max(reach, least[k]);
        }
      }
    }
    Arrays.setAll(sums, k -> sums[k] / ties[k]);
    return sums;
  }
}
