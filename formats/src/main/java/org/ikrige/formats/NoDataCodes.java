package org.ikrige.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the numbers in a column that are probably no-data codes or negative detection limits.
 *
 * <p>The evidence is how far a number lies from the other values, how often it is repeated, and
 * whether it has {@linkplain DigitPatterns the digits of a code}. Digits alone are never enough,
 * and they are not needed when the distance is large. The work is linear in the column's length.
 */
public final class NoDataCodes {
  /** What a number probably means. */
  public enum Kind {
    /** A no-data code, with enough evidence to list it as missing. */
    CODE,
    /** Possibly a no-data code; the user must decide. */
    SUSPECT,
    /** A detection limit with a minus sign. */
    BELOW_DETECTION
  }

  /**
   * One suspicious number.
   *
   * @param count how often it occurs
   * @param first the index of its first occurrence
   */
  public record Finding(Kind kind, double value, int count, int first) {}

  /** A column uses at most this many codes and detection limits at each end of its range. */
  private static final int MOST_CODES = 8;

  /** Fewer distinct values than this do not show what the column's range is. */
  private static final int ENOUGH_DISTINCT = 5;

  private static final double HUGE = 1e20;

  /** Codes that are common enough to be looked for inside the range of the data too. */
  private static final double[] COMMON = {-99999, -9999, -999.25, -999, -99, 99, 999, 9999, 99999};

  private final double[] values;
  private final DistinctExtremes low;
  private final DistinctExtremes high;
  private final List<Finding> findings = new ArrayList<>();

  /** The ranks of the lowest and of the highest value that is taken for data. */
  private int bottom;

  private int top;

  private NoDataCodes(double[] values) {
    this.values = values;
    low = DistinctExtremes.lowest(values);
    high = DistinctExtremes.highest(values);
  }

  /** The findings among measured values, in order of first occurrence. NaN is skipped. */
  public static List<Finding> inValues(double[] values) {
    NoDataCodes column = new NoDataCodes(values);
    if (column.low.size() > 1) {
      column.trimHigh(column::classifyHighValue);
      column.trimLow(column::classifyLowValue);
      column.findLoneNegatives();
      column.findRepeatedInside();
    }
    return column.result();
  }

  /**
   * The findings in one coordinate. Repeats and negative numbers are no evidence there: the samples
   * of a vertical hole share their x, and a local grid may start below 0.
   */
  public static List<Finding> inCoordinates(double[] values) {
    NoDataCodes column = new NoDataCodes(values);
    if (column.low.size() > 1) {
      column.trimHigh(column::classifyHighCoordinate);
      column.trimLow(column::classifyLowCoordinate);
    }
    return column.result();
  }

  /** The findings among category codes, which are normally repeated and far from each other. */
  public static List<Finding> inCategories(double[] values) {
    NoDataCodes column = new NoDataCodes(values);
    if (column.low.size() > 1) {
      column.trimHigh(column::classifyHighCategory);
      column.trimLow(column::classifyLowCategory);
    }
    return column.result();
  }

  /** Whether a number is a code even with no others to compare it with, as -999 or 1e31 is. */
  public static boolean isCodeByItself(double value) {
    return Math.abs(value) >= HUGE || (value <= -9 && DigitPatterns.likeCode(value));
  }

  private List<Finding> result() {
    if (low.size() == 1 && isCodeByItself(low.value(0)) && Math.abs(low.value(0)) >= 99) {
      add(Kind.SUSPECT, low.value(0));
    }
    findings.sort(Comparator.comparingInt(Finding::first));
    return List.copyOf(findings);
  }

  /**
   * Classifies an extreme value, supposing that the real data end at {@code next}. Returns null for
   * a real value.
   */
  private interface Rule {
    @Nullable Kind classify(double value, int count, double next);
  }

  private void trimHigh(Rule rule) {
    top = trim(high, high.size() - 1, rule);
  }

