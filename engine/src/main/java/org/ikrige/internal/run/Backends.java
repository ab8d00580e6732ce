package org.ikrige.internal.run;

import dev.ludovic.netlib.lapack.LAPACK;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.DoubleAdder;
import org.ikrige.Backend;
import org.ikrige.BackendUnavailableException;
import org.ikrige.Form;
import org.ikrige.Precision;
import org.ikrige.internal.backend.Accelerator;
import org.ikrige.internal.backend.Provider;
import org.ikrige.internal.backend.Strategy;
import org.ikrige.internal.dense.DenseProvider;
import org.ikrige.internal.vector.VectorProvider;

/** Finds a back end by name, or picks one for a job. The crossovers are in docs/performance.md. */
public final class Backends {
  /** A back end, with the reason for it. */
  public record Pick(Provider provider, String why) {
    public String reason() {
      return provider.description() + "; " + why;
    }
  }

  /** The part of a job that one run does, as shares of its targets. */
  public record Portion(double from, double to) {
    public static final Portion WHOLE = new Portion(0, 1);

    static Portion of(long from, long to, long targets) {
      return targets == 0 ? WHOLE : new Portion((double) from / targets, (double) to / targets);
    }
  }

  /** Below this many multiply-adds, plain loops end before the vector kernels are compiled. */
  private static final double SMALL_JOB = 1e9;

  /** From this order, native LAPACK beats plain loops. */
  private static final int LAPACK_ORDER = 24;

  /** Loading native LAPACK costs about this many multiply-adds of plain loops. */
  private static final double LAPACK_LOAD = 5e8;

  /** Compiling is paid once in a JVM, so many small jobs justify it as one large job does. */
  private static final DoubleAdder WORK_SO_FAR = new DoubleAdder();

  /** Compiling the candidate filter takes as long as it saves on about this many targets. */
  private static final long FILTER_TARGETS = 500_000;

  private static final AtomicLong TARGETS_SO_FAR = new AtomicLong();

  private Backends() {}

  /** Counts a run's targets, and returns whether there are enough to use the candidate filter. */
  static boolean filterPaysOff(long inRun, long inJob) {
    long soFar = TARGETS_SO_FAR.addAndGet(Math.min(inRun, FILTER_TARGETS));
    return Math.max(soFar, inJob) >= FILTER_TARGETS;
  }

  /** Returns a back end other than {@link Backend#AUTO}, or throws when it cannot run. */
  public static Pick named(Backend backend, Strategy strategy, List<Integer> devices) {
    if (backend == Backend.OPENCL && strategy.form() == Form.PRIMAL) {
      throw new IllegalArgumentException(name(backend) + " has no primal form; use dual or auto");
    }
    Provider provider =
        switch (backend) {
          case SCALAR -> DenseProvider.scalar();
          case LAPACK -> DenseProvider.lapack();
          case VECTOR -> new VectorProvider(DenseProvider.scalar(), strategy.precision());
          case OPENCL -> accelerator().provider(strategy.precision(), devices, bestOnCpu());
          case AUTO -> throw new IllegalArgumentException("auto is picked for each job");
        };
    if (provider.precision() != strategy.precision()) {
      throw new IllegalArgumentException(name(backend) + " has no single precision; use vector");
    }
    if (strategy.form() == Form.BORDERED && !(provider instanceof DenseProvider)) {
      throw new IllegalArgumentException(
          name(backend) + " has no bordered form; use scalar or lapack");
    }
    Optional<String> refusal = provider.refusal();
    if (refusal.isPresent()) {
      throw new BackendUnavailableException(name(backend) + " cannot run: " + refusal.get());
    }
    Optional<String> slowness =
        backend == Backend.VECTOR ? VectorProvider.slowness() : Optional.empty();
    return new Pick(
        provider,
        slowness.isEmpty()
            ? "asked for by name"
            : "asked for by name, but slow here: " + slowness.get());
  }

