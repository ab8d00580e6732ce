package org.ikrige.job.product;

import static org.ikrige.formats.text.Words.count;

import java.util.ArrayList;
import java.util.List;
import org.ikrige.Report;
import org.ikrige.SampleCounts;
import org.ikrige.Simulation;
import org.ikrige.formats.output.TextBuffer;

/** Describes what went wrong with the samples and the targets, one line for each kind of event. */
public final class RunWarnings {
  /** Sound models need corrections of a few tenths at most. */
  private static final double LARGEST_PLAUSIBLE_CORRECTION = 1;

  private static final String WEAK_MODELS =
      "look for a Gaussian structure with no nugget, a hole effect in more than one direction,"
          + " or samples almost at one place";

  private RunWarnings() {}

  /** Returns what became of the samples. */
  public static List<String> of(SampleCounts samples) {
    List<String> lines = new ArrayList<>();
    add(
        lines,
        samples.duplicates(),
        "duplicate sample",
        "merged with others at the same place, by averaging their indicators");
    add(lines, samples.missing(), "soft sample", "with no known indicator left out");
    add(lines, samples.softOverridden(), "soft sample", "left out for lying on a measured one");
    add(lines, samples.uncategorised(), "sample", "in none of the categories, coded 0 for all");
    return lines;
  }

  /** Returns what became of the samples. */
  public static List<String> of(Simulation simulation) {
    List<String> lines = of(simulation.sampleCounts());
    add(
        lines,
        simulation.samplesCrowdedOut(),
        "sample",
        "left out, as a nearer one moved to the same node");
    return lines;
  }

  /**
   * Returns what became of the targets. A simulation meets each target once in each of its {@code
   * repeats}.
   */
  public static List<String> of(Report report, int indicators, int repeats) {
    List<String> lines = new ArrayList<>(report.warnings());
    for (Report.Cause cause : Report.Cause.values()) {
      String reason =
          switch (cause) {
            case TOO_FEW_SAMPLES -> "too few samples in reach of the search";
            case FAILED_SOLVE -> "no finite solution; check the models";
            case EMPTY_DOMAIN -> "no sample lies in their domain";
            case INACTIVE -> "";
          };
      add(
          lines,
          reason.isEmpty() ? 0 : report.unestimated(cause) / repeats,
          "target",
          "left unestimated: " + reason);
    }
    add(
        lines,
        report.systemsRescued(),
        "system",
        "singular or indefinite, solved by a rank-revealing method; " + WEAK_MODELS);
    double largest = largestCorrection(indicators, report);
    if (largest > LARGEST_PLAUSIBLE_CORRECTION) {
      lines.add(
          "raw estimates lay up to "
              + TextBuffer.rounded(largest, 1)
              + " from a valid distribution, so the result is doubtful; "
              + WEAK_MODELS);
    }
    return lines;
  }

  /** Returns the largest correction of any indicator. */
  public static double largestCorrection(int indicators, Report report) {
    double largest = 0;
    for (int k = 0; k < indicators; k++) {
      largest = Math.max(largest, report.largestCorrection(k));
    }
    return largest;
  }

  /** Adds a line about so many things, if there are any. */
  public static void add(List<String> lines, long number, String noun, String event) {
    if (number > 0) {
      lines.add(count(number, noun) + " " + event);
    }
  }
}