  private void trimLow(Rule rule) {
    int belowTop = 0;
    while (belowTop < low.size() - 1 && low.value(belowTop) < high.value(top)) {
      belowTop++;
    }
    bottom = trim(low, belowTop, rule);
  }

  /**
   * Finds the largest group of extreme values that all stand apart from the rest, and returns its
   * size. They are judged together because one code can lie next to another, as -999 and -998 do.
   */
  private int trim(DistinctExtremes end, int most, Rule rule) {
    for (int size = Math.min(MOST_CODES, most); size > 0; size--) {
      List<Kind> kinds = new ArrayList<>();
      for (int rank = 0; rank == kinds.size() && rank < size; rank++) {
        Kind kind = rule.classify(end.value(rank), end.count(rank), end.value(size));
        if (kind != null) {
          kinds.add(kind);
        }
      }
      if (kinds.size() == size) {
        for (int rank = 0; rank < size; rank++) {
          add(kinds.get(rank), end.value(rank));
        }
        return size;
      }
    }
    return 0;
  }

  /**
   * Classifies a high value. Grades have long upper tails, so its ratio to the next value must be
   * large.
   */
  private @Nullable Kind classifyHighValue(double value, int count, double next) {
    // Any ratio to a value near 0 is large, so mostly negative columns use their magnitude.
    double scale = Math.max(Math.abs(next), -low.value(low.size() / 2));
    double ratio = value / scale;
    if (!(ratio >= 2) || (scale == 0 && value < 999)) {
      return null;
    }
    if (DigitPatterns.likeCode(value)) {
      if (value >= 999) {
        boolean apart = ratio >= (count > 1 ? 3 : 5) || (count >= 3 && value >= 9999);
        return apart ? Kind.CODE : Kind.SUSPECT;
      }
      if (ratio >= (count > 1 ? 4 : 10)) {
        return count > 1 && distinctUpTo(next) >= ENOUGH_DISTINCT ? Kind.CODE : Kind.SUSPECT;
      }
    }
    if (isFar(value, count, ratio, distinctUpTo(next))) {
      return Kind.CODE;
    }
    return count >= 3 && ratio >= 20 && distinctUpTo(next) >= ENOUGH_DISTINCT ? Kind.SUSPECT : null;
  }

  private @Nullable Kind classifyLowValue(double value, int count, double next) {
    double highest = high.value(top);
    double gap = next - value;
    double span = highest - next;
    double ratio = next < 0 ? value / next : Double.POSITIVE_INFINITY;
    boolean spike = isSpike(distinctUpTo(value) - 1);
    if (value <= -99 && DigitPatterns.likeCode(value)) {
      boolean apart = count >= 3 ? ratio >= 1.5 : ratio >= 10 || (ratio >= 2 && gap > span / 2);
      return apart || (spike && ratio >= 1.1) ? Kind.CODE : null;
    }
    if (value <= -9 && DigitPatterns.likeCode(value)) {
      boolean apart = count >= 3 ? spike || ratio >= 10 || gap > span / 2 : gap > 2 * span;
      return ratio >= 2.5 && apart ? Kind.CODE : null;
    }
    double size = -value / Math.max(Math.abs(next), Math.abs(highest));
    int distinct = distinctUpTo(highest) - distinctUpTo(next) + 1;
    // Long lower tails are rare, so a smaller distance counts here than among high values.
    boolean apart = distinct >= ENOUGH_DISTINCT && size >= (count > 1 ? 10 : 100);
    return apart || isFar(-value, count, size, distinct) ? Kind.CODE : null;
  }

  /** Whether a number is too many times larger than all others to be data, whatever its digits. */
  private static boolean isFar(double size, int count, double ratio, int distinctOthers) {
    return (size >= 1e6 && ratio >= (size >= HUGE || distinctOthers < ENOUGH_DISTINCT ? 1e6 : 1e4))
        || (distinctOthers >= ENOUGH_DISTINCT && count > 1 && ratio >= (count > 2 ? 100 : 1000));
  }

