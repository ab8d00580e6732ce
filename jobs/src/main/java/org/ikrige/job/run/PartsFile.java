package org.ikrige.job.run;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.ikrige.formats.output.Destination;
import org.ikrige.formats.output.PendingFile;
import org.ikrige.formats.output.TextBuffer;
import org.ikrige.formats.text.InputException;
import org.ikrige.job.product.Part;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a run's gathered products, in a file beside its checkpoint. They wait in memory
 * until they are needed or many, so a short run writes nothing.
 */
final class PartsFile implements Closeable {
  private final Destination destination;
  private final List<Part> waiting = new ArrayList<>();
  private final long mostWaitingBytes = Runtime.getRuntime().maxMemory() / 16;
  private long waitingBytes;
  private @Nullable PendingFile file;

  PartsFile(Destination result) {
    destination = result.withEnding(".totals");
  }

  /** Reads an earlier run's parts up to a mark, from which later ones are then added. */
  void resume(PendingFile.Mark mark, Consumer<Part> parts) {
    try (InputStream in = Files.newInputStream(destination.partial())) {
      Part.readAll(in, mark.size(), parts);
    } catch (IOException e) {
      throw new InputException(
          destination.partial(),
          "cannot be read: " + InputException.reason(e) + "; remove the checkpoint to start again");
    }
    file = new PendingFile(destination, mark);
  }

  void add(Part part) throws IOException {
    waiting.add(part);
    waitingBytes += part.bytes().length;
    if (waitingBytes > mostWaitingBytes) {
      flush();
    }
  }

  /** Writes every part so far, and returns the file. */
  PendingFile flush() throws IOException {
    PendingFile opened = file != null ? file : new PendingFile(destination);
    file = opened;
    for (Part part : waiting) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      part.write(new DataOutputStream(bytes));
      opened.write(new TextBuffer().append(bytes.toByteArray()));
    }
    waiting.clear();
    waitingBytes = 0;
    return opened;
  }

  void delete() throws IOException {
    close();
    Files.deleteIfExists(destination.partial());
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
      file = null;
    }
  }
}
