package org.ikrige.internal.vector;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.ikrige.internal.backend.QuotaFilter;

/**
 * Applies the limits with one target in each lane, and without sorting.
 *
 * <p>Taking samples in order of distance closes each hole and each octant at some distance, its
 * cut, and a sample is taken if it lies within both of its cuts. A hole's cut is the distance of
 * the last of its quota among the samples within their octants' cuts, and the other way round.
 * Finding the two kinds in turn ends at those cuts after a few rounds: this is deferred acceptance
 * (Gale and Shapley, 1962), whose result is unique when both sides rank alike.
 *
 * <p>A key is a squared distance in fixed point, with the entry in its lowest bits.
 */
final class LaneQuotaFilter implements QuotaFilter {
  private static final VectorSpecies<Float> FLOATS = FloatLanes.SPECIES;
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
  private static final int COUNT = FloatLanes.COUNT;
  private static final int START = FloatLanes.START;

  /** The cut of a class that is not full: beyond every key, but for that of an absent entry. */
  private static final int OPEN = Integer.MAX_VALUE - (1 << 20);

  /** Six steps of 2^-20 cover the rounding of two keys, which is under two steps for each. */
  private static final int MARGIN = 6 * ENTRIES;

  /** The least keys that one pass finds, in registers. */
  private static final int KEPT = 6;

  /** For each lane, the shift that makes its bit the sign. */
  private static final int[] TO_SIGN = new int[COUNT];

  static {
    Arrays.setAll(TO_SIGN, lane -> Integer.SIZE - 1 - lane);
  }

  /** {@code [entry][lane]}. */
  private final int[] keys = new int[START + ENTRIES * COUNT];

  /** {@code [class][lane]}. */
  private final int[] holeCuts = new int[START + (ENTRIES + 1) * COUNT];

  private final int[] octantCuts = new int[START + 9 * COUNT];

  /** {@code [rank][lane]}: the result of the last pass, after the key that it started above. */
  private final int[] least = new int[START + (1 + KEPT) * COUNT];

  /** By lane: the least excess of a key over its cut, less 1 and with its sign bit flipped. */
  private final int[] gaps = new int[COUNT];

  @Override
  public long preselect(Cell cell, int[] taken) {
    long doubtful = 0;
    for (int first = 0; first < cell.targetCount; first += COUNT) {
      score(cell.points, cell.members, cell.entryCount, cell.targets, first, keys);
      findCuts(cell);
      Arrays.fill(gaps, Integer.MAX_VALUE);
      for (int from = 0; from < cell.entryCount; from += Integer.SIZE) {
        int to = Math.min(cell.entryCount, from + Integer.SIZE);
        mark(cell, from, to, taken, from / Integer.SIZE * TARGETS + first);
      }
      for (int lane = 0; lane < COUNT; lane++) {
        doubtful |= gaps[lane] < Integer.MIN_VALUE + MARGIN ? 1L << (first + lane) : 0;
      }
    }
    return doubtful;
  }

  private void findCuts(Cell cell) {
    Arrays.fill(holeCuts, START, START + cell.holes.count * COUNT, OPEN);
    Arrays.fill(octantCuts, OPEN);
    moveCuts(cell.holes, holeCuts, cell.octants, octantCuts);
    boolean moving = true;
    while (moving) {
      moving =
          moveCuts(cell.octants, octantCuts, cell.holes, holeCuts)
              && moveCuts(cell.holes, holeCuts, cell.octants, octantCuts);
    }
  }

  /** Finds the cuts of one kind of class, given the others, and returns whether any moved. */
  private boolean moveCuts(Classes classes, int[] cuts, Classes others, int[] otherCuts) {
    int moved = 0;
    for (int own = 1; own < classes.count; own++) {
      int from = classes.starts[own];
      int to = classes.starts[own + 1];
      if (to - from <= classes.quota) {
        continue;
      }
      Arrays.fill(least, START, START + COUNT, -1);
      for (int wanted = classes.quota; wanted > 0; wanted -= KEPT) {
        findLeast(keys, classes.entries, from, to, others.classOf, otherCuts, least);
        for (int at = START; at != START + COUNT; at++) {
          // A lane that had run out of keys stays open.
          least[at] = Math.max(least[at], least[at + Math.min(wanted, KEPT) * COUNT]);
        }
      }
      for (int at = START; at != START + COUNT; at++) {
        moved |= cuts[at + own * COUNT] ^ least[at];
        cuts[at + own * COUNT] = least[at];
      }
    }
    return moved != 0;
  }

