package org.ikrige.internal.search;

import java.util.Arrays;
import org.ikrige.internal.backend.QuotaFilter;
import org.ikrige.internal.backend.RadixSort;

/**
 * Passes a cell's candidates to a {@link QuotaFilter}, and finishes each target's choice with exact
 * distances: it drops the samples that are out of reach, or beyond the most that a target takes.
 */
final class FilteredLimits {
  private static final int TARGETS = QuotaFilter.TARGETS;
  private static final int ENTRIES = QuotaFilter.ENTRIES;
  private static final int POSITION_SHIFT = 48;

  /** After {@link #finish}: the samples in order of id, and the rest as in {@link SearchLimits}. */
  final int[] ids = new int[ENTRIES];

  int count;
  int onSample;
  long lastKey;
  boolean isComplete;

  private final QuotaFilter filter;
  private final KdTree tree;
  private final double[] samplePlaces;
  private final DistanceKeys keys;
  private final KdTree cells;
  private final SearchLimits limits;
  private final QuotaFilter.Cell cell = new QuotaFilter.Cell();
  private final TargetCell box = new TargetCell();
  private final TargetOctants octants = new TargetOctants();
  private final RadixSort radix = new RadixSort();
  private final int idBits;

  /**
   * For each candidate, from the highest bits down: its position in the list, its hole's class, and
   * its id.
   */
  private final long[] byId = new long[ENTRIES];

  /** By entry: its sample, and {@code [entry][axis]} its place in the search frame. */
  private final int[] entryIds = new int[ENTRIES];

  private final double[] points = new double[3 * ENTRIES];
  private final int[] taken = new int[ENTRIES / Integer.SIZE * TARGETS];

  /** One target's keys, which hold entries, in order of id and in any order. */
  private final long[] chosen = new long[ENTRIES];

  private final long[] ranked = new long[ENTRIES];
  private final CandidateRanking ranking;
  private long doubtful;
  private int firstTarget;

  FilteredLimits(
      QuotaFilter filter, SampleIndex index, DistanceKeys keys, KdTree cells, SearchLimits limits) {
    this.filter = filter;
    this.keys = keys;
    this.cells = cells;
    this.limits = limits;
    tree = index.tree;
    samplePlaces = index.samples.places;
    idBits = Integer.SIZE - Integer.numberOfLeadingZeros(index.samples.size);
    ranking = new CandidateRanking(points, keys, ENTRIES);
    cell.holes.quota = limits.perHole;
    cell.octants.quota = limits.perOctant;
    cell.octants.count = limits.byOctant() ? 9 : 1;
  }

  /**
   * Filters for the targets of a cell, or returns false if the candidates are too many.
   *
   * @param list places in the tree, with each hole's together
   */
  boolean preselect(int node, int from, int to, double[] places, int[] list, int start, int end) {
    if (end - start > ENTRIES) {
      return false;
    }
    sortById(list, start, end);
    octants.load(places, cells.ids, from, to);
    cell.entryCount = 0;
    for (int i = 0; i < end - start; i++) {
      if (cell.entryCount + 8 > ENTRIES) {
        return false;
      }
      addEntries(
          list[start + (int) (byId[i] >>> POSITION_SHIFT)], (short) (byId[i] >>> Integer.SIZE));
    }
    cell.holes.list(cell.entryCount);
    cell.octants.list(cell.entryCount);
    scale(node, from, to);
    firstTarget = from;
    doubtful = filter.preselect(cell, taken);
    return true;
  }

  private void sortById(int[] list, int start, int end) {
    int lastGroup = 0;
    cell.holes.count = 1;
    for (int i = 0; i < end - start; i++) {
      int id = tree.ids[list[start + i]];
      int group = limits.groupOf(id);
      cell.holes.count += group != 0 && group != lastGroup ? 1 : 0;
      lastGroup = group;
      long hole = group == 0 ? 0 : cell.holes.count - 1;
      byId[i] = (long) i << POSITION_SHIFT | hole << Integer.SIZE | id;
    }
    radix.sort(byId, end - start, 0, idBits);
  }

