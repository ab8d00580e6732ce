package org.ikrige.formats.output;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ikrige.formats.text.FileNames;
import org.ikrige.formats.text.InputException;
import org.jspecify.annotations.Nullable;

/**
 * An output under a temporary name beside its destination. {@link #commit} renames it. Closing
 * without that, or the end of the process by a signal, leaves the previous file, and removes this
 * one unless a checkpoint needs it or it is finished and could not be renamed.
 */
public final class PendingFile implements Closeable {
  /**
   * How far a file was written.
   *
   * @param position where the next text goes
   * @param size its length, which is greater in a raster, whose planes fill side by side
   */
  public record Mark(long position, long size) {}

  /** Held during a commit, so that a signal does not end the process between two renames. */
  private static final Object RENAMING = new Object();

  private final Destination destination;
  private final FileChannel channel;
  private final boolean gzip;
  private final boolean resumed;
  private final Thread cleanup = new Thread(this::discardAtExit, "ikrige-cleanup");

  /** Null for a device or a pipe, which is written as it is, since renaming would replace it. */
  private final @Nullable Path temporary;

  private boolean kept;
  private boolean gone;

  /** Creates the temporary file, so that a folder that cannot be written fails at once. */
  public PendingFile(Destination destination) {
    this(destination, null);
  }

  /** Opens the temporary file of an earlier run at a mark, if one is given. */
  public PendingFile(Destination destination, @Nullable Mark mark) {
    this.destination = destination;
    gzip = FileNames.isGzip(destination.path());
    temporary = destination.isDevice() ? null : destination.partial();
    resumed = mark != null;
    kept = resumed;
    try {
      channel =
          temporary == null ? FileChannel.open(destination.real(), WRITE) : claim(temporary, mark);
    } catch (IOException e) {
      throw new InputException(
          destination.path(), "cannot be written: " + InputException.reason(e));
    }
    Runtime.getRuntime().addShutdownHook(cleanup);
  }

  private static FileChannel claim(Path partial, @Nullable Mark mark) throws IOException {
    if (mark != null && (!Files.exists(partial) || Files.size(partial) < mark.size())) {
      throw new InputException(
          partial,
          "is missing, or shorter than its checkpoint says; remove the checkpoint to start again");
    }
    FileChannel channel = FileChannel.open(partial, CREATE, WRITE, NOFOLLOW_LINKS);
    try {
      if (isLockedElsewhere(channel) || !Files.exists(partial)) {
        throw new IOException("another run is writing it");
      }
      return mark == null
          ? channel.truncate(0)
          : channel.truncate(mark.size()).position(mark.position());
    } catch (IOException e) {
      channel.close();
      throw e;
    }
  }

  private static boolean isLockedElsewhere(FileChannel channel) {
    try {
      return channel.tryLock() == null;
    } catch (OverlappingFileLockException e) {
      return true;
    } catch (IOException e) {
      // Some network file systems have no locks.
      return false;
    }
  }

  /**
   * Compresses text if this file's name asks for that. Any thread may call it, to spare {@link
   * #write}.
   */
  public void pack(TextBuffer text) {
    if (gzip) {
      text.gzip();
    }
  }

  /** Appends the buffer's text. */
  public void write(TextBuffer text) throws IOException {
    pack(text);
    try {
      ByteBuffer bytes = text.view();
      while (bytes.hasRemaining()) {
        channel.write(bytes);
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Writes bytes at a place, and leaves the place of the next text as it is. */
  void write(ByteBuffer bytes, long place) throws IOException {
    try {
      while (bytes.hasRemaining()) {
        channel.write(bytes, place + bytes.position());
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  boolean isResumed() {
    return resumed;
  }

  /** Returns how far the file is written. */
  public Mark mark() throws IOException {
    return new Mark(channel.position(), channel.size());
  }

  /** Waits until all that is written has reached the disk. */
  public void force() throws IOException {
    try {
      if (temporary != null) {
        channel.force(false);
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Lets the file outlast this process, and returns whether it is still there. */
  public synchronized boolean keep() {
    kept = !gone;
    return kept;
  }

  /** Refuses a destination that has become a folder, while a checkpoint can still save the run. */
  void checkDestination() throws IOException {
    if (Files.isDirectory(destination.real())) {
      throw failure(new IOException("a folder is in its place"));
    }
  }

  /** Puts the file in place, with the permissions of the one that it replaces. */
  public void commit() throws IOException {
    commit(List.of(this));
  }

  /**
   * Puts all the files in place, the first one last. If that fails, the previous files stay, and so
   * do the finished ones, under their temporary names.
   */
  static void commit(List<PendingFile> files) throws IOException {
    synchronized (RENAMING) {
      List<Destination> destinations = new ArrayList<>();
      for (PendingFile file : files) {
        if (file.temporary != null) {
          if (!file.keep()) {
            throw file.failure(new IOException("the run was stopped"));
          }
          destinations.add(0, file.destination);
        }
      }
      // They move while they are locked, so that no other run can take one over in between.
      Replacement.of(destinations);
    }
    for (PendingFile file : files) {
      try {
        file.channel.close();
      } catch (IOException e) {
        throw file.failure(e);
      }
    }
  }

  @Override
  public void close() throws IOException {
    discard();
    try {
      Runtime.getRuntime().removeShutdownHook(cleanup);
    } catch (IllegalStateException shuttingDown) {
      // The cleanup runs, and finds nothing left.
    }
    channel.close();
  }

  private void discardAtExit() {
    synchronized (RENAMING) {
      discard();
    }
  }

  private synchronized void discard() {
    if (temporary != null && !kept && !gone) {
      gone = true;
      try {
        Files.deleteIfExists(temporary);
      } catch (IOException e) {
        // The failure that led here is the one to report.
      }
    }
  }

  private IOException failure(IOException cause) {
    if (temporary == null && StandardOutput.lostItsReader(destination.real(), cause)) {
      return new StandardOutput.ReaderLeftException(cause);
    }
    return new IOException(
        destination.path() + ": cannot be written: " + InputException.reason(cause), cause);
  }
}
