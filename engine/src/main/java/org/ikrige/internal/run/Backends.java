package org.ikrige.internal.run;

import java.util.Locale;
import java.util.Optional;
import java.util.ServiceLoader;
import org.ikrige.Backend;
import org.ikrige.BackendUnavailableException;
import org.ikrige.internal.backend.Provider;
import org.ikrige.internal.dense.DenseProvider;
import org.ikrige.internal.vector.VectorProvider;

/** Finds a back end by name, or picks one for a job. */
public final class Backends {
  /** A back end, with the reason for it. */
  public record Pick(Provider provider, String why) {
    public String reason() {
      return provider.description() + "; " + why;
    }
  }

  /** Below this many multiply-adds, a job ends before the vector kernels are compiled. */
  private static final double SMALL_JOB = 3e8;

  private Backends() {}

  /** Returns a back end other than {@link Backend#AUTO}, or throws when it cannot run. */
  public static Pick named(Backend backend) {
    Provider provider =
        switch (backend) {
          case SCALAR -> DenseProvider.scalar();
          case LAPACK -> DenseProvider.lapack();
          case VECTOR -> new VectorProvider(DenseProvider.scalar());
          default -> service(backend);
        };
    Optional<String> refusal = provider.refusal();
    if (refusal.isPresent()) {
      throw unavailable(backend, refusal.get());
    }
    return new Pick(provider, "asked for by name");
  }

  private static Provider service(Backend backend) {
    for (Provider provider : ServiceLoader.load(Provider.class, Backends.class.getClassLoader())) {
      if (provider.backend() == backend) {
        return provider;
      }
    }
    throw unavailable(backend, "its jar is not on the class path");
  }

  private static BackendUnavailableException unavailable(Backend backend, String cause) {
    String name = backend.name().toLowerCase(Locale.ROOT);
    return new BackendUnavailableException("the " + name + " back end cannot run: " + cause);
  }

  /**
   * Picks for systems of up to an order.
   *
   * @param work about how many multiply-adds the job takes
   */
  public static Pick automatic(int order, double work) {
    DenseProvider dense = DenseProvider.scalar();
    if (work < SMALL_JOB && VectorProvider.quickRefusal().isEmpty()) {
      return new Pick(dense, "the job is too small to repay compiling vector kernels");
    }
    if (work >= SMALL_JOB && order > VectorProvider.LARGEST_LANE_ORDER) {
      DenseProvider lapack = DenseProvider.lapack();
      dense = lapack.isNative() ? lapack : dense;
    }
    Provider vector = new VectorProvider(dense);
    Optional<String> refusal = vector.refusal();
    return refusal.isPresent()
        ? new Pick(dense, "slower than the vector back end, which cannot run: " + refusal.get())
        : new Pick(vector, "fastest for a job of this size");
  }
}
