package org.ikrige.internal.vector;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.ikrige.internal.backend.ConditionLimits;

/**
 * What differs in single precision from {@link DoubleLanes}. The build writes every other {@code
 * Float} class of this package from its {@code Double} twin.
 */
final class FloatLanes {
  static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  static final int COUNT = SPECIES.length();
  static final int START = 48 / Float.BYTES;

  static final boolean MANY_REGISTERS = DoubleLanes.MANY_REGISTERS;
  static final boolean COARSE_PLACES = true;

  static final float EVEN = 0x1p24f;

  private FloatLanes() {}

  @SuppressWarnings("DoNotCallSuggester") // The generated kernels must compile against it.
  static void raise(float[] exponents, int at, float[] lags, int length) {
    throw new IllegalStateException("a power structure is always solved in double precision");
  }

  static boolean isTrusted(float trace, int order, float extent) {
    return trace * Math.sqrt((1 + extent / ConditionLimits.EVEN_EXTENT) / order)
        < ConditionLimits.LARGEST_SINGLE_TRACE;
  }

  /** As in {@link DoubleLanes}, with the 8th power of degree 7. The error stays below 1e-6. */
  static void addDecay(float[] slots, int at, float[] lags, int length, float[] out, int to) {
    FloatVector sill = FloatVector.fromArray(SPECIES, slots, at);
    FloatVector cap = FloatVector.broadcast(SPECIES, 5.5f);
    FloatVector scale = FloatVector.broadcast(SPECIES, -3 / 8f);
    FloatVector one = FloatVector.broadcast(SPECIES, 1);
    FloatVector c2 = FloatVector.broadcast(SPECIES, 1 / 2f);
    FloatVector c3 = FloatVector.broadcast(SPECIES, 1 / 6f);
    FloatVector c4 = FloatVector.broadcast(SPECIES, 1 / 24f);
    FloatVector c5 = FloatVector.broadcast(SPECIES, 1 / 120f);
    FloatVector c6 = FloatVector.broadcast(SPECIES, 1 / 720f);
    FloatVector c7 = FloatVector.broadcast(SPECIES, 1 / 5040f);
    for (int k = 0; k < length; k += COUNT) {
      FloatVector y = FloatVector.fromArray(SPECIES, lags, START + k).min(cap).mul(scale);
      FloatVector y2 = y.mul(y);
      FloatVector p = y.fma(c7, c6).fma(y2, y.fma(c5, c4));
      p = p.fma(y2, y.fma(c3, c2)).fma(y2, y).add(one);
      p = p.mul(p);
      p = p.mul(p);
      p.mul(p).fma(sill, FloatVector.fromArray(SPECIES, out, to + k)).intoArray(out, to + k);
    }
  }
}