  /**
   * Floats from 2 to 4 share an exponent, so the bits of {@code 2 + d^2} hold it in fixed point.
   */
  private static void score(
      float[] points, long[] members, int count, float[] targets, int first, int[] keys) {
    FloatVector u = FloatVector.fromArray(FLOATS, targets, first);
    FloatVector v = FloatVector.fromArray(FLOATS, targets, TARGETS + first);
    FloatVector w = FloatVector.fromArray(FLOATS, targets, 2 * TARGETS + first);
    FloatVector two = FloatVector.broadcast(FLOATS, 2);
    IntVector toSign = IntVector.fromArray(INTS, TO_SIGN, 0);
    for (int entry = 0; entry != count; entry++) {
      FloatVector du = u.sub(points[3 * entry]);
      FloatVector dv = v.sub(points[3 * entry + 1]);
      FloatVector dw = w.sub(points[3 * entry + 2]);
      IntVector absent =
          IntVector.broadcast(INTS, (int) ~(members[entry] >>> first))
              .lanewise(VectorOperators.LSHL, toSign)
              .lanewise(VectorOperators.ASHR, 31);
      dw.fma(dw, dv.fma(dv, du.fma(du, two)))
          .reinterpretAsInts()
          .lanewise(VectorOperators.LSHL, 8)
          .and(-ENTRIES)
          .or(entry)
          .or(absent)
          .and(Integer.MAX_VALUE)
          .intoArray(keys, START + entry * COUNT);
    }
  }

  /**
   * Finds the least keys above {@code least[0]} among some entries that lie within their other
   * cuts, by an insertion network. Shifting the keys makes those that are not above it wrap round
   * to the top.
   */
  private static void findLeast(
      int[] keys,
      int[] entries,
      int from,
      int to,
      int[] otherClasses,
      int[] otherCuts,
      int[] least) {
    IntVector shift =
        IntVector.broadcast(INTS, Integer.MAX_VALUE).sub(IntVector.fromArray(INTS, least, START));
    IntVector open = shift.add(OPEN);
    IntVector k0 = open;
    IntVector k1 = open;
    IntVector k2 = open;
    IntVector k3 = open;
    IntVector k4 = open;
    IntVector k5 = open;
    for (int i = from; i != to; i++) {
      int entry = entries[i];
      IntVector key = IntVector.fromArray(INTS, keys, START + entry * COUNT);
      IntVector cut = IntVector.fromArray(INTS, otherCuts, START + otherClasses[entry] * COUNT);
      key = key.add(shift).blend(open, cut.lt(key));
      k5 = k5.min(key.max(k4));
      k4 = k4.min(key.max(k3));
      k3 = k3.min(key.max(k2));
      k2 = k2.min(key.max(k1));
      k1 = k1.min(key.max(k0));
      k0 = k0.min(key);
    }
    k0.sub(shift).intoArray(least, START + COUNT);
    k1.sub(shift).intoArray(least, START + 2 * COUNT);
    k2.sub(shift).intoArray(least, START + 3 * COUNT);
    k3.sub(shift).intoArray(least, START + 4 * COUNT);
    k4.sub(shift).intoArray(least, START + 5 * COUNT);
    k5.sub(shift).intoArray(least, START + 6 * COUNT);
  }

  /** Writes a bit for each of up to 32 entries, and notes how near any came to being taken. */
  private void mark(Cell cell, int from, int to, int[] taken, int at) {
    int[] holes = cell.holes.classOf;
    int[] octants = cell.octants.classOf;
    IntVector gap = IntVector.fromArray(INTS, gaps, 0);
    IntVector bits = IntVector.zero(INTS);
    for (int entry = to - 1; entry != from - 1; entry--) {
      IntVector cut =
          IntVector.fromArray(INTS, holeCuts, START + holes[entry] * COUNT)
              .min(IntVector.fromArray(INTS, octantCuts, START + octants[entry] * COUNT));
      IntVector excess = IntVector.fromArray(INTS, keys, START + entry * COUNT).sub(cut).sub(1);
      bits = bits.add(bits).sub(excess.lanewise(VectorOperators.ASHR, 31));
      gap = gap.min(excess.add(Integer.MIN_VALUE));
    }
    bits.intoArray(taken, at);
    gap.intoArray(gaps, 0);
  }
}
