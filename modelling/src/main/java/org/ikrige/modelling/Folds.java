package org.ikrige.modelling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.ikrige.Points;
import org.ikrige.Samples;
import org.ikrige.modelling.internal.support.Arguments;

/**
 * Splits samples at random for k-fold validation. Those of one hole stay together or, when there
 * are no holes, those at one place.
 */
public final class Folds {
  private final Samples samples;
  private final int count;
  private final int[] folds;

  private Folds(Samples samples, int count, long seed) {
    this.samples = samples;
    this.count = count;
    Points places = samples.places();
    Map<List<Double>, Integer> groups = new HashMap<>();
    folds = new int[samples.size()];
    for (int i = 0; i < folds.length; i++) {
      List<Double> key =
          samples.hasHoles()
              ? List.of((double) samples.hole(i))
              : List.of(places.x(i) + 0.0, places.y(i) + 0.0, places.z(i) + 0.0);
      folds[i] =
          Double.isNaN(samples.value(i))
              ? -1
              : groups.computeIfAbsent(key, absent -> groups.size());
    }
    Arguments.require(
        count >= 2 && count <= groups.size(),
        "the number of folds must be from 2 to the number of "
            + (samples.hasHoles() ? "holes, " : "places, ")
            + groups.size());
    List<Integer> dealt = new ArrayList<>(IntStream.range(0, groups.size()).boxed().toList());
    Collections.shuffle(dealt, new Random(seed));
    Arrays.setAll(folds, i -> folds[i] < 0 ? -1 : dealt.get(folds[i]) % count);
  }

  /** Returns folds that have equally many holes or places, give or take one. */
  public static Folds of(Samples samples, int count, long seed) {
    return new Folds(samples, count, seed);
  }

  /** Returns the number of folds. */
  public int count() {
    return count;
  }

  /** Returns the samples that a fold is estimated from. */
  public Samples without(int fold) {
    return select(fold, false);
  }

  /** Returns a fold's own samples. */
  public Samples in(int fold) {
    return select(fold, true);
  }

  private Samples select(int fold, boolean own) {
    Objects.checkIndex(fold, count);
    return samples.select(
        IntStream.range(0, folds.length)
            .filter(i -> folds[i] >= 0 && (folds[i] == fold) == own)
            .toArray());
  }
}
