package org.ikrige.internal.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.ikrige.Backend;
import org.ikrige.Points;
import org.ikrige.Precision;
import org.ikrige.Targets;
import org.ikrige.internal.backend.Batch;
import org.ikrige.internal.backend.IndicatorGroup;
import org.ikrige.internal.backend.Provider;
import org.ikrige.internal.backend.Strategy;
import org.ikrige.internal.dense.DenseProvider;
import org.ikrige.internal.dense.DenseSession;
import org.ikrige.internal.search.LeftOutSets;
import org.ikrige.internal.search.SearchPlan;
import org.ikrige.internal.vector.VectorProvider;

/**
 * Cross-validation of one domain from one inverse for each model, where a neighbourhood holds every
 * sample that its target does not leave out. Thread-safe.
 */
final class LeaveOutShortcut {
  /** An inverse takes as long as this many Cholesky factors. */
  private static final int INVERSE_COST = 3;

  private final Domain domain;
  private final Points points;
  private final LeftOutSets sets;
  private final DenseProvider dense;

  /** Whether the inverse is work that a device or single precision leaves to the CPU in double. */
  private final boolean isRedone;

  /** By group, and then by model. */
  private final Map<IndicatorGroup, List<FutureTask<LeaveOutEstimates>>> tasks = new HashMap<>();

  private LeaveOutShortcut(Domain domain, Points points, LeftOutSets sets, Provider provider) {
    this.domain = domain;
    this.points = points;
    this.sets = sets;
    isRedone = provider.backend() == Backend.OPENCL || provider.precision() == Precision.SINGLE;
    if (provider instanceof VectorProvider vector) {
      dense = vector.large();
    } else {
      dense = provider instanceof DenseProvider own ? own : DenseProvider.scalar();
    }
  }

  /** Returns a shortcut for each domain that gains by one. Nothing is solved until it is needed. */
  static Map<Domain, LeaveOutShortcut> plan(Domains domains, Targets targets, Provider provider) {
    if (!(targets instanceof Points points)
        || !LeftOutSets.leaveAnyOut(points)
        || domains.list.stream().noneMatch(LeaveOutShortcut::suits)) {
      return Map.of();
    }
    Map<Domain, IntStream.Builder> byDomain = new HashMap<>();
    for (int target = 0; target < points.size(); target++) {
      int index = points.isActive(target) ? domains.of(points, target) : -1;
      if (index >= 0) {
        byDomain.computeIfAbsent(domains.list.get(index), key -> IntStream.builder()).add(target);
      }
    }
    Map<Domain, LeaveOutShortcut> shortcuts = new HashMap<>();
    byDomain.forEach(
        (domain, own) -> {
          if (suits(domain)) {
            LeftOutSets sets =
                new LeftOutSets(domain.problem.samples, points, own.build().toArray());
            if (isCheaper(domain, sets, PanelPoints.pointsInEach(points))) {
              shortcuts.put(domain, new LeaveOutShortcut(domain, points, sets, provider));
            }
          }
        });
    return shortcuts;
  }

  /** A search with radii can take all samples too, but small systems are quick as they are. */
  private static boolean suits(Domain domain) {
    Strategy strategy = domain.problem.strategy;
    int samples = domain.problem.samples.size;
    boolean takesAll = false;
    for (SearchPlan plan : domain.passes) {
      takesAll |=
          !plan.isLocal()
              || (samples > VectorProvider.LARGEST_LANE_ORDER && plan.search.max() >= samples - 1);
    }
    return takesAll
        && strategy.reuse()
        && !strategy.forcesPrimal()
        && (long) samples * domain.rowsOfASample() <= DenseSession.LARGEST_ORDER;
  }

  /** Compares multiply-adds. With a few large sets, such as two folds, their own factors win. */
  private static boolean isCheaper(Domain domain, LeftOutSets sets, int pointsInEach) {
    double order = (double) domain.problem.samples.size * domain.rowsOfASample();
    double together = INVERSE_COST * order * order * order / 6;
    double apart = 0;
    for (int set = 0; set < sets.setCount(); set++) {
      double gone = (double) sets.samples(set).length * domain.rowsOfASample();
      if (gone > 0) {
        double kept = order - gone;
        double lags = order * sets.indexes(set).length * pointsInEach;
        together += gone * gone * gone / 6 + lags * JobSize.COVARIANCE_COST;
        apart += kept * kept * kept / 6 + kept * kept / 2 * JobSize.COVARIANCE_COST;
      }
    }
    return together < apart;
  }

  /** Returns whether a set lacks some samples, and only those that its targets leave out. */
  boolean covers(Batch batch, int set, PanelPoints panels) {
    int lacking = batch.group.samples.length - batch.order(set);
    for (int t = batch.targetStart[set]; t < batch.targetStart[set + 1]; t++) {
      int[] left = sets.samples(sets.setOf(sets.indexOf(panels.target(batch.targets[t]))));
      if (left.length == 0 || LeaveOutEstimates.members(batch.group, left).length != lacking) {
        return false;
      }
    }
    return true;
  }

  /**
   * Writes the estimates of a system whose set this {@link #covers}. Returns false when the inverse
   * did not give them, and the system must be solved by itself.
   */
  boolean estimate(Batch batch, int set, int model, PanelPoints panels, BooleanSupplier stopped) {
    LeaveOutEstimates estimates = await(batch.group, model, stopped);
    for (int t = batch.targetStart[set]; t < batch.targetStart[set + 1]; t++) {
      int index = sets.indexOf(panels.target(batch.targets[t]));
      if (!estimates.has(index)) {
        return false;
      }
      estimates.copy(index, batch.tile, batch.targets[t]);
    }
    if (estimates.isFirstUse()) {
      batch.solved++;
      batch.redone += isRedone ? 1 : 0;
    }
    return true;
  }

  /** While another worker has this model, the caller takes those that nobody has started. */
  private LeaveOutEstimates await(IndicatorGroup group, int model, BooleanSupplier stopped) {
    List<FutureTask<LeaveOutEstimates>> all = tasksOf(group, stopped);
    FutureTask<LeaveOutEstimates> wanted = all.get(model);
    for (int i = 0; i < all.size() && !wanted.isDone(); i++) {
      all.get((model + i) % all.size()).run();
    }
    try {
      return wanted.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the run was cancelled");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }

  private synchronized List<FutureTask<LeaveOutEstimates>> tasksOf(
      IndicatorGroup group, BooleanSupplier stopped) {
    List<FutureTask<LeaveOutEstimates>> own =
        tasks.computeIfAbsent(group, key -> new ArrayList<>());
    while (own.size() < group.models.count) {
      LeaveOutEstimates estimates = new LeaveOutEstimates(group, own.size(), sets.targetCount());
      own.add(
          new FutureTask<>(() -> estimates.make(domain, points, sets, dense, stopped), estimates));
    }
    return own;
  }
}
