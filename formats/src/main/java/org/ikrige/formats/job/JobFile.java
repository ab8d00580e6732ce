package org.ikrige.formats.job;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ikrige.IndicatorKriging;
import org.ikrige.Samples;
import org.ikrige.formats.Estimation;
import org.ikrige.formats.Job;
import org.ikrige.formats.output.ChunkSource;
import org.ikrige.formats.output.Output;
import org.jspecify.annotations.Nullable;

/** A TOML job as a run: its {@link Study}, its targets and its outputs. */
public final class JobFile {
  private JobFile() {}

  /**
   * Reads a job and the tables that it names, and chooses what it leaves out.
   *
   * @param warnings gets a line for each thing that the user should know but need not mend
   * @throws org.ikrige.formats.text.InputException if any of them is wrong
   */
  public static Job read(Path path, List<String> warnings) {
    return read(path, null, Runtime.getRuntime().availableProcessors(), warnings);
  }

  /**
   * The same, with the threads for fitting, and perhaps an earlier result to use in place of
   * kriging.
   */
  public static Job read(Path path, @Nullable Path stored, int threads, List<String> warnings) {
    return read(path, stored, threads, FitProgress.NONE, warnings);
  }

  /** The same, and reports the progress of a fit. */
  public static Job read(
      Path path, @Nullable Path stored, int threads, FitProgress progress, List<String> warnings) {
    Study study = new Study(path, false, threads, progress, warnings);
    if (stored != null) {
      study.inputs.add(stored);
    }
    Section keys = TargetKeys.checked(study.job.section("targets"));
    DataFile targetFile =
        keys.has("file") ? Study.input(keys, study.sampleFile, study.inputs) : null;
    if (study.job.has("simulation")) {
      if (stored != null) {
        throw study.job.fault(
            "simulation", "--from takes the place of kriging, and not of a simulation");
      }
      return new SimulationKeys(study).load(keys, targetFile);
    }
    study.job.without("it goes with [simulation]; add that, or remove this", "summary");
    OutputKeys outputs =
        new OutputKeys(
            study.job, study.variable, study.model().variograms(), study.sampleFile, study.inputs);

    Samples samples = study.samples();
    IndicatorKriging.Builder kriging = study.checkedKriging();
    TargetKeys places =
        new TargetKeys(
            keys, targetFile, samples, study.reader, stored == null && !outputs.columns.balances());
    List<String> domains = study.reader.domains.labels();
    List<Output> files = outputs.load(samples, places, domains, warnings);
    outputs.texts.putAll(study.saved(outputs.result().path()));
    ChunkSource source =
        stored == null
            ? null
            : new StoredResult(
                stored,
                places.targets(),
                study.indicators(),
                outputs.columns.ofSearch(),
                samples.places().hasDomains() ? domains : List.of());
    List<String> notes = new ArrayList<>(study.notes);
    notes.addAll(outputs.notes(domains));
    return new Estimation(
        new Job.Papers(study.inputs, outputs.texts, null, notes, new Figures(study, places)),
        kriging,
        places.targets(),
        places.list(),
        outputs.streamedColumns(places, domains),
        files,
        source);
  }
}
