package org.ikrige.internal.vector;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.ikrige.internal.backend.CandidateFilter;

/**
 * One target in each lane, each bisecting for its own cut.
 *
 * <p>Floats from 2 to 4 share an exponent, so the bits of {@code 3 + score} are the score in fixed
 * point. The sign bit of a difference then counts without a comparison or a mask.
 */
final class LaneCandidateFilter implements CandidateFilter {
  private static final VectorSpecies<Float> FLOATS = FloatLanes.SPECIES;
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
  private static final int COUNT = FloatLanes.COUNT;
  private static final int START = FloatLanes.START;
  private static final int ZERO_SCORE = Float.floatToRawIntBits(3);
  private static final int FIRST_STEP = (int) (0.5 / STEP);

  /** {@code [candidate][lane]}. */
  private final int[] scores = new int[START + CANDIDATES * COUNT];

  private final int[] cuts = new int[COUNT];

  @Override
  public void preselect(
      float[] terms,
      int candidates,
      float[] offsets,
      int targets,
      int wanted,
      int margin,
      int[] surely,
      int[] maybe) {
    // Halving stops where about one target in a hundred has its cut in a narrower gap.
    int lastStep = FIRST_STEP / 128 / candidates;
    for (int first = 0; first < targets; first += COUNT) {
      score(terms, candidates, offsets, first, scores);
      bisect(scores, candidates * COUNT, wanted, lastStep, cuts);
      for (int from = 0; from < candidates; from += Integer.SIZE) {
        int to = Math.min(candidates, from + Integer.SIZE);
        int at = from / Integer.SIZE * TARGETS + first;
        markBelow(scores, from, to, cuts, -margin, surely, at);
        markBelow(scores, from, to, cuts, margin, maybe, at);
      }
    }
  }

  private static void score(float[] terms, int candidates, float[] offsets, int first, int[] out) {
    FloatVector u = FloatVector.fromArray(FLOATS, offsets, first);
    FloatVector v = FloatVector.fromArray(FLOATS, offsets, TARGETS + first);
    FloatVector w = FloatVector.fromArray(FLOATS, offsets, 2 * TARGETS + first);
    for (int j = 0; j != candidates; j++) {
      FloatVector sum = FloatVector.broadcast(FLOATS, 3 + terms[4 * j]);
      sum = FloatVector.broadcast(FLOATS, terms[4 * j + 1]).fma(u, sum);
      sum = FloatVector.broadcast(FLOATS, terms[4 * j + 2]).fma(v, sum);
      sum = FloatVector.broadcast(FLOATS, terms[4 * j + 3]).fma(w, sum);
      sum.reinterpretAsInts().intoArray(out, START + j * COUNT);
    }
  }

  private static void bisect(int[] scores, int length, int wanted, int lastStep, int[] cuts) {
    IntVector.broadcast(INTS, ZERO_SCORE).intoArray(cuts, 0);
    for (int step = FIRST_STEP; step > lastStep; step >>= 1) {
      moveCuts(scores, length, wanted, step, cuts);
    }
  }

  private static void moveCuts(int[] scores, int length, int wanted, int step, int[] cuts) {
    IntVector cut = IntVector.fromArray(INTS, cuts, 0);
    IntVector lacking = IntVector.broadcast(INTS, wanted);
    for (int k = START; k < START + length; k += COUNT) {
      IntVector below = IntVector.fromArray(INTS, scores, k).sub(cut);
      lacking = lacking.add(below.lanewise(VectorOperators.ASHR, 31));
    }
    lacking.max(-1).min(1).mul(step).add(cut).intoArray(cuts, 0);
  }

  private static void markBelow(
      int[] scores, int from, int to, int[] cuts, int shift, int[] out, int at) {
    IntVector cut = IntVector.fromArray(INTS, cuts, 0).add(shift);
    IntVector bits = IntVector.zero(INTS);
    for (int j = to - 1; j >= from; j--) {
      IntVector below = IntVector.fromArray(INTS, scores, START + j * COUNT).sub(cut);
      bits = bits.add(bits).sub(below.lanewise(VectorOperators.ASHR, 31));
    }
    bits.intoArray(out, at);
  }
}
