package org.ikrige.formats.output;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.ikrige.Indicators;
import org.ikrige.Report;

/**
 * The name and type of one column of a result.
 *
 * @param labels if there are any, each value is a position in this list
 */
public record Field(String name, Style style, List<String> labels) implements Serializable {
  /** The words for {@link Report.Cause}, which a GeoEAS file numbers from 1. */
  public static final List<String> REASONS =
      List.of("too-few-samples", "failed-solve", "inactive", "empty-domain");

  /** The causes in the order of {@link #REASONS}. */
  public static final List<Report.Cause> CAUSES =
      List.of(
          Report.Cause.TOO_FEW_SAMPLES,
          Report.Cause.FAILED_SOLVE,
          Report.Cause.INACTIVE,
          Report.Cause.EMPTY_DOMAIN);

  /** How a number is written as text. */
  public enum Style {
    /** Six decimals. */
    PROBABILITY,
    /** Seven significant digits. */
    SIGNIFICANT,
    /** Exact for what may be a measured value, and otherwise significant. */
    MEASURED,
    EXACT,
    /** A whole number that fits in 32 bits. */
    COUNT
  }

  /** A column of numbers. */
  public static Field of(String name, Style style) {
    return new Field(name, style, List.of());
  }

  /** A column of labels, or of exact numbers if the list is empty. */
  public static Field labelled(String name, List<String> labels) {
    return new Field(name, Style.EXACT, List.copyOf(labels));
  }

  /** The columns of probabilities, such as {@code cdf_145} or {@code p_sand}. */
  public static List<Field> probabilities(Indicators indicators) {
    List<Field> fields = new ArrayList<>();
    for (String label : indicators.labels()) {
      fields.add(of((indicators.isCategorical() ? "p_" : "cdf_") + label, Style.PROBABILITY));
    }
    return fields;
  }
}
