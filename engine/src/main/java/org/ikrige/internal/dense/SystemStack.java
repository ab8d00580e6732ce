package org.ikrige.internal.dense;

import java.util.Arrays;
import org.ikrige.Backend;
import org.ikrige.internal.backend.AssembledSystems;
import org.ikrige.internal.backend.Batch;
import org.ikrige.internal.backend.ConditionLimits;
import org.ikrige.internal.backend.LagCorrelations;
import org.ikrige.internal.backend.MatrixSolver;
import org.ikrige.internal.backend.Provider;

/**
 * Systems that the caller assembles, solved together by a back end: {@code C x + F m = r} under the
 * constraints {@code F' x = f}. It serves one thread.
 *
 * <p>The back end solves {@code C} for every side and every column of {@code F}, which leaves a
 * small system for the multipliers {@code m}. So the matrix stays positive definite. Short systems
 * are padded with rows of the identity, and all are scaled to a unit diagonal.
 */
public final class SystemStack {
  /** Keeps a stack in the cache. A device wants far more in one launch. */
  private static final int ENTRIES = 1 << 16;

  private static final int ENTRIES_FOR_A_DEVICE = 1 << 22;

  /** A constraint that the others leave less than this share of is no constraint. */
  private static final double DEPENDENT = 1e-10;

  /** {@code [system][row][column]}: the caller fills the lower triangle. */
  public double[] matrices = new double[0];

  /** The caller fills the sides and the constraints, which start as zeros. */
  public double[] sides = new double[0];

  /** Laid out as the sides. */
  public double[] solutions = new double[0];

  /** {@code [system][side][constraint]}: {@code f}, which starts as zeros, and then {@code m}. */
  public double[] multipliers = new double[0];

  /** The back end's way to evaluate models, for the caller's assembly. */
  public final LagCorrelations correlations;

  private final MatrixSolver solver;
  private final Algebra rescuer;
  private final int capacity;
  private int count;

  /** {@code [system][row]}: one over the root of the diagonal. */
  double[] scales = new double[0];

  /** After {@link #constrain}: that system's result of {@link #factorGram}. */
  double[] gram = new double[0];

  int order;
  int sideCount;
  int constraints;

  public SystemStack(Provider provider) {
    solver = provider.matrixSolver();
    correlations = provider.correlations();
    rescuer = provider instanceof DenseProvider dense ? dense.algebra() : new PlainAlgebra();
    capacity = provider.backend() == Backend.OPENCL ? ENTRIES_FOR_A_DEVICE : ENTRIES;
  }

  /** Returns how many systems of an order to stack. Up to 256 it fills any vector's lanes. */
  public int capacityFor(int order) {
    int fitting = capacity / Math.max(1, order * order);
    return order <= 256 ? Math.max(8, fitting & ~7) : Math.max(1, fitting);
  }

  /** Starts a stack of identity matrices. */
  public void start(int count, int order, int sideCount, int constraints) {
    DenseSession.checkOrder(order);
    this.count = count;
    this.order = order;
    this.sideCount = sideCount;
    this.constraints = constraints;
    matrices = zeros(matrices, count * order * order);
    sides = zeros(sides, side(count, 0));
    multipliers = zeros(multipliers, multiplier(count, 0));
    solutions = Buffers.atLeast(solutions, side(count, 0));
    scales = Buffers.atLeast(scales, count * order);
    gram = Buffers.atLeast(gram, constraints * constraints);
    for (int row = 0; row < count * order; row++) {
      matrices[row * order + row % order] = 1;
    }
  }

  private static double[] zeros(double[] buffer, int length) {
    double[] room = Buffers.atLeast(buffer, length);
    Arrays.fill(room, 0, length, 0);
    return room;
  }

  /** Returns where a row of a matrix starts. */
  public int row(int system, int row) {
    return (system * order + row) * order;
  }

  /** Returns where a side starts. The constraints follow the sides, and then a row of signs. */
  public int side(int system, int side) {
    return (system * (sideCount + constraints + 1) + side) * order;
  }

  public int constraint(int system, int constraint) {
    return side(system, sideCount + constraint);
  }

  public int multiplier(int system, int side) {
    return (system * sideCount + side) * constraints;
  }

  /** Lets go of a matrix that may be huge. */
  public void release() {
    matrices = new double[0];
  }

