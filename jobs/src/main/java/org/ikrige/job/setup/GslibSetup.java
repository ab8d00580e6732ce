package org.ikrige.job.setup;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.ikrige.Chunk;
import org.ikrige.Monitor;
import org.ikrige.Report;
import org.ikrige.formats.gslib.GslibFiles;
import org.ikrige.formats.gslib.Ik3dFile;
import org.ikrige.formats.gslib.PostikFile;
import org.ikrige.formats.gslib.SisimFile;
import org.ikrige.formats.output.ColumnBatch;
import org.ikrige.formats.output.TableSchema;
import org.ikrige.formats.output.TableSink;
import org.ikrige.formats.text.Words;
import org.ikrige.job.input.JobTargets;
import org.ikrige.job.input.TargetSource;
import org.ikrige.job.plan.JobLog;
import org.ikrige.job.product.Computation;
import org.ikrige.job.product.EngineOptions;
import org.ikrige.job.product.EstimateTable;
import org.ikrige.job.product.Estimation;
import org.ikrige.job.product.Product;
import org.ikrige.job.product.RealizationTable;
import org.ikrige.job.product.RunCounts;
import org.ikrige.job.product.SequentialSimulation;
import org.ikrige.job.product.Slice;
import org.ikrige.job.run.JobFiles;
import org.ikrige.job.run.JobSource;
import org.ikrige.job.run.PlannedJob;
import org.ikrige.job.spec.StatisticKeys;
import org.ikrige.job.spec.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Turns GSLIB's parameter files into jobs for the runner, which write what those programs write.
 */
public final class GslibSetup {
  private GslibSetup() {}

  /** Reads a parameter file of {@code ik3d}, and its data. */
  public static JobSource ik3d(Path path, JobLog log) {
    Ik3dFile file = Ik3dFile.read(path, log.warnings());
    JobTargets targets = JobTargets.of(file.targets(), null, List.of());
    EstimateTable result =
        new EstimateTable(
            targets.geometry(), new Variable(file.indicators(), false), StatisticKeys.NONE, null);
    return source(
        file.files(),
        new Estimation(file.kriging(), file.indicators(), 1, targets.geometry(), List.of(result)),
        targets.source());
  }

  /** Reads a parameter file of {@code sisim}, and its data. */
  public static JobSource sisim(Path path, boolean sharesPath, JobLog log) {
    SisimFile file = SisimFile.read(path, log.warnings());
    if (!file.isConditional()) {
      log.notes().add("No samples, so the simulation is unconditional");
    }
    RealizationTable result =
        new RealizationTable(
            file.grid(), new Variable(file.indicators(), false), 1, file.realizations());
    return source(
        file.files(),
        new SequentialSimulation(
            file.kriging(),
            file.simulation().sharePath(sharesPath),
            file.indicators(),
            file.grid().size(),
            1,
            file.realizations(),
            1,
            List.of(result)),
        null);
  }

  /** Reads a parameter file of {@code postik}. */
  public static JobSource postik(Path path, JobLog log) {
    PostikFile file = PostikFile.read(path, log.warnings());
    return source(file.files(), new Postik(file, log.warnings()), null);
  }

  private static JobSource source(
      GslibFiles files, Computation<?, ?> computation, @Nullable TargetSource targets) {
    return new JobSource(
        JobFiles.of(files),
        storedPlan -> new PlannedJob(files.inputs().get(0).toString(), computation, targets));
  }

  /**
   * Passes each row of a stored result to postik's layout. Its "engine" is the number of threads.
   */
  private static final class Postik
      implements Computation<Integer, Chunk>, Product.Streamed<Integer, Chunk> {
    private static final long serialVersionUID = 1;

    private final transient PostikFile file;
    private final transient List<String> warnings;
    private long rows;

    Postik(PostikFile file, List<String> warnings) {
      this.file = file;
      this.warnings = warnings;
    }

    @Override
    public List<Product<Integer, Chunk>> products() {
      return List.of(this);
    }

    @Override
    public String name() {
      return EstimateTable.RESULT;
    }

    @Override
    public TableSchema schema() {
      return new TableSchema(List.of(), null, 0);
    }

    @Override
    public Function<Chunk, Runnable> open(Integer threads, TableSink sink) {
      return chunk -> sink.prepare(new ColumnBatch(0, null, 0, chunk, new double[0][]));
    }

    @Override
    public long size() {
      return 0;
    }

    @Override
    public String unit() {
      return "row";
    }

    @Override
    public double activeShare() {
      return 1;
    }

    @Override
    public Integer start(EngineOptions options) {
      return options.threads();
    }

    @Override
    public long[] cuts(Integer threads, Slice slice) {
      return new long[0];
    }

    @Override
    public long length(Chunk batch) {
      return batch.size();
    }

    @Override
    public @Nullable Report run(
        Integer threads, Slice slice, Function<Chunk, Runnable> prepare, Monitor monitor) {
      try {
        rows = file.distributions().run(prepare, threads, monitor, warnings);
      } catch (IOException e) {
        throw new UncheckedIOException(e.getMessage(), e);
      }
      return null;
    }

    @Override
    public RunCounts newCounts() {
      return new RunCounts(Variable.NUMBERS.indicators(), 0);
    }

    @Override
    public List<String> describe(Integer threads, RunCounts counts) {
      return List.of(Words.count(rows, unit()));
    }
  }
}
