package org.ikrige;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Function;
import org.ikrige.internal.backend.Strategy;
import org.ikrige.internal.run.Continuity;
import org.ikrige.internal.run.Engine;
import org.ikrige.internal.run.Finished;
import org.ikrige.internal.run.Settings;
import org.ikrige.internal.search.Trend;
import org.jspecify.annotations.Nullable;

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

  /** Returns what is estimated. */
  public Indicators indicators() {
    return settings.indicators();
  }

  /** Returns the measured samples, as they were given. */
  public Samples samples() {
    return samples;
  }

  /**
   * Returns the one model of median indicator kriging, or else each indicator's own. A Markov chain
   * has none.
   */
  public List<Variogram> models() {
    return settings.continuity().variograms();
  }

  /** Returns the coregionalization or the transition model, if one was given. */
  public Optional<JointModel> jointModel() {
    return Optional.ofNullable(settings.continuity().joint());
  }

  /** Returns which samples estimate a target, in each pass. */
  public List<Search> searches() {
    return settings.searches();
  }

  /** Returns simple or ordinary. */
  public KrigingType type() {
    return settings.type();
  }

  /** Returns the global probabilities: those given, or else the weighted means of all samples. */
  public double[] global() {
    return engine.global();
  }

  /**
   * Returns those of one domain: the ones given, or else the weighted means of its samples, or of
   * all if it has none.
   */
  public double[] global(int domain) {
    return engine.global(domain);
  }

  /** Returns what became of the samples. */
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
    Report report = estimate(targets, Finished::copyOf, chunks::add, Monitor.NONE);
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
   * but others than those of {@link #split(Targets, int)} repeat some work. The reports of ranges
   * add up to a whole run's when each range ends where a chunk of that run does.
   */
  public <T> Report estimate(
      Targets targets,
      long from,
      long to,
      Function<? super Chunk, ? extends T> prepare,
      Consumer<? super T> deliver,
      Monitor monitor) {
    Objects.checkFromToIndex(from, to, targets.size());
    Agreement.forTargets(samples, targets);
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
   * Returns the bounds, from 0 to the number of targets, of at most so many ranges that repeat no
   * work. There are few for a list in no spatial order, and one for cross-validation with all
   * samples.
   */
  public long[] split(Targets targets, int ranges) {
    if (targets instanceof Points) {
      Agreement.forTargets(samples, targets);
    }
    return engine.split(targets, Require.atLeast(ranges, 1, "the number of ranges"));
  }

  /** Returns the bounds of at most so many ranges of a grid, whatever its mask and domains. */
  public long[] split(Grid grid, int ranges) {
    return split((Targets) grid, ranges);
  }

  /** Releases what the back end holds, and refuses later runs. A given executor stays open. */
  @Override
  public void close() {
    engine.close();
  }

  /**
   * Collects the choices for an estimator. It is not thread-safe. It is serializable but for its
   * executor, to send to another JVM with the same version of ikrige.
   */
  public static final class Builder implements Serializable {
    private static final long serialVersionUID = 1;

    final Samples samples;
    private final Indicators indicators;
    final List<SoftSamples> soft = new ArrayList<>();
    private @Nullable Continuity continuity;
    private @Nullable Trend trend;
    private List<Search> searches = List.of();
    private double @Nullable [] global;
    private @Nullable KrigingType type;
    private Correction correction = Correction.AVERAGE;
    private Backend backend = Backend.AUTO;
    private List<Integer> devices = List.of();
    private Precision precision = Precision.DOUBLE;
    private Form form = Form.AUTO;
    private boolean reuse = true;
    private int threads = Runtime.getRuntime().availableProcessors();
    private transient @Nullable Executor executor;

    private Builder(Samples samples, Indicators indicators) {
      this.samples = Objects.requireNonNull(samples, "samples");
      this.indicators = Objects.requireNonNull(indicators, "indicators");
    }

    /** Uses one model for all indicators, so that each neighbourhood is factored once. */
    public Builder median(Variogram model) {
      return models(List.of(model));
    }

    /** Uses a model for each indicator, in the indicators' order. */
    public Builder full(Variogram... models) {
      return full(List.of(models));
    }

    /** Uses a model for each indicator, in the indicators' order. */
    public Builder full(List<Variogram> models) {
      Require.that(
          models.size() == indicators.size(),
          "full indicator kriging needs a model for each of the "
              + indicators.size()
              + " indicators, but has "
              + models.size());
      return models(List.copyOf(models));
    }

    /** Kriges each indicator from its own covariance or transition probability alone. */
    public Builder full(JointModel model) {
      if (model instanceof Coregionalization linear) {
        models(linear.direct());
      }
      return joint(model, false);
    }

    /**
     * Estimates each indicator from all of them. Every sample that knows any indicator can then be
     * a neighbour. A transition model's proportions are the global probabilities, in every domain.
     */
    public Builder cokriging(JointModel model) {
      return joint(model, true);
    }

    private Builder joint(JointModel model, boolean crosses) {
      Require.that(
          model.size() == indicators.size(),
          "the model is for " + model.size() + " indicators, but there are " + indicators.size());
      Require.that(
          indicators.isCategorical() || !(model instanceof TransitionModel),
          "a transition model needs categories, not thresholds");
      continuity = Continuity.of(model, crosses);
      return this;
    }

    private Builder models(List<Variogram> given) {
      for (int m = 0; m < given.size(); m++) {
        Require.that(
            given.get(m).sill() > 0,
            "model " + (m + 1) + " has no sill; give it a positive nugget or sill");
      }
      continuity = new Continuity(given, null, false);
      return this;
    }

    /**
     * Sets which samples estimate a target. One that finds fewer than a search's minimum goes on to
     * the next pass.
     */
    public Builder search(Search first, Search... laterPasses) {
      List<Search> given = new ArrayList<>(List.of(first));
      Collections.addAll(given, laterPasses);
      given.forEach(search -> Agreement.checkSearch(search, samples));
      searches = List.copyOf(given);
      return this;
    }

    /** Adds soft or interval samples. It may be called more than once. */
    public Builder soft(SoftSamples more) {
      Require.length(more.indicatorCount(), indicators.size(), "each soft sample");
      requireDimensions(more.places(), "soft samples");
      Require.that(
          more.places().hasDomains() == samples.places().hasDomains(),
          "the soft samples must have domains when the samples do, and only then");
      soft.add(more);
      return this;
    }

    /**
     * Sets each indicator's global probability: the mean for simple kriging, and the estimate where
     * no neighbour knows the indicator. The default is the weighted mean of the samples, or of
     * those in the target's domain. Categories' probabilities that do not sum to 1 are used as
     * given, and {@link Report#warnings} says so.
     */
    public Builder global(double... probabilities) {
      double[] copy = probabilities.clone();
      Agreement.checkGlobal(copy, indicators);
      global = copy;
      return this;
    }

    /** Lets the mean of simple kriging vary from place to place. */
    public Builder localProportions(LocalProportions proportions) {
      Require.length(
          proportions.columns.length, indicators.size(), "each place's list of proportions");
      requireDimensions(proportions.places, "local proportions");
      trend = new Trend(proportions.places, proportions.columns);
      return this;
    }

    private void requireDimensions(Targets places, String name) {
      int wanted = samples.places().dimensions();
      Require.that(
          places.dimensions() == wanted,
          "the " + name + " are " + places.dimensions() + "D, but the samples are " + wanted + "D");
    }

    /**
     * Sets simple or ordinary kriging. The default is ordinary, and simple for a {@link
     * Simulation}.
     */
    public Builder type(KrigingType type) {
      this.type = Objects.requireNonNull(type, "type");
      return this;
    }

    /** Sets the order-relation correction. The default is {@link Correction#AVERAGE}. */
    public Builder correction(Correction correction) {
      this.correction = Objects.requireNonNull(correction, "correction");
      return this;
    }

    /** Sets the back end. The default is {@link Backend#AUTO}. */
    public Builder backend(Backend backend) {
      this.backend = Objects.requireNonNull(backend, "backend");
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
      devices = given;
      return this;
    }

    /** Sets the precision of assembly and solves. The default is double. */
    public Builder precision(Precision precision) {
      this.precision = Objects.requireNonNull(precision, "precision");
      return this;
    }

    /**
     * Sets what systems are solved for, to compare strategies. The default is {@link Form#AUTO}.
     */
    public Builder form(Form form) {
      this.form = Objects.requireNonNull(form, "form");
      return this;
    }

    /**
     * With false, every target gets whole systems of its own, to show what the default saves: equal
     * neighbourhoods share a system, similar ones a part of it, and samples that all agree need
     * none.
     */
    public Builder reuse(boolean reuse) {
      this.reuse = reuse;
      return this;
    }

    /** Sets the most workers that a run uses. The default is one for each processor. */
    public Builder threads(int threads) {
      this.threads = Require.atLeast(threads, 1, "the number of threads");
      return this;
    }

    /**
     * Runs the work on an executor, at most {@link #threads} tasks at a time. By default each run
     * starts its own threads and ends them. The thread that calls {@code estimate} waits for the
     * tasks, so it must not be the executor's only one.
     */
    public Builder executor(Executor executor) {
      this.executor = Objects.requireNonNull(executor, "executor");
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
      Settings settings = settings(KrigingType.ORDINARY);
      Agreement.forEstimation(settings, samples, soft);
      var engine = new Engine(samples, soft, global(settings), settings);
      return new IndicatorKriging(engine, samples, settings);
    }

    double @Nullable [] global(Settings settings) {
      if (!(settings.continuity().joint() instanceof TransitionModel model)) {
        return global;
      }
      double[] own = model.proportions();
      for (int k = 0; global != null && k < own.length; k++) {
        Require.that(
            Math.abs(global[k] / Arrays.stream(global).sum() - own[k])
                <= Require.TYPED * own.length,
            "the global probability of "
                + indicators.labels().get(k)
                + " differs from the transition model's proportion; give only the model's");
      }
      return own;
    }

    Settings settings(KrigingType usual) {
      if (continuity == null) {
        throw new IllegalArgumentException("no model is set; call median, full or cokriging");
      }
      var settings =
          new Settings(
              indicators,
              continuity,
              trend,
              searches,
              type != null ? type : usual,
              correction,
              backend,
              devices,
              new Strategy(precision, form, reuse),
              threads,
              executor,
              Agreement.warningsOfGlobal(indicators, global));
      Agreement.check(settings, soft);
      return settings;
    }
  }
}
