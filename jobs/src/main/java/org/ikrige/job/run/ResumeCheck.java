package org.ikrige.job.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.ikrige.Monitor;
import org.ikrige.Precision;
import org.ikrige.formats.output.ColumnBatch;
import org.ikrige.formats.output.Destination;
import org.ikrige.formats.output.Layout;
import org.ikrige.formats.output.PartialResult;
import org.ikrige.formats.output.PendingFile;
import org.ikrige.formats.output.TableSink;
import org.ikrige.job.product.EstimateTable;
import org.ikrige.job.product.Part;
import org.ikrige.job.product.Slice;
import org.ikrige.job.product.TonnageTable;

/**
 * Checks that the finished part of a stopped run is what the job gives now, by computing it again.
 *
 * <p>A checkpoint of format 1 does not hold the plan, and another version of ikrige may choose
 * differently. A different search can show at only a few targets, so all the finished work is
 * compared if anything was chosen. Otherwise the plan is known to be the same, and a few evenly
 * spaced slices are enough to show a changed or damaged result.
 *
 * @param layouts those of the job's tables
 */
record ResumeCheck(
    PlannedJob job, Pipeline<?, ?> pipeline, Map<String, Layout> layouts, Precision precision) {
  private static final int SPACED_SLICES = 4;

  /**
   * Returns whether the result agrees.
   *
   * @param recovered gets the parts of the finished work, if the checkpoint has no file of them
   */
  boolean agrees(Checkpoint checkpoint, Destination result, List<Part> recovered)
      throws IOException {
    boolean comparesAll = checkpoint.version() == 1 && job.hasChoices();
    if (checkpoint.version() == 1 && !comparesAll) {
      recovered.add(
          new Part(
              TonnageTable.NAME,
              Part.encode(
                  checkpoint.tonnage().stream().mapToDouble(Double::doubleValue).toArray())));
    }
    Layout layout = layouts.get(EstimateTable.RESULT);
    PendingFile.Mark mark = checkpoint.marks().get(EstimateTable.RESULT);
    // A file that is missing or too short is refused when it is opened for writing.
    if (layout == null
        || mark == null
        || result.partial().toFile().length() < Math.max(1, mark.size())) {
      return true;
    }
    try (PartialResult stored = new PartialResult(result, precision)) {
      Comparison comparison = new Comparison(layout, stored);
      Pipeline.Outlet outlet =
          Pipeline.Outlet.of(
              table -> table.equals(EstimateTable.RESULT) ? comparison : TableSink.NONE,
              comparesAll ? recovered::add : part -> {});
      compare(checkpoint.done(), comparesAll, outlet, comparison);
      return !comparison.differs;
    }
  }

  private void compare(
      long done, boolean comparesAll, Pipeline.Outlet outlet, Comparison comparison) {
    // One realization is as long as many slices of targets.
    long step = job.targets() == null ? done : Math.max(1, done / SPACED_SLICES);
    try {
      pipeline.forEachSlice(
          job.targets(),
          0,
          window -> {
            if (window.from() >= done) {
              throw new CancellationException();
            }
            Slice finished = new Slice(window.window(), window.from(), Math.min(done, window.to()));
            for (Slice slice :
                comparesAll ? List.of(finished) : pipeline.split(finished, Integer.MAX_VALUE)) {
              if (comparesAll || slice.to() / step > slice.from() / step) {
                pipeline.run(slice, outlet, comparison);
              }
            }
          });
    } catch (CancellationException ended) {
      // It has passed the finished work, or found a difference.
      if (Thread.currentThread().isInterrupted()) {
        throw ended;
      }
    }
  }

  /** Compares rows with the stored ones, and cancels the run at the first difference. */
  private static final class Comparison implements TableSink, Monitor {
    private final Layout layout;
    private final PartialResult stored;
    private volatile boolean differs;

    Comparison(Layout layout, PartialResult stored) {
      this.layout = layout;
      this.stored = stored;
    }

    @Override
    public Runnable prepare(ColumnBatch batch) {
      return () -> {
        try {
          differs = differs || !layout.isStored(batch, stored);
        } catch (IOException e) {
          throw new UncheckedIOException(e.getMessage(), e);
        }
      };
    }

    @Override
    public void progress(long done, long total) {}

    @Override
    public boolean isCancelled() {
      return differs;
    }
  }
}
