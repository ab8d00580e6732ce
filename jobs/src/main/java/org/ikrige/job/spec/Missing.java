package org.ikrige.job.spec;

import java.util.HashSet;
import java.util.Set;
import org.ikrige.formats.table.Column;
import org.ikrige.formats.text.Notation;
import org.ikrige.formats.text.Words;

/** The numbers and words that a job lists as standing for no value. */
public final class Missing {
  public static final Missing NONE = new Missing();

  private final Set<Double> numbers = new HashSet<>();
  private final Set<String> words = new HashSet<>();

  private Missing() {}

  /** The section's own list, or the one that it inherits. */
  static Missing of(Section section, Missing inherited) {
    if (!section.has("missing")) {
      return inherited;
    }
    Missing missing = new Missing();
    for (Object entry : section.list("missing", Object.class, "a list such as [-999, \"n/a\"]")) {
      double number;
      if (entry instanceof String word) {
        missing.words.add(Words.tidy(word));
        number = Notation.POINT.parse(Words.tidy(word));
      } else if (entry instanceof Number given) {
        number = given.doubleValue();
      } else {
        throw section.fault("missing", "it must hold only numbers and texts in quotes");
      }
      if (!Double.isNaN(number)) {
        // Adding zero makes -0.0 equal to 0.0.
        missing.numbers.add(number + 0.0);
      }
    }
    return missing;
  }

  /** A list of numbers. */
  public static Missing of(double[] codes) {
    Missing missing = new Missing();
    for (double code : codes) {
      missing.numbers.add(code + 0.0);
    }
    return missing;
  }

  /** The listed numbers, in increasing order. */
  public double[] numbers() {
    return numbers.stream().mapToDouble(number -> number).sorted().toArray();
  }

  /** A column in which the listed words are no fault. */
  public Column allowedIn(Column column) {
    return column.orMissing(words);
  }

  public boolean lists(double number) {
    return !numbers.isEmpty() && numbers.contains(number + 0.0);
  }
}
