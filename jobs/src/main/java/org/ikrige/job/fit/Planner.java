package org.ikrige.job.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.ikrige.KrigingType;
import org.ikrige.Samples;
import org.ikrige.Search;
import org.ikrige.SoftSamples;
import org.ikrige.formats.output.TextBuffer;
import org.ikrige.formats.text.InputException;
import org.ikrige.formats.text.Words;
import org.ikrige.job.input.DataWarnings;
import org.ikrige.job.input.Inputs;
import org.ikrige.job.plan.DomainData;
import org.ikrige.job.plan.DomainPlan;
import org.ikrige.job.plan.JobLog;
import org.ikrige.job.plan.Plan;
import org.ikrige.job.plan.Weights;
import org.ikrige.job.spec.DomainSpec;
import org.ikrige.job.spec.EllipsoidKeys;
import org.ikrige.job.spec.JobSpec;
import org.ikrige.job.spec.Model;
import org.ikrige.job.spec.ModelKeys;
import org.ikrige.job.spec.SearchKeys;
import org.ikrige.job.spec.Section;
import org.ikrige.job.spec.TomlWriter;
import org.ikrige.job.spec.Variable;
import org.ikrige.job.spec.VariogramKeys;
import org.ikrige.modelling.Calibration;
import org.ikrige.modelling.Direction;
import org.ikrige.modelling.Fit;

/**
 * Makes the plan of a job. Each step writes one kind of choice into a copy of the job, for the
 * whole job and then for each domain, and the plan is read from that copy. So the job that is saved
 * is exactly the one that ran.
 */
public final class Planner {
  /** Webster and Oliver (1992) found variograms from fewer samples than this unreliable. */
  private static final int DEFAULT_MIN_SAMPLES = 100;

  private final JobSpec given;
  private final Inputs inputs;
  private final boolean refits;
  private final int threads;
  private final JobLog log;

  /** Whether a model is fitted to all samples. None is needed if each domain gives its own. */
  private final boolean fitsJob;

  /**
   * The domains that have a section, and with a fit or weights to choose, all that have samples.
   */
  private final Set<String> labels = new LinkedHashSet<>();

  private final Map<String, ModelFitter.Fitted> fits = new HashMap<>();
  private final int[] samplesInDomain;
  private JobSpec spec;
  private Samples weighted;

  /** With {@code refits}, every model that can be fitted is, and replaces the given one. */
  public Planner(JobSpec given, Inputs inputs, boolean refits, int threads, JobLog log) {
    this.given = given;
    this.inputs = inputs;
    this.refits = refits;
    this.threads = threads;
    this.log = log;
    spec = given;
    weighted = inputs.samples();
    List<String> sampled = inputs.sampledDomains();
    fitsJob =
        ModelKeys.needsFit(given.root(), refits)
            && (refits
                || sampled.isEmpty()
                || !sampled.stream().allMatch(label -> given.domain(label).hasOwnModel()));
    samplesInDomain = new int[sampled.size()];
    for (int i = 0; !sampled.isEmpty() && i < weighted.size(); i++) {
      samplesInDomain[weighted.places().domain(i)]++;
    }
    labels.addAll(sampled.size() > 1 ? sampled : List.of());
    labels.addAll(given.domainLabels());
  }

  /** Makes every choice that the job leaves open. */
  public Plan plan() {
    // Wrong keys are refused now, and not after a long fit.
    SearchKeys.read(given.root(), inputs.dimensions());
    ModelKeys.correction(given.root());
    chooseWeights();
    chooseIndicators();
    fitModels();
    chooseSearches();
    calibrateSoftSamples();
    Plan plan = read(spec, log);
    warnOfSharedProportions();
    return plan;
  }

  private Plan read(JobSpec complete, JobLog to) {
    Map<String, List<Direction>> directions = new HashMap<>();
    // The curves of a run follow from its plan alone, so that a resumed run shows the same ones.
    if (refits) {
      fits.forEach((label, fit) -> directions.put(label, fit.directions()));
    }
    return Plan.of(complete, inputs, weighted, directions, to);
  }

  private void set(String label, String key, Object value) {
    spec = spec.changing(label, own -> own.with(key, value));
  }

