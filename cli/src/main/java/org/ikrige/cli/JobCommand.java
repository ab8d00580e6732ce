package org.ikrige.cli;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ikrige.job.plan.JobLog;
import org.ikrige.job.product.EngineOptions;
import org.ikrige.job.run.CheckpointOptions;
import org.ikrige.job.run.FileExecutor;
import org.ikrige.job.run.JobSource;
import org.ikrige.job.run.Runner;
import org.jspecify.annotations.Nullable;

/**
 * {@code run}, {@code ik3d}, {@code sisim} and {@code postik}: runs a job to its files.
 *
 * @param source reads the job or the parameter file
 * @param checkpoints null for a command that has none
 */
record JobCommand(
    Function<JobLog, JobSource> source,
    Supplier<EngineOptions> engine,
    @Nullable CheckpointOptions checkpoints,
    boolean checksSpace,
    boolean quiet)
    implements Action {
  @Override
  public void execute(Console console) throws IOException {
    List<String> summary =
        console.runWithLog(
            quiet,
            log -> {
              JobSource job = source.apply(log);
              EngineOptions options = engine.get();
              FileExecutor executor =
                  new FileExecutor(checkpoints, options.precision(), checksSpace, log);
              Thread hint =
                  new Thread(
                      () -> {
                        if (executor.canResume()) {
                          console
                              .err()
                              .println("ikrige: stopped; run it again with --resume to go on");
                        }
                      });
              Runtime.getRuntime().addShutdownHook(hint);
              try {
                return Runner.run(job, options, executor, log).summary();
              } finally {
                removeHook(hint);
              }
            });
    if (!quiet) {
      summary.forEach(console.out()::println);
    }
  }

  private static void removeHook(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      // The hook is running.
    }
  }
}
