package org.ikrige.internal.vector;

import static org.ikrige.internal.vector.DoubleCovariances.POINT;
import static org.ikrige.internal.vector.DoubleLanes.COUNT;
import static org.ikrige.internal.vector.DoubleLanes.START;
import static org.ikrige.internal.vector.DoubleRows.atLeast;

import java.util.Arrays;
import org.ikrige.Shape;
import org.ikrige.internal.backend.ModelTable;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates models at a list of lags, with one lag in each lane. A value depends on its lag alone,
 * and not on its place in the list.
 */
final class DoubleLagCorrelations {
  private static final int SLOT = ModelTable.SLOT_SIZE * COUNT;

  /** The lags of one pass, whose buffers then stay in the first-level cache. */
  private static final int PASS = 32 * COUNT;

  /** The lags, as {@code [vector][axis][lane]}. */
  private final double[] points = new double[START + 3 * PASS];

  /** The origin, and then the same in a structure's ranges. */
  private final double[] reduced = new double[START + POINT + 3 * PASS];

  private final double[] distances = new double[START + PASS];
  private final double[] sums = new double[START + PASS];
  private @Nullable ModelTable loaded;

  /** {@code [model][slot][parameter][lane]}, alike in all lanes. */
  private double[] slots = new double[0];

  /** Takes lags as {@code [lag][x, y, z]}, and writes {@code [lag][model]}. */
  void evaluate(ModelTable models, double[] lags, int count, double[] out) {
    load(models);
    for (int first = 0; first < count; first += PASS) {
      int own = Math.min(PASS, count - first);
      interleave(lags, first, own);
      for (int model = 0; model < models.count; model++) {
        sumStructures(models, model, (own + COUNT - 1) / COUNT);
        scatter(own, out, first * models.count + model, models.count);
      }
    }
  }

  @SuppressWarnings("ReferenceEquality") // Comparing the tables would cost more than loading one.
  private void load(ModelTable models) {
    if (models == loaded) {
      return;
    }
    loaded = models;
    slots = atLeast(slots, models.count * models.size() * COUNT);
    int at = START;
    for (int model = 0; model < models.count; model++) {
      for (var parameter : models.slots(model)) {
        Arrays.fill(slots, at, at + COUNT, (double) parameter);
        at += COUNT;
      }
    }
  }

  private void interleave(double[] lags, int first, int count) {
    for (int i = 0; i != count; i++) {
      int lane = i & (COUNT - 1);
      int at = START + 3 * (i - lane) + lane;
      points[at] = lags[3 * (first + i)];
      points[at + COUNT] = lags[3 * (first + i) + 1];
      points[at + 2 * COUNT] = lags[3 * (first + i) + 2];
    }
  }

  private void sumStructures(ModelTable models, int model, int vectors) {
    Arrays.fill(sums, START, START + vectors * COUNT, 0);
    for (int slot = 0; slot < models.shapes.length; slot++) {
      int own = START + (model * models.shapes.length + slot) * SLOT;
      if (slots[own + ModelTable.SILL * COUNT] == 0) {
        continue;
      }
      DoubleCovariances.reduce(slots, own, points, START, vectors, reduced, START + POINT);
      if (models.shapes[slot] == Shape.SPHERICAL) {
        DoubleCovariances.addSpherical(
            slots, own, reduced, START, START + POINT, vectors, sums, START, COUNT);
      } else {
        DoubleCovariances.lags(reduced, START, START + POINT, vectors, distances, START, COUNT);
        DoubleCovariances.add(
            models.shapes[slot], slots, own, distances, vectors * COUNT, sums, START);
      }
    }
  }

  private void scatter(int count, double[] out, int from, int step) {
    for (int i = 0; i != count; i++) {
      out[from + i * step] = sums[START + i];
    }
  }
}
