package org.ikrige.job.spec;

import java.util.List;
import java.util.stream.Stream;

/**
 * The rules for a job with no measured samples: an unconditional simulation, or a job with only
 * soft or interval samples. It must give what would otherwise be chosen from the measured ones.
 */
public final class NoMeasuredSamples {
  private NoMeasuredSamples() {}

  public static boolean hasSoftSamples(Section job) {
    return !softSections(job).isEmpty();
  }

  /** Returns whether a job leaves out {@code [samples]}, and may do so. */
  public static boolean omitsSection(Section job) {
    return !job.has("samples") && (job.has("simulation") || hasSoftSamples(job));
  }

  private static List<Section> softSections(Section job) {
    return Stream.of("soft", "intervals").filter(job::has).map(job::section).toList();
  }

  /** Returns the section that names the column of domains in place of {@code [samples]}. */
  public static Section domainKeys(Section job) {
    return softSections(job).stream()
        .filter(keys -> keys.has("domain"))
        .findFirst()
        .orElse(job.sectionOrEmpty("samples"));
  }

  /**
   * Returns what gives the dimensions, and the defaults of other tables, in place of {@code
   * [samples]}. That is the first soft table, but for a simulation, or a grid with a soft table
   * that names no coordinates: the grid then gives the dimensions, and the columns are x, y and z.
   */
  public static DataFile defaults(Section job) {
    checkKeys(job, "with no [samples]");
    if (!job.has("simulation")) {
      Section first = softSections(job).get(0);
      if (first.has("x") || !job.sectionOrEmpty("targets").has("grid")) {
        return new DataFile(first, null);
      }
    }
    Section grid = job.section("targets").section("grid");
    int dimensions = grid.counts("count").length;
    if (dimensions < 1 || dimensions > 3) {
      throw grid.fault("count", "give 1 to 3 numbers");
    }
    return DataFile.none(job.sectionOrEmpty("samples"), dimensions);
  }

  /**
   * Refuses a job that leaves a choice to the measured samples.
   *
   * @param lack starts each message, such as "with no [samples]"
   */
  public static void checkKeys(Section job, String lack) {
    Section keys = mainSection(job);
    Section indicators = job.sectionOrEmpty("indicators");
    if (!indicators.has("thresholds") && !indicators.has("categories")) {
      throw keys.fault(lack + ", list the thresholds or categories in [indicators]");
    }
    if (!hasSoftSamples(job)
        && !indicators.has("global")
        && !job.sectionOrEmpty("transitions").has("proportions")) {
      throw indicators.fault(lack + ", give the global probabilities, as global");
    }
    if (!job.has("search")) {
      throw keys.fault(lack + ", give the [search]");
    }
    if (job.has("simulation")
        && indicators.has("thresholds")
        && !job.sectionOrEmpty("distribution").has("bounds")) {
      throw keys.fault(lack + ", give the lowest and highest value, as bounds in [distribution]");
    }
    job.refusing("it needs measured [samples]", "declustering", "fit");
    job.sectionOrEmpty("targets").refusing("it needs measured [samples]", "leave_out");
    Section soft = job.sectionOrEmpty("soft");
    if (soft.isText("calibration")) {
      throw soft.fault("calibration", lack + " it cannot be fitted; give the B values");
    }
  }

  /** Refuses a job whose model would have to be fitted. */
  public static void checkModel(Section job, String lack) {
    if (ModelKeys.needsFit(job, false)) {
      throw mainSection(job).fault(lack + " nothing can be fitted; give the model");
    }
  }

  /** Where a complaint about the whole job points. */
  private static Section mainSection(Section job) {
    if (job.has("samples")) {
      return job.section("samples");
    }
    return job.has("simulation") ? job.section("simulation") : softSections(job).get(0);
  }
}
