package org.ikrige.formats.output;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The outputs of one command. Closing them without a commit leaves the previous files as they were.
 */
public final class PendingFiles implements Closeable {
  private final List<PendingFile> files = new ArrayList<>();

  /** Writes whole texts, and puts them in place only when all are written. */
  public static void save(Map<Destination, String> texts) throws IOException {
    try (PendingFiles files = new PendingFiles()) {
      for (Map.Entry<Destination, String> entry : texts.entrySet()) {
        files.open(entry.getKey(), null).write(new TextBuffer().append(entry.getValue()));
      }
      files.commit();
    }
  }

  /** Creates an output's temporary file, or opens an earlier run's at a mark. */
  public PendingFile open(Destination destination, PendingFile.@Nullable Mark mark) {
    files.add(new PendingFile(destination, mark));
    return files.get(files.size() - 1);
  }

  /** Checks that the files can be put in place, and waits until they have reached the disk. */
  public void secure() throws IOException {
    for (PendingFile file : files) {
      file.checkDestination();
      file.force();
    }
  }

  /** Puts the files in place: the first one last, so that it marks a run that ended well. */
  public void commit() throws IOException {
    PendingFile.commit(files);
  }

  @Override
  public void close() throws IOException {
    IOException failure = null;
    for (PendingFile file : files) {
      try {
        file.close();
      } catch (IOException e) {
        failure = e;
      }
    }
    if (failure != null) {
      throw failure;
    }
  }
}
