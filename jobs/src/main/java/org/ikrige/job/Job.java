package org.ikrige.job;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Supplier;
import org.ikrige.Backend;
import org.ikrige.Monitor;
import org.ikrige.Precision;
import org.ikrige.formats.text.InputException;
import org.ikrige.job.plan.JobLog;
import org.ikrige.job.product.EngineOptions;
import org.ikrige.job.run.JobFiles;
import org.ikrige.job.run.MemoryExecutor;
import org.ikrige.job.run.Runner;
import org.ikrige.job.setup.JobSetup;
import org.ikrige.job.spec.JobSpec;

/**
 * A job, as {@code ikrige run} takes it. It is immutable and thread-safe.
 *
 * <pre>{@code
 * double[] mean = Job.read(Path.of("job.toml")).run().table("result").numbers("mean");
 * }</pre>
 *
 * <p>Wrong keys or data throw an {@link IllegalArgumentException} whose message names the file, the
 * line or key, and the cause.
 */
public final class Job {
  private final JobSpec spec;
  private final EngineOptions options;

  private Job(JobSpec spec, EngineOptions options) {
    this.spec = spec;
    this.options = options;
  }

  private static Job of(Supplier<JobSpec> spec) {
    return new Job(
        checked(spec),
        EngineOptions.of(
            Backend.AUTO, Precision.DOUBLE, Runtime.getRuntime().availableProcessors()));
  }

  /** Reads a job file, but none of its tables. Its paths are relative to its folder. */
  public static Job read(Path file) {
    return of(() -> JobSpec.read(file));
  }

  /** Reads a job from its TOML text. Its paths are relative to the working folder. */
  public static Job parse(String toml) {
    return of(() -> JobSpec.parse(toml));
  }

  /** Returns a job with no keys, to build up with {@link #with}. */
  public static Job empty() {
    return parse("");
  }

  /**
   * Returns a copy in which a key has a value.
   *
   * @param key dotted as in TOML, such as {@code search.max} or {@code domains.oxide.density}
   * @param value a text, path, number or boolean; an array or collection for a list; a map for a
   *     table. A relative path starts where the job's other paths do
   */
  public Job with(String key, Object value) {
    return new Job(checked(() -> spec.with(key, value)), options);
  }

  /** Returns a copy that runs on a back end. The default is {@link Backend#AUTO}. */
  public Job backend(Backend backend) {
    return new Job(
        spec,
        EngineOptions.of(
            Objects.requireNonNull(backend, "backend"), options.precision(), options.threads()));
  }

  /** Returns a copy that runs in a precision. The default is double. */
  public Job precision(Precision precision) {
    return new Job(
        spec,
        EngineOptions.of(
            options.backend(), Objects.requireNonNull(precision, "precision"), options.threads()));
  }

  /** Returns a copy that uses at most so many workers. The default is one for each processor. */
  public Job threads(int threads) {
    if (threads < 1) {
      throw new IllegalArgumentException(
          "the number of threads must be at least 1, but is " + threads);
    }
    return new Job(spec, EngineOptions.of(options.backend(), options.precision(), threads));
  }

  /** Chooses what the job leaves out, runs it, and returns its tables. It writes no file. */
  public JobResult run() {
    return run(Monitor.NONE);
  }

  /** The same with a way to cancel. The progress starts again for each fit, and for the run. */
  public JobResult run(Monitor monitor) {
    JobLog log = new JobLog(step -> monitor);
    MemoryExecutor executor = new MemoryExecutor();
    Runner.Outcome outcome =
        checked(
            () -> {
              try {
                return Runner.run(
                    JobSetup.source(spec, JobFiles.NONE, null, options.threads(), log),
                    options,
                    executor,
                    log);
              } catch (IOException e) {
                throw new UncheckedIOException(e.getMessage(), e);
              }
            });
    return new JobResult(executor.tables(), outcome.summary(), log.warnings(), outcome.plan());
  }

  /** Returns the job as TOML, with its paths as they were given. */
  @Override
  public String toString() {
    return spec.toToml().stripLeading();
  }

  private static <T> T checked(Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }
}
