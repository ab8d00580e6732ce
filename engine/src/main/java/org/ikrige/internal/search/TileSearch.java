package org.ikrige.internal.search;

import java.util.Arrays;
import org.ikrige.internal.backend.CandidateFilter;
import org.jspecify.annotations.Nullable;

/**
 * Finds the nearest samples of a tile's targets, with no limit for octants or holes.
 *
 * <p>It descends the cells of targets until the samples that could be a neighbour anywhere in one
 * are few, takes those from the index, and leaves the rest to {@link CellSearch}. Targets too far
 * apart to share candidates are searched one by one.
 */
final class TileSearch implements NeighbourFinder {
  /** A cell wider than this, in radii of its centre's neighbourhood, has too many candidates. */
  private static final double WIDEST_CELL = 0.8;

  /** With fewer targets, gathering candidates costs more than it saves. */
  private static final int FEWEST_TARGETS = 5;

  private final SampleIndex index;
  private final DistanceKeys keys;
  private final KdTree cells;
  private final NearestSamples nearest;
  private final Candidates candidates;
  private final CellSearch within;
  private final NeighbourhoodSink out;
  private final TargetCell cell = new TargetCell();
  private final int[] ids;
  private final boolean sharesCandidates;

  TileSearch(
      SampleIndex index,
      SearchFrame frame,
      DistanceKeys keys,
      int max,
      KdTree cells,
      @Nullable CandidateFilter filter,
      boolean sharesCandidates,
      NeighbourhoodSink out) {
    this.sharesCandidates = sharesCandidates;
    this.index = index;
    this.keys = keys;
    this.cells = cells;
    this.out = out;
    int wanted = Math.max(1, Math.min(max, index.tree.size));
    nearest = new NearestSamples(index.tree, keys, wanted);
    candidates = new Candidates(index, frame, keys, wanted);
    within = new CellSearch(candidates, keys, wanted, cells, filter, out);
    ids = new int[wanted];
  }

  @Override
  public void find(long firstTarget, double[] places) {
    visit(1, 0, cells.size);
  }

  private void visit(int node, int from, int to) {
    if (to - from < FEWEST_TARGETS) {
      for (int i = from; i < to; i++) {
        findOne(i);
      }
      out.pause();
    } else if (sharesCandidates && gather(node, to - from)) {
      within.find(node, from, to);
    } else {
      visit(2 * node, from, KdTree.middle(from, to));
      visit(2 * node + 1, KdTree.middle(from, to), to);
    }
  }

  private boolean gather(int node, int targets) {
    cell.load(cells, node);
    double reach = cell.squaredReach(keys);
    nearest.find(cell.u, cell.v, cell.w, keys.of(reach, (int) keys.mask));
    if (nearest.count == ids.length && index.tree.size > candidates.capacity()) {
      double farthest = keys.squaredDistance(nearest.found[0]);
      if (cell.radius * cell.radius > WIDEST_CELL * WIDEST_CELL * farthest) {
        return false;
      }
    }
    return candidates.gather(cell, targets, nearest);
  }

  private void findOne(int target) {
    double[] points = cells.points;
    nearest.find(points[3 * target], points[3 * target + 1], points[3 * target + 2], keys.surface);
    int onSample = NeighbourhoodSink.NO_SAMPLE;
    for (int i = 0; i < nearest.count; i++) {
      ids[i] = keys.sample(nearest.found[i]);
      onSample = keys.isZero(nearest.found[i]) ? ids[i] : onSample;
    }
    Arrays.sort(ids, 0, nearest.count);
    out.set(ids, nearest.count);
    out.target(cells.ids[target], onSample);
  }
}
