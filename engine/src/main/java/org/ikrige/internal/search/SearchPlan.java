package org.ikrige.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ikrige.Ellipsoid;
import org.ikrige.Search;
import org.ikrige.Targets;
import org.ikrige.internal.backend.Group;
import org.ikrige.internal.backend.Tile;
import org.ikrige.internal.samples.CodedSamples;

/** The spatial indexes of one estimator, and the choice of search for each job. Thread-safe. */
public final class SearchPlan {
  private static final int TARGETS_IN_A_LEAF = 4;

  private final CodedSamples samples;
  private final Search search;
  private final Frame frame;
  private final Keys keys;
  private final int[] everyId;

  /** One for each group, then one of all samples. None for the all-samples neighbourhood. */
  private final List<SampleIndex> indexes = new ArrayList<>();

  public SearchPlan(CodedSamples samples, List<Group> groups, Search search) {
    this.samples = samples;
    this.search = search;
    frame = new Frame(search.ellipsoid().orElse(Ellipsoid.sphere(1)), samples.places);
    keys = new Keys(samples.size);
    everyId = new int[samples.size];
    Arrays.setAll(everyId, id -> id);
    if (search.ellipsoid().isPresent()) {
      SampleIndex whole = new SampleIndex(samples, everyId, frame, search);
      for (Group group : groups) {
        boolean own = group.samples.length < samples.size && !unusableFillOctants();
        indexes.add(own ? new SampleIndex(samples, group.samples, frame, search) : whole);
      }
      indexes.add(whole);
    }
  }

  private boolean unusableFillOctants() {
    return search.countsUnusable() && search.perOctant() != Search.UNLIMITED;
  }

  /** Returns whether a group's neighbours are not the samples that count towards the minimum. */
  public boolean countsApart(Group group, Targets targets) {
    return group.samples.length < samples.size
        || (search.countsUnusable() && LeftOut.leavesOut(targets));
  }

  /** Returns one worker's searches, for tiles of up to {@code capacity} targets. */
  public Searches searches(Targets targets, int capacity) {
    return new Searches(targets, capacity);
  }

  /** The cells of one worker's current tile, and the finders that share them. */
  public final class Searches {
    private final Targets targets;
    private final BoxTree cells;

    private Searches(Targets targets, int capacity) {
      this.targets = targets;
      cells = new BoxTree(capacity, TARGETS_IN_A_LEAF);
    }

    /** Splits a tile into cells. Tiles of one grid that have one size have one shape, too. */
    public void arrange(Tile tile, boolean onGrid) {
      boolean sameShape = onGrid && cells.size == tile.size();
      cells.size = tile.size();
      if (indexes.isEmpty()) {
        return;
      }
      if (!sameShape) {
        Arrays.setAll(cells.ids, position -> position);
      }
      frame.transform(tile.places, cells.ids, cells.size, cells.points);
      if (sameShape) {
        cells.bound(cells.points, cells.boxes);
      } else {
        cells.build();
      }
    }

    /** Returns a finder of the neighbours for a group's indicators. */
    public Finder neighbours(Group group, Neighbourhoods out) {
      LeftOut leftOut = new LeftOut(samples, targets);
      if (indexes.isEmpty()) {
        return new AllSamplesSearch(samples, group.samples, cells, leftOut, out);
      }
      int indicator = unusableFillOctants() ? group.indicators[0] : Limits.ANY_INDICATOR;
      return finder(indexes.get(group.index), search.max(), indicator, leftOut, out);
    }

    /** Returns a finder of the samples that count towards the minimum, which stops there. */
    public Finder counted(Neighbourhoods out) {
      LeftOut leftOut = new LeftOut(samples, search.countsUnusable() ? null : targets);
      if (indexes.isEmpty()) {
        return new AllSamplesSearch(samples, everyId, cells, leftOut, out);
      }
      SampleIndex whole = indexes.get(indexes.size() - 1);
      return finder(whole, search.min(), Limits.ANY_INDICATOR, leftOut, out);
    }

    private Finder finder(
        SampleIndex index, int max, int indicator, LeftOut leftOut, Neighbourhoods out) {
      boolean limited = search.perOctant() < max || search.perHole() < max || unusableFillOctants();
      if (!limited && !leftOut.isActive()) {
        return new TileSearch(index, frame, keys, max, cells, out);
      }
      Limits limits = new Limits(index, search, max, indicator, leftOut);
      return new LimitedSearch(index.tree, keys, cells, limits, out);
    }
  }
}
