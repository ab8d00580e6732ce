package org.ikrige.formats.gslib;

import java.nio.file.Path;
import java.util.List;
import org.ikrige.formats.output.Destination;
import org.jspecify.annotations.Nullable;

/** The debug file and the result of a parameter file. */
record OutputEntries(Entry debugFile, Entry resultFile) {
  static OutputEntries read(ParameterScanner in) {
    in.numbers(1, "the debugging level");
    return new OutputEntries(in.name("the debug file"), in.name("the result file"));
  }

  static Destination destination(Entry name, List<Path> inputs) {
    if (name.name().isEmpty()) {
      throw name.fault("its name is missing");
    }
    return name.checked(() -> Destination.of(DataEntries.resolve(name), inputs));
  }

  Destination result(List<Path> inputs) {
    return destination(resultFile, inputs);
  }

  /** Returns the debug file, or null when none is named. */
  @Nullable Destination debug(List<Path> inputs) {
    if (debugFile.name().isEmpty()) {
      return null;
    }
    Destination debug = destination(debugFile, inputs);
    if (debug.collidesWith(result(inputs))) {
      throw resultFile.fault("it is also the debug file; name another file");
    }
    return debug;
  }
}
