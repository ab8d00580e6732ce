package org.ikrige.modelling.internal.transitions;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ikrige.Ellipsoid;
import org.ikrige.Indicators;
import org.ikrige.modelling.internal.numeric.SymmetricMatrices;
import org.ikrige.modelling.internal.pairs.ClassPairTable;
import org.ikrige.modelling.internal.pairs.PairHistogram;
import org.ikrige.modelling.internal.pairs.SamplePairs;
import org.ikrige.modelling.internal.samples.SampleArrays;
import org.ikrige.modelling.internal.support.Arguments;
import org.ikrige.modelling.internal.support.Progress;
import org.ikrige.modelling.internal.variogram.LagBins;

/** The weighted pairs along one axis, by tail and head, in quarter octaves of lag. */
public final class TransitionCurve {
  /** A lag's mean distance, its weight in a fit, and its pairs {@code [tail][head]}. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Point(double distance, double weight, double pairs, double[][] counts) {}

  private static final int BINS = 80;

  private static final double FEWEST_PAIRS = 30;

  /** The squared cosine of the half angle about an axis, which is 22.5 degrees. */
  private static final double CONE = (2 + Math.sqrt(2)) / 4;

  /** Nearest first. */
  final List<Point> points = new ArrayList<>();

  /** Whether some pairs were skipped. */
  public final boolean isSubset;

  private TransitionCurve(boolean isSubset) {
    this.isSubset = isSubset;
  }

  /**
   * Returns a curve for each of the three axes, and one for all directions together. Angles and
   * distances are taken after the frame is stretched to a sphere, so that thin beds do not blur the
   * curves along them.
   */
  public static List<TransitionCurve> along(
      Ellipsoid frame,
      SamplePairs pairs,
      SampleArrays arrays,
      Indicators categories,
      int threads,
      Progress progress) {
    Arguments.require(
        PairHistogram.fits(categories, 4 * BINS),
        categories.size() + " categories are too many to fit");
    double[] m = frame.toUnitSphere();
    double[] radii = {frame.major(), frame.minor(), frame.vertical()};
    double unit = 1 / SampleArrays.length(arrays.extents);
    SamplePairs.Binning binning =
        (histogram, i, j, dx, dy, dz, squared, times) -> {
          double u = m[0] * dx + m[1] * dy + m[2] * dz;
          double v = m[3] * dx + m[4] * dy + m[5] * dz;
          double w = m[6] * dx + m[7] * dy + m[8] * dz;
          double reduced = u * u + v * v + w * w;
          long weight = pairs.weight(i, j, times);
          int axis =
              u * u > CONE * reduced
                  ? 0
                  : v * v > CONE * reduced ? 1 : w * w > CONE * reduced ? 2 : -1;
          if (axis >= 0) {
            boolean forward = (axis == 0 ? u : axis == 1 ? v : w) > 0;
            add(
                histogram,
                axis,
                Math.sqrt(reduced) * radii[axis],
                unit,
                pairs.classes[forward ? i : j],
                pairs.classes[forward ? j : i],
                weight,
                times);
          }
          add(
              histogram,
              3,
              Math.sqrt(squared),
              unit,
              pairs.classes[i],
              pairs.classes[j],
              weight,
              times);
        };
    PairHistogram histogram =
        pairs.countPairs(
            () -> new PairHistogram(categories, 4 * BINS, 2), binning, threads, progress);
    List<TransitionCurve> curves =
        Stream.generate(() -> new TransitionCurve(histogram.isSubset)).limit(4).toList();
    for (int bin = 0; bin < histogram.bins; bin++) {
      curves
          .get(bin / BINS)
          .addPoint(
              histogram.of(bin),
              histogram.sums[2 * bin],
              histogram.sums[2 * bin + 1],
              pairs.unitWeight);
    }
    return curves;
  }

  private static void add(
      PairHistogram histogram,
      int curve,
      double distance,
      double unit,
      int tail,
      int head,
      long weight,
      long times) {
    double squared = distance * unit * distance * unit;
    int bin =
        curve * BINS + Math.max(0, Math.min(BINS - 1, BINS + Math.getExponent(squared * squared)));
    histogram.count(bin, tail, head, weight);
    histogram.sums[2 * bin] += distance * (double) weight;
    histogram.sums[2 * bin + 1] += (double) weight * (double) times;
  }

  private void addPoint(
      ClassPairTable counts, double distances, double expanded, double unitWeight) {
    if (counts.total() > 0) {
      double pairs = PairHistogram.effectiveSize(counts.total(), expanded, unitWeight);
      double scale = pairs / (double) counts.total();
      double[][] table = new double[counts.size()][counts.size()];
      for (int k = 0; k < table.length; k++) {
        for (int l = 0; l < table.length; l++) {
          table[k][l] = (double) counts.pairs(k, l) * scale;
        }
      }
      double distance = distances / (double) counts.total();
      // Short lags are the least noisy, and they decide the kriging.
      points.add(
          new Point(
              distance,
              pairs / (1 + pairs / LagBins.SATURATION) / Math.sqrt(distance),
              pairs,
              table));
    }
  }

  /** Returns the lag by which there are enough pairs to fit, or infinity. */
  public double firstLag() {
    double pairs = 0;
    for (Point point : points) {
      pairs += point.pairs;
      if (pairs >= FEWEST_PAIRS) {
        return point.distance;
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  public boolean hasEnoughPairs() {
    return Double.isFinite(firstLag());
  }

  /** Returns the length a in the correlation {@code exp(-h / a)} that best suits all categories. */
  public double length(double[] proportions) {
    double chance = 1 - SymmetricMatrices.dot(proportions, proportions);
    double best = firstLag();
    double least = Double.POSITIVE_INFINITY;
    double longest = 4 * points.get(points.size() - 1).distance;
    for (double length = firstLag() / 4; length <= longest; length *= 1.05) {
      double misfit = 0;
      for (Point point : points) {
        double stays =
            IntStream.range(0, proportions.length).mapToDouble(k -> point.counts[k][k]).sum();
        double gap = 1 - stays / point.pairs - chance * (1 - Math.exp(-point.distance / length));
        misfit += point.weight * gap * gap;
      }
      if (misfit < least) {
        least = misfit;
        best = length;
      }
    }
    return best;
  }
}
