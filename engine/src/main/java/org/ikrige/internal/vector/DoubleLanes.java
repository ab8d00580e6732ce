package org.ikrige.internal.vector;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;
import org.ikrige.internal.backend.Problem;

/** The vectors of double precision: their width, their place in an array, and their limits. */
final class DoubleLanes {
  static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  static final int COUNT = SPECIES.length();
  static final int BITS = SPECIES.vectorBitSize();

  /**
   * Where buffers start. An array's header takes 16 bytes, so 48 more put every vector within one
   * cache line whenever the array itself is aligned, as under -XX:ObjectAlignmentInBytes=64.
   */
  static final int START = 48 / Double.BYTES;

  static final double LARGEST_INVERSE_PIVOTS = Problem.LARGEST_INVERSE_PIVOTS;

  private DoubleLanes() {}

  static int integerBits() {
    return IntVector.SPECIES_PREFERRED.vectorBitSize();
  }
}
