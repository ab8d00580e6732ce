package org.ikrige.job.run;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.ikrige.formats.output.Destination;
import org.ikrige.formats.output.PendingFile;
import org.ikrige.formats.output.TextBuffer;
import org.ikrige.formats.text.InputException;
import org.ikrige.job.product.Part;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a run's checkpoint beside its result. Each is written on a thread of its own, after the
 * outputs have reached the disk, so it never says more than is there.
 */
final class CheckpointKeeper implements Closeable {
  /** A new run does not replace a checkpoint that holds this much work. */
  private static final long PROTECTED_SECONDS = 60;

  private final JobFiles files;
  private final Destination file;
  private final PartsFile parts;
  private final CheckpointOptions options;
  private final List<String> warnings;
  private String digest = "";

  /** Its text is made only for a checkpoint, which a short run never writes. */
  private Supplier<String> plan = () -> "";

  private boolean enabled;
  private @Nullable Checkpoint resumed;

  /** The parts of the finished work, for a checkpoint of format 1, which has no file of them. */
  private final List<Part> recovered = new ArrayList<>();

  private long startedAt;
  private long savedAt;
  private @Nullable Thread saver;
  private volatile @Nullable IOException failure;
  private volatile boolean holdsWork;

  /**
   * Reads the checkpoint that the run goes on from, if there is one.
   *
   * @param asked null for a command that has no checkpoints
   * @throws InputException if the checkpoint is another job's, or holds much work and is not asked
   *     for
   */
  CheckpointKeeper(JobFiles files, @Nullable CheckpointOptions asked, List<String> warnings) {
    this.files = files;
    this.warnings = warnings;
    options = asked != null ? asked : new CheckpointOptions(false, 0, "", 0);
    file = files.main().withEnding(".ikrige.checkpoint");
    parts = new PartsFile(files.main());
    enabled = asked != null;
    if (files.tables().values().stream().anyMatch(table -> table.destination().isDevice())
        || files.inputs().stream()
            .anyMatch(input -> Files.exists(input) && !Files.isRegularFile(input))) {
      disable("it reads or writes a pipe or a device");
    }
    digest = enabled ? InputDigest.of(files.inputs(), options.settings()) : "";
    if (Files.exists(file.real())) {
      resumeOrReplace(Checkpoint.read(file.real()));
    } else if (options.resume()) {
      warnings.add(
          "there is no checkpoint " + file.real() + ", so the run starts from the beginning");
    }
  }

  private void disable(String cause) {
    if (options.resume()) {
      throw new InputException("--resume", "this job keeps no checkpoint, since " + cause);
    }
    enabled = false;
  }

  private void resumeOrReplace(Checkpoint found) {
    if (options.resume() && !found.digest().equals(digest)) {
      throw new InputException(
          file.real(),
          "the job, its data or its options have changed since; restore them, or remove this checkpoint to start again");
    } else if (options.resume()) {
      resumed = found;
      holdsWork = true;
    } else if (found.seconds() >= PROTECTED_SECONDS) {
      throw new InputException(
          file.real(),
          "a run that is unfinished or still going has "
              + found.seconds()
              + " s of work; add --resume, or remove this checkpoint to start again");
    } else {
      warnings.add("starting again, though --resume could have gone on from " + file.real());
    }
  }

  String storedPlan() {
    return resumed == null ? "" : resumed.plan();
  }

  /**
   * Once the job is planned: gives up the checkpoint, with a warning, unless its work is this
   * job's.
   */
  void start(PlannedJob job, ResumeCheck check) throws IOException {
    for (Path input : files.inputs()) {
      if (enabled && InputDigest.hasChanged(input, options.readAt())) {
        warnings.add(
            "this run keeps no checkpoint, since "
                + input
                + " changed while the job was being read");
        disable(input + " changed while the job was being read");
      }
    }
    enabled &= options.seconds() > 0;
    plan = job::planText;
    Checkpoint earlier = resumed;
    if (earlier != null && earlier.done() >= job.computation().size()) {
      throw damaged();
    }
    if (earlier != null && !check.agrees(earlier, files.main(), recovered)) {
      warnings.add(
          "the finished part of "
              + files.main().path()
              + " is not what the job gives now, perhaps because another version of ikrige chose its model; starting again from the beginning");
      resumed = null;
      recovered.clear();
    }
    startedAt = System.nanoTime();
    savedAt = startedAt;
  }

  private InputException damaged() {
    return new InputException(file.real(), "the checkpoint is damaged; remove it to start again");
  }

  /** Returns the targets or realizations that an earlier run wrote. */
  long done() {
    return resumed == null ? 0 : resumed.done();
  }

  /** Returns whether there is a checkpoint to go on from. Any thread may ask. */
  boolean holdsWork() {
    return holdsWork;
  }

  /** Returns how far an earlier run wrote a streamed table, or null in a new run. */
  PendingFile.@Nullable Mark mark(String table) {
    if (resumed != null && !resumed.marks().containsKey(table)) {
      throw damaged();
    }
    return resumed == null ? null : resumed.marks().get(table);
  }

  /** Passes on the parts of the finished work. */
  void replayParts(Consumer<Part> consumer) {
    if (resumed != null && resumed.version() > 1) {
      parts.resume(Objects.requireNonNull(mark(Checkpoint.PARTS)), consumer);
    }
    recovered.forEach(consumer.andThen(this::record));
  }

  void record(Part part) {
    try {
      if (enabled) {
        parts.add(part);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  /** Starts to write a checkpoint if it is time for one, and throws any failure of the last one. */
  void saveIfDue(long done, Map<String, PendingFile> streamed) {
    IOException lastFailure = failure;
    if (lastFailure != null) {
      throw new UncheckedIOException(lastFailure.getMessage(), lastFailure);
    }
    long now = System.nanoTime();
    if (!enabled
        || (double) (now - savedAt) / 1e9 < options.seconds()
        || (saver != null && saver.isAlive())) {
      return;
    }
    savedAt = now;
    Map<String, PendingFile> covered = new LinkedHashMap<>(streamed);
    Map<String, PendingFile.Mark> marks = new LinkedHashMap<>();
    try {
      covered.put(Checkpoint.PARTS, parts.flush());
      for (Map.Entry<String, PendingFile> entry : covered.entrySet()) {
        marks.put(entry.getKey(), entry.getValue().mark());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
    long seconds = (now - startedAt) / 1_000_000_000 + (resumed == null ? 0 : resumed.seconds());
    Checkpoint checkpoint =
        new Checkpoint(Checkpoint.VERSION, digest, seconds, done, marks, plan.get(), List.of());
    saver = new Thread(() -> write(checkpoint, covered.values()), "ikrige-checkpoint");
    saver.setDaemon(true);
    saver.start();
  }

  private void write(Checkpoint checkpoint, Collection<PendingFile> covered) {
    try {
      for (PendingFile output : covered) {
        output.force();
      }
      try (PendingFile next = new PendingFile(file)) {
        next.write(new TextBuffer().append(checkpoint.text()));
        next.force();
        if (covered.stream().allMatch(PendingFile::keep)) {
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
  void awaitSave() {
    try {
      if (saver != null) {
        saver.join();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  void removeIfNotResumed() throws IOException {
    if (resumed == null) {
      remove();
    }
  }

  /** Removes the checkpoint and the parts that go with it. */
  void remove() throws IOException {
    awaitSave();
    holdsWork = false;
    if (!files.main().isDevice()) {
      Files.deleteIfExists(file.real());
      parts.delete();
    }
  }

  @Override
  public void close() throws IOException {
    awaitSave();
    parts.close();
  }
}
