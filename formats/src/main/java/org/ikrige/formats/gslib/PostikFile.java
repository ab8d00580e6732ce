package org.ikrige.formats.gslib;

import java.nio.file.Path;
import java.util.List;
import org.ikrige.formats.output.ChunkSource;
import org.ikrige.formats.output.Destination;

/**
 * A parameter file of GSLIB's {@code postik}, as a pass over a stored result.
 *
 * @param distributions the rows of an {@code ik3d} result
 */
public record PostikFile(GslibFiles files, ChunkSource distributions) {
  /**
   * Reads a parameter file, and the global distribution if it needs that.
   *
   * @throws org.ikrige.formats.text.InputException if either is wrong
   */
  public static PostikFile read(Path path, List<String> warnings) {
    PostikParameters parameters =
        GslibProgram.read(path, "postik", warnings, own -> new PostikParameters(path));
    Path input = DataEntries.input(parameters.inputFile);
    List<Path> inputs = List.of(path, input, DataEntries.resolve(parameters.globalFile));
    Destination result = OutputEntries.destination(parameters.resultFile, inputs);
    GlobalTable table =
        parameters.usesTable()
            ? GlobalTable.read(parameters.globalFile, parameters.globalColumns, warnings)
            : null;
    return new PostikFile(
        new GslibFiles(inputs, result, new PostikLayout(parameters, table), null),
        new Ik3dResult(input, parameters.thresholds));
  }
}
