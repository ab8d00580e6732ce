package org.ikrige.formats.text;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * An error in the user's input. The message is complete: it gives the file, the position, the
 * value, and how to correct it.
 */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** An error in a file as a whole. */
  public InputException(Path file, String cause) {
    super(file + ": " + cause);
  }

  /** An error on one line of a file; lines count from 1. */
  public InputException(Path file, long line, String cause) {
    super(file + ", line " + line + ": " + cause);
  }

  /** An error in a command-line option, or at another position that is described in words. */
  public InputException(String place, String cause) {
    super(place + ": " + cause);
  }

  /** A file that the operating system would not read. */
  public static InputException unreadable(Path file, IOException failure) {
    return new InputException(file, "cannot be read: " + reason(failure));
  }

  /** The operating system's reason for a failure, without the file's name. */
  public static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file";
    }
    if (failure instanceof EOFException) {
      return "it is cut short";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason = failure instanceof FileSystemException e ? e.getReason() : failure.getMessage();
    return reason == null ? failure.getClass().getSimpleName() : reason;
  }
}
