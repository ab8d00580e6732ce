package org.ikrige.internal.vector;

import org.ikrige.internal.backend.Batch;

/** The system and the targets that are assigned to each SIMD lane. An idle lane has no targets. */
final class Lanes {
  final int count;

  /** The lane's matrix is that of the samples {@code ids[firstIds[lane], + orders[lane])}. */
  int[] ids = new int[0];

  final int[] firstIds;
  final int[] orders;
  final int[] models;

  /** The lane's set in the batch. */
  final int[] sets;

  /** The lane estimates the batch's targets from {@code firstTargets[lane]}. */
  final int[] firstTargets;

  final int[] targetCounts;

  Lanes(int count) {
    this.count = count;
    firstIds = new int[count];
    orders = new int[count];
    models = new int[count];
    sets = new int[count];

    firstTargets = new int[count];
    targetCounts = new int[count];
  }

  void assign(Batch batch, int lane, int set, int model) {
    ids = batch.ids;
    firstIds[lane] = batch.idStart[set];
    orders[lane] = batch.order(set);
    sets[lane] = set;
    models[lane] = model;
  }

  /** Returns the end of the lanes from this one that have its samples. */
  int endOfSameSamples(int lane) {
    int end = lane + 1;
    while (end < count && firstIds[end] == firstIds[lane]) {
      end++;
    }
    return end;
  }

  static int largest(int[] values) {
    int largest = 0;
    for (int value : values) {
      largest = Math.max(largest, value);
    }
    return largest;
  }
}
