package org.ikrige.internal.search;

import java.util.stream.IntStream;
import org.ikrige.Points;
import org.ikrige.Targets;
import org.ikrige.internal.samples.CodedSamples;
import org.jspecify.annotations.Nullable;

/** The samples that cross-validation leaves out for the current target. */
final class LeftOutSamples {
  int hole = CodedSamples.NO_HOLE;

  private final CodedSamples samples;
  private final @Nullable Points points;
  private int sample = NeighbourhoodSink.NO_SAMPLE;

  /** With null targets, nothing is left out. */
  LeftOutSamples(CodedSamples samples, @Nullable Targets targets) {
    this.samples = samples;
    points = targets instanceof Points list && leavesOut(list) ? list : null;
  }

  static boolean leavesOut(Targets targets) {
    return targets instanceof Points list && (list.leavesOutCoincident() || list.leavesOutHoles());
  }

  boolean isActive() {
    return points != null;
  }

  void start(long target, double x, double y, double z) {
    if (points != null && points.leavesOutHoles()) {
      hole = samples.hole(points.holeLeftOut(target));
    }
    if (points != null && points.leavesOutCoincident()) {
      sample = samples.find(x, y, z);
    }
  }

  /** Returns a number that is the same for targets that leave out the same hole and sample. */
  long key() {
    boolean inHole = hole >= 0 && sample >= 0 && samples.drawsOn(sample, hole);
    return (long) hole << Integer.SIZE
        | Integer.toUnsignedLong(inHole ? NeighbourhoodSink.NO_SAMPLE : sample);
  }

  /** Returns the ids that are left out, in increasing order. */
  int[] ids() {
    if (hole < 0) {
      return sample < 0 ? new int[0] : new int[] {sample};
    }
    return IntStream.range(0, samples.size).filter(this::covers).toArray();
  }

  boolean covers(int id) {
    return id == sample || (hole >= 0 && samples.drawsOn(id, hole));
  }
}
