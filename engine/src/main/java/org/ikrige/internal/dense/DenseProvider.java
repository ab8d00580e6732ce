package org.ikrige.internal.dense;

import java.util.List;
import java.util.Optional;
import org.ikrige.Backend;
import org.ikrige.Precision;
import org.ikrige.internal.backend.Problem;
import org.ikrige.internal.backend.Provider;

/** The two back ends that take one system at a time. Both run on any JVM. */
public record DenseProvider(Backend backend, Algebra algebra, String description)
    implements Provider {
  public static DenseProvider scalar() {
    return new DenseProvider(Backend.SCALAR, new PlainAlgebra(), "plain loops");
  }

  /** Loads the native library, if there is one, so call this only when it is needed. */
  public static DenseProvider lapack() {
    LapackAlgebra algebra = new LapackAlgebra();
    String description =
        algebra.isNative() ? "native LAPACK" : "LAPACK in pure Java, as no native library loads";
    return new DenseProvider(Backend.LAPACK, algebra, description);
  }

  public boolean isNative() {
    return algebra instanceof LapackAlgebra lapack && lapack.isNative();
  }

  @Override
  public Precision precision() {
    return Precision.DOUBLE;
  }

  @Override
  public Optional<String> refusal() {
    return Optional.empty();
  }

  @Override
  public DenseSession open(List<Problem> problems) {
    return new DenseSession(algebra);
  }

  /** Returns a solver for one thread, which takes batches of any problem. */
  public DenseSolver newSolver() {
    return new DenseSolver(algebra);
  }

  @Override
  public DenseMatrixSolver matrixSolver() {
    return new DenseMatrixSolver(algebra);
  }
}
