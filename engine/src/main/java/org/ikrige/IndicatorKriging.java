package org.ikrige;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Function;
import org.ikrige.internal.run.Engine;
import org.ikrige.internal.run.ResultChunk;
import org.ikrige.internal.run.Settings;
import org.ikrige.internal.run.SpatialModel;

/**
 * Estimates, at each target, the probability of a value at or below each threshold, or of each
 * category.
 *
 * <pre>{@code
 * try (IndicatorKriging kriging =
 *     IndicatorKriging.builder(Samples.of(x, y, grade), 145, 425, 690)
 *         .median(Variogram.spherical(0.24, 0.76, 60))
 *         .search(Search.within(70).atMost(24))
 *         .build()) {
 *   Probabilities result = kriging.estimate(targetX, targetY);
 * }
 * }</pre>
 *
 * <p>An estimator is thread-safe. Its results do not depend on the order of the samples or on the
 * number of threads.
 */
public final class IndicatorKriging implements AutoCloseable {
  private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

  private final Engine engine;
  private final Samples samples;
  private final Settings settings;

  private IndicatorKriging(Engine engine, Samples samples, Settings settings) {
    this.engine = engine;
    this.samples = samples;
    this.settings = settings;
  }

  /**
   * Starts an estimator, which still needs its models and its search. With only {@linkplain
   * Builder#soft soft samples}, give empty samples that have their dimensions, and domains if they
   * do.
   */
  public static Builder builder(Samples samples, Indicators indicators) {
    return new Builder(samples, indicators);
  }

  /** Starts an estimator of the probabilities at or below increasing thresholds. */
  public static Builder builder(Samples samples, double... thresholds) {
    return builder(samples, Indicators.thresholds(thresholds));
  }

  /** Returns the columns of a result: the categories, or the thresholds of all domains, sorted. */
  public Indicators indicators() {
    return settings.indicators();
  }

  /** Returns the measured samples, as they were given. */
  public Samples samples() {
    return samples;
  }

  /**
   * Returns the builder's median model, or else one for each indicator. A Markov chain has none.
   */
  public List<Variogram> models() {
    return settings.general().spatialModel().variograms();
  }

  /** Returns the coregionalization or the transition model, if one was given. */
  public Optional<JointModel> jointModel() {
    return Optional.ofNullable(settings.general().spatialModel().joint());
  }

  /** Returns the builder's search passes. */
  public List<Search> searches() {
    return settings.general().searches();
  }

  /** Returns simple or ordinary. */
  public KrigingType type() {
    return settings.general().type();
  }

  /** Returns the global probabilities: those given, or else the weighted means of all samples. */
  public double[] global() {
    return engine.global();
  }

  /**
   * Returns a domain's global probabilities: the ones given, or else the weighted means of its
   * samples, or of all if it has none. At thresholds that it does not krige they are interpolated.
   */
  public double[] global(int domain) {
    return engine.global(domain);
  }

  /** Returns how many samples were used, dropped or merged. */
  public SampleCounts sampleCounts() {
    return engine.sampleCounts();
  }

  /** Estimates at points in a plane, into memory. */
  public Probabilities estimate(double[] x, double[] y) {
    return estimate(Targets.points(x, y));
  }

  /** Estimates at points in space, into memory. */
  public Probabilities estimate(double[] x, double[] y, double[] z) {
    return estimate(Targets.points(x, y, z));
  }

  /** Estimates into memory. */
  public Probabilities estimate(Targets targets) {
    Require.that(
        targets.size() <= LONGEST_ARRAY,
        targets.size() + " targets are too many for one array; stream them to a sink");
    List<Chunk> chunks = new ArrayList<>();
    Report report = estimate(targets, ResultChunk::copyOf, chunks::add, Monitor.NONE);
    return new Probabilities(chunks, indicators().size(), report);
  }

  /**
   * Streams chunks to a sink, in the targets' order and on the calling thread. Memory does not grow
   * with the number of targets.
   */
  public Report estimate(Targets targets, Consumer<? super Chunk> sink) {
    return estimate(targets, sink, Monitor.NONE);
  }

  /** Streams chunks to a sink, with progress and a way to cancel. */
  public Report estimate(Targets targets, Consumer<? super Chunk> sink, Monitor monitor) {
    return estimate(targets, Function.<Chunk>identity(), sink, monitor);
  }

  /**
   * Streams in two steps, so that work such as formatting text runs on all cores. An exception from
   * either step stops the workers and reaches the caller.
   *
   * @param prepare called on the workers, for several chunks at once and in any order
   * @param deliver called with each prepared value, in the targets' order and on the calling
   *     thread; the value's chunk stays valid until this call returns
   */
  public <T> Report estimate(
      Targets targets,
      Function<? super Chunk, ? extends T> prepare,
      Consumer<? super T> deliver,
      Monitor monitor) {
    return estimate(targets, 0, targets.size(), prepare, deliver, monitor);
  }

