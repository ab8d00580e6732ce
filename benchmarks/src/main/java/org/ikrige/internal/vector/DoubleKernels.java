package org.ikrige.internal.vector;

import static org.ikrige.internal.vector.DoubleLanes.COUNT;
import static org.ikrige.internal.vector.DoubleLanes.SPECIES;
import static org.ikrige.internal.vector.DoubleLanes.START;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import org.ikrige.internal.backend.AssembledSystems;
import org.ikrige.internal.backend.Batch;

/** Tasks that reach the lane kernels, which are private to their package, for the benchmarks. */
public final class DoubleKernels {
  private DoubleKernels() {}

  /** Returns a task that does this many multiply-adds, a multiple of 12 vectors, in registers. */
  public static Runnable peak(int multiplyAdds) {
    double[] memory = new double[13 * COUNT];
    return () -> multiplyAdd(memory, multiplyAdds / (12 * COUNT));
  }

  /** Twelve independent sums cover the latency of two multiply-add units. */
  private static void multiplyAdd(double[] memory, int rounds) {
    DoubleVector x = DoubleVector.fromArray(SPECIES, memory, 12 * COUNT);
    DoubleVector s0 = DoubleVector.fromArray(SPECIES, memory, 0);
    DoubleVector s1 = DoubleVector.fromArray(SPECIES, memory, COUNT);
    DoubleVector s2 = DoubleVector.fromArray(SPECIES, memory, 2 * COUNT);
    DoubleVector s3 = DoubleVector.fromArray(SPECIES, memory, 3 * COUNT);
    DoubleVector s4 = DoubleVector.fromArray(SPECIES, memory, 4 * COUNT);
    DoubleVector s5 = DoubleVector.fromArray(SPECIES, memory, 5 * COUNT);
    DoubleVector s6 = DoubleVector.fromArray(SPECIES, memory, 6 * COUNT);
    DoubleVector s7 = DoubleVector.fromArray(SPECIES, memory, 7 * COUNT);
    DoubleVector s8 = DoubleVector.fromArray(SPECIES, memory, 8 * COUNT);
    DoubleVector s9 = DoubleVector.fromArray(SPECIES, memory, 9 * COUNT);
    DoubleVector s10 = DoubleVector.fromArray(SPECIES, memory, 10 * COUNT);
    DoubleVector s11 = DoubleVector.fromArray(SPECIES, memory, 11 * COUNT);
    for (int round = 0; round < rounds; round++) {
      s0 = x.fma(x, s0);
      s1 = x.fma(x, s1);
      s2 = x.fma(x, s2);
      s3 = x.fma(x, s3);
      s4 = x.fma(x, s4);
      s5 = x.fma(x, s5);
      s6 = x.fma(x, s6);
      s7 = x.fma(x, s7);
      s8 = x.fma(x, s8);
      s9 = x.fma(x, s9);
      s10 = x.fma(x, s10);
      s11 = x.fma(x, s11);
    }
    s0.add(s1).add(s2).add(s3).add(s4).add(s5).intoArray(memory, 0);
    s6.add(s7).add(s8).add(s9).add(s10).add(s11).intoArray(memory, COUNT);
  }

  /** Returns a task that assembles every set of a batch that fills whole vectors. */
  public static Runnable assembly(Batch batch) {
    Lanes lanes = new Lanes(COUNT);
    lanes.ids = batch.ids;
    Arrays.fill(lanes.orders, batch.order(0));
    DoubleNeighbours neighbours = new DoubleNeighbours(lanes);
    double[] matrix = new double[DoubleCholesky.panel((batch.order(0) + 3) / 4)];
    return () -> {
      for (int first = 0; first < batch.setCount; first += COUNT) {
        System.arraycopy(batch.idStart, first, lanes.firstIds, 0, COUNT);
        neighbours.load(batch);
        neighbours.assemble(batch.group.models, 0, matrix);
      }
    };
  }

  /** Returns a task that copies in, factors and solves systems that are already interleaved. */
  public static Runnable solves(AssembledSystems given) {
    if (given.order % 4 != 0 || given.count % COUNT != 0) {
      throw new IllegalArgumentException("the order must fill panels of 4, and the batch vectors");
    }
    int panels = given.order / 4;
    double[][] interleaved = new double[given.count / COUNT][DoubleCholesky.panel(panels)];
    for (int system = 0; system < given.count; system++) {
      for (int row = 0; row < given.order; row++) {
        for (int column = 0; column <= row; column++) {
          interleaved[system / COUNT][DoubleCholesky.entry(row, column) + system % COUNT] =
              (double) given.entries[(system * given.order + row) * given.order + column];
        }
      }
    }
    double[] factor = new double[DoubleCholesky.panel(panels)];
    double[] side = new double[START + given.order * COUNT];
    double[] inversePivotSums = new double[START + COUNT];
    return () -> {
      for (double[] matrix : interleaved) {
        System.arraycopy(matrix, START, factor, START, factor.length - START);
        Arrays.fill(side, 1);
        DoubleCholesky.factor(factor, panels, panels, inversePivotSums);
        DoubleCholesky.forward(factor, panels, panels, side, START);
        DoubleCholesky.backward(factor, panels, side, START);
      }
    };
  }
}