  private DomainData data(String label) {
    return DomainData.of(spec, label, inputs, weighted);
  }

  private int sampleCount(String label) {
    int code = inputs.sampledDomains().indexOf(label);
    return code < 0 ? 0 : samplesInDomain[code];
  }

  private int minSamples(String label) {
    int usual = given.root().sectionOrEmpty("fit").count("min_samples", DEFAULT_MIN_SAMPLES);
    return Math.max(1, given.domain(label).own().sectionOrEmpty("fit").count("min_samples", usual));
  }

  private boolean hasEnoughSamples(String label) {
    return sampleCount(label) >= minSamples(label);
  }

  /** Whether the job's automatic choices are made again for a domain, from its samples alone. */
  private boolean isSeparate(String label) {
    return inputs.sampledDomains().size() > 1 && hasEnoughSamples(label);
  }

  private void chooseWeights() {
    boolean categorical = inputs.variable().indicators().isCategorical();
    Section job = given.root();
    boolean choosesForJob =
        DeclusteringChoice.leavesCellOpen(job)
            && (job.has("declustering") || fitsJob || !Variable.isListed(job));
    if (choosesForJob) {
      log.start("Weighting the samples");
      set(
          "",
          "declustering",
          DeclusteringChoice.choose(given.domain(""), weighted, categorical, log));
    }
    for (String label : labels) {
      DomainSpec domain = given.domain(label);
      // With a given model, the job's one cell serves every domain that chooses nothing itself.
      boolean isAutomatic =
          fitsJob
              || asksForFit(domain)
              || (domain.hasOwnIndicators() && !Variable.isListed(domain.keys()));
      boolean isWanted =
          domain.own().has("declustering")
              ? sampleCount(label) > 0
              : isAutomatic && isSeparate(label);
      if (DeclusteringChoice.leavesCellOpen(domain.keys()) && isWanted) {
        set(
            label,
            "declustering",
            DeclusteringChoice.choose(domain, inputs.inDomain(label, weighted), categorical, log));
      }
    }
    weighted = Weights.apply(spec, inputs);
  }

  private void chooseIndicators() {
    if (!Variable.isListed(given.root())) {
      set(
          "",
          "indicators",
          IndicatorChoice.choose(given.domain(""), inputs.variable(), weighted, log));
    }
    DomainData all = data("");
    if (weighted.size() > 0 && !all.indicators().isCategorical()) {
      DataWarnings.thresholds(
          inputs.sampleFile().path(), weighted, all.indicators(), log.warnings());
    }
    if (fitsJob || !Variable.isListed(given.root())) {
      IndicatorChoice.warnOfThinClasses(all, log.warnings());
    }
    for (String label : given.domainLabels()) {
      DomainSpec domain = spec.domain(label);
      if (Variable.isListed(domain.keys())) {
        Variable.check(domain.keys());
      } else {
        set(
            label,
            "indicators",
            IndicatorChoice.choose(
                domain,
                inputs.variable(),
                sampleCount(label) > 0 ? inputs.inDomain(label, weighted) : weighted,
                log));
      }
    }
  }

  /** Whether a domain's own sections call for a fit, or rule out the job's model. */
  private boolean asksForFit(DomainSpec domain) {
    if (domain.hasOwnModel()) {
      return ModelKeys.needsFit(domain.keys(), refits);
    }
    Section job = given.root();
    Model.Method method = ModelKeys.method(domain.keys());
    boolean methodSuits =
        job.has("coregionalization", "transitions") || method == ModelKeys.method(job);
    return !domain.own().sectionOrEmpty("fit").minus("min_samples").keys().isEmpty()
        || !methodSuits
        || (fitsJob && job.has("transitions") && domain.own().has("indicators"))
        || (domain.hasOwnIndicators() && method != Model.Method.MEDIAN);
  }