  /**
   * Streams only the targets {@code [from, to)}, with exactly the numbers that a whole run gives
   * them on the same back end. Chunks keep their positions among all targets. Any bounds will do,
   * but bounds other than those of {@link #split(Targets, int)} repeat some work. The reports of
   * ranges add up to a whole run's when each range ends where a chunk of that run does.
   */
  public <T> Report estimate(
      Targets targets,
      long from,
      long to,
      Function<? super Chunk, ? extends T> prepare,
      Consumer<? super T> deliver,
      Monitor monitor) {
    Objects.checkFromToIndex(from, to, targets.size());
    CompatibilityRules.forTargets(samples, targets);
    return engine.run(targets, from, to, prepare, deliver, monitor);
  }

  /** Streams only the nodes {@code [from, to)} of a grid, as for any other targets. */
  public <T> Report estimate(
      Grid grid,
      long from,
      long to,
      Function<? super Chunk, ? extends T> prepare,
      Consumer<? super T> deliver,
      Monitor monitor) {
    return estimate((Targets) grid, from, to, prepare, deliver, monitor);
  }

  /**
   * Returns the bounds, from 0 to the number of targets, of at most this many ranges that repeat no
   * work. There are few for a list in no spatial order, and one for cross-validation with all
   * samples.
   */
  public long[] split(Targets targets, int ranges) {
    if (targets instanceof Points) {
      CompatibilityRules.forTargets(samples, targets);
    }
    return engine.split(targets, Require.atLeast(ranges, 1, "the number of ranges"));
  }

  /** Returns the bounds of at most this many ranges of a grid, whatever its mask and domains. */
  public long[] split(Grid grid, int ranges) {
    return split((Targets) grid, ranges);
  }

  /** Releases what the back end holds, and refuses later runs. A given executor stays open. */
  @Override
  public void close() {
    engine.close();
  }

  /**
   * The choices of one domain, each of which replaces the {@link Builder}'s. They are checked when
   * the estimator is built. Only ikrige implements this interface.
   */
  public interface DomainBuilder {
    /**
     * Sets the domain's own thresholds, or some of the builder's categories, matched by label. The
     * domain then inherits no global probabilities, and no model but a median one.
     */
    DomainBuilder indicators(Indicators indicators);

    /** Uses one model for all of the domain's indicators. */
    DomainBuilder median(Variogram model);

    /** Uses a model for each of the domain's indicators, in their order. */
    DomainBuilder full(List<Variogram> models);

    /** Kriges each indicator from its own covariance or transition probability alone. */
    DomainBuilder full(JointModel model);

    /** Estimates each of the domain's indicators from all of them. */
    DomainBuilder cokriging(JointModel model);

    /** Sets the domain's search passes. */
    DomainBuilder search(Search first, Search... laterPasses);

    /** Sets the global probability of each of the domain's indicators. */
    DomainBuilder global(double... probabilities);

    /** Sets simple or ordinary kriging. */
    DomainBuilder type(KrigingType type);

    /** Sets the order-relation correction. */
    DomainBuilder correction(Correction correction);

    /**
     * Also uses, as neighbours only, the measured samples of another domain that lie within a
     * distance of any of this domain's. The other domain is not affected.
     */
    DomainBuilder softBoundary(int otherDomain, double distance);
  }

  /**
   * Collects the choices for an estimator. It is not thread-safe. Apart from its executor, it can
   * be serialized and sent to another JVM with the same version of ikrige.
   */
  public static final class Builder implements Serializable {
    private static final long serialVersionUID = 1;

    final KrigingChoices choices;

    private Builder(Samples samples, Indicators indicators) {
      choices = new KrigingChoices(samples, indicators);
    }

    /** Uses one model for all indicators, so that each neighbourhood is factored once. */
    public Builder median(Variogram model) {
      return model(SpatialModel.median(model));
    }

    /** Uses a model for each indicator, in the indicators' order. */
    public Builder full(Variogram... models) {
      return full(List.of(models));
    }

    /** Uses a model for each indicator, in the indicators' order. */
    public Builder full(List<Variogram> models) {
      return model(SpatialModel.full(models));
    }

    /** Kriges each indicator from its own covariance or transition probability alone. */
    public Builder full(JointModel model) {
      return model(SpatialModel.of(model, false));
    }

    /**
     * Estimates each indicator from all of them. Every sample that knows any indicator can then be
     * a neighbour. A transition model's proportions are the global probabilities, in every domain.
     */
    public Builder cokriging(JointModel model) {
      return model(SpatialModel.of(model, true));
    }

    private Builder model(SpatialModel model) {
      CompatibilityRules.checkModel(model, choices.indicators);
      choices.general.model(model);
      return this;
    }

