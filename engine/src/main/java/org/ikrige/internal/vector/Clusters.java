package org.ikrige.internal.vector;

import java.util.Arrays;
import org.ikrige.internal.backend.Batch;

/**
 * Groups a batch's sets that have most of their samples in common.
 *
 * <p>A cluster's rows are the union of its sets: first the core, which is in all of them and fills
 * whole panels of four, then the rest. Each covariance is then computed once, the core is
 * eliminated once, and a set is left with a small system of its own rows. Sets arrive in the order
 * of the search, so each is tried against the few clusters opened last.
 */
final class Clusters {
  /** Smaller systems cost too little to share. */
  static final int SMALLEST_ORDER = 16;

  /** The clusters that can still take sets. Each has a bit in both bytes of a mark. */
  private static final int OPEN = Byte.SIZE;

  /** The rows after the core are at most twice this plus four, and must fit the bits of a long. */
  private static final int MOST_OWN_ROWS = 28;

  /** Spreads the eight bits of a mark over eight counters of a byte each. */
  private static final long[] COUNTERS = new long[256];

  static {
    for (int mark = 1; mark < COUNTERS.length; mark++) {
      COUNTERS[mark] = (mark & 1) | (COUNTERS[mark >>> 1] << Byte.SIZE);
    }
  }

  int count;

  /** Cluster c has the rows {@code ids[idStart[c], idStart[c + 1])}. */
  int[] ids = new int[1024];

  int[] idStart = new int[1];
  int[] corePanels = new int[0];

  /** Cluster c has the sets {@code members[memberStart[c], memberStart[c + 1])}. */
  int[] members = new int[0];

  int[] memberStart = new int[1];

  /** By set: its rows among those after the core, or 0 when it is in no cluster. */
  long[] picks = new long[0];

  /** By sample: bit w for being in the core of open cluster w, and bit 8 + w for its union. */
  private char[] marks = new char[0];

  /** By sample: scratch, and zero between uses. */
  private byte[] rows = new byte[0];

  private final Open[] open = new Open[OPEN];
  private int oldest;

  Clusters() {
    for (int w = 0; w < OPEN; w++) {
      open[w] = new Open(w);
    }
  }

  void start(Batch batch) {
    count = 0;
    if (picks.length < batch.setCount) {
      int sets = batch.idStart.length;
      picks = new long[sets];
      members = new int[sets];
      corePanels = new int[sets];
      idStart = new int[sets + 1];
      memberStart = new int[sets + 1];
    }
    Arrays.fill(picks, 0, batch.setCount, 0);
  }

  /** Takes a set of fewer than 256 samples. */
  void add(Batch batch, int set) {
    int sampleCount = batch.problem.samples.size;
    if (marks.length < sampleCount) {
      marks = new char[sampleCount];
      rows = new byte[sampleCount];
    }
    long inCores = 0;
    long inUnions = 0;
    for (int i = batch.idStart[set]; i != batch.idStart[set + 1]; i++) {
      int mark = marks[batch.ids[i]];
      inCores += COUNTERS[mark & 0xFF];
      inUnions += COUNTERS[mark >>> OPEN];
    }
    Open best = null;
    int leastLoss = Integer.MAX_VALUE;
    for (Open cluster : open) {
      int inCore = (int) (inCores >>> (Byte.SIZE * cluster.bit)) & 0xFF;
      int added = batch.order(set) - ((int) (inUnions >>> (Byte.SIZE * cluster.bit)) & 0xFF);
      int loss = cluster.coreSize - inCore + added;
      if (loss < leastLoss && cluster.admits(batch.order(set), inCore, added)) {
        best = cluster;
        leastLoss = loss;
      }
    }
    if (best == null) {
      best = open[oldest];
      oldest = (oldest + 1) % OPEN;
      best.close(batch);
    }
    best.add(batch, set);
  }

  void finish(Batch batch) {
    for (Open cluster : open) {
      cluster.close(batch);
    }
    oldest = 0;
  }

