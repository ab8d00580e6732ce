package org.ikrige.formats.text;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;

/** File names as users write them in jobs and parameter files. */
public final class FileNames {
  private FileNames() {}

  /**
   * The file that a name stands for. Backslashes separate folders, as in a file written on Windows,
   * unless a file has them in its name.
   *
   * @throws IllegalArgumentException if this system cannot have a file of that name
   */
  public static Path resolve(Path folder, String name) {
    try {
      Path literal = folder.resolve(name);
      return name.indexOf('\\') < 0 || Files.exists(literal)
          ? literal
          : folder.resolve(name.replace('\\', '/'));
    } catch (InvalidPathException e) {
      throw new IllegalArgumentException(
          Words.quote(name) + " cannot name a file here: " + e.getReason(), e);
    }
  }

  /**
   * The file that a name stands for, which must be there.
   *
   * @throws IllegalArgumentException if it is not
   */
  public static Path existing(Path folder, String name) {
    Path file = resolve(folder, name);
    if (Files.notExists(file)) {
      throw new IllegalArgumentException(
          "the file " + Words.quote(name) + " does not exist; looked for " + file.toAbsolutePath());
    }
    return file;
  }

  /** A file beside another, whose name has an ending in place of that one's extension. */
  public static Path sibling(Path file, String ending) {
    return file.resolveSibling(
        String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*(\\.gz)?$", "") + ending);
  }

  /** Whether a name ends in {@code .gz}. */
  public static boolean isGzip(Path file) {
    return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).endsWith(".gz");
  }
}