  /**
   * Looks at a column that has only a few distinct negative values. True negatives continue the
   * positive values downward. Codes and detection limits are round, repeated, or beyond a gap.
   */
  private void findLoneNegatives() {
    int end = bottom;
    boolean round = true;
    while (end < low.size() && low.value(end) < 0) {
      double value = low.value(end);
      round &=
          DigitPatterns.likeCode(value)
              || DigitPatterns.likeDetectionLimit(value)
              || (DigitPatterns.decimals(value) <= 2 && low.count(end) >= 3);
      end++;
    }
    if (end == bottom || end >= low.size() || low.value(end) >= high.value(top)) {
      return;
    }
    round &= end <= MOST_CODES;
    if (negativesLieBelowDetection(end) || (round && negativesStandApart(end))) {
      for (int rank = bottom; rank < end; rank++) {
        add(meaningOfNegative(rank, end), low.value(rank));
      }
      bottom = end;
    } else if (round && end == bottom + 1 && low.value(end) == 0 && isSpike(end)) {
      // Values that pile up at 0, as counts and rainfall do, cannot go below it.
      add(Kind.SUSPECT, low.value(bottom++));
    }
  }

  /** Whether there are several negative values, and no positive value is smaller in size. */
  private boolean negativesLieBelowDetection(int end) {
    double lowest = low.value(bottom);
    int total = count(value -> value >= lowest && value < 0);
    return -lowest <= low.value(end)
        && (total >= 4 || total > end - bottom)
        && total < count(value -> value > 0)
        && low.size() - end >= ENOUGH_DISTINCT;
  }

  /** {@code end} is the rank of the lowest value that is not negative. */
  private boolean negativesStandApart(int end) {
    double nearest = low.value(end - 1);
    double lowest = low.value(end);
    double highest = high.value(top);
    double gap = lowest - nearest;
    // Had the data gone on below their lowest value, about this many would lie in the gap.
    int expected = count(value -> value > lowest && value < lowest + 0.999 * gap);
    int repeats = 0;
    int total = 0;
    int decimals = 0;
    for (int rank = bottom; rank < end; rank++) {
      repeats = Math.max(repeats, low.count(rank));
      total += low.count(rank);
      decimals = Math.max(decimals, DigitPatterns.decimals(low.value(rank)));
    }
    boolean rounder = mostPositivesExceed(decimals);
    // Rounded data can skip 0 by chance, so a gap of two steps needs more repeats.
    boolean wide = gap > 2.5 * (low.value(end + 1) - lowest);
    boolean repeated = wide ? repeats >= 3 : total >= 4 * (end - bottom);
    if ((repeats >= 2 && rounder) || (repeated && expected >= 3) || isSpike(end - 1)) {
      return true;
    }
    if (end == bottom + 1 && DigitPatterns.likeCode(nearest)) {
      return gap > highest - lowest
          || (nearest <= -9 && repeats >= 2)
          || (lowest >= 1 && repeats >= 3)
          || (expected >= 3 && (nearest <= -9 || rounder || lowest >= 10));
    }
    return -nearest <= lowest && expected >= 10;
  }

  /** Whether most positive values have more than this many decimals. */
  private boolean mostPositivesExceed(int decimals) {
    double scale = Math.pow(10, decimals);
    int finer = count(v -> v > 0 && Math.abs(v * scale - Math.rint(v * scale)) > 1e-4);
    return finer > 0.7 * count(value -> value > 0);
  }