  /**
   * Solves every system, and counts them in a batch. One whose factor cannot be trusted goes to the
   * rank-revealing solve.
   */
  public void solve(Batch counts) {
    for (int system = 0; system < count; system++) {
      scale(system);
    }
    AssembledSystems given =
        new AssembledSystems(order, count, side(1, 0), matrices, sides, solutions);
    solver.solve(given);
    counts.solved += count;
    counts.redone += given.redone;
    for (int system = 0; system < count; system++) {
      int signs = constraint(system, constraints);
      if (!given.unsolved.get(system) && dot(signs, signs) < ConditionLimits.LARGEST_TRACE) {
        constrain(system);
      } else {
        rescue(system);
        counts.rescued++;
      }
      rescale(solutions, system, sideCount);
    }
  }

  void scale(int system) {
    int own = system * order;
    boolean unit = true;
    for (int i = 0; i < order; i++) {
      int row = row(system, i);
      unit &= matrices[row + i] == 1;
      scales[own + i] = 1 / Math.sqrt(matrices[row + i]);
      for (int j = 0; !unit && j <= i; j++) {
        matrices[row + j] *= scales[own + i] * scales[own + j];
      }
      sides[constraint(system, constraints) + i] = ConditionLimits.sign(i);
    }
    rescale(sides, system, sideCount + constraints);
  }

  void rescale(double[] rows, int system, int rowCount) {
    for (int side = 0; side < rowCount; side++) {
      int at = side(system, side);
      for (int i = 0; i < order; i++) {
        rows[at + i] *= scales[system * order + i];
      }
    }
  }

  private double dot(int side, int solution) {
    return PlainAlgebra.dot(sides, side, solutions, solution, order);
  }

  void constrain(int system) {
    factorGram(system);
    for (int side = 0; side < sideCount; side++) {
      int at = multiplier(system, side);
      int own = side(system, side);
      for (int c = 0; c < constraints; c++) {
        double excess = dot(constraint(system, c), own) - multipliers[at + c];
        multipliers[at + c] =
            (excess - PlainAlgebra.dot(gram, c * constraints, multipliers, at, c))
                * gram[c * constraints + c];
      }
      for (int c = constraints - 1; c >= 0; c--) {
        double multiplier = multipliers[at + c] * gram[c * constraints + c];
        multipliers[at + c] = multiplier;
        for (int d = 0; d < c; d++) {
          multipliers[at + d] -= multiplier * gram[c * constraints + d];
        }
        int from = constraint(system, c);
        for (int i = 0; i < order; i++) {
          solutions[own + i] -= multiplier * solutions[from + i];
        }
      }
    }
  }

  /**
   * Factors {@code F' C^-1 F} with its diagonal inverted. A constraint on an indicator that no
   * neighbour knows gets 0 there, and so a multiplier of 0.
   */
  private void factorGram(int system) {
    for (int c = 0; c < constraints; c++) {
      int row = c * constraints;
      for (int d = 0; d <= c; d++) {
        double whole = dot(constraint(system, c), constraint(system, d));
        double left = whole - PlainAlgebra.dot(gram, row, gram, d * constraints, d);
        gram[row + d] =
            d < c
                ? left * gram[d * constraints + d]
                : left > DEPENDENT * whole ? 1 / Math.sqrt(left) : 0;
      }
    }
  }

  private void rescue(int system) {
    int size = order + constraints;
    double[] bordered = new double[size * size];
    double[] wide = new double[size * sideCount];
    for (int i = 0; i < size; i++) {
      if (i < order) {
        System.arraycopy(matrices, row(system, i), bordered, i * size, i + 1);
      } else {
        System.arraycopy(sides, constraint(system, i - order), bordered, i * size, order);
      }
    }
    DenseSystem.mirror(bordered, size);
    for (int side = 0; side < sideCount; side++) {
      System.arraycopy(sides, side(system, side), wide, side * size, order);
      System.arraycopy(
          multipliers, multiplier(system, side), wide, side * size + order, constraints);
    }
    rescuer.leastSquares(bordered, size, wide, sideCount);
    for (int side = 0; side < sideCount; side++) {
      System.arraycopy(wide, side * size, solutions, side(system, side), order);
      System.arraycopy(
          wide, side * size + order, multipliers, multiplier(system, side), constraints);
    }
  }
}
