package org.ikrige.internal.run;

import java.util.ArrayList;
import java.util.List;
import org.ikrige.Targets;
import org.ikrige.internal.backend.IndicatorGroup;
import org.ikrige.internal.backend.Tile;
import org.ikrige.internal.search.NeighbourFinder;
import org.ikrige.internal.search.NeighbourhoodSink;
import org.ikrige.internal.search.SearchPlan;
import org.jspecify.annotations.Nullable;

/**
 * One search pass over one domain, on one worker. It sends the neighbourhoods to the worker's
 * batches.
 */
final class SearchPass {
  final Domain domain;
  final SearchPlan.Searches searches;

  private final @Nullable LeaveOutShortcut shortcut;
  private final BatchBuilder batchBuilder;
  private final List<NeighbourFinder> finders = new ArrayList<>();
  private final @Nullable NeighbourFinder counter;
  private final int min;

  SearchPass(
      Domain domain,
      @Nullable LeaveOutShortcut shortcut,
      SearchPlan plan,
      Targets targets,
      SearchPlan.Searches searches,
      BatchBuilder batchBuilder) {
    this.domain = domain;
    this.shortcut = shortcut;
    this.searches = searches;
    this.batchBuilder = batchBuilder;
    min = plan.search.min();
    boolean countsApart = false;
    for (IndicatorGroup group : domain.problem.groups) {
      countsApart |= min > 0 && plan.countsApart(group, targets);
      finders.add(searches.neighbours(group, batchBuilder));
    }
    counter = countsApart ? searches.counted(new Minimum()) : null;
  }

  /** Estimates the targets that were last arranged, and marks those with too few samples. */
  void estimate(Tile tile) {
    for (IndicatorGroup group : domain.problem.groups) {
      batchBuilder.start(domain, shortcut, group, counter == null ? min : 0);
      finders.get(group.index).find(tile.first(), tile.places);
      batchBuilder.flush();
    }
    batchBuilder.finish();
    if (counter != null) {
      counter.find(tile.first(), tile.places);
    }
  }

  /** Takes back the estimates of targets that have too few samples in all. */
  private final class Minimum implements NeighbourhoodSink {
    private boolean enough;

    @Override
    public void set(int[] ids, int count) {
      enough = count >= min;
    }

    @Override
    public void target(int position, int onSample) {
      if (!enough) {
        batchBuilder.searchOutcomes.outcomes[position] = SearchOutcomes.TOO_FEW;
      }
    }

    @Override
    public void pause() {}
  }
}
