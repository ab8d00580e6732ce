package org.ikrige.job.fit;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ikrige.Block;
import org.ikrige.Samples;
import org.ikrige.formats.output.TextBuffer;
import org.ikrige.job.plan.JobLog;
import org.ikrige.job.spec.DomainSpec;
import org.ikrige.job.spec.Section;
import org.ikrige.job.spec.TomlWriter;
import org.ikrige.modelling.Declustering;

/** Chooses the cell of a {@code [declustering]} that gives none. */
final class DeclusteringChoice {
  private static final int DEFAULT_STEPS = 24;

  private DeclusteringChoice() {}

  /** Checks the section of a job or a domain, and returns whether it leaves the cell open. */
  static boolean leavesCellOpen(Section job) {
    Section keys = job.sectionOrEmpty("declustering");
    if (job.sectionOrEmpty("samples").has("weight")) {
      job.refusing("[samples] has weights already; remove one of the two", "declustering");
      return false;
    }
    if (!keys.flag("enabled", true)) {
      keys.refusing(
          "enabled = false takes no other key; remove one of the two",
          "cell",
          "anisotropy",
          "sizes",
          "steps",
          "goal",
          "offsets");
      return false;
    }
    if (keys.has("cell")) {
      keys.refusing(
          "the cell is given already; remove one of the two",
          "anisotropy",
          "sizes",
          "steps",
          "goal");
    }
    return !keys.has("cell");
  }

  /** Returns the section with a cell for some samples, and adds a note. */
  static Section choose(DomainSpec spec, Samples samples, boolean categorical, JobLog log) {
    Section keys = spec.keys().sectionOrEmpty("declustering");
    int dimensions = samples.places().dimensions();
    int offsets = keys.count("offsets", Declustering.DEFAULT_OFFSETS);
    Block shape = keys.has("anisotropy") ? keys.block("anisotropy", dimensions) : Block.of(1);
    if (!keys.has("sizes")) {
      keys.refusing("it goes with sizes; add those, or remove it", "steps", "goal");
    } else if (categorical) {
      throw keys.fault("sizes", "categories have no mean to scan for; give a cell");
    }
    Declustering found =
        keys.checked(
            "sizes",
            () ->
                keys.has("sizes")
                    ? scan(keys, samples, shape, offsets)
                    : Declustering.choose(samples, shape, offsets, categorical));
    double[] sides = IntStream.range(0, dimensions).mapToDouble(found.cell()::size).toArray();
    log.notes()
        .add(
            spec.note(
                "Declustered by cells of "
                    + TomlWriter.list(sides)
                    + (categorical ? "" : ", for a mean of " + TextBuffer.brief(found.mean()))));
    return Section.EMPTY.with("cell", sides).with("offsets", offsets);
  }

  private static Declustering scan(Section keys, Samples samples, Block shape, int offsets) {
    double[] sizes = keys.numbers("sizes");
    int steps = keys.count("steps", DEFAULT_STEPS);
    if (sizes.length != 2 || !(sizes[0] > 0 && sizes[1] >= sizes[0] && Double.isFinite(sizes[1]))) {
      throw keys.fault("sizes", "give two positive numbers: [smallest, largest]");
    }
    if (steps < 1 || steps > 1000) {
      throw keys.fault("steps", "it must be from 1 to 1000");
    }
    double sign = keys.choice("goal", List.of("lowest", "highest")).equals("lowest") ? 1 : -1;
    double[] factors =
        IntStream.rangeClosed(0, steps)
            .mapToDouble(i -> sizes[0] + (sizes[1] - sizes[0]) * i / steps)
            .toArray();
    return Collections.min(
        Declustering.scan(samples, shape, offsets, factors),
        Comparator.comparingDouble(tried -> sign * tried.mean()));
  }
}
