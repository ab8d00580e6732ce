package org.ikrige.job.run;

import java.util.ArrayList;
import java.util.List;
import org.ikrige.Backend;
import org.ikrige.Precision;
import org.ikrige.Report;
import org.ikrige.formats.gslib.Ik3dLayout;
import org.ikrige.formats.output.TextBuffer;
import org.ikrige.formats.text.Words;
import org.ikrige.job.product.RunCounts;
import org.ikrige.job.product.RunWarnings;
import org.ikrige.job.spec.Section;

/**
 * The closing summary of a run, and the warnings of what happened during it.
 *
 * @param reports the engine's, for each slice; none if nothing was kriged
 * @param resumedAfter the targets or realizations that an earlier run had finished
 */
record RunSummary(
    Pipeline<?, ?> pipeline, RunCounts counts, List<Report> reports, long resumedAfter) {
  List<String> warnings() {
    return reports.isEmpty()
        ? List.of()
        : RunWarnings.of(
            counts, counts.indicators().size(), pipeline.computation().repeats(counts));
  }

  /** Takes the names of the outputs, with the main result first. */
  List<String> lines(List<String> outputs, double seconds) {
    List<String> description = pipeline.describe(counts);
    List<String> lines = new ArrayList<>();
    lines.add(
        (outputs.isEmpty() ? "" : "Wrote " + outputs.get(0) + ": ")
            + description.get(0)
            + (reports.isEmpty() ? "" : " in " + TextBuffer.rounded(seconds, 2) + " s"));
    if (!reports.isEmpty()) {
      reports.stream().map(RunSummary::backend).distinct().forEach(lines::add);
      lines.add(systems());
      lines.add(orderRelations());
    }
    lines.addAll(description.subList(1, description.size()));
    if (resumedAfter > 0) {
      lines.add(
          "Resumed after "
              + Words.count(resumedAfter, pipeline.computation().unit())
              + (lacksCounts() ? ", which the counts and warnings leave out" : ""));
    }
    outputs.stream().skip(1).forEach(output -> lines.add("Wrote " + output));
    return lines;
  }

  /** A checkpoint of format 1 holds no counts, so those of later checkpoints lack its part too. */
  private boolean lacksCounts() {
    long size = pipeline.computation().size();
    // The engine counts each node of a realization.
    long each = reports.stream().mapToLong(Report::targets).sum() / (size - resumedAfter);
    return counts.targets() < size * each;
  }

  private static String backend(Report report) {
    return "Back end: "
        + Section.word(report.backend())
        + " on "
        + Words.count(report.threads(), "thread")
        + " ("
        + report.backendReason()
        + ")";
  }

  private String systems() {
    String redone = Words.count(counts.systemsRedone(), "system") + " redone";
    return "Solved "
        + Words.count(counts.systemsSolved(), "system")
        + ", with "
        + Words.count(counts.systemsReused(), "reuse")
        + (counts.precision() == Precision.SINGLE
            ? ", in single precision; " + redone + " in double"
            : counts.backend() == Backend.OPENCL ? "; " + redone + " on the CPU" : "");
  }

  private String orderRelations() {
    long broken = 0;
    double sum = 0;
    for (int k = 0; k < counts.indicators().size(); k++) {
      broken += counts.corrections(k);
      sum += (double) counts.corrections(k) * counts.meanCorrection(k);
    }
    if (broken == 0) {
      return "Order relations: no violations";
    }
    double share =
        100 * (double) broken / ((double) counts.estimated() * counts.indicators().size());
    return "Order relations: "
        + Words.count(broken, "violation")
        + " ("
        + TextBuffer.rounded(share, 1)
        + "% of the probabilities), mean size "
        + TextBuffer.rounded(sum / (double) broken, 4)
        + ", largest "
        + TextBuffer.rounded(RunWarnings.largestCorrection(counts.indicators().size(), counts), 4);
  }

  /** Returns the text of GSLIB's debug file. */
  String debugText() {
    return Ik3dLayout.orderRelations(counts.indicators(), counts)
        + (resumedAfter > 0 && lacksCounts()
            ? " These counts cover only the part after --resume.\n"
            : "");
  }
}
