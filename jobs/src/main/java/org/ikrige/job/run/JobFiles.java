package org.ikrige.job.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ikrige.formats.gslib.GslibFiles;
import org.ikrige.formats.output.Destination;
import org.ikrige.job.product.EstimateTable;
import org.ikrige.job.product.SummaryTables;
import org.ikrige.job.spec.JobSpec;
import org.ikrige.job.spec.Section;
import org.jspecify.annotations.Nullable;

/**
 * The files that a run reads and writes, which are known before its plan is.
 *
 * @param inputs the job or parameter file, and then the files that it names
 * @param tables the file of each table by its name, the main result first
 * @param report the page of figures, if one is wanted
 * @param debug GSLIB's debug file, if one is named
 */
public record JobFiles(
    List<Path> inputs,
    Map<String, OutputFile> tables,
    @Nullable Destination report,
    @Nullable Destination debug) {
  /** For a run that writes nothing. */
  public static final JobFiles NONE = new JobFiles(List.of(), Map.of(), null, null);

  /**
   * Checks the names of a job's outputs.
   *
   * @param stored an earlier result that takes the place of kriging, or null
   */
  public static JobFiles of(JobSpec spec, @Nullable Path stored, @Nullable Path report) {
    Section job = spec.root();
    List<Path> inputs = new ArrayList<>(spec.inputFiles());
    if (stored != null) {
      inputs.add(stored);
    }
    Map<String, Section> sections = new LinkedHashMap<>();
    if (job.has("output") || !job.has("simulation")) {
      sections.put(EstimateTable.RESULT, job.section("output"));
    } else if (job.oneOrMore("summary").isEmpty()) {
      throw job.section("simulation")
          .fault("nothing would be written; add [output] for the realizations, or a [[summary]]");
    }
    Stream.of("tonnage", "localisation")
        .filter(job::has)
        .forEach(name -> sections.put(name, job.section(name)));
    if (job.sectionOrEmpty("scores").has("file")) {
      sections.put("scores", job.section("scores"));
    }
    List<Section> summaries = job.has("simulation") ? job.oneOrMore("summary") : List.of();
    IntStream.range(0, summaries.size())
        .forEach(i -> sections.put(SummaryTables.tableName(i), summaries.get(i)));
    Map<String, OutputFile> tables = new LinkedHashMap<>();
    sections.forEach(
        (name, keys) -> {
          OutputFile file = OutputFile.of(keys, inputs);
          if (tables.values().stream()
              .anyMatch(other -> other.destination().collidesWith(file.destination()))) {
            throw keys.fault("file", "another output has this name; name another file");
          }
          tables.put(name, file);
        });
    return new JobFiles(
        inputs,
        tables,
        report == null ? null : Destination.ofOption("--report", report, inputs),
        null);
  }

  /** Takes the files of a GSLIB parameter file. */
  public static JobFiles of(GslibFiles files) {
    return new JobFiles(
        files.inputs(),
        Map.of(
            EstimateTable.RESULT,
            new OutputFile(files.result(), schema -> files.layout(), false, null)),
        null,
        files.debug());
  }

  /** Returns the main result, beside which the checkpoint and the completed job go. */
  public Destination main() {
    return tables.values().iterator().next().destination();
  }
}
