package org.ikrige.formats.output;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.ikrige.formats.text.InputException;

/** Tells a failed write to standard output from a reader that has seen enough, such as head. */
public final class StandardOutput {
  private StandardOutput() {}

  /** A result was being written to standard output, and its reader closed the pipe. */
  public static final class ReaderLeftException extends IOException {
    private static final long serialVersionUID = 1L;

    ReaderLeftException(IOException cause) {
      super("standard output was closed by its reader", cause);
    }
  }

  /**
   * Flushes a command's output, whose {@link PrintStream} hides every failure.
   *
   * @throws IOException if some text was lost, other than in a pipe that its reader closed
   */
  public static void check(PrintStream out) throws IOException {
    if (!out.checkError()) {
      return;
    }
    String reason = "";
    if (out == System.out) {
      try {
        // The stream keeps no cause, so one more write finds it.
        new FileOutputStream(FileDescriptor.out).write('\n');
      } catch (IOException e) {
        if (isBrokenPipe(e)) {
          return;
        }
        reason = ": " + InputException.reason(e);
      }
    }
    throw new IOException(
        "standard output cannot be written" + reason + "; any output files are complete");
  }

  /** Whether a write to a file failed because it is standard output, and the reader has left. */
  static boolean lostItsReader(Path file, IOException failure) {
    try {
      return isBrokenPipe(failure) && Files.isSameFile(file, Path.of("/dev/stdout"));
    } catch (IOException noSuchDevice) {
      return false;
    }
  }

  /** Java gives no error number, only the system's message, which may be in any language. */
  private static boolean isBrokenPipe(IOException failure) {
    String message = String.valueOf(failure.getMessage());
    if (message.toLowerCase(Locale.ROOT).contains("pipe")) {
      return true;
    }
    try {
      Pipe pipe = Pipe.open();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        pipe.source().close();
        sink.write(ByteBuffer.allocate(1));
      }
      return false;
    } catch (IOException known) {
      return message.equals(known.getMessage());
    }
  }
}
