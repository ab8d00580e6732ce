package org.ikrige.formats.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ikrige.Chunk;
import org.ikrige.Grid;
import org.ikrige.IndicatorKriging;
import org.ikrige.Monitor;
import org.ikrige.Realization;
import org.ikrige.Simulation;
import org.ikrige.Targets;
import org.jspecify.annotations.Nullable;

/**
 * Checks that the finished part of a stopped run is what the job gives now. A checkpoint of format
 * 1 holds only the checksums of the inputs, and another version of ikrige may fit another model to
 * the same inputs.
 *
 * <p>The check estimates evenly spaced ranges of the finished targets again. It adds ranges until
 * every indicator and every domain has enough probabilities strictly between 0 and 1, since only
 * those depend on the model. At worst it repeats all the finished work.
 */
public final class ResumeCheck {
  private static final int SPACED_RANGES = 16;
  private static final int MOST_RANGES = 1 << 16;
  private static final int ENOUGH_PROBABILITIES = 200;
  private static final int ENOUGH_NODES = 100_000;

  /** Probabilities nearer than this to 0 or 1 may be rounding errors. */
  private static final double NEARLY_CERTAIN = 1e-4;

  private final PartialResult stored;
  private final long done;
  private final Map<Integer, Integer> comparedInDomain = new HashMap<>();
  private int[] comparedOfIndicator = {};
  private boolean agrees = true;

  /** Takes the result so far, and the number of targets or realizations in it. */
  ResumeCheck(PartialResult stored, long done) {
    this.stored = stored;
    this.done = done;
  }

  /** Returns whether the finished targets of a grid, or of a list if one is given, agree. */
  public boolean agrees(
      IndicatorKriging kriging, Targets targets, @Nullable TargetList list, Supplier<Layout> layout)
      throws IOException {
    comparedOfIndicator = new int[kriging.indicators().size()];
    if (list != null) {
      list.forEach(0, (first, window) -> compareWindow(kriging, window, first, layout.get()));
    } else if (targets instanceof Grid grid) {
      compareGrid(kriging, grid, layout.get());
    } else {
      return false;
    }
    return agrees;
  }

  private void compareGrid(IndicatorKriging kriging, Grid grid, Layout layout) {
    long[] starts = Arrays.stream(kriging.split(grid, MOST_RANGES)).filter(i -> i < done).toArray();
    int stride = Math.max(1, starts.length / SPACED_RANGES);
    for (int i = 0; agrees && i < starts.length; i++) {
      long end = i + 1 < starts.length ? starts[i + 1] : Math.min(done, grid.size());
      if (i % stride == 0 || end == done || needsMore(grid, starts[i], end)) {
        kriging.estimate(
            grid,
            starts[i],
            end,
            Function.<Chunk>identity(),
            chunk -> compare(chunk, grid, 0, layout),
            Monitor.NONE);
      }
    }
  }

  private void compareWindow(IndicatorKriging kriging, Targets window, long first, Layout layout) {
    long stride = Math.max(1, done / window.size() / SPACED_RANGES);
    boolean isSpaced = first / window.size() % stride == 0 || first + window.size() == done;
    if (agrees && first < done && (isSpaced || needsMore(window, 0, window.size()))) {
      kriging.estimate(window, chunk -> compare(chunk, window, first, layout));
    }
  }

  private boolean needsMore(Targets targets, long from, long to) {
    if (Arrays.stream(comparedOfIndicator).anyMatch(count -> count < ENOUGH_PROBABILITIES)) {
      return true;
    }
    for (long target = from; targets.hasDomains() && target < to; target++) {
      if (targets.isActive(target)
          && comparedInDomain.getOrDefault(targets.domain(target), 0) < ENOUGH_PROBABILITIES) {
        return true;
      }
    }
    return false;
  }

  private void compare(Chunk chunk, Targets targets, long firstRow, Layout layout) {
    compare(chunk, firstRow, layout);
    for (int i = 0; i < chunk.size(); i++) {
      boolean isUncertain = false;
      for (int k = 0; k < comparedOfIndicator.length; k++) {
        if (Math.abs(chunk.probability(i, k) - 0.5) < 0.5 - NEARLY_CERTAIN) {
          comparedOfIndicator[k] = Math.min(ENOUGH_PROBABILITIES, comparedOfIndicator[k] + 1);
          isUncertain = true;
        }
      }
      if (isUncertain && targets.hasDomains()) {
        comparedInDomain.merge(
            targets.domain(chunk.first() + i), 1, (a, b) -> Math.min(ENOUGH_PROBABILITIES, a + b));
      }
    }
  }

  private void compare(Chunk chunk, long firstRow, Layout layout) {
    try {
      agrees = agrees && layout.isStored(chunk, firstRow + chunk.first(), stored);
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  /** Returns whether the last finished realizations agree, given the number of the job's first. */
  public boolean agrees(Simulation simulation, int first, RealizationOutput output) {
    long nodes = simulation.grid().size();
    int count = (int) Math.min(done, 1 + ENOUGH_NODES / nodes);
    simulation.simulate(
        first + (int) done - count,
        count,
        realization -> compare(realization, (realization.number() - first) * nodes, output),
        Monitor.NONE);
    return agrees;
  }

  private void compare(Realization realization, long firstRow, RealizationOutput output) {
    Layout layout = output.layout().apply(realization.number(), realization::value);
    RealizationOutput.chunks(realization).forEach(chunk -> compare(chunk, firstRow, layout));
  }
}
