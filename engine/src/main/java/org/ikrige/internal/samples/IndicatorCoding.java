package org.ikrige.internal.samples;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.ikrige.Indicators;
import org.ikrige.Points;
import org.ikrige.Samples;
import org.ikrige.SoftSamples;

/**
 * Turns values into indicators, drops what is missing, and merges samples at one place.
 *
 * <p>A row is a sample as given: the measured ones first, then each set of soft ones.
 */
public final class IndicatorCoding {
  private final Samples hard;
  private final List<SoftSamples> soft;
  private final Indicators indicators;
  private final int width;
  private final double[] rowPlaces;

  /** The first row of each set of soft samples, and then the number of rows. */
  private final int[] firstRows;

  private int missing;
  private int duplicates;
  private int softOverridden;
  private int uncategorised;

  private IndicatorCoding(Samples hard, List<SoftSamples> soft, Indicators indicators) {
    this.hard = hard;
    this.soft = soft;
    this.indicators = indicators;
    width = indicators.size();
    for (int row = 0; indicators.isCategorical() && row < hard.size(); row++) {
      if (hard.censoring(row) != Samples.Censoring.NONE) {
        throw new IllegalArgumentException("censored samples need thresholds, not categories");
      }
    }
    long rows = hard.size();
    for (SoftSamples set : soft) {
      rows += set.size();
    }
    if (rows * Math.max(3, width) > Integer.MAX_VALUE - 8) {
      throw new IllegalArgumentException(
          rows + " samples with " + width + " indicators are more than one array holds");
    }
    rowPlaces = new double[3 * (int) rows];
    firstRows = new int[soft.size() + 1];
    firstRows[0] = copyPlaces(hard.places(), 0) / 3;
    for (int set = 0; set < soft.size(); set++) {
      firstRows[set + 1] = copyPlaces(soft.get(set).places(), 3 * firstRows[set]) / 3;
    }
  }

  public static CodedSamples code(Samples hard, List<SoftSamples> soft, Indicators indicators) {
    return new IndicatorCoding(hard, soft, indicators).code();
  }

  public static boolean hasAnyValue(Samples hard, List<SoftSamples> soft, Indicators indicators) {
    return new IndicatorCoding(hard, soft, indicators).usableRows().length > 0;
  }

  private CodedSamples code() {
    int[] rows = usableRows();
    if (rows.length == 0 && rowPlaces.length > 0) {
      throw new IllegalArgumentException(
          "no sample has a value"
              + (rowPlaces.length > 3 * hard.size()
                  ? ", and no soft or interval sample knows any indicator"
                  : ""));
    }
    PlaceOrder.sort(rows, rowPlaces);
    int size = 0;
    for (int from = 0; from < rows.length; from = endOfPlace(rows, from)) {
      size++;
    }
    int[] holeNumbers = holeNumbers();
    double[] places = new double[3 * size];
    double[] coded = new double[size * width];
    int[] holes = new int[size];
    double[] weights = new double[size];
    List<Long> otherHoles = new ArrayList<>();
    BitSet softPlaces = new BitSet();
    boolean calibrated = false;
    for (SoftSamples set : soft) {
      calibrated |= set.isCalibrated();
    }
    double[] calibrations = new double[calibrated ? coded.length : 0];
    int from = 0;
    for (int id = 0; id < size; id++) {
      int end = endOfPlace(rows, from);
      // The sort is stable, so the measured rows of a place come first.
      int used = from + 1;
      while (used < end && isHard(rows[used]) == isHard(rows[from])) {
        used++;
      }
      duplicates += used - from - 1;
      softOverridden += end - used;
      System.arraycopy(rowPlaces, 3 * rows[from], places, 3 * id, 3);
      for (int k = 0; k < width; k++) {
        coded[id * width + k] = mean(rows, from, used, k, false);
        if (calibrated) {
          calibrations[id * width + k] = mean(rows, from, used, k, true);
        }
      }
      softPlaces.set(id, !isHard(rows[from]) && !setOf(rows[from]).areIntervals());
      holes[id] = lowestHole(rows, from, used, holeNumbers);
      for (int i = from; holes[id] != CodedSamples.NO_HOLE && i < used; i++) {
        int hole = Arrays.binarySearch(holeNumbers, hard.hole(rows[i]));
        if (hole != holes[id]) {
          otherHoles.add(CodedSamples.pair(id, hole));
        }
      }
      weights[id] = meanWeight(rows, from, used);
      from = end;
    }
    var sampleCounts = new CodingCounts(size, missing, duplicates, softOverridden, uncategorised);
    long[] pairs = new long[otherHoles.size()];
    for (int i = 0; i < pairs.length; i++) {
      pairs[i] = otherHoles.get(i);
    }
    Arrays.sort(pairs);
    return new CodedSamples(
        places,
        coded,
        holes,
        holeNumbers,
        pairs,
        means(coded, weights),
        softPlaces,
        calibrations,
        sampleCounts);
  }

