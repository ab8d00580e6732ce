package org.ikrige.modelling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ikrige.Indicators;
import org.ikrige.Points;
import org.ikrige.Samples;
import org.ikrige.modelling.internal.pairs.ClassPairTable;
import org.ikrige.modelling.internal.samples.SampleArrays;
import org.ikrige.modelling.internal.support.Arguments;

/** Each category's mean length, such as the mean thickness of its beds. */
public final class MeanLengths {
  /** A step of more than this many times the hole's median step is a gap in the log. */
  private static final double GAP = 1.5;

  private static final int FEWEST_TAILS = 30;

  private MeanLengths() {}

  /**
   * Measures mean lengths along the holes, as a category's total length divided by half the number
   * of its contacts. Contacts lie midway between samples. A bed that is cut off, by the end of a
   * hole, a gap, a missing value or a change of domain, adds its length but only the contacts that
   * were seen, so it does not shorten the mean. Samples in 1D need no holes.
   *
   * @return NaN for a category that no log has, and infinity for one with no contact
   */
  public static double[] ofLogs(Samples samples, Indicators categories) {
    Arguments.require(categories.isCategorical(), "mean lengths need categories, not thresholds");
    Points places = samples.places();
    Arguments.require(
        samples.hasHoles() || places.dimensions() == 1,
        "mean lengths from logs need the samples' holes");
    Map<Integer, List<Integer>> holes = new TreeMap<>();
    for (int i = 0; i < samples.size(); i++) {
      holes
          .computeIfAbsent(samples.hasHoles() ? samples.hole(i) : 0, absent -> new ArrayList<>())
          .add(i);
    }
    double[] lengths = new double[categories.size() + 1];
    double[] contacts = new double[lengths.length];
    for (List<Integer> hole : holes.values()) {
      sort(hole, places);
      double[] steps = new double[hole.size() - 1];
      Arrays.setAll(steps, i -> distance(places, hole.get(i), hole.get(i + 1)));
      double[] sorted = Arrays.stream(steps).filter(step -> step > 0).sorted().toArray();
      for (int i = 0; i < steps.length; i++) {
        int one = hole.get(i);
        int next = hole.get(i + 1);
        if (steps[i] > 0
            && steps[i] <= GAP * sorted[(sorted.length - 1) / 2]
            && !Double.isNaN(samples.value(one) + samples.value(next))
            && (!places.hasDomains() || places.domain(one) == places.domain(next))) {
          int[] ends = {
            ClassTable.classOf(categories, samples.value(one)),
            ClassTable.classOf(categories, samples.value(next))
          };
          for (int end : ends) {
            lengths[end] += steps[i] / 2;
            contacts[end] += ends[0] == ends[1] ? 0 : 1;
          }
        }
      }
    }
    return IntStream.range(0, categories.size())
        .mapToDouble(k -> 2 * lengths[k] / contacts[k])
        .toArray();
  }

  /** Orders a hole along the axis on which it is longest, so that a level one works too. */
  private static void sort(List<Integer> hole, Points places) {
    List<ToDoubleFunction<Integer>> axes =
        List.of(i -> places.z(i), i -> places.y(i), i -> places.x(i));
    ToDoubleFunction<Integer> longest =
        Collections.max(
            axes,
            Comparator.comparingDouble(
                axis -> {
                  var range = hole.stream().mapToDouble(axis).summaryStatistics();
                  return range.getMax() - range.getMin();
                }));
    hole.sort(Comparator.comparingDouble(longest));
  }

  private static double distance(Points places, int i, int j) {
    return SampleArrays.length(
        new double[] {
          places.x(j) - places.x(i), places.y(j) - places.y(i), places.z(j) - places.z(i)
        });
  }

  /**
   * Returns -1 over the slope at the origin of each category's own transition probability (Carle
   * and Fogg, 1996, equation 14). The slope is that of the exponential from 1 down to the
   * proportion, through the first lag. Further lags are pooled with it until 30 pairs start in the
   * category.
   *
   * @param curve one of {@link Experimental#curves}, for categories
   * @return NaN for a category that is absent or shows no continuity, and infinity for one with no
   *     transition
   */
  public static double[] ofSlope(List<Experimental.Lag> curve) {
    Arguments.require(!curve.isEmpty(), "the curve has no pairs, so it has no slope");
    Arguments.require(
        curve.get(0).counts().table().isCategorical(),
        "mean lengths need categories, not thresholds");
    return IntStream.range(0, curve.get(0).counts().table().size())
        .mapToDouble(k -> ofSlope(curve, k))
        .toArray();
  }

  private static double ofSlope(List<Experimental.Lag> curve, int k) {
    double tails = 0;
    double stays = 0;
    double distances = 0;
    double heads = 0;
    double pairs = 0;
    for (int i = 0; i < curve.size() && tails < FEWEST_TAILS; i++) {
      ClassPairTable counts = curve.get(i).counts().table();
      tails += (double) counts.pairs(k, -1);
      stays += (double) counts.pairs(k, k);
      distances += (double) counts.pairs(k, -1) * curve.get(i).distance();
      heads += (double) counts.pairs(-1, k);
      pairs += (double) counts.total();
    }
    if (tails > 0 && stays == tails) {
      return Double.POSITIVE_INFINITY;
    }
    double rest = 1 - heads / pairs;
    double correlation = 1 - (1 - stays / tails) / rest;
    return correlation > 0 ? -distances / tails / rest / Math.log(correlation) : Double.NaN;
  }
}
