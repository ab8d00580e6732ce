package org.ikrige.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ikrige.formats.output.Destination;
import org.ikrige.formats.output.PendingFiles;
import org.ikrige.job.init.NewJob;
import org.jspecify.annotations.Nullable;

/** {@code ikrige init}. */
record InitCommand(
    Path data, @Nullable String sheet, Map<String, String> columns, boolean codes, Path output)
    implements Action {
  @Override
  public void execute(Console console) throws IOException {
    Destination job = Destination.ofOption("--output", output, List.of(data));
    List<String> notes = new ArrayList<>();
    String text =
        console.runWithLog(
            true, log -> NewJob.text(data, sheet, columns, codes, output, notes, log.warnings()));
    PendingFiles.save(Map.of(job, text));
    notes.forEach(console.out()::println);
    console.out().println("Wrote " + output + "; next: ikrige run " + output);
  }
}