    /**
     * Sets the search passes. A target that finds fewer samples than a pass's minimum goes on to
     * the next pass.
     */
    public Builder search(Search first, Search... laterPasses) {
      for (Search search : DomainChoices.passes(first, laterPasses)) {
        CompatibilityRules.checkSearch(search, choices.samples);
      }
      choices.general.search(first, laterPasses);
      return this;
    }

    /** Adds soft or interval samples. It may be called more than once. */
    public Builder soft(SoftSamples more) {
      choices.addSoft(more);
      return this;
    }

    /**
     * Sets each indicator's global probability: the mean for simple kriging, and the estimate where
     * no neighbour knows the indicator. The default is the weighted mean of the samples, or of
     * those in the target's domain. Categories' probabilities that do not sum to 1 are used as
     * given, and {@link Report#warnings} says so.
     */
    public Builder global(double... probabilities) {
      CompatibilityRules.checkGlobal(probabilities, choices.indicators);
      choices.general.global(probabilities);
      return this;
    }

    /** Sets locally varying means for simple kriging. */
    public Builder localProportions(LocalProportions proportions) {
      choices.setLocalProportions(proportions);
      return this;
    }

    /**
     * Sets simple or ordinary kriging. The default is ordinary, and simple for a {@link
     * Simulation}.
     */
    public Builder type(KrigingType type) {
      choices.general.type(type);
      return this;
    }

    /** Sets the order-relation correction. The default is {@link Correction#AVERAGE}. */
    public Builder correction(Correction correction) {
      choices.general.correction(correction);
      return this;
    }

    /**
     * Gives one domain choices of its own. The consumer runs at once, and a second call for the
     * same code adds to the first. If the samples have no domains, the choices apply to the targets
     * with this code, which use all samples.
     */
    public Builder domain(int code, Consumer<DomainBuilder> choices) {
      choices.accept(this.choices.domains.computeIfAbsent(code, key -> new DomainChoices()));
      return this;
    }

    /**
     * Sets the class models that interpolate a domain's probabilities at the thresholds of other
     * domains, at point support. They must have each domain's thresholds; see {@link
     * LocalDistributions#inDomain}. The default is rescaled from the domain's samples.
     */
    public Builder distributions(LocalDistributions distributions) {
      choices.distributions = distributions.classModels;
      return this;
    }

    /** Sets the back end. The default is {@link Backend#AUTO}. */
    public Builder backend(Backend backend) {
      choices.backend = Objects.requireNonNull(backend, "backend");
      return this;
    }

    /**
     * Sets the devices of {@link Backend#OPENCL}, by {@link Device#number}. Several share the
     * tiles, and each needs a thread. The default, with none given, is the best one that has the
     * precision: a GPU if there is one.
     */
    public Builder devices(int... numbers) {
      List<Integer> given = Arrays.stream(numbers).boxed().toList();
      Require.that(Set.copyOf(given).size() == given.size(), "a device is named twice in " + given);
      choices.devices = given;
      return this;
    }

    /** Sets the precision of assembly and solves. The default is double. */
    public Builder precision(Precision precision) {
      choices.precision = Objects.requireNonNull(precision, "precision");
      return this;
    }

    /**
     * Sets the formulation of the systems, to compare their speed. The default is {@link
     * Form#AUTO}.
     */
    public Builder form(Form form) {
      choices.form = Objects.requireNonNull(form, "form");
      return this;
    }

    /**
     * With false, every target solves its own systems, which shows what reuse saves. By default
     * equal neighbourhoods share a system, similar ones share part of it, and equal indicators need
     * none.
     */
    public Builder reuse(boolean reuse) {
      choices.reuse = reuse;
      return this;
    }

    /** Switches off these kinds of sharing, and no others, to measure what they save. */
    public Builder withoutSharing(Sharing... kinds) {
      choices.unshared = Set.copyOf(List.of(kinds));
      return this;
    }

    /** Sets the most workers that a run uses. The default is one for each processor. */
    public Builder threads(int threads) {
      choices.threads = Require.atLeast(threads, 1, "the number of threads");
      return this;
    }

    /**
     * Runs the work on an executor, at most {@link #threads} tasks at a time. By default each run
     * starts its own threads and ends them. The thread that calls {@code estimate} waits for the
     * tasks, so it must not be the executor's only one.
     */
    public Builder executor(Executor executor) {
      choices.executor = Objects.requireNonNull(executor, "executor");
      return this;
    }

    /**
     * Codes and indexes the samples.
     *
     * @throws IllegalArgumentException when a choice is missing, two do not go together, or no
     *     sample has a value
     * @throws BackendUnavailableException when the named back end cannot run
     */
    public IndicatorKriging build() {
      Settings settings = choices.forEstimation();
      return new IndicatorKriging(
          new Engine(choices.samples, choices.soft, settings), choices.samples, settings);
    }
  }
}
