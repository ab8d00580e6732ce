package org.ikrige.internal.vector;

import java.util.List;
import java.util.Optional;
import org.ikrige.Backend;
import org.ikrige.Precision;
import org.ikrige.internal.backend.AssembledSystems;
import org.ikrige.internal.backend.FallbackSolver;
import org.ikrige.internal.backend.LagCorrelations;
import org.ikrige.internal.backend.MatrixSolver;
import org.ikrige.internal.backend.Problem;
import org.ikrige.internal.backend.Provider;
import org.ikrige.internal.backend.SearchFilters;
import org.ikrige.internal.backend.Session;
import org.ikrige.internal.backend.Solver;
import org.ikrige.internal.backend.WeightSolver;
import org.ikrige.internal.dense.DenseProvider;
import org.ikrige.internal.dense.StackWeightSolver;

/**
 * One system in each SIMD lane. This class names no incubator type, so it loads on any JVM.
 *
 * @param large factors the systems above {@link #LARGEST_LANE_ORDER}, whose weights are then
 *     applied in lanes like any others
 */
public record VectorProvider(DenseProvider large, Precision precision) implements Provider {
  /** Eight factors of this order take 2 MB. */
  public static final int LARGEST_LANE_ORDER = 256;

  /** Returns the part of {@link #refusal} that is known without loading the Vector API. */
  public static Optional<String> quickRefusal() {
    return VectorSupport.checkModule();
  }

  /** Returns why this JVM would run the kernels correctly, but slower than plain loops. */
  public static Optional<String> slowness() {
    return VectorSupport.checkCompiler();
  }

  @Override
  public Backend backend() {
    return Backend.VECTOR;
  }

  @Override
  public Optional<String> refusal() {
    Optional<String> refusal = quickRefusal();
    return refusal.isPresent() ? refusal : VectorSupport.checkHardware();
  }

  @Override
  public String description() {
    int count = precision == Precision.SINGLE ? FloatLanes.COUNT : DoubleLanes.COUNT;
    String lanes = count + " lanes of " + DoubleLanes.BITS + "-bit vectors";
    return large.backend() == Backend.SCALAR
        ? lanes
        : lanes + ", with " + large.description() + " for large systems";
  }

  @Override
  public Session open(List<Problem> problems) {
    return new Session() {
      @Override
      public Solver newSolver() {
        Solver wide =
            new LaneSolver(new DoubleSystems(), new DoubleClusterSystems(), large.newSolver());
        return precision == Precision.DOUBLE
            ? wide
            : new FallbackSolver(
                new LaneSolver(new FloatSystems(), new FloatClusterSystems(), null),
                precision,
                wide);
      }

      @Override
      public SearchFilters newFilters() {
        return filters();
      }
    };
  }

  @Override
  public WeightSolver weightSolver() {
    LaneSystems systems = precision == Precision.DOUBLE ? new DoubleSystems() : new FloatSystems();
    return new LaneWeightSolver(systems, precision, new StackWeightSolver(large));
  }

  @Override
  public LagCorrelations correlations() {
    return new DoubleLagCorrelations()::evaluate;
  }

  /** Returns SIMD help for one thread's search. */
  public static SearchFilters filters() {
    return new SearchFilters(new LaneCandidateFilter(), new LaneQuotaFilter());
  }

  @Override
  public MatrixSolver matrixSolver() {
    MatrixSolver wide = new DoubleMatrixSolver();
    return given -> {
      if (precision == Precision.SINGLE) {
        given.redone = given.count;
      }
      if (given.order > LARGEST_LANE_ORDER) {
        large.matrixSolver().solve(given);
        return;
      }
      if (precision == Precision.SINGLE && fitsFloats(given)) {
        new FloatMatrixSolver().solve(given);
        given.redone = given.unsolved.cardinality();
      }
      wide.solve(given);
    };
  }

  /** Diagonals and right-hand sides in this range keep every quotient within a float's. */
  private static boolean fitsFloats(AssembledSystems given) {
    boolean fits = true;
    for (double side : given.sides) {
      fits &= side == 0 || isModerate(side);
    }
    for (int row = 0; row < given.count * given.order; row++) {
      fits &= isModerate(given.entries[row * given.order + row % given.order]);
    }
    return fits;
  }

  private static boolean isModerate(double value) {
    return Math.abs(value) > 1e-15 && Math.abs(value) < 1e15;
  }
}
