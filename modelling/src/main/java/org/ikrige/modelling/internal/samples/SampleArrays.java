package org.ikrige.modelling.internal.samples;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.ikrige.Indicators;
import org.ikrige.Points;
import org.ikrige.Samples;
import org.ikrige.modelling.internal.numeric.Hashing;
import org.ikrige.modelling.internal.pairs.SubsampledPairs;
import org.ikrige.modelling.internal.support.Arguments;

/**
 * The coordinates, values and weights of the samples that have a value, with their bounding box.
 */
public final class SampleArrays {
  /** With more samples than this, automatic fits and their curves use {@link SubsampledPairs}. */
  public static final int LARGE = 25_000;

  /** Each sample's index in the original {@link Samples}. */
  public final int[] rows;

  public final int size;
  public final int dimensions;

  /** {@code [axis][sample]}, with 0 beyond the dimensions. */
  public final double[][] places = new double[3][];

  public final double[] values;
  public final double[] weights;
  public final double[] lowest = new double[3];
  public final double[] extents = new double[3];

  public SampleArrays(Samples samples) {
    this(samples, rowsWithValue(samples));
  }

  private SampleArrays(Samples samples, int[] rows) {
    this.rows = rows;
    size = rows.length;
    Arguments.require(size > 0, "no sample has a value");
    Points points = samples.places();
    dimensions = points.dimensions();
    places[0] = Arrays.stream(rows).mapToDouble(points::x).toArray();
    places[1] = Arrays.stream(rows).mapToDouble(points::y).toArray();
    places[2] = Arrays.stream(rows).mapToDouble(points::z).toArray();
    values = Arrays.stream(rows).mapToDouble(samples::value).toArray();
    weights = Arrays.stream(rows).mapToDouble(samples::weight).toArray();
    for (int axis = 0; axis < 3; axis++) {
      var range = Arrays.stream(places[axis]).summaryStatistics();
      lowest[axis] = range.getMin();
      extents[axis] = range.getMax() - range.getMin();
    }
  }

  /**
   * Returns arrays from which random subsets can be taken by index. Large data sets are put in a
   * pseudo-random order that depends only on the coordinates and values, not on the order of the
   * rows.
   */
  public static SampleArrays forSampling(Samples samples) {
    int[] rows = rowsWithValue(samples);
    return new SampleArrays(samples, rows.length > LARGE ? shuffled(samples, rows) : rows);
  }

  private static int[] rowsWithValue(Samples samples) {
    return IntStream.range(0, samples.size())
        .filter(row -> !Double.isNaN(samples.value(row)))
        .toArray();
  }

  private static int[] shuffled(Samples samples, int[] rows) {
    Points points = samples.places();
    long[] hashes = new long[samples.size()];
    for (int row : rows) {
      for (double number :
          new double[] {points.x(row), points.y(row), points.z(row), samples.value(row)}) {
        hashes[row] = Hashing.mix(hashes[row] + Double.doubleToLongBits(number + 0.0) + 1);
      }
    }
    return Arrays.stream(rows)
        .boxed()
        .sorted(
            Comparator.<Integer>comparingLong(row -> hashes[row])
                .thenComparingDouble(samples::weight))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  public boolean isLarge() {
    return size > LARGE;
  }

  /**
   * Returns the sides of the bounding box without the outermost 1% of the samples at each end, so
   * that outliers do not count.
   */
  public double[] trimmedExtents() {
    double[] sides = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      double[] sorted = places[axis].clone();
      Arrays.sort(sorted);
      sides[axis] = sorted[size - 1 - size / 100] - sorted[size / 100];
    }
    return sides;
  }

  /** Returns each indicator's weighted mean. */
  public double[] means(Indicators indicators) {
    return IntStream.range(0, indicators.size())
        .mapToDouble(
            k ->
                IntStream.range(0, size)
                        .mapToDouble(i -> weights[i] * indicators.indicator(values[i], k))
                        .sum()
                    / Arrays.stream(weights).sum())
        .toArray();
  }

  /** Returns the diagonal of the box, or 1 if it is a point. */
  public double span() {
    return length(extents) > 0 ? length(extents) : 1;
  }

  public static double length(double[] vector) {
    return Math.sqrt(vector[0] * vector[0] + vector[1] * vector[1] + vector[2] * vector[2]);
  }

  /**
   * Returns the spacing that the samples would have if they filled their box evenly, or 1 if it is
   * a point.
   */
  public double evenSpacing() {
    double[] sides = trimmedExtents();
    Arrays.sort(sides);
    double spacing = 0;
    double volume = 1;
    // A thin box has a single layer, for which the spacing from its volume is too small.
    for (int axes = 1; axes <= 3; axes++) {
      volume *= sides[3 - axes];
      spacing = Math.max(spacing, Math.pow(volume / size, 1.0 / axes));
    }
    return spacing > 0 ? spacing : 1;
  }

  /** Returns about the median distance to the nearest other place, or 0 when there is none. */
  public double nearestNeighbourSpacing() {
    int probes = Math.min(size, 101);
    double[] nearest = new double[probes];
    for (int probe = 0; probe < probes; probe++) {
      int i = (int) ((long) probe * size / probes);
      double least = Double.POSITIVE_INFINITY;
      for (int j = 0; j < size; j++) {
        double dx = places[0][j] - places[0][i];
        double dy = places[1][j] - places[1][i];
        double dz = places[2][j] - places[2][i];
        double squared = dx * dx + dy * dy + dz * dz;
        least = squared > 0 && squared < least ? squared : least;
      }
      nearest[probe] = Double.isFinite(least) ? Math.sqrt(least) : 0;
    }
    Arrays.sort(nearest);
    return nearest[probes / 2];
  }
}
