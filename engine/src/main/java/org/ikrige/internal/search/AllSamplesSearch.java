package org.ikrige.internal.search;

import java.util.Arrays;
import org.ikrige.internal.samples.CodedSamples;

/** Gives each target every sample, but for those that it leaves out. */
final class AllSamplesSearch implements NeighbourFinder {
  private final CodedSamples samples;
  private final int[] all;
  private final int[] ids;
  private final KdTree cells;
  private final LeftOutSamples leftOut;
  private final NeighbourhoodSink out;

  AllSamplesSearch(
      CodedSamples samples,
      int[] all,
      KdTree cells,
      LeftOutSamples leftOut,
      NeighbourhoodSink out) {
    this.samples = samples;
    this.all = all;
    this.ids = new int[leftOut.isActive() ? all.length : 0];
    this.cells = cells;
    this.leftOut = leftOut;
    this.out = out;
  }

  @Override
  public void find(long firstTarget, double[] places) {
    if (!leftOut.isActive()) {
      out.set(all, all.length);
    }
    for (int i = 0; i < cells.size; i++) {
      int position = cells.ids[i];
      double x = places[3 * position];
      double y = places[3 * position + 1];
      double z = places[3 * position + 2];
      leftOut.start(firstTarget + position, x, y, z);
      int id = samples.find(x, y, z);
      boolean onSample = id >= 0 && !leftOut.covers(id) && Arrays.binarySearch(all, id) >= 0;
      if (leftOut.isActive()) {
        out.pause();
        out.set(ids, keepOthers());
      }
      out.target(position, onSample ? id : NeighbourhoodSink.NO_SAMPLE);
    }
    out.pause();
  }

  private int keepOthers() {
    int count = 0;
    for (int id : all) {
      if (!leftOut.covers(id)) {
        ids[count++] = id;
      }
    }
    return count;
  }
}
