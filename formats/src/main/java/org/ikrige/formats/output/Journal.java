package org.ikrige.formats.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import org.ikrige.Precision;
import org.ikrige.formats.text.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a run's checkpoint beside its result. One is written on a thread of its own, after the
 * outputs have reached the disk, so it never says more than is there.
 */
public final class Journal {
  /** A new run does not replace a checkpoint that holds this much work. */
  private static final long PRECIOUS_SECONDS = 60;

  /**
   * What the user asks for.
   *
   * @param seconds between checkpoints, or 0 for none
   * @param settings whatever changes the result and is in no input file
   * @param readAt when the reading of the inputs began, in milliseconds of the epoch
   */
  public record Wish(boolean resume, double seconds, String settings, long readAt) {}

  private final Path file;
  private final String digest;
  private final Wish wish;
  private final long startedAt = System.nanoTime();
  private @Nullable Checkpoint resumed;
  private final boolean enabled;
  private long savedAt = startedAt;
  private @Nullable Thread saver;

  private volatile @Nullable IOException failure;
  private volatile boolean holdsWork;

  /**
   * Reads the checkpoint that the run goes on from, if there is one.
   *
   * @param outputs the large ones, the result first
   * @param obstacle why this job cannot be resumed, or null
   * @throws InputException if the checkpoint is another job's, or precious and not asked for
   */
  public Journal(
      Collection<Destination> outputs,
      List<Path> inputs,
      @Nullable String obstacle,
      Wish wish,
      List<String> warnings) {
    file = outputs.iterator().next().checkpoint();

    this.wish = wish;
    String cause =
        outputs.stream().anyMatch(Destination::isDevice)
                || inputs.stream()
                    .anyMatch(input -> Files.exists(input) && !Files.isRegularFile(input))
            ? "it reads or writes a pipe or a device"
            : obstacle;
    digest = cause == null ? Digest.of(inputs, wish.settings()) : "";
    for (Path input : inputs) {
      if (cause == null && Digest.hasChanged(input, wish.readAt())) {
        cause = input + " changed while the job was being read";
        warnings.add("this run keeps no checkpoint, since " + cause);
      }
    }
    enabled = cause == null && wish.seconds() > 0;
    if (wish.resume() && cause != null) {
      throw new InputException("--resume", "this job keeps no checkpoint, since " + cause);
    }
    if (!Files.exists(file)) {
      if (wish.resume()) {
        warnings.add("there is no checkpoint " + file + ", so the run starts from the beginning");
      }
      return;
    }
    Checkpoint found = Checkpoint.read(file);
    if (wish.resume()) {
      if (!found.digest().equals(digest)) {
        throw new InputException(
            file,
            "the job, its data or its options have changed since; restore them, or remove this checkpoint to start again");
      }
      resumed = found;
      holdsWork = true;
    } else if (found.seconds() >= PRECIOUS_SECONDS) {
      throw new InputException(
          file,
          "a run that is unfinished or still going has "
              + found.seconds()
              + " s of work; add --resume, or remove this checkpoint to start again");
    } else {
      warnings.add("starting again, though --resume could have gone on from " + file);
    }
  }

  /** Compares finished work with what the job gives now. */
  public interface Comparison {
    boolean agrees(ResumeCheck check) throws IOException;
  }

  /** Gives up the checkpoint, with a warning, unless its result is what the job gives now. */
  public void verify(
      Destination result, Precision precision, Comparison comparison, List<String> warnings)
      throws IOException {
    Checkpoint.Progress progress = progress(0);
    // A file that is missing or too short is refused when it is opened for writing.
    if (progress == null || result.partial().toFile().length() < progress.mark().size()) {
      return;
    }
    try (PartialResult stored = new PartialResult(result, precision)) {
      if (!comparison.agrees(new ResumeCheck(stored, done()))) {
        startAgain(
            "the finished part of "
                + result.path()
                + " is not what the job gives now, perhaps because another version of ikrige chose its model",
            warnings);
      }
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  /** Gives up the checkpoint, if there is one, with a warning that gives the cause. */
  public void startAgain(String cause, List<String> warnings) {
    if (resumed != null) {
      warnings.add(cause + "; starting again from the beginning");
      resumed = null;
    }
  }

  /** Returns the targets or realizations that an earlier run wrote. */
  public long done() {
    return resumed == null ? 0 : resumed.done();
  }

  /** Returns whether there is a checkpoint to go on from. Any thread may ask. */
  public boolean holdsWork() {
    return holdsWork;
  }

  /** Returns how far one of the outputs had come, or null in a new run. */
  Checkpoint.@Nullable Progress progress(int output) {
    if (resumed != null && output >= resumed.outputs().size()) {
      throw new InputException(file, "the checkpoint is damaged; remove it to start again");
    }
    return resumed == null ? null : resumed.outputs().get(output);
  }

  /** Returns whether it is time for {@link #save}, and throws what the last one met. */
  boolean isDue() throws IOException {
    IOException met = failure;
    if (met != null) {
      throw new IOException(met.getMessage(), met);
    }
    return enabled
        && (double) (System.nanoTime() - savedAt) / 1e9 >= wish.seconds()
        && (saver == null || !saver.isAlive());
  }

  void save(long done, List<PendingFile> files, List<Checkpoint.Progress> outputs) {
    savedAt = System.nanoTime();
    long seconds =
        (savedAt - startedAt) / 1_000_000_000 + (resumed == null ? 0 : resumed.seconds());
    saver = new Thread(() -> write(seconds, done, files, outputs), "ikrige-checkpoint");
    saver.setDaemon(true);
    saver.start();
  }

  private void write(
      long seconds, long done, List<PendingFile> files, List<Checkpoint.Progress> outputs) {
    try {
      Checkpoint checkpoint = new Checkpoint(digest, seconds, done, outputs);
      for (PendingFile output : files) {
        output.force();
      }
      try (PendingFile next = new PendingFile(new Destination(file, file))) {
        next.write(new TextBuffer().append(checkpoint.text()));
        next.force();
        if (files.stream().allMatch(PendingFile::keep)) {
          next.commit();
          holdsWork = true;
        }
      }
    } catch (IOException | InputException e) {
      failure = new IOException(e.getMessage(), e);
    } catch (IllegalStateException shuttingDown) {
      // The process is ending, and the last checkpoint stands.
    }
  }

  /** Waits for a checkpoint that is being written. */
  void settle() {
    try {
      if (saver != null) {
        saver.join();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Removes the checkpoint, before its outputs are replaced or put in place. */
  void forget() throws IOException {
    settle();
    holdsWork = false;
    Files.deleteIfExists(file);
  }
}
