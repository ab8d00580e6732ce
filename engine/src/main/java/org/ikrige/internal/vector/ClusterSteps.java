package org.ikrige.internal.vector;

import java.util.Arrays;
import org.ikrige.internal.backend.Batch;

/**
 * The order in which the lanes take the sets of their clusters. In a step each lane has one set,
 * and in each round of the step it has one target of that set.
 */
final class ClusterSteps {
  /** Stands for the set or the target of a lane that has run out. */
  static final int IDLE = -1;

  int count;

  /** {@code [step][lane]}: the set, and a bit for each of its rows among those after the core. */
  int[] sets = new int[0];

  long[] picks = new long[0];

  /** Step s has the rounds {@code [firstRounds[s], firstRounds[s + 1])}. */
  int[] firstRounds = new int[1];

  /** {@code [round][lane]}: the target's position in the tile. */
  int[] targets = new int[0];

  private final int laneCount;

  ClusterSteps(int laneCount) {
    this.laneCount = laneCount;
  }

  /** Starts again with no steps, and room for so many. */
  void clear(int most) {
    count = 0;
    if (firstRounds.length <= most) {
      firstRounds = new int[2 * most + 1];
      sets = new int[2 * most * laneCount];
      picks = new long[sets.length];
      targets = new int[sets.length * ClusterSolver.MOST_TARGETS];
    }
    Arrays.fill(sets, 0, most * laneCount, IDLE);
    Arrays.fill(picks, 0, most * laneCount, 0);
  }

  void assign(int step, int lane, int set, long rows) {
    sets[step * laneCount + lane] = set;
    picks[step * laneCount + lane] = rows;
    count = Math.max(count, step + 1);
  }

  /** Once all sets are assigned, lists their targets. */
  void listTargets(Batch batch) {
    for (int step = 0; step != count; step++) {
      int rounds = 0;
      for (int at = step * laneCount; at != (step + 1) * laneCount; at++) {
        rounds = Math.max(rounds, sets[at] == IDLE ? 0 : batch.targetCount(sets[at]));
      }
      firstRounds[step + 1] = firstRounds[step] + rounds;
      for (int round = 0; round != rounds; round++) {
        listRound(batch, step, round);
      }
    }
  }

  private void listRound(Batch batch, int step, int round) {
    for (int lane = 0; lane != laneCount; lane++) {
      int set = sets[step * laneCount + lane];
      boolean has = set != IDLE && round < batch.targetCount(set);
      targets[(firstRounds[step] + round) * laneCount + lane] =
          has ? batch.targets[batch.targetStart[set] + round] : IDLE;
    }
  }
}
