package org.ikrige.internal.backend;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/**
 * Distinct neighbourhoods, called sets, each with the targets that share it.
 *
 * <p>Set {@code s} has the samples {@code ids[idStart[s], idStart[s + 1])}, in increasing order.
 * After {@link #seal} it has the tile positions {@code targets[targetStart[s], targetStart[s +
 * 1])}.
 */
public final class Batch {
  /** Bounds a batch's memory when neighbourhoods are large. */
  private static final int IDS_FOR_EACH_SET = 64;

  public final Tile tile;

  /** Whose samples the ids name. It changes, as does the group, only while the batch is empty. */
  public Problem problem;

  public IndicatorGroup group;
  public int setCount;
  public int[] ids = new int[1024];
  public final int[] idStart;
  public final int[] targets;
  public final int[] targetStart;

  /**
   * For a {@link WeightSolver}: how many of a set's first points are nodes that the covariance
   * table covers, and their keys in it.
   */
  public int[] keyed = new int[0];

  public int[] keys = new int[0];

  /** Counts that solvers add to, until the engine takes them for its report. */
  public long solved;

  public long rescued;
  public long redone;

  /** {@link #checkRunning}, for code that does not know batches. */
  public final Runnable runningCheck = this::checkRunning;

  private final int wantedSets;
  private final BooleanSupplier stopped;

  /** Open addressing: a set plus one, or zero for an empty place. */
  private final int[] table;

  private final int[] hashes;
  private final int[] addedSets;
  private final int[] addedPositions;
  private int added;

  /**
   * Makes an empty batch that can take every target of a tile. Once it {@link #isFull}, it still
   * has room for {@code slack} more sets.
   */
  public Batch(Tile tile, Problem problem, int wantedSets, int slack, BooleanSupplier stopped) {
    this.tile = tile;
    this.problem = problem;
    group = problem.groups.get(0);
    this.wantedSets = wantedSets;
    this.stopped = stopped;
    int capacity = tile.columns[0].length;
    int sets = Math.min(capacity, wantedSets + slack);
    idStart = new int[sets + 1];
    targetStart = new int[sets + 2];
    hashes = new int[sets];
    table = new int[4 * Integer.highestOneBit(sets)];
    targets = new int[capacity];
    addedSets = new int[capacity];
    addedPositions = new int[capacity];
  }

  /**
   * Returns a batch for a {@link WeightSolver}, whose caller sets {@link #idStart} and {@link
   * #setCount}. Every target lies at the origin, and every sample is its own id.
   */
  public static Batch forWeights(int sets, int samples, Problem problem, BooleanSupplier stopped) {
    Batch batch = new Batch(new Tile(sets, 1), problem, sets, 0, stopped);
    batch.ids = new int[samples];
    batch.keys = new int[samples];
    batch.keyed = new int[sets];
    Arrays.setAll(batch.ids, id -> id);
    Arrays.setAll(batch.targets, set -> set);
    return batch;
  }

  /** Returns the set of these samples, which is added when it is new. */
  public int intern(int[] samples, int count) {
    int hash = 0;
    for (int i = 0; i < count; i++) {
      int mixed = (samples[i] + 1) * 0x9E3779B9;
      hash += mixed * (mixed >>> 15);
    }
    int mask = table.length - 1;
    int at = (hash ^ (hash >>> 16)) & mask;
    for (; table[at] != 0; at = (at + 1) & mask) {
      int set = table[at] - 1;
      if (hashes[set] == hash
          && Arrays.equals(ids, idStart[set], idStart[set + 1], samples, 0, count)) {
        return set;
      }
    }
    hashes[setCount] = hash;
    table[at] = setCount + 1;
    return append(samples, count);
  }

  /** Adds a set without looking for its equal. */
  public int append(int[] samples, int count) {
    int start = idStart[setCount];
    if (start + count > ids.length) {
      ids = Arrays.copyOf(ids, 2 * (start + count));
    }
    System.arraycopy(samples, 0, ids, start, count);
    idStart[setCount + 1] = start + count;
    return setCount++;
  }

  public void addTarget(int set, int position) {
    addedSets[added] = set;
    addedPositions[added++] = position;
  }

  public boolean isFull() {
    return setCount >= wantedSets || idStart[setCount] >= wantedSets * IDS_FOR_EACH_SET;
  }

  /** Groups the targets by set. */
  public void seal() {
    Arrays.fill(targetStart, 0, setCount + 2, 0);
    for (int i = 0; i < added; i++) {
      targetStart[addedSets[i] + 2]++;
    }
    for (int set = 0; set < setCount; set++) {
      targetStart[set + 2] += targetStart[set + 1];
    }
    for (int i = 0; i < added; i++) {
      targets[targetStart[addedSets[i] + 1]++] = addedPositions[i];
    }
  }

  public void clear() {
    Arrays.fill(table, 0);
    setCount = 0;
    added = 0;
  }

  /** Returns the number of samples in a set. */
  public int order(int set) {
    return idStart[set + 1] - idStart[set];
  }

  public boolean isEverySample(int set) {
    return order(set) == group.samples.length;
  }

  public int targetCount(int set) {
    return targetStart[set + 1] - targetStart[set];
  }

  /** Throws once the run is cancelled. Solvers call it between pieces of long work. */
  public void checkRunning() {
    if (stopped.getAsBoolean()) {
      throw new CancellationException();
    }
  }
}
