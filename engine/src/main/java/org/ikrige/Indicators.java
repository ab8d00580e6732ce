package org.ikrige;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The indicators to estimate: the probability at or below each threshold, or of each category. */
public final class Indicators implements Serializable {
  private static final long serialVersionUID = 1;

  private final boolean categorical;
  private final double[] values;
  private final List<String> labels;

  private Indicators(boolean categorical, double[] values, List<String> labels) {
    String kind = categorical ? "category" : "threshold";
    Require.that(values.length > 0, "at least one " + kind + " is needed");
    Set<String> seen = new HashSet<>();
    for (int k = 0; k < values.length; k++) {
      Require.finite(values[k], "a " + kind);
      if (!categorical && k > 0 && values[k] <= values[k - 1]) {
        throw new IllegalArgumentException(
            "thresholds must increase, but " + labels.get(k) + " follows " + labels.get(k - 1));
      }
      Require.that(!labels.get(k).isBlank(), "a category's name must not be blank");
      Require.that(seen.add(labels.get(k)), "category " + labels.get(k) + " is listed twice");
    }
    this.categorical = categorical;
    this.values = values;
    this.labels = labels;
  }

  /** Returns increasing thresholds. An indicator is 1 where the value is at or below its own. */
  public static Indicators thresholds(double... thresholds) {
    return numbered(false, thresholds.clone());
  }

  /** Returns categories known by number. An indicator is 1 where the value equals its own. */
  public static Indicators categories(double... codes) {
    return numbered(true, codes.clone());
  }

  /**
   * Returns categories known by name. A sample's value is then the position of its category in this
   * list, counted from 0, as {@link #codes} gives it.
   */
  public static Indicators categories(String... names) {
    double[] positions = new double[names.length];
    Arrays.setAll(positions, k -> k);
    return new Indicators(true, positions, List.of(names));
  }

  private static Indicators numbered(boolean categorical, double[] values) {
    String[] labels = new String[values.length];
    for (int k = 0; k < values.length; k++) {
      labels[k] = Require.text(values[k]);
    }
    return new Indicators(categorical, values, List.of(labels));
  }

  /** Returns the categories that have these labels, in that order and with their codes here. */
  Indicators subset(List<String> chosen) {
    return new Indicators(true, codes(chosen.toArray(new String[0])), chosen);
  }

  /** Returns the number of indicators. */
  public int size() {
    return values.length;
  }

  /** Returns whether these are categories rather than thresholds. */
  public boolean isCategorical() {
    return categorical;
  }

  /** Returns an indicator's threshold, or its category's code. */
  public double value(int indicator) {
    return values[indicator];
  }

  /** Returns each indicator's name, or its number as plain text, such as {@code 145}. */
  public List<String> labels() {
    return labels;
  }

  /** Returns the sample values that stand for these labels. An unknown label is refused. */
  public double[] codes(String... names) {
    double[] codes = new double[names.length];
    for (int i = 0; i < names.length; i++) {
      int k = labels.indexOf(names[i]);
      if (k < 0) {
        throw new IllegalArgumentException(names[i] + " at index " + i + " is not among " + labels);
      }
      codes[i] = values[k];
    }
    return codes;
  }

  /** Returns one indicator of a value: 1, 0, or NaN when the value is NaN. */
  public double indicator(double value, int indicator) {
    if (Double.isNaN(value)) {
      return Double.NaN;
    }
    return (categorical ? value == values[indicator] : value <= values[indicator]) ? 1 : 0;
  }

  @Override
  public String toString() {
    return (categorical ? "categories " : "thresholds ") + labels;
  }
}