  /** A cluster that can still take sets. */
  private final class Open {
    private final int bit;
    private final int[] core = new int[256];
    private final int[] union = new int[256 + 2 * MOST_OWN_ROWS];
    private int[] sets = new int[64];
    private int coreSize;
    private int unionSize;
    private int setCount;
    private int largestOrder;

    Open(int bit) {
      this.bit = bit;
    }

    boolean admits(int order, int inCore, int added) {
      int padded = (Math.max(order, largestOrder) + 3) & ~3;
      int own = Math.min(MOST_OWN_ROWS, (3 * padded / 8 + 2) & ~3);
      return inCore >= padded - own && unionSize + added <= padded + own;
    }

    void add(Batch batch, int set) {
      int from = batch.idStart[set];
      int to = batch.idStart[set + 1];
      int inUnion = 1 << (OPEN + bit);
      int mark = setCount == 0 ? inUnion | 1 << bit : inUnion;
      for (int i = from; i < to; i++) {
        int id = batch.ids[i];
        union[unionSize] = id;
        unionSize += (~marks[id] & inUnion) >>> (OPEN + bit);
        marks[id] |= (char) mark;
        rows[id] = 1;
      }
      if (setCount == 0) {
        coreSize = to - from;
        System.arraycopy(batch.ids, from, core, 0, coreSize);
      }
      narrowCore();
      for (int i = from; i < to; i++) {
        rows[batch.ids[i]] = 0;
      }
      largestOrder = Math.max(largestOrder, to - from);
      sets = setCount < sets.length ? sets : Arrays.copyOf(sets, 2 * setCount);
      // Sets with many targets come first, so that lanes in step have about as many.
      int at = setCount++;
      for (; at > 0 && batch.targetCount(sets[at - 1]) < batch.targetCount(set); at--) {
        sets[at] = sets[at - 1];
      }
      sets[at] = set;
    }

    private void narrowCore() {
      int kept = 0;
      for (int i = 0; i < coreSize; i++) {
        int id = core[i];
        core[kept] = id;
        kept += rows[id];
        marks[id] &= (char) ~((rows[id] ^ 1) << bit);
      }
      coreSize = kept;
    }

    void close(Batch batch) {
      if (setCount > 1) {
        publish(batch);
      }
      for (int i = 0; i < unionSize; i++) {
        marks[union[i]] &= (char) ~(1 << bit | 1 << (OPEN + bit));
        rows[union[i]] = 0;
      }
      coreSize = 0;
      unionSize = 0;
      setCount = 0;
      largestOrder = 0;
    }

    /** Leaves every set at least one row of its own. */
    private void publish(Batch batch) {
      int smallestOrder = largestOrder;
      for (int m = 0; m < setCount; m++) {
        smallestOrder = Math.min(smallestOrder, batch.order(sets[m]));
      }
      int shared = Math.min(coreSize, smallestOrder - 1) & ~3;
      int start = idStart[count];
      ids = start + unionSize <= ids.length ? ids : Arrays.copyOf(ids, 2 * (start + unionSize));
      System.arraycopy(core, 0, ids, start, coreSize);
      int end = start + coreSize;
      for (int i = 0; i < unionSize; i++) {
        if ((marks[union[i]] & 1 << bit) == 0) {
          ids[end++] = union[i];
        }
      }
      for (int row = shared; row < unionSize; row++) {
        rows[ids[start + row]] = (byte) (row - shared + 1);
      }
      for (int m = 0; m < setCount; m++) {
        picks[sets[m]] = picksOf(batch, sets[m]);
      }
      System.arraycopy(sets, 0, members, memberStart[count], setCount);
      corePanels[count] = shared / 4;
      memberStart[count + 1] = memberStart[count] + setCount;
      idStart[++count] = end;
    }

    private long picksOf(Batch batch, int set) {
      long bits = 0;
      for (int i = batch.idStart[set]; i < batch.idStart[set + 1]; i++) {
        bits |= 1L << rows[batch.ids[i]];
      }
      return bits >>> 1;
    }
  }
}
