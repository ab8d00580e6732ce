package org.ikrige.formats.gslib;

import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import org.ikrige.formats.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * The measured and the soft samples of a parameter file.
 *
 * @param softColumns null when there is no soft file
 */
record SampleEntries(
    Entry file, Entry columns, Entry softFile, @Nullable Entry softColumns, Entry trimming) {
  /** Names that say there is no file; the last is the one in GSLIB's own template. */
  private static final Pattern PLACEHOLDER =
      Pattern.compile(
          "(?i)(|no|none|n/?a|null?|/dev/null|dummy|x+|no[-_ ]?(file|data|soft)\\w*)(\\.\\w+)?|direct\\.ik");

  static boolean isPlaceholder(Entry name) {
    return PLACEHOLDER.matcher(name.name()).matches();
  }

  boolean hasFile() {
    return Files.isRegularFile(DataEntries.resolve(file));
  }

  /** Reads the line below the soft file's name, or skips it when there is no such file. */
  static @Nullable Entry softColumns(
      ParameterScanner in, Entry softFile, int count, List<String> warnings) {
    String what = "the soft file's columns (x, y, z, and one for each indicator)";
    if (Files.isRegularFile(DataEntries.resolve(softFile))) {
      return in.numbers(3 + count, what);
    }
    if (!isPlaceholder(softFile)) {
      warnings.add(
          softFile.note(
              "the soft file "
                  + Words.quote(softFile.name())
                  + " does not exist, so no soft data are used"));
    }
    in.skip(what);
    return null;
  }

  static Entry trimming(ParameterScanner in) {
    Entry trimming = in.numbers(2, "the trimming limits");
    if (trimming.number(0) >= trimming.number(1)) {
      throw trimming.fault("the first must be less than the second");
    }
    return trimming;
  }
}
