package org.ikrige.internal.run;

import java.util.ArrayList;
import java.util.List;
import org.ikrige.Targets;
import org.ikrige.internal.backend.Group;
import org.ikrige.internal.backend.Tile;
import org.ikrige.internal.search.Finder;
import org.ikrige.internal.search.Neighbourhoods;
import org.ikrige.internal.search.SearchPlan;
import org.jspecify.annotations.Nullable;

/** One worker's search of one domain in one pass, which feeds the worker's batches. */
final class Pass {
  final Domain domain;
  final SearchPlan.Searches searches;

  private final @Nullable LeaveOutShortcut shortcut;
  private final Batcher batcher;
  private final List<Finder> finders = new ArrayList<>();
  private final @Nullable Finder counter;
  private final int min;

  Pass(
      Domain domain,
      @Nullable LeaveOutShortcut shortcut,
      SearchPlan plan,
      Targets targets,
      SearchPlan.Searches searches,
      Batcher batcher) {
    this.domain = domain;
    this.shortcut = shortcut;
    this.searches = searches;
    this.batcher = batcher;
    min = plan.search.min();
    boolean countsApart = false;
    for (Group group : domain.problem.groups) {
      countsApart |= min > 0 && plan.countsApart(group, targets);
      finders.add(searches.neighbours(group, batcher));
    }
    counter = countsApart ? searches.counted(new Minimum()) : null;
  }

  /** Estimates the targets that were last arranged, and marks those with too few samples. */
  void estimate(Tile tile) {
    for (Group group : domain.problem.groups) {
      batcher.start(domain, shortcut, group, counter == null ? min : 0);
      finders.get(group.index).find(tile.first(), tile.places);
      batcher.flush();
    }
    batcher.finish();
    if (counter != null) {
      counter.find(tile.first(), tile.places);
    }
  }

  /** Takes back the estimates of targets that have too few samples in all. */
  private final class Minimum implements Neighbourhoods {
    private boolean enough;

    @Override
    public void set(int[] ids, int count) {
      enough = count >= min;
    }

    @Override
    public void target(int position, int onSample) {
      if (!enough) {
        batcher.findings.outcomes[position] = Findings.TOO_FEW;
      }
    }

    @Override
    public void pause() {}
  }
}
