package org.ikrige.formats.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ikrige.formats.text.InputException;

/**
 * A place where an output may go.
 *
 * @param path the name that the user gave
 * @param real the file behind any links, which is the one to replace
 */
public record Destination(Path path, Path real) {
  private static final int MOST_LINKS = 40;

  /**
   * Checks an output's name before any work is done.
   *
   * @throws IllegalArgumentException if it is an input or a folder, or has no folder to go in
   */
  public static Destination of(Path path, List<Path> inputs) {
    if (Files.isDirectory(path)) {
      throw new IllegalArgumentException(path + " is a folder; name a file");
    }
    if (isDevice(path)) {
      return new Destination(path, path);
    }
    try {
      for (Path input : inputs) {
        if (Files.exists(path) && Files.exists(input) && Files.isSameFile(path, input)) {
          throw new IllegalArgumentException(
              "the output " + path + " would overwrite the input " + input + "; name another file");
        }
      }
      if (Files.exists(path) && !Files.isWritable(path)) {
        throw new IllegalArgumentException(path + " is read-only; name another file");
      }
      return new Destination(path, followLinks(path));
    } catch (IOException e) {
      throw new IllegalArgumentException(
          path + " cannot be written: " + InputException.reason(e), e);
    }
  }

  /** The same for a name from the command line, whose refusal names the option. */
  public static Destination ofOption(String option, Path path, List<Path> inputs) {
    try {
      return of(path, inputs);
    } catch (IllegalArgumentException e) {
      throw new InputException(option, String.valueOf(e.getMessage()));
    }
  }

  /** Whether writing both would leave only one of them. */
  public boolean collidesWith(Destination other) {
    return real.equals(other.real) && !isDevice();
  }

  /** Where the output is written until it is whole. */
  public Path partial() {
    return real.resolveSibling(real.getFileName() + ".ikrige.part");
  }

  /** Where the file that is being replaced waits until every output of the run is in place. */
  Path previous() {
    return real.resolveSibling(real.getFileName() + ".ikrige.old");
  }

  /** Returns a file of the run that lies beside this one, with an ending added to its name. */
  public Destination withEnding(String ending) {
    Path beside = real.resolveSibling(real.getFileName() + ending);
    return new Destination(beside, beside);
  }

  /** Whether this is a device or a pipe, which cannot be renamed or resumed. */
  public boolean isDevice() {
    return isDevice(real);
  }

  private static boolean isDevice(Path path) {
    return Files.exists(path) && !Files.isRegularFile(path);
  }

  /**
   * Whether a path is a device with no extension, such as {@code /dev/null}. Its name gives no
   * format, and no other file belongs beside it.
   */
  public static boolean isSystemDevice(Path path) {
    return isDevice(path)
        && !Files.isDirectory(path)
        && !String.valueOf(path.getFileName()).contains(".");
  }

  /** Unlike {@link Path#toRealPath}, this also follows a link to a file that is yet to be made. */
  private static Path followLinks(Path path) throws IOException {
    Path file = path.toAbsolutePath();
    for (int links = 0; Files.isSymbolicLink(file); links++) {
      if (links == MOST_LINKS) {
        throw new IOException("its links form a loop");
      }
      file = file.resolveSibling(Files.readSymbolicLink(file));
    }
    Path folder = file.getParent();
    if (folder == null || !Files.isDirectory(folder)) {
      throw new IllegalArgumentException(
          "the folder " + folder + " of the output does not exist; create it first");
    }
    return folder.toRealPath().resolve(file.getFileName());
  }
}
