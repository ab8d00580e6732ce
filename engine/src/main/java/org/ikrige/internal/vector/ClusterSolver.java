package org.ikrige.internal.vector;

import java.util.Arrays;
import org.ikrige.Sharing;
import org.ikrige.internal.backend.Batch;
import org.ikrige.internal.backend.RadixSort;
import org.ikrige.internal.backend.SystemList;

/**
 * Solves the sets that form {@link Clusters}. A lane holds one cluster under one model, which is a
 * job, and the lanes then step through their sets together.
 */
final class ClusterSolver {
  /** In a cluster each target costs more, so a set with more of them is better off alone. */
  static final int MOST_TARGETS = 8;

  /** A job packs into a long that sorts by core, then by number of sets, then by rows. */
  private static final int CORE_SHIFT = 56;

  private static final int SIZE_SHIFT = 48;
  private static final int ROWS_SHIFT = 40;
  private static final int CLUSTER_SHIFT = 26;

  private final ClusterSystems systems;
  private final Lanes lanes;
  private final ClusterSteps steps;
  private final Clusters clusters = new Clusters();
  private final RadixSort radix = new RadixSort();

  /** {@code [set][model]}: whether the system is to be solved. */
  private boolean[] listed = new boolean[0];

  private boolean[] eligible = new boolean[0];
  private long[] jobs = new long[0];
  private int modelCount;

  ClusterSolver(ClusterSystems systems) {
    this.systems = systems;
    lanes = systems.lanes();
    steps = new ClusterSteps(lanes.count);
  }

  /** Returns whether the last {@link #solve} dealt with a set. */
  boolean took(int set) {
    return clusters.picks[set] != 0;
  }

  void solve(Batch batch, SystemList list, SystemList failed) {
    clusters.start(batch);
    if (!batch.problem.strategy.reuse()
        || !batch.problem.strategy.shares(Sharing.FACTORS)
        || list.size() == 0
        || batch.setCount < 2) {
      return;
    }
    mark(batch, list);
    for (int set = 0; set < batch.setCount; set++) {
      if (eligible[set]) {
        clusters.add(batch, set);
      }
    }
    clusters.finish(batch);
    int jobCount = listJobs();
    radix.sort(jobs, jobCount, ROWS_SHIFT, Long.SIZE);
    int first = 0;
    while (first < jobCount) {
      first += solveJobs(batch, first, jobCount, failed);
    }
  }

  private void mark(Batch batch, SystemList list) {
    modelCount = batch.group.models.count;
    if (listed.length < batch.setCount * modelCount || eligible.length < batch.setCount) {
      eligible = new boolean[batch.idStart.length];
      listed = new boolean[eligible.length * modelCount];
    }
    Arrays.fill(listed, 0, batch.setCount * modelCount, false);
    Arrays.fill(eligible, 0, batch.setCount, false);
    for (int system = 0; system < list.size(); system++) {
      int set = list.set(system);
      int order = batch.order(set);
      listed[set * modelCount + list.model(system)] = true;
      eligible[set] =
          order >= Clusters.SMALLEST_ORDER
              && order < VectorProvider.LARGEST_LANE_ORDER
              && batch.targetCount(set) <= MOST_TARGETS
              && !batch.isEverySample(set);
    }
  }

  private int listJobs() {
    if (jobs.length < clusters.count * modelCount) {
      jobs = new long[2 * clusters.count * modelCount];
    }
    int count = 0;
    for (int job = 0; job != clusters.count * modelCount; job++) {
      int cluster = job / modelCount;
      int model = job % modelCount;
      int size = 0;
      for (int m = clusters.memberStart[cluster]; m != clusters.memberStart[cluster + 1]; m++) {
        size += listed[clusters.members[m] * modelCount + model] ? 1 : 0;
      }
      long panels = (clusters.idStart[cluster + 1] - clusters.idStart[cluster] + 3L) / 4;
      jobs[count] =
          (long) clusters.corePanels[cluster] << CORE_SHIFT
              | (long) Math.min(size, 0xFF) << SIZE_SHIFT
              | panels << ROWS_SHIFT
              | (long) cluster << CLUSTER_SHIFT
              | model;
      count += Math.min(1, size);
    }
    return count;
  }

  /** Fills the lanes with jobs that have cores of one size, and returns how many it took. */
  private int solveJobs(Batch batch, int first, int jobCount, SystemList failed) {
    batch.checkRunning();
    long corePanels = jobs[first] >>> CORE_SHIFT;
    int filled = 0;
    int mostSets = 0;
    while (filled < lanes.count
        && first + filled < jobCount
        && jobs[first + filled] >>> CORE_SHIFT == corePanels) {
      int cluster = clusterOf(jobs[first + filled++]);
      mostSets =
          Math.max(mostSets, clusters.memberStart[cluster + 1] - clusters.memberStart[cluster]);
    }
    steps.clear(mostSets);
    lanes.ids = clusters.ids;
    for (int lane = 0; lane != lanes.count; lane++) {
      long job = jobs[first + Math.min(lane, filled - 1)];
      int cluster = clusterOf(job);
      lanes.firstIds[lane] = clusters.idStart[cluster];
      lanes.orders[lane] = clusters.idStart[cluster + 1] - clusters.idStart[cluster];
      lanes.models[lane] = (int) job & ((1 << CLUSTER_SHIFT) - 1);
      if (lane < filled) {
        assignSets(lane, cluster);
      }
    }
    steps.listTargets(batch);
    systems.solve(batch, (int) corePanels, steps, failed);
    return filled;
  }

  private static int clusterOf(long job) {
    return (int) ((job & ((1L << ROWS_SHIFT) - 1)) >>> CLUSTER_SHIFT);
  }

  private void assignSets(int lane, int cluster) {
    int step = 0;
    for (int m = clusters.memberStart[cluster]; m != clusters.memberStart[cluster + 1]; m++) {
      int set = clusters.members[m];
      if (listed[set * modelCount + lanes.models[lane]]) {
        steps.assign(step++, lane, set, clusters.picks[set]);
      }
    }
  }
}
