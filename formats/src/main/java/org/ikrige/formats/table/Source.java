package org.ikrige.formats.table;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Where a table is: a text file, or a sheet of a workbook.
 *
 * @param sheet its name, or null for the one sheet that has the wanted columns
 * @param naming advice on how to choose a sheet, for the error when several have the columns
 */
public record Source(Path file, @Nullable String sheet, String naming) {
  /** A file for which the user has no way to name a sheet. */
  public static Source of(Path file) {
    return new Source(file, null, "save the right one as a file of its own");
  }
}