  private int copyPlaces(Points points, int start) {
    int at = start;
    for (long i = 0; i < points.size(); i++) {
      // Adding zero turns -0.0 into 0.0, which is the same place.
      rowPlaces[at++] = points.x(i) + 0.0;
      rowPlaces[at++] = points.y(i) + 0.0;
      rowPlaces[at++] = points.z(i) + 0.0;
    }
    return at;
  }

  private int[] usableRows() {
    int[] rows = new int[rowPlaces.length / 3];
    int count = 0;
    for (int row = 0; row < rows.length; row++) {
      boolean known = false;
      boolean inCategory = false;
      for (int k = 0; k < width; k++) {
        double indicator = indicator(row, k);
        known |= !Double.isNaN(indicator);
        inCategory |= indicator > 0;
      }
      if (known) {
        rows[count++] = row;
        uncategorised += indicators.isCategorical() && isHard(row) && !inCategory ? 1 : 0;
      }
    }
    missing = rows.length - count;
    return Arrays.copyOf(rows, count);
  }

  private boolean isHard(int row) {
    return row < hard.size();
  }

  private double indicator(int row, int k) {
    if (isHard(row)) {
      double indicator = indicators.indicator(hard.value(row), k);
      // A bound settles the thresholds on its own side alone.
      boolean open =
          switch (hard.censoring(row)) {
            case NONE -> false;
            case BELOW -> indicator == 0;
            case ABOVE -> indicator == 1;
          };
      return open ? Double.NaN : indicator;
    }
    int set = setNumber(row);
    return soft.get(set).probability(row - firstRows[set], k);
  }

  private int setNumber(int row) {
    int set = 0;
    while (row >= firstRows[set + 1]) {
      set++;
    }
    return set;
  }

  private SoftSamples setOf(int row) {
    return soft.get(setNumber(row));
  }

  private int endOfPlace(int[] rows, int from) {
    int end = from + 1;
    while (end < rows.length && PlaceOrder.compare(rowPlaces, rows[from], rows[end]) == 0) {
      end++;
    }
    return end;
  }

  /** Averages an indicator, or its calibration, over the rows that know it. NaN when none does. */
  private double mean(int[] rows, int from, int to, int k, boolean ofCalibration) {
    double sum = 0;
    int count = 0;
    for (int i = from; i < to; i++) {
      double indicator = indicator(rows[i], k);
      if (!Double.isNaN(indicator)) {
        sum += !ofCalibration ? indicator : isHard(rows[i]) ? 1 : setOf(rows[i]).calibration(k);
        count++;
      }
    }
    return sum / count;
  }

  /** NaN for a soft place. */
  private double meanWeight(int[] rows, int from, int to) {
    if (!isHard(rows[from])) {
      return Double.NaN;
    }
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += hard.weight(rows[i]);
    }
    return sum / (to - from);
  }

  private int[] holeNumbers() {
    int[] numbers = new int[hard.hasHoles() ? hard.size() : 0];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = hard.hole(i);
    }
    Arrays.sort(numbers);
    int count = 0;
    for (int i = 0; i < numbers.length; i++) {
      if (i == 0 || numbers[i] != numbers[count - 1]) {
        numbers[count++] = numbers[i];
      }
    }
    return Arrays.copyOf(numbers, count);
  }

  private int lowestHole(int[] rows, int from, int to, int[] holeNumbers) {
    if (!hard.hasHoles() || !isHard(rows[from])) {
      return CodedSamples.NO_HOLE;
    }
    int lowest = Integer.MAX_VALUE;
    for (int i = from; i < to; i++) {
      lowest = Math.min(lowest, hard.hole(rows[i]));
    }
    return Arrays.binarySearch(holeNumbers, lowest);
  }

  /** Weighted means over the measured places, or plain means over the soft ones if none is. */
  private double[] means(double[] coded, double[] weights) {
    boolean anyHard = false;
    for (double weight : weights) {
      anyHard |= !Double.isNaN(weight);
    }
    double[] sums = new double[width];
    double[] totals = new double[width];
    for (int id = 0; id < weights.length; id++) {
      double weight = anyHard ? weights[id] : 1;
      for (int k = 0; k < width; k++) {
        double term = weight * coded[id * width + k];
        if (!Double.isNaN(term)) {
          sums[k] += term;
          totals[k] += weight;
        }
      }
    }
    for (int k = 0; k < width; k++) {
      sums[k] /= totals[k];
    }
    return sums;
  }
}
