package org.ikrige.formats.job;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongToDoubleFunction;
import org.ikrige.LocalDistributions;
import org.ikrige.Targets;
import org.ikrige.TransitionModel;
import org.ikrige.modelling.Direction;
import org.jspecify.annotations.Nullable;

/** What a report may ask of a job. */
public final class Figures {
  private final Study study;
  private final @Nullable TargetKeys places;

  Figures(Study study, @Nullable TargetKeys places) {
    this.study = study;
    this.places = places;
  }

  /** For a job that is fitted or validated, and so has no targets. */
  public static Figures of(Study study) {
    return new Figures(study, null);
  }

  /** Returns the samples, the indicators and the model. */
  public Study study() {
    return study;
  }

  /** Returns the job file. */
  public Path path() {
    return study.path;
  }

  /** Returns the job file and the files that it names. */
  public List<Path> inputs() {
    return study.inputs;
  }

  /** Returns the job, with what was chosen for it. */
  public String jobText() {
    return JobText.complete(study, study.path, "").strip();
  }

  /** Returns whether ikrige chose the declustering weights, and fitted no model with them. */
  public boolean choseOnlyWeights() {
    return study.chosen.containsKey("declustering") && !study.modeller.fits();
  }

  /** Returns the global probabilities. */
  public double[] global() {
    return study.model().joint() instanceof TransitionModel model
        ? model.proportions()
        : study.global();
  }

  /** Returns the directions in which to compare the model with the samples. */
  public List<Direction> directions() {
    return study.curves.ways(study);
  }

  /**
   * Returns the job's distributions with their change of support, or null for categories and for a
   * job with neither measured samples nor bounds.
   */
  public @Nullable LocalDistributions distributions() {
    if (study.indicators().isCategorical()) {
      return null;
    }
    DistributionKeys keys =
        new DistributionKeys(study.job, study.model().variograms(), study.sampleFile.dimensions());
    return keys.hasBounds(study.samples()) ? keys.build(study.indicators(), study.samples()) : null;
  }

  /** Returns the targets, or the current window of a long list. */
  public Targets targets() {
    return Objects.requireNonNull(places).targets();
  }

  /** Returns the tonnes of each of those, if the job gives their density and size. */
  public Optional<LongToDoubleFunction> tonnes() {
    return places != null && places.hasTonnes() ? Optional.of(places.tonnes()) : Optional.empty();
  }
}