  private Kind meaningOfNegative(int rank, int end) {
    double value = low.value(rank);
    if (value == -1) {
      // It is a detection limit when the reported values start at 1, or beside other limits.
      boolean beside = rank + 1 < end || (rank > bottom && low.value(rank - 1) > -9);
      return low.value(end) == 1 || beside ? Kind.BELOW_DETECTION : Kind.CODE;
    }
    if (DigitPatterns.likeCode(value)) {
      return Kind.CODE;
    }
    if (2 * count(other -> other >= 0 && other < -value) <= count(other -> other >= 0)) {
      return Kind.BELOW_DETECTION;
    }
    // No detection limit lies above most of the reported values.
    return low.count(rank) > 1 && DigitPatterns.isWhole(value) ? Kind.CODE : Kind.SUSPECT;
  }

  /** Whether the low value at a rank is far more frequent than each of the next few. */
  private boolean isSpike(int rank) {
    int most = 1;
    for (int next = rank + 1; next < Math.min(low.size(), rank + 5); next++) {
      most = Math.max(most, low.count(next));
    }
    return low.size() - rank > ENOUGH_DISTINCT && low.count(rank) >= 4 * most;
  }

  /** Finds a code such as 999 among values up to 1500, by being far more frequent than 998. */
  private void findRepeatedInside() {
    for (double code : COMMON) {
      // Percentages can pile up at a highest value of 99.
      boolean highest = code == high.value(top) && code > 99;
      boolean lowest = code == low.value(bottom) && code < 0;
      if (lowest || highest || (code > low.value(bottom) && code < high.value(top))) {
        double near = Math.max(2, Math.abs(code) / 100);
        int count = count(value -> value == code);
        if (count >= 5 && count > 3 * (count(value -> Math.abs(value - code) <= near) - count)) {
          add(Kind.SUSPECT, code);
        }
      }
    }
  }

  private @Nullable Kind classifyHighCoordinate(double value, int count, double next) {
    double scale = Math.max(Math.abs(next), -low.value(low.size() / 2));
    return (value >= 999 && value >= 5 * scale && DigitPatterns.likeCode(value)) || value >= HUGE
        ? Kind.SUSPECT
        : null;
  }

  private @Nullable Kind classifyLowCoordinate(double value, int count, double next) {
    double span = high.value(top) - next;
    boolean apart;
    if (value <= -99) {
      apart =
          DigitPatterns.likeCode(value)
              ? value < 2 * next && (next - value > span / 2 || (next >= 0 && value <= -999))
              : value < -1e6 && value < -1000 * Math.max(Math.abs(next), span);
    } else {
      // Among map coordinates, a place that was not surveyed is often given as 0.
      apart =
          (value == 0 || DigitPatterns.likeCode(value))
              && next >= Math.max(1e5, 10 * value)
              && next > 10 * span
              && span > 0;
    }
    return apart ? Kind.SUSPECT : null;
  }

  private @Nullable Kind classifyHighCategory(double value, int count, double next) {
    if (value < 10 * Math.max(1, next) || !(value >= HUGE || DigitPatterns.likeCode(value))) {
      return null;
    }
    // 99 and 999 often number a class of their own, such as waste.
    return value >= 9999 ? Kind.CODE : Kind.SUSPECT;
  }

  private @Nullable Kind classifyLowCategory(double value, int count, double next) {
    if (value >= 0 || next < 0) {
      return null;
    }
    if (value == -1) {
      // The classes -1, 0 and 1 are a scale.
      return high.value(top) <= 1 ? null : next > 0 ? Kind.CODE : Kind.SUSPECT;
    }
    return DigitPatterns.likeCode(value) || value <= -1000 * Math.max(1, high.value(top))
        ? Kind.CODE
        : Kind.SUSPECT;
  }

  /** Counts the distinct values up to the given one, among the lowest values that are kept. */
  private int distinctUpTo(double value) {
    int count = 0;
    while (count < low.size() && low.value(count) <= value) {
      count++;
    }
    return count;
  }

  private int count(DoublePredicate test) {
    return (int) Arrays.stream(values).filter(test).count();
  }

  private void add(Kind kind, double code) {
    int first = 0;
    while (values[first] != code) {
      first++;
    }
    findings.add(new Finding(kind, code, count(value -> value == code), first));
  }
}
