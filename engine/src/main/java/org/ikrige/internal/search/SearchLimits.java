package org.ikrige.internal.search;

import java.util.Arrays;
import org.ikrige.Search;
import org.ikrige.internal.samples.CodedSamples;

/**
 * Selects one target's samples under the limits per octant and per drillhole, skipping those that
 * are left out.
 */
final class SearchLimits {
  static final int ANY_INDICATOR = -1;

  /** The samples taken, in the order offered. */
  final int[] taken;

  int count;

  /** The key of the last sample that counted towards a limit. */
  long lastKey;

  /** The sample that was taken at the target's own place, if any. */
  int onSample;

  /** A sample's quadrant, by {@code 3 (sign of dx + 1) + sign of dy + 1}. See {@link #octant}. */
  private static final int[] QUADRANTS = {2, 2, 0, 3, 3, 0, 3, 1, 1};

  private final DistanceKeys keys;

  private final SampleIndex index;
  private final CodedSamples samples;
  private final LeftOutSamples leftOut;
  private final int indicator;
  final int perOctant;
  final int perHole;
  private final boolean unusableFillOctants;
  private final int[] inOctant = new int[8];
  private final int[] inHole;
  private int fullOctants;
  private long fullHoles;
  private double x;
  private double y;
  private double z;

  /** With an indicator other than {@link #ANY_INDICATOR}, takes only samples that know it. */
  SearchLimits(
      SampleIndex index,
      DistanceKeys keys,
      Search search,
      int max,
      int indicator,
      LeftOutSamples leftOut) {
    this.index = index;
    this.keys = keys;
    this.samples = index.samples;
    this.leftOut = leftOut;
    this.indicator = indicator;
    perOctant = search.perOctant();
    perHole = search.perHole();
    unusableFillOctants = search.countsAsGslib() && perOctant != Search.UNLIMITED;
    inHole = new int[samples.holeCount()];
    taken = new int[Math.min(max, index.tree.size)];
  }

  void start(long target, double[] places, int position) {
    for (int i = 0; i < count; i++) {
      if (samples.holes[taken[i]] >= 0) {
        inHole[samples.holes[taken[i]]] = 0;
      }
    }
    Arrays.fill(inOctant, 0);
    count = 0;
    onSample = NeighbourhoodSink.NO_SAMPLE;
    fullOctants = 0;
    fullHoles = 0;
    x = places[3 * position];
    y = places[3 * position + 1];
    z = places[3 * position + 2];
    leftOut.start(target, x, y, z);
    if (leftOut.hole >= 0 && !unusableFillOctants) {
      close(leftOut.hole);
    }
  }

  /** Returns whether a {@link QuotaSearch} finds what offering every sample in turn would. */
  boolean hasOneKindOfQuota() {
    boolean unusableMatter =
        unusableFillOctants && (leftOut.isActive() || indicator != ANY_INDICATOR);
    return (!byOctant() || perHole == Search.UNLIMITED) && !unusableMatter;
  }

  /** Returns whether every target may take every sample of the index. */
  boolean areAllUsable() {
    return !leftOut.isActive() && indicator == ANY_INDICATOR;
  }

  boolean byOctant() {
    return perOctant != Search.UNLIMITED;
  }

  /** The classes are the octants, or else the holes and one more for samples in none. */
  int classCount() {
    return byOctant() ? 8 : inHole.length + 1;
  }

  int classOf(int id) {
    return byOctant() ? octant(id) : samples.holes[id] >= 0 ? samples.holes[id] : inHole.length;
  }

  int quota(int own) {
    return byOctant() ? perOctant : own < inHole.length ? perHole : Search.UNLIMITED;
  }

  /** Returns the number of groups: the holes if they are limited, and one for all other samples. */
  int groupCount() {
    return perHole == Search.UNLIMITED ? 1 : inHole.length + 1;
  }

  int groupOf(int id) {
    return perHole == Search.UNLIMITED ? 0 : Math.max(0, samples.holes[id] + 1);
  }

  /** Returns the most samples that a target can look at in one octant of a group. */
  int quotaOfGroup(int group) {
    // A sample that is left out uses up no limit.
    return leftOut.isActive()
        ? Search.UNLIMITED
        : Math.min(Math.min(taken.length, perOctant), group > 0 ? perHole : Search.UNLIMITED);
  }

