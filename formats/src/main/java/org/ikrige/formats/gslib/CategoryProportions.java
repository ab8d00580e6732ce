package org.ikrige.formats.gslib;

import java.util.Arrays;
import java.util.Optional;
import org.ikrige.formats.SampleColumns;
import org.ikrige.formats.output.TextBuffer;

/**
 * Checks the global probabilities of a parameter file's categories. They may sum to less than 1,
 * since the samples can hold categories that the file does not list.
 */
final class CategoryProportions {
  /** A smaller excess can come from rough rounding, and the run only warns of it. */
  private static final double LARGEST_SUM = 1.1;

  private CategoryProportions() {}

  /** Returns an error message if the proportions sum to too much or look cumulative. */
  static Optional<String> faultOfExcess(double[] proportions) {
    double sum = Arrays.stream(proportions).sum();
    if (sum <= 1 || SampleColumns.faultOfSum(proportions).isEmpty()) {
      return Optional.empty();
    }
    double last = proportions[proportions.length - 1];
    boolean rising = proportions[0] < last && last <= 1;
    for (int k = 1; k < proportions.length; k++) {
      rising &= proportions[k] >= proportions[k - 1];
    }
    if (sum <= LARGEST_SUM && !(rising && last == 1)) {
      return Optional.empty();
    }
    return Optional.of(
        "the proportions of categories must sum to 1, but sum to "
            + TextBuffer.rounded(sum, 4)
            + (rising ? "; they look cumulative, so give each category's own proportion" : ""));
  }

  /**
   * Returns an error message if a simulation cannot draw from these proportions.
   *
   * @param unlisted whether some samples are in categories that the file does not list
   */
  static Optional<String> faultForSimulation(double[] proportions, boolean unlisted) {
    double sum = Arrays.stream(proportions).sum();
    return unlisted && sum > 0 && sum < 1
        ? Optional.empty()
        : faultOfExcess(proportions).or(() -> SampleColumns.faultOfSum(proportions));
  }
}
