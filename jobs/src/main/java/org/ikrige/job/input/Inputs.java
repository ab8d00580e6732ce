package org.ikrige.job.input;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ikrige.Indicators;
import org.ikrige.LocalProportions;
import org.ikrige.Samples;
import org.ikrige.SoftSamples;
import org.ikrige.formats.text.InputException;
import org.ikrige.formats.text.Words;
import org.ikrige.job.spec.DataFile;
import org.ikrige.job.spec.JobSpec;
import org.ikrige.job.spec.ModelKeys;
import org.ikrige.job.spec.NoMeasuredSamples;
import org.ikrige.job.spec.Section;
import org.ikrige.job.spec.Variable;
import org.jspecify.annotations.Nullable;

/**
 * The samples of a job, and its other data that are not targets. Each table is read once.
 *
 * @param sampleFile gives the dimensions, and the default columns of the other tables
 * @param variable what the values were read as: {@link Variable#NUMBERS} if thresholds are not
 *     listed
 * @param samples the measured samples, with the weights of their table
 * @param intervals codes the interval samples for the thresholds, once those are known
 * @param domains also gets the labels that are first met among the targets
 * @param sampledDomains the labels of the domains that have measured or soft samples, by their
 *     codes
 */
public record Inputs(
    DataFile sampleFile,
    Variable variable,
    Samples samples,
    @Nullable SoftSamples soft,
    @Nullable Function<Indicators, SoftSamples> intervals,
    @Nullable LocalProportions proportions,
    DomainCodes domains,
    List<String> sampledDomains) {
  /**
   * Reads the tables.
   *
   * @param needsMeasured whether soft samples alone will not do, as in a fit
   */
  public static Inputs read(JobSpec spec, boolean needsMeasured, List<String> warnings) {
    Section job = spec.root();
    boolean omitsSamples = NoMeasuredSamples.omitsSection(job);
    if (omitsSamples && needsMeasured) {
      throw job.fault("it has no [samples], so nothing can be fitted or scored");
    }
    DataFile file =
        omitsSamples ? NoMeasuredSamples.defaults(job) : new DataFile(job.section("samples"), null);
    Variable.check(job);
    ModelKeys.checkCalibration(job);
    DomainCodes domains =
        new DomainCodes(omitsSamples ? NoMeasuredSamples.domainKeys(job) : file.keys(), warnings);
    SampleReader reader = new SampleReader(domains, warnings);
    Variable listed = Variable.isListed(job) ? Variable.read(job) : null;
    SampleReader.Measured measured =
        omitsSamples
            ? new SampleReader.Measured(Objects.requireNonNull(listed), reader.none(file))
            : reader.measured(
                file, listed, needsMeasured || !NoMeasuredSamples.hasSoftSamples(job));
    if (measured.samples().size() == 0) {
      String lack = omitsSamples ? "with no [samples]" : "with no measured samples";
      NoMeasuredSamples.checkKeys(job, lack);
      NoMeasuredSamples.checkModel(job, lack);
    }
    Indicators indicators = measured.variable().indicators();
    return new Inputs(
        file,
        measured.variable(),
        measured.samples(),
        job.has("soft") ? reader.soft(new DataFile(job.section("soft"), file), indicators) : null,
        job.has("intervals")
            ? reader.intervals(new DataFile(job.section("intervals"), file), indicators)
            : null,
        job.has("proportions")
            ? new ProportionsReader(job, indicators, measured.samples(), warnings).read(file)
            : null,
        domains,
        List.copyOf(domains.labels()));
  }

  /** Returns 1, 2 or 3. */
  public int dimensions() {
    return sampleFile.dimensions();
  }

  /**
   * Returns those of some samples that lie in a domain, or all if they have no domains or the label
   * is empty.
   */
  public Samples inDomain(String label, Samples from) {
    if (label.isEmpty() || !from.places().hasDomains()) {
      return from;
    }
    return from.select(rowsInDomain(label, from));
  }

  /** Returns the positions of the samples that lie in a domain. */
  public int[] rowsInDomain(String label, Samples from) {
    int code = domains.labels().indexOf(label);
    return IntStream.range(0, from.size()).filter(i -> from.places().domain(i) == code).toArray();
  }

  /**
   * Reads samples to score against, from a table with the same columns. It needs no holes or
   * weights.
   */
  public Samples heldOut(Path file, List<String> warnings) {
    return new SampleReader(domains, warnings).heldOut(sampleFile.at(file), variable);
  }

  /**
   * Checks that each section of {@code [domains]} is for a domain that a table has.
   *
   * @param hasReadTargets if not, a label that no sample has may still be one of the targets
   */
  public void checkDomains(JobSpec spec, boolean hasReadTargets, List<String> warnings) {
    List<String> known = domains.labels();
    for (String label : spec.domainLabels()) {
      if (known.contains(label)) {
        continue;
      }
      InputException fault =
          spec.domain(label)
              .own()
              .fault(
                  known.isEmpty()
                      ? "the job has no domains; add domain to [samples]"
                      : "no "
                          + (hasReadTargets ? "sample or target" : "sample")
                          + " lies in this domain; did you mean "
                          + Words.quote(Words.nearest(label, known))
                          + "? The domains are "
                          + Words.list(known));
      if (hasReadTargets || !spec.root().sectionOrEmpty("targets").has("file")) {
        throw fault;
      }
      if (!known.isEmpty()) {
        warnings.add(String.valueOf(fault.getMessage()));
      }
    }
  }
}
