package org.ikrige.internal.vector;

import java.util.Optional;
import org.ikrige.Backend;
import org.ikrige.internal.backend.MatrixSolver;
import org.ikrige.internal.backend.Problem;
import org.ikrige.internal.backend.Provider;
import org.ikrige.internal.backend.Session;
import org.ikrige.internal.dense.DenseProvider;
import org.ikrige.internal.dense.DenseSession;

/**
 * One system in each SIMD lane. This class names no incubator type, so it loads on any JVM.
 *
 * @param large factors the systems above {@link #LARGEST_LANE_ORDER}, whose weights are then
 *     applied in lanes like any others
 */
public record VectorProvider(DenseProvider large) implements Provider {
  /** Eight factors of this order take 2 MB. */
  public static final int LARGEST_LANE_ORDER = 256;

  /** Returns the part of {@link #refusal} that is known without loading the Vector API. */
  public static Optional<String> quickRefusal() {
    return VectorSupport.checkJvm();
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
    String lanes = DoubleLanes.COUNT + " lanes of " + DoubleLanes.BITS + "-bit vectors";
    return large.backend() == Backend.SCALAR
        ? lanes
        : lanes + ", with " + large.description() + " for large systems";
  }

  @Override
  public Session open(Problem problem) {
    DenseSession dense = large.open(problem);
    return () -> new LaneSolver(new DoubleSystems(problem), dense.newSolver());
  }

  @Override
  public MatrixSolver matrixSolver() {
    return new DoubleMatrixSolver(large.matrixSolver());
  }
}
