package org.ikrige.internal.vector;

import java.util.Arrays;
import org.ikrige.internal.backend.Batch;
import org.ikrige.internal.backend.Models;
import org.ikrige.internal.samples.CodedSamples;
import org.jspecify.annotations.Nullable;

/** Remembers the model in each lane, so that one that stays is not copied again. */
final class LaneModels {
  /** After a {@link #change}: the lane's new {@code [slot][parameter]}. */
  double[] parameters = new double[0];

  private final int[] inLane;
  private @Nullable Models current;

  LaneModels(int lanes) {
    inLane = new int[lanes];
  }

  void use(Models models) {
    if (models != current) {
      current = models;
      parameters = parameters.length < models.size() ? new double[models.size()] : parameters;
      Arrays.fill(inLane, -1);
    }
  }

  /** Returns whether the lane needs new parameters for this system. */
  boolean change(int lane, Batch batch, int set, int model, CodedSamples samples) {
    Models models = batch.group.models;
    if (inLane[lane] == model && !models.hasPower) {
      return false;
    }
    inLane[lane] = model;
    models.parameters(
        model, samples.places, batch.ids, batch.idStart[set], batch.idStart[set + 1], parameters);
    return true;
  }
}
