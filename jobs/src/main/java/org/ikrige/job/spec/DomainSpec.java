package org.ikrige.job.spec;

import org.ikrige.formats.text.Words;

/**
 * The choices of one domain, or of the whole job.
 *
 * @param label empty for the whole job
 * @param own the sections that it gives itself
 * @param keys those together with the ones that it inherits from the job
 */
public record DomainSpec(String label, Section own, Section keys) {
  /** Returns whether this stands for the whole job. */
  public boolean isJob() {
    return label.isEmpty();
  }

  /** Returns whether it lists its own thresholds or categories, or asks to have them chosen. */
  public boolean hasOwnIndicators() {
    return own.sectionOrEmpty("indicators").has(DomainOverrides.INDICATOR_LISTS);
  }

  /** Returns whether it has its own model. */
  public boolean hasOwnModel() {
    return own.has(DomainOverrides.MODELS);
  }

  /** Returns whether it takes the job's model as it is, with the proportions of its transitions. */
  public boolean sharesJobProportions() {
    return !hasOwnModel() && !own.has("indicators");
  }

  /** Returns a note, with the domain that it is about. */
  public String note(String text) {
    return isJob()
        ? text
        : "Domain "
            + Words.quote(label)
            + ": "
            + Character.toLowerCase(text.charAt(0))
            + text.substring(1);
  }

  /** Returns a warning, with the domain that it is about. */
  public String warning(String text) {
    return isJob() ? text : "domain " + Words.quote(label) + ": " + text;
  }
}