  private void fitModels() {
    // Domains are fitted as the job asks, and must not see what is fitted for the job.
    JobSpec unfitted = spec;
    if (fitsJob) {
      fit(data(""));
    } else if (given.root().has("fit")) {
      new ModelFitter(data(""), threads, log).checkUnusedKeys();
    }
    for (String label : labels) {
      DomainSpec domain = unfitted.domain(label);
      if (asksForFit(domain)) {
        if (weighted.size() == 0) {
          throw domain
              .own()
              .fault("with no measured samples nothing can be fitted; give this domain its model");
        }
        DomainData data = DomainData.of(unfitted, label, inputs, weighted);
        fit(hasEnoughSamples(label) ? data : data.withSamples(weighted));
        noteIfPooled(domain, "was fitted to the samples of all domains");
      } else if (fitsJob && !domain.hasOwnModel() && isSeparate(label)) {
        fitOrPool(DomainData.of(unfitted, label, inputs, weighted));
      } else if (fitsJob && !domain.hasOwnModel() && sampleCount(label) > 0) {
        noteIfPooled(domain, "is the one fitted to all domains together");
      }
    }
  }

  private void noteIfPooled(DomainSpec domain, String outcome) {
    String label = domain.label();
    if (inputs.sampledDomains().size() > 1 && !hasEnoughSamples(label)) {
      log.notes()
          .add(
              domain.note(
                  "Pooled, since it has "
                      + Words.count(sampleCount(label), "sample")
                      + " and min_samples in [fit] is "
                      + minSamples(label)
                      + "; its model "
                      + outcome));
    }
  }

  /**
   * Fits a domain, unless the pooled model is safer. A domain may lack a category of a Markov
   * chain, or have too few close pairs to show the structure that all domains show together.
   */
  private void fitOrPool(DomainData data) {
    JobLog trial = new JobLog(log::start);
    try {
      ModelFitter.Fitted fitted = new ModelFitter(data, threads, trial).fit();
      if (fitted.isPureNugget() && !Objects.requireNonNull(fits.get("")).isPureNugget()) {
        log.notes()
            .add(
                data.spec()
                    .note(
                        "Pooled, since its samples alone show no spatial structure; its model is the one fitted to all domains together"));
        return;
      }
      log.notes().addAll(trial.notes());
      log.warnings().addAll(trial.warnings());
      keep(data, fitted);
    } catch (InputException failure) {
      log.warnings()
          .add(
              data.spec()
                  .warning(
                      "it takes the model of all domains together, since its own could not be fitted: "
                          + failure.getMessage()));
    }
  }

  private void fit(DomainData data) {
    keep(data, new ModelFitter(data, threads, log).fit());
  }

  private void keep(DomainData data, ModelFitter.Fitted fitted) {
    String label = data.spec().label();
    fits.put(label, fitted);
    spec = spec.changing(label, own -> own.minus("model").withAll(fitted.sections()));
    // A domain with a model of its own does not inherit the method.
    Model.Method method = ModelKeys.method(data.spec().keys());
    if (!label.isEmpty()
        && data.spec().keys().sectionOrEmpty("kriging").has("method")
        && ModelKeys.method(spec.domain(label).keys()) != method) {
      spec = withMethod(spec, label, method);
    }
  }

  private static JobSpec withMethod(JobSpec spec, String label, Model.Method method) {
    return spec.changing(
        label,
        own ->
            own.with(
                "kriging", own.sectionOrEmpty("kriging").with("method", Section.word(method))));
  }

  private void chooseSearches() {
    if (!given.root().oneOrMore("search").isEmpty()) {
      return;
    }
    if (!ModelKeys.needsFit(spec.root(), false)) {
      set("", "search", chooseSearch(""));
    }
    for (String label : spec.domainLabels()) {
      DomainSpec domain = spec.domain(label);
      List<Section> passes = new ArrayList<>(domain.own().oneOrMore("search"));
      Section first = passes.isEmpty() ? Section.EMPTY : passes.remove(0);
      if (first.has("radii") && !first.has("angles")) {
        // The angles that were chosen for the job say nothing of radii that the user gave.
        passes.add(0, first.with("angles", List.of(0)));
      } else if (domain.hasOwnModel() && !first.has("radii") && !first.flag("all", false)) {
        passes.add(
            0,
            Section.EMPTY
                .with("radii", List.of())
                .with("angles", List.of(0))
                .withAll(chooseSearch(label))
                .withAll(first));
      } else {
        continue;
      }
      set(label, "search", passes.size() == 1 ? passes.get(0) : passes);
    }
  }

