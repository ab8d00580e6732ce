package org.ikrige.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ikrige.Points;
import org.ikrige.Targets;
import org.ikrige.internal.samples.CodedSamples;

/**
 * Targets, grouped by the set of samples that they leave out. A target's index is its position in
 * the list that was given. Immutable.
 */
public final class LeftOutSets {
  private final int[] targets;

  /** By index. */
  private final int[] setOf;

  /** By set: the samples, and the indexes of the targets. */
  private final List<int[]> samples = new ArrayList<>();

  private final List<int[]> indexes = new ArrayList<>();

  /** Takes the numbers of some of the points, in increasing order. */
  public LeftOutSets(CodedSamples from, Points points, int[] targets) {
    this.targets = targets;
    setOf = new int[targets.length];
    LeftOutSamples leftOut = new LeftOutSamples(from, points);
    Map<Long, Integer> byKey = new HashMap<>();
    List<IntStream.Builder> members = new ArrayList<>();
    for (int index = 0; index < targets.length; index++) {
      int target = targets[index];
      leftOut.start(target, points.x(target), points.y(target), points.z(target));
      setOf[index] = byKey.computeIfAbsent(leftOut.key(), key -> samples.size());
      if (setOf[index] == samples.size()) {
        samples.add(leftOut.ids());
        members.add(IntStream.builder());
      }
      members.get(setOf[index]).add(index);
    }
    members.forEach(builder -> indexes.add(builder.build().toArray()));
  }

  /** Returns whether these targets are for cross-validation. */
  public static boolean leaveAnyOut(Targets targets) {
    return LeftOutSamples.leavesOut(targets);
  }

  public int setCount() {
    return samples.size();
  }

  public int targetCount() {
    return targets.length;
  }

  /** Returns the ids that a set leaves out, in increasing order. There may be none. */
  public int[] samples(int set) {
    return samples.get(set);
  }

  public int[] indexes(int set) {
    return indexes.get(set);
  }

  public int setOf(int index) {
    return setOf[index];
  }

  public int target(int index) {
    return targets[index];
  }

  public int indexOf(long target) {
    return Arrays.binarySearch(targets, (int) target);
  }
}