  boolean isUsable(int id) {
    return !leftOut.covers(id) && knowsIndicator(id);
  }

  boolean knowsIndicator(int id) {
    return indicator == ANY_INDICATOR || samples.knows(id, indicator);
  }

  boolean isComplete() {
    return count == taken.length || fullOctants == 0xFF;
  }

  /** Returns whether a sample's octant or hole is full. Once that is so, it stays so. */
  boolean isOverLimit(int id) {
    int hole = samples.holes[id];
    return (hole >= 0 && inHole[hole] >= perHole)
        || (fullOctants != 0 && (fullOctants >>> octant(id) & 1) != 0);
  }

  /** Offers the nearest sample that has not been offered, by its key. */
  void offer(long key) {
    int id = keys.sample(key);
    if (isOverLimit(id)) {
      return;
    }
    lastKey = key;
    boolean usable = isUsable(id);
    if (perOctant != Search.UNLIMITED && (usable || unusableFillOctants)) {
      int octant = octant(id);
      fullOctants |= (++inOctant[octant] == perOctant ? 1 : 0) << octant;
    }
    if (usable) {
      taken[count++] = id;
      onSample = keys.isZero(key) ? id : onSample;
      int hole = samples.holes[id];
      if (hole >= 0 && ++inHole[hole] == perHole) {
        close(hole);
      }
    }
  }

  private void close(int hole) {
    fullHoles |= hole < SampleIndex.OTHER_HOLES ? 1L << hole : 0;
  }

  /** Returns whether no sample under a node can matter any more. */
  boolean isExhausted(int node) {
    if (inHole.length > 0) {
      int hole = index.soleHoles[node];
      boolean closed =
          hole >= 0 && (inHole[hole] >= perHole || (hole == leftOut.hole && !unusableFillOctants));
      if (closed || (index.holeMasks[node] & ~fullHoles) == 0) {
        return true;
      }
    }
    return fullOctants != 0 && (octantsOf(node) & ~fullOctants) == 0;
  }

  /**
   * Quadrants are half open and turn about the target, as in GSLIB: each half axis belongs to one
   * of them. Level samples count as above, and those straight above or below as south-east.
   */
  private int octant(int id) {
    double dx = samples.places[3 * id] - x;
    double dy = samples.places[3 * id + 1] - y;
    // The signs are unpredictable, so a table is quicker than branches.
    int signs = 3 * ((dx > 0 ? 1 : 0) + (dx >= 0 ? 1 : 0)) + (dy > 0 ? 1 : 0) + (dy >= 0 ? 1 : 0);
    return QUADRANTS[signs] + (samples.places[3 * id + 2] < z ? 4 : 0);
  }

  /** Returns a bit for each octant that a node's box reaches into. */
  int octantsOf(int node) {
    int at = 6 * node;
    double[] box = index.axisBoxes;
    int quadrants = quadrants(box[at] - x, box[at + 1] - y, box[at + 3] - x, box[at + 4] - y);
    return (box[at + 5] >= z ? quadrants : 0) | (box[at + 2] < z ? quadrants << 4 : 0);
  }

  /**
   * Returns a bit for each octant in which a sample lies for some target in a box. Without a limit
   * for octants there is only one.
   *
   * @param sharesQuadrant whether it is compared only with samples that have its x and y
   */
  int possibleOctants(int id, double[] box, boolean sharesQuadrant) {
    if (!byOctant()) {
      return 1;
    }
    double[] at = samples.places;
    int quadrants =
        sharesQuadrant
            ? 1
            : quadrants(
                at[3 * id] - box[3],
                at[3 * id + 1] - box[4],
                at[3 * id] - box[0],
                at[3 * id + 1] - box[1]);
    return (at[3 * id + 2] >= box[2] ? quadrants : 0)
        | (at[3 * id + 2] < box[5] ? quadrants << 4 : 0);
  }

  /** Returns a bit for each quadrant that a rectangle of offsets from a target reaches into. */
  private static int quadrants(double west, double south, double east, double north) {
    boolean overTarget = west <= 0 && east >= 0 && south <= 0 && north >= 0;
    return (west <= 0 && north > 0 ? 1 : 0)
        | (east > 0 && north >= 0 ? 2 : 0)
        | (west < 0 && south <= 0 ? 4 : 0)
        | ((east >= 0 && south < 0) || overTarget ? 8 : 0);
  }
}
