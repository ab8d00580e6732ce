package org.ikrige.internal.dense;

import java.util.Arrays;
import org.ikrige.Shape;
import org.ikrige.internal.backend.Batch;
import org.ikrige.internal.backend.ModelTable;
import org.ikrige.internal.backend.Tile;
import org.ikrige.internal.samples.CodedSamples;

/** The covariances of one neighbourhood under one model, in plain loops. */
final class Covariances {

  private final ModelTable.Parameters buffer = new ModelTable.Parameters();
  private Shape[] shapes = new Shape[0];
  private double[] parameters = new double[0];

  /** The samples in each slot's unit of lag, from the first of them: {@code [slot][sample][3]}. */
  private double[] reduced = new double[0];

  private int origin;
  private int order;
  private int[] ids = new int[0];
  private int firstId;
  private int indicator;

  private double[] places = new double[0];

  @SuppressWarnings("NullAway.Init") // Set by load, which starts every use.
  private CodedSamples samples;

  void load(Batch batch, int set, int model) {
    samples = batch.problem.samples;
    places = samples.places;
    ModelTable models = batch.group.models;
    int from = batch.idStart[set];
    ids = batch.ids;
    firstId = from;
    indicator = batch.group.indicator(model, 0);
    shapes = models.shapes;
    order = batch.order(set);
    origin = 3 * batch.ids[from];

    reduced = Buffers.atLeast(reduced, 3 * order * shapes.length);
    parameters = models.parameters(model, places, batch.ids, from, from + order, buffer);
    for (int slot = 0; slot < shapes.length; slot++) {
      for (int i = 0; i < order; i++) {
        for (int axis = 0; axis < 3; axis++) {
          reduced[3 * (slot * order + i) + axis] =
              reduce(slot, axis, places, 3 * batch.ids[from + i]);
        }
      }
    }
  }

  /** Fills the lower triangle of a matrix whose rows are {@code stride} apart. */
  void matrix(double[] out, int from, int stride) {
    for (int i = 0; i < order; i++) {
      int row = from + i * stride;
      Arrays.fill(out, row, row + i, 0);
      out[row + i] = samples.variance(ids[firstId + i], indicator);
      for (int slot = 0; slot < shapes.length; slot++) {
        int at = 3 * (slot * order + i);
        add(slot, reduced[at], reduced[at + 1], reduced[at + 2], i, out, row);
      }
    }
  }

  /** Writes the covariance of each sample with a target. */
  void toTarget(Tile tile, int position, double[] out, int from) {
    double[] targets = tile.places;
    Arrays.fill(out, from, from + order, 0);
    for (int slot = 0; slot < shapes.length; slot++) {
      double u = reduce(slot, 0, targets, 3 * position);
      double v = reduce(slot, 1, targets, 3 * position);
      double w = reduce(slot, 2, targets, 3 * position);
      add(slot, u, v, w, order, out, from);
    }
    if (tile.liesOn(position) >= 0) {
      out[
              from
                  + Arrays.binarySearch(ids, firstId, firstId + order, tile.liesOn(position))
                  - firstId] =
          1;
    }
  }

  private double reduce(int slot, int axis, double[] points, int at) {
    int row = slot * ModelTable.SLOT_SIZE + 3 * axis;
    return parameters[row] * (points[at] - places[origin])
        + parameters[row + 1] * (points[at + 1] - places[origin + 1])
        + parameters[row + 2] * (points[at + 2] - places[origin + 2]);
  }

  private void add(int slot, double u, double v, double w, int count, double[] out, int from) {
    int own = slot * ModelTable.SLOT_SIZE;
    double sill = parameters[own + ModelTable.SILL];
    if (sill == 0) {
      return;
    }
    Shape shape = shapes[slot];
    for (int j = 0; j < count; j++) {
      int at = 3 * (slot * order + j);
      double du = reduced[at] - u;
      double dv = reduced[at + 1] - v;
      double dw = reduced[at + 2] - w;
      out[from + j] += sill * correlation(shape, du * du + dv * dv + dw * dw, own);
    }
  }

  private double correlation(Shape shape, double squaredLag, int own) {
    return shape == Shape.POWER
        ? parameters[own + ModelTable.CEILING]
            - Math.pow(squaredLag, parameters[own + ModelTable.EXPONENT] / 2)
        : ModelTable.correlation(shape, squaredLag);
  }
}
