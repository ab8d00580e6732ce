package org.ikrige.formats.output;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import org.ikrige.formats.text.InputException;
import org.jspecify.annotations.Nullable;

/**
 * An output under a temporary name beside its destination. {@link #commit} renames it; closing
 * without that, or the end of the process by a signal, removes it and leaves the previous file.
 */
public final class PendingFile implements Closeable {
  private final Destination destination;
  private final FileChannel channel;
  private final Thread sweeper = new Thread(this::discard, "ikrige-sweeper");

  /** Null for a device or a pipe, which is written as it is, since renaming would replace it. */
  private final @Nullable Path temporary;

  /** Creates the temporary file, so that a folder that cannot be written fails at once. */
  public PendingFile(Destination destination) {
    this.destination = destination;
    Path real = destination.real();
    String name = ".ikrige-" + Long.toHexString(System.nanoTime()) + ".part";
    temporary = destination.isDevice() ? null : real.resolveSibling(name);
    Runtime.getRuntime().addShutdownHook(sweeper);
    try {
      channel =
          temporary == null
              ? FileChannel.open(real, WRITE)
              : FileChannel.open(temporary, CREATE_NEW, WRITE);
    } catch (IOException e) {
      Runtime.getRuntime().removeShutdownHook(sweeper);
      throw new InputException(
          destination.path(), "cannot be written: " + InputException.reason(e));
    }
  }

  /** Appends the buffer's text. */
  public void write(TextBuffer text) throws IOException {
    try {
      ByteBuffer bytes = text.view();
      while (bytes.hasRemaining()) {
        channel.write(bytes);
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Puts the file in place, with the permissions of the one that it replaces. */
  public void commit() throws IOException {
    try {
      channel.close();
      if (temporary != null) {
        Path real = destination.real();
        var previous = Files.getFileAttributeView(real, PosixFileAttributeView.class);
        if (previous != null && Files.exists(real)) {
          var permissions = previous.readAttributes().permissions();
          if (!permissions.equals(Files.getPosixFilePermissions(temporary))) {
            Files.setPosixFilePermissions(temporary, permissions);
          }
        }
        Files.move(temporary, real, ATOMIC_MOVE);
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public void close() throws IOException {
    try {
      channel.close();
    } finally {
      discard();
      try {
        Runtime.getRuntime().removeShutdownHook(sweeper);
      } catch (IllegalStateException shuttingDown) {
        // The sweeper runs, and finds nothing left.
      }
    }
  }

  private void discard() {
    if (temporary != null) {
      try {
        Files.deleteIfExists(temporary);
      } catch (IOException e) {
        // The failure that led here is the one to report.
      }
    }
  }

  private IOException failure(IOException cause) {
    return new IOException(
        destination.path() + ": cannot be written: " + InputException.reason(cause), cause);
  }
}
