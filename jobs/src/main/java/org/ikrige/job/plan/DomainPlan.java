package org.ikrige.job.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ikrige.IndicatorKriging;
import org.ikrige.Indicators;
import org.ikrige.JointModel;
import org.ikrige.Search;
import org.ikrige.Support;
import org.ikrige.TransitionModel;
import org.ikrige.formats.text.Words;
import org.ikrige.job.spec.DirectionKeys;
import org.ikrige.job.spec.DistributionKeys;
import org.ikrige.job.spec.DomainSpec;
import org.ikrige.job.spec.JobSpec;
import org.ikrige.job.spec.Model;
import org.ikrige.job.spec.ModelKeys;
import org.ikrige.job.spec.SearchKeys;
import org.ikrige.job.spec.Section;
import org.ikrige.modelling.BivariateLaw;
import org.ikrige.modelling.Breach;
import org.ikrige.modelling.Direction;

/**
 * Every choice for one domain, or for all the domains that have no section of their own.
 *
 * @param fitDirections the directions that its model was just fitted in, or none
 */
public record DomainPlan(
    DomainData data,
    Model model,
    List<Search> searches,
    Support support,
    List<Direction> fitDirections) {
  private static final int BREACHES_OF_JOB = 5;
  private static final int BREACHES_OF_DOMAIN = 1;

  static DomainPlan of(DomainData data, DomainData all, List<Direction> fitDirections, JobLog log) {
    DomainSpec spec = data.spec();
    int dimensions = data.inputs().dimensions();
    if (data.indicators().isCategorical()) {
      spec.keys()
          .refusing(
              "it needs thresholds, not categories",
              "distribution",
              "support",
              "tonnage",
              "localisation");
    }
    Model model = data.readModel(spec.sharesJobProportions() ? all : data);
    Support support =
        DistributionKeys.support(
            spec.keys(),
            model.variograms(),
            dimensions,
            note -> {
              if (spec.hasOwnModel() || spec.own().has("support")) {
                log.notes().add(spec.note(note));
              }
            });
    return new DomainPlan(
        data, model, SearchKeys.read(spec.keys(), dimensions), support, fitDirections);
  }

  /** Returns its sections. */
  public DomainSpec spec() {
    return data.spec();
  }

  /** Returns its thresholds or categories. */
  public Indicators indicators() {
    return data.indicators();
  }

  /** Returns the global probabilities that its model implies, or else its own. */
  public double[] global() {
    return model.joint() instanceof TransitionModel transitions
        ? transitions.proportions()
        : data.global();
  }

  Search[] laterPasses() {
    return searches.subList(1, searches.size()).toArray(new Search[0]);
  }

  void applyTo(IndicatorKriging.DomainBuilder domain) {
    Section keys = spec().keys();
    if (spec().hasOwnIndicators()) {
      domain.indicators(indicators());
    }
    domain
        .type(ModelKeys.type(keys))
        .correction(ModelKeys.correction(keys))
        .search(searches.get(0), laterPasses());
    data.variable()
        .givenGlobal(keys)
        .ifPresent(
            global -> keys.section("indicators").checked("global", () -> domain.global(global)));
    model.applyTo(domain);
    softBoundaries().forEach(domain::softBoundary);
  }

  /**
   * Returns the distance within which it uses each other domain's samples, by that domain's code.
   */
  private Map<Integer, Double> softBoundaries() {
    Section own = spec().own();
    Map<Integer, Double> distances = new TreeMap<>();
    List<String> sampled = data.inputs().sampledDomains();
    if (!own.has("soft_boundary")) {
      return distances;
    }
    if (sampled.isEmpty()) {
      throw own.fault("soft_boundary", "the samples have no domains; add domain to [samples]");
    }
    if (!own.isTable("soft_boundary")) {
      IntStream.range(0, sampled.size())
          .forEach(code -> distances.put(code, distance(own, "soft_boundary")));
      distances.remove(sampled.indexOf(spec().label()));
      return distances;
    }
    Section byLabel = own.section("soft_boundary");
    for (String key : byLabel.keys()) {
      String label = JobSpec.domainLabel(key);
      if (!sampled.contains(label) || label.equals(spec().label())) {
        throw byLabel.fault(
            key, "name another domain that has samples; those are " + Words.list(sampled));
      }
      distances.put(sampled.indexOf(label), distance(byLabel, key));
    }
    return distances;
  }

  private static double distance(Section keys, String key) {
    if (keys.number(key) <= 0) {
      throw keys.fault(key, "the distance must be positive");
    }
    return keys.number(key);
  }

  /** Returns the directions in which to compare the model with the samples. */
  public List<Direction> curveDirections() {
    List<Direction> listed = DirectionKeys.read(spec().keys().sectionOrEmpty("curves"));
    if (!listed.isEmpty()) {
      return listed;
    }
    List<Direction> directions =
        new ArrayList<>(fitDirections.isEmpty() ? data.asFit(model).directions() : fitDirections);
    if (data.samples().hasHoles()
        && directions.stream().noneMatch(way -> way.toString().equals("down-hole"))) {
      directions.add(
          Direction.downHole(
              directions.get(directions.size() - 1).width(), DirectionKeys.DEFAULT_LAGS));
    }
    return directions;
  }

  /** Warns where the model implies joint probabilities that no field of indicators can have. */
  public void checkBivariateLaw(List<String> warnings) {
    JointModel joint = model.joint();
    if (joint == null && model.hasPower()) {
      return;
    }
    int dimensions = data.inputs().dimensions();
    double[] global = global();
    List<Breach> breaches =
        spec()
            .keys()
            .checked(
                "indicators",
                () ->
                    joint != null
                        ? BivariateLaw.of(joint, indicators(), global, dimensions)
                        : BivariateLaw.of(model.variograms(), indicators(), global, dimensions))
            .breaches();
    int shown = spec().isJob() ? BREACHES_OF_JOB : BREACHES_OF_DOMAIN;
    breaches.stream()
        .limit(shown)
        .forEach(breach -> warnings.add(spec().warning(breach.message())));
    if (spec().isJob() && breaches.size() > shown) {
      warnings.add(
          "the model implies joint probabilities outside their bounds in "
              + Words.count(breaches.size() - shown, "more way"));
    }
  }
}
