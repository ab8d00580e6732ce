package org.ikrige.internal.vector;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/**
 * Uses each operator of the kernels once, before any kernel runs.
 *
 * <p>The Vector API links an operator at its first use, in a method that all operators share. If
 * that method is already compiled by then, it is deoptimized. The compiler counts this once for
 * every operation of a large kernel, passes its limit, and compiles the kernel so that it allocates
 * its vectors and runs several times slower for the life of the JVM.
 */
final class OperatorLinking {
  static {
    DoubleVector d = DoubleVector.broadcast(DoubleLanes.SPECIES, 1);
    d = d.add(d).sub(d).mul(d).div(d).fma(d, d).neg().abs().sqrt();
    d.intoArray(new double[DoubleLanes.COUNT], 0);

    FloatVector f = FloatVector.broadcast(FloatLanes.SPECIES, 1);
    f = f.add(f).sub(f).mul(f).div(f).fma(f, f).neg().abs().sqrt().min(f);
    f.intoArray(new float[FloatLanes.COUNT], 0);

    IntVector i = IntVector.broadcast(IntVector.SPECIES_PREFERRED, 1);
    i = i.add(i).sub(i).mul(i).min(i).max(i).and(i).or(i).lanewise(VectorOperators.LSHL, i);
    i = i.lanewise(VectorOperators.LSHL, 1).lanewise(VectorOperators.ASHR, 1);
    i.intoArray(new int[i.length()], 0);
  }

  private OperatorLinking() {}

  /** Does so at the first call in a JVM. */
  static void ensure() {}
}