  private Section chooseSearch(String label) {
    DomainData data = data(label);
    ModelFitter.Fitted fitted = fits.get(label);
    Search search =
        fitted != null
            ? fitted.search()
            : (hasEnoughSamples(label) ? data : data.withSamples(weighted))
                .asFit(data.readModel())
                .search();
    Section keys =
        EllipsoidKeys.write("radii", search.ellipsoid().orElseThrow(), inputs.dimensions())
            .with("max", search.max());
    log.notes().add(data.spec().note("Chose a search: " + TomlWriter.inWords(keys)));
    return keys;
  }

  private void calibrateSoftSamples() {
    Section keys = given.root().sectionOrEmpty("soft");
    SoftSamples soft = inputs.soft();
    if (soft == null || !keys.isText("calibration")) {
      keys.refusing("it goes with calibration = \"fit\"; remove it", "calibration_distance");
      return;
    }
    keys.choice("calibration", List.of("fit"));
    double[] factors =
        keys.checked(
                keys.has("calibration_distance") ? "calibration_distance" : "calibration",
                () ->
                    Calibration.of(
                        weighted,
                        soft,
                        inputs.variable().indicators(),
                        keys.number("calibration_distance", 0)))
            .factors();
    log.notes()
        .add(
            "Calibrated the soft samples: B = "
                + Arrays.stream(factors)
                    .mapToObj(TextBuffer::brief)
                    .collect(Collectors.joining(", ")));
    set("", "soft", keys.minus("calibration_distance").with("calibration", factors));
  }

  private void warnOfSharedProportions() {
    if (!spec.root().has("transitions") || inputs.proportions() != null) {
      return;
    }
    long sharing =
        inputs.sampledDomains().stream()
            .filter(label -> sampleCount(label) > 0 && spec.domain(label).sharesJobProportions())
            .count();
    if (sharing > 1) {
      log.warnings()
          .add(
              "[transitions] has one set of proportions, which all "
                  + sharing
                  + (ModelKeys.type(spec.root()) == KrigingType.SIMPLE
                      ? " domains take as their mean; give local [proportions], or"
                      : " domains share; if theirs differ,")
                  + " give each domain its own [domains.LABEL.transitions]");
    }
  }

  /**
   * Returns the plan with the method that it does not use: full kriging against cokriging or median
   * kriging, and the other way round.
   */
  public Plan withOtherMethod(Plan plan) {
    Model first = plan.parts().get(0).model();
    Model.Method other =
        first.method() != Model.Method.FULL
            ? Model.Method.FULL
            : first.joint() != null ? Model.Method.COKRIGING : Model.Method.MEDIAN;
    JobSpec changed = plan.spec();
    for (DomainPlan part : plan.parts()) {
      String label = part.spec().label();
      Model model = part.model();
      if (!part.spec().hasOwnModel() && !part.spec().hasOwnIndicators()) {
        changed =
            changed.changing(
                label, own -> own.with("kriging", own.sectionOrEmpty("kriging").minus("method")));
      } else if (model.joint() != null && other != Model.Method.MEDIAN) {
        changed = withMethod(changed, label, other);
      } else if (model.joint() == null
          && other != Model.Method.COKRIGING
          && other != model.method()) {
        Object models = otherVariograms(part, other);
        changed =
            withMethod(changed.changing(label, own -> own.with("model", models)), label, other);
      }
    }
    return read(changed, new JobLog(JobLog.Listener.NONE));
  }

  private List<Section> otherVariograms(DomainPlan part, Model.Method other) {
    String label = part.spec().label();
    ModelFitter.Fitted fitted = fits.get(label);
    Fit fit = fitted == null ? null : fitted.variograms();
    if (fit == null && other == Model.Method.MEDIAN) {
      List<Section> models = part.spec().keys().sections("model");
      return List.of(models.get((models.size() - 1) / 2));
    }
    if (fit == null) {
      fit =
          new ModelFitter(
                  hasEnoughSamples(label) ? part.data() : part.data().withSamples(weighted),
                  threads,
                  log)
              .variograms();
    }
    return VariogramKeys.write(
        other == Model.Method.MEDIAN ? List.of(fit.median()) : fit.models(),
        part.indicators(),
        inputs.dimensions());
  }
}