  /** Finds the OpenCL back end's jar, which loads no native library yet. */
  public static Accelerator accelerator() {
    return ServiceLoader.load(Accelerator.class, Backends.class.getClassLoader())
        .findFirst()
        .orElseThrow(
            () ->
                new BackendUnavailableException(
                    name(Backend.OPENCL)
                        + " cannot run: the jars of kernels-opencl and JOCL are not on the class path"));
  }

  private static Provider bestOnCpu() {
    Provider vector = new VectorProvider(DenseProvider.scalar(), Precision.DOUBLE);
    return vector.refusal().isEmpty() && VectorProvider.slowness().isEmpty()
        ? vector
        : DenseProvider.scalar();
  }

  private static String name(Backend backend) {
    return "the " + backend.name().toLowerCase(Locale.ROOT) + " back end";
  }

  /**
   * Picks for systems of up to an order.
   *
   * @param factoring about how many multiply-adds the factorizations take
   * @param other the same for assembly and targets, which only vector kernels speed up
   */
  public static Pick automatic(int order, double factoring, double other, Strategy strategy) {
    return automatic(order, factoring, other, strategy, Portion.WHOLE);
  }

  /** Picks for a part of a job. Its parts, run in turn, all get what the whole would. */
  static Pick automatic(
      int order, double factoring, double other, Strategy strategy, Portion portion) {
    boolean large = order > VectorProvider.LARGEST_LANE_ORDER;
    double inLanes = large ? other : factoring + other;
    WORK_SO_FAR.add(inLanes * (portion.to() - portion.from()));
    double byTheEnd = Math.max(inLanes, WORK_SO_FAR.sum() + inLanes * (1 - portion.to()));
    // A change of precision would show in the results, so it depends on the job alone.
    double soFar = strategy.precision() == Precision.SINGLE ? inLanes : byTheEnd;
    boolean lapackPaysOff = order >= LAPACK_ORDER && (factoring > LAPACK_LOAD || soFar > SMALL_JOB);
    if (strategy.form() == Form.BORDERED) {
      return dense(lapackPaysOff, strategy, "the bordered form has no vector kernels");
    }
    Optional<String> refusal = VectorProvider.quickRefusal();
    if (refusal.isEmpty() && soFar < SMALL_JOB) {
      return dense(
          lapackPaysOff, strategy, "the job is too small to repay compiling vector kernels");
    }
    Provider vector = new VectorProvider(dense(large), strategy.precision());
    refusal = vector.refusal();
    if (refusal.isPresent()) {
      String why = "slower than the vector back end, which cannot run: " + refusal.get();
      return dense(lapackPaysOff, strategy, why);
    }
    Optional<String> slowness = VectorProvider.slowness();
    if (slowness.isPresent()) {
      return dense(lapackPaysOff, strategy, "vector kernels would be slow here: " + slowness.get());
    }
    return new Pick(vector, "fastest for a job of this size");
  }

  /** Picks for systems that plain loops assemble, and that are solved in double precision alone. */
  public static Pick inDouble(
      int order, double factoring, double other, Strategy strategy, Portion portion) {
    Pick pick = automatic(order, factoring, other, Strategy.DEFAULT, portion);
    return strategy.precision() == Precision.SINGLE
        ? new Pick(
            pick.provider(), "in double precision, as these systems have no single; " + pick.why())
        : pick;
  }

  private static Pick dense(boolean lapackPaysOff, Strategy strategy, String why) {
    boolean single = strategy.precision() == Precision.SINGLE;
    return new Pick(dense(lapackPaysOff), single ? "in double precision; " + why : why);
  }

  private static DenseProvider dense(boolean lapackPaysOff) {
    DenseProvider provider = lapackPaysOff ? DenseProvider.lapack() : DenseProvider.scalar();
    return provider.isNative() ? provider : DenseProvider.scalar();
  }
}