  private void addEntries(int place, int hole) {
    int id = tree.ids[place];
    int possible = limits.byOctant() ? octants.locate(samplePlaces, 3 * id) : 1;
    for (; possible != 0; possible &= possible - 1) {
      int octant = Integer.numberOfTrailingZeros(possible);
      int entry = cell.entryCount++;
      entryIds[entry] = id;
      points[3 * entry] = tree.points[3 * place];
      points[3 * entry + 1] = tree.points[3 * place + 1];
      points[3 * entry + 2] = tree.points[3 * place + 2];
      cell.members[entry] = limits.byOctant() ? octants.targetsOf[octant] : -1;
      cell.holes.classOf[entry] = hole;
      cell.octants.classOf[entry] = limits.byOctant() ? 1 + octant : 0;
    }
  }

  /** Measures all places from the cell's centre, in the filter's unit. */
  private void scale(int node, int from, int to) {
    box.load(cells, node);
    double farthest = Double.MIN_NORMAL;
    for (int at = 0; at != 3 * cell.entryCount; at += 3) {
      farthest =
          KdTree.higher(farthest, DistanceKeys.squaredDistance(points, at, box.u, box.v, box.w));
    }
    double factor = Math.sqrt(QuotaFilter.LARGEST_SQUARE) / (Math.sqrt(farthest) + box.radius);
    for (int at = 0; at != 3 * cell.entryCount; at += 3) {
      cell.points[at] = (float) (factor * (points[at] - box.u));
      cell.points[at + 1] = (float) (factor * (points[at + 1] - box.v));
      cell.points[at + 2] = (float) (factor * (points[at + 2] - box.w));
    }
    cell.targetCount = to - from;
    // A lane that has no target takes the centre.
    Arrays.fill(cell.targets, 0);
    for (int t = 0; t < to - from; t++) {
      int at = 3 * (from + t);
      cell.targets[t] = (float) (factor * (cells.points[at] - box.u));
      cell.targets[TARGETS + t] = (float) (factor * (cells.points[at + 1] - box.v));
      cell.targets[2 * TARGETS + t] = (float) (factor * (cells.points[at + 2] - box.w));
    }
  }

  /** Finds a target's samples whose keys are below a bound, unless its choice is in doubt. */
  boolean finish(int target, long bound) {
    if ((doubtful >>> (target - firstTarget) & 1) != 0) {
      return false;
    }
    double u = cells.points[3 * target];
    double v = cells.points[3 * target + 1];
    double w = cells.points[3 * target + 2];
    int found = readChoice(target - firstTarget, u, v, w, bound);
    int most = limits.taken.length;
    isComplete = found >= most || found == 8L * limits.perOctant;
    System.arraycopy(chosen, 0, ranked, 0, found);
    ranking.rank(ranked, 0, found, Math.min(found, most), u, v, w);
    lastKey = ranking.farthest;
    onSample =
        found > 0 && keys.isZero(ranking.nearest)
            ? entryIds[keys.sample(ranking.nearest)]
            : NeighbourhoodSink.NO_SAMPLE;
    int kept = 0;
    for (int i = 0; i != found; i++) {
      ids[kept] = entryIds[keys.sample(chosen[i])];
      kept += (int) (~(lastKey - chosen[i]) >>> 63);
    }
    count = kept;
    return true;
  }

  private int readChoice(int lane, double u, double v, double w, long bound) {
    int found = 0;
    for (int first = 0; first < cell.entryCount; first += Integer.SIZE) {
      for (int bits = taken[first / Integer.SIZE * TARGETS + lane]; bits != 0; bits &= bits - 1) {
        int entry = first + Integer.numberOfTrailingZeros(bits);
        long key = keys.of(DistanceKeys.squaredDistance(points, 3 * entry, u, v, w), entry);
        chosen[found] = key;
        found += (int) ((key - bound) >>> 63);
      }
    }
    return found;
  }
}
