package org.ikrige.internal.search;

import java.util.Arrays;
import java.util.function.Function;

/**
 * Searches soft samples and hard samples separately, and gives each target the union of both sets.
 */
final class SoftAndHardSearch implements NeighbourFinder {
  private final NeighbourhoodSink out;
  private final NeighbourFinder soft;
  private final NeighbourFinder others;

  /** The sets of soft samples that a tile has met, each as its count and then its ids. */
  private int[] kept = new int[1024];

  private int length;

  /** By position: where the target's soft set starts, and the soft sample that it lies on. */
  private final int[] matches;

  SoftAndHardSearch(
      Function<NeighbourhoodSink, NeighbourFinder> soft,
      Function<NeighbourhoodSink, NeighbourFinder> others,
      TileCells tileCells,
      NeighbourhoodSink out) {
    this.out = out;
    matches = tileCells.softMatches();
    this.soft = soft.apply(new SoftSets());
    this.others = others.apply(new CombinedSets());
  }

  @Override
  public void find(long firstTarget, double[] places) {
    length = 0;
    soft.find(firstTarget, places);
    others.find(firstTarget, places);
  }

  private final class SoftSets implements NeighbourhoodSink {
    private int start;

    @Override
    public void set(int[] ids, int count) {
      kept = length + count < kept.length ? kept : Arrays.copyOf(kept, 2 * (length + count + 1));
      start = length;
      kept[start] = count;
      System.arraycopy(ids, 0, kept, start + 1, count);
      length += count + 1;
    }

    @Override
    public void target(int position, int onSample) {
      matches[2 * position] = start;
      matches[2 * position + 1] = onSample;
    }

    @Override
    public void pause() {}
  }

  private final class CombinedSets implements NeighbourhoodSink {
    private int[] own = new int[0];
    private int ownCount;
    private int[] both = new int[0];

    @Override
    public void set(int[] ids, int count) {
      own = ids;
      ownCount = count;
    }

    @Override
    public void target(int position, int onSample) {
      int next = matches[2 * position] + 1;
      int end = next + kept[next - 1];
      int count = ownCount + end - next;
      both = both.length < count ? new int[2 * count] : both;
      int taken = 0;
      for (int i = 0; i < count; i++) {
        both[i] =
            next == end || (taken < ownCount && own[taken] < kept[next])
                ? own[taken++]
                : kept[next++];
      }
      out.set(both, count);
      out.target(position, onSample != NO_SAMPLE ? onSample : matches[2 * position + 1]);
      out.pause();
    }

    @Override
    public void pause() {}
  }
}
