package org.ikrige.job.fit;

import java.util.List;
import org.ikrige.Indicators;
import org.ikrige.Samples;
import org.ikrige.formats.text.Limits;
import org.ikrige.formats.text.Words;
import org.ikrige.job.plan.DomainData;
import org.ikrige.job.plan.JobLog;
import org.ikrige.job.spec.DomainSpec;
import org.ikrige.job.spec.Section;
import org.ikrige.job.spec.Variable;
import org.ikrige.modelling.ClassTable;
import org.ikrige.modelling.Thresholds;

/** Chooses the thresholds or categories of a job or a domain that lists none. */
final class IndicatorChoice {
  private static final int DECILES = 9;

  private IndicatorChoice() {}

  /**
   * Returns the section that lists them, and adds a note.
   *
   * @param read what the values were read as
   */
  static Section choose(DomainSpec spec, Variable read, Samples samples, JobLog log) {
    Section keys = spec.keys().sectionOrEmpty("indicators");
    keys.refusing("it needs the thresholds or categories that it is for; list them", "global");
    Variable found = read;
    if (read.indicators().isCategorical()) {
      keys.refusing(
          "the values are categories; remove it", Variable.CHOICE_KEYS.toArray(new String[0]));
    } else {
      log.start("Choosing the thresholds");
      found = new Variable(thresholds(keys, samples), false);
      int size = found.indicators().size();
      if (2 * size < keys.count("count", DECILES)) {
        log.warnings()
            .add(
                spec.warning(
                    "most quantiles fall on one value, which leaves "
                        + Words.count(size, "threshold")
                        + "; to split the other values, add extra_quantiles or metal_classes to [indicators]"));
      }
    }
    log.notes()
        .add(
            spec.note(
                "Chose the "
                    + (found.named() ? "categories " : "thresholds ")
                    + String.join(", ", found.indicators().labels())));
    return found.write();
  }

  private static Indicators thresholds(Section keys, Samples samples) {
    keys.limit("extra_quantiles", Limits.INDICATORS);
    keys.limit("include", Limits.INDICATORS);
    Thresholds rule = keys.checked("count", () -> Thresholds.of(samples));
    keys.ifGiven("count", () -> rule.count(keys.count("count")));
    keys.ifGiven("extra_quantiles", () -> rule.extraQuantiles(keys.numbers("extra_quantiles")));
    keys.ifGiven("metal_classes", () -> rule.metalClasses(keys.count("metal_classes")));
    keys.ifGiven("include", () -> rule.including(keys.numbers("include")));
    Indicators found = keys.checked("count", rule::choose);
    if (found.size() > Limits.INDICATORS) {
      throw keys.fault("count", Limits.passed(found.size(), "thresholds", Limits.INDICATORS));
    }
    return found;
  }

  /** Warns of classes with too few samples for a model. */
  static void warnOfThinClasses(DomainData data, List<String> warnings) {
    ClassTable table = ClassTable.of(data.samples(), data.indicators());
    for (int k = 0; k < table.size(); k++) {
      if (table.isThin(k)) {
        warnings.add(
            "the class "
                + data.variable().className(k)
                + " has "
                + Words.count(table.count(k), "sample")
                + ", under 4% of the data, so its model is uncertain");
      }
    }
  }
}
