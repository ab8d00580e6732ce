package org.ikrige.internal.dense;

import java.util.Arrays;
import org.ikrige.Shape;
import org.ikrige.internal.backend.Batch;
import org.ikrige.internal.backend.ModelTable;
import org.ikrige.internal.backend.Tile;
import org.ikrige.internal.samples.CodedSamples;

/** The covariances of one neighbourhood under one model, in plain loops. */
final class Covariances {

  /** The most targets in a strip. */
  static final int STRIP = 256;

  private final ModelTable.Parameters buffer = new ModelTable.Parameters();
  private Shape[] shapes = new Shape[0];
  private double[] parameters = new double[0];

  /**
   * The samples in each slot's unit of lag, from the first of them: {@code [slot][axis][sample]}.
   */
  private double[][][] reduced = new double[0][][];

  /** The same for a strip of targets. */
  private double[][][] targets = new double[0][][];

  private final int[] onePosition = new int[1];
  private double[] sums = new double[0];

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

    parameters = models.parameters(model, places, batch.ids, from, from + order, buffer);
    if (reduced.length < shapes.length || sums.length < order) {
      int most = Math.max(sums.length, order);
      reduced = new double[shapes.length][3][most];
      targets = new double[shapes.length][3][STRIP];
      sums = new double[most];
    }
    reduceAll(places, ids, from, order, reduced);
  }

  private void reduceAll(double[] points, int[] positions, int from, int count, double[][][] out) {
    for (int slot = 0; slot != shapes.length; slot++) {
      for (int axis = 0; axis != 3; axis++) {
        reduceAxis(
            slot * ModelTable.SLOT_SIZE + 3 * axis,
            points,
            positions,
            from,
            count,
            out[slot][axis]);
      }
    }
  }

  private void reduceAxis(
      int row, double[] points, int[] positions, int from, int count, double[] out) {
    double a = parameters[row];
    double b = parameters[row + 1];
    double c = parameters[row + 2];
    double x = places[origin];
    double y = places[origin + 1];
    double z = places[origin + 2];
    for (int i = 0; i != count; i++) {
      int at = 3 * positions[from + i];
      out[i] = a * (points[at] - x) + b * (points[at + 1] - y) + c * (points[at + 2] - z);
    }
  }

  /** Fills the lower triangle of a matrix whose rows are {@code stride} apart. */
  void matrix(double[] out, int from, int stride) {
    for (int i = 0; i != order; i++) {
      ofSample(i, reduced, i, sums);
      System.arraycopy(sums, 0, out, from + i * stride, i);
      out[from + i * stride + i] = samples.variance(ids[firstId + i], indicator);
    }
  }

  /** Writes the covariance of each sample with a target. */
  void toTarget(Tile tile, int position, double[] out, int from) {
    onePosition[0] = position;
    reduceAll(tile.places, onePosition, 0, 1, targets);
    Arrays.fill(sums, 0, order, 0);
    for (int slot = 0; slot != shapes.length; slot++) {
      double[][] own = targets[slot];
      add(slot, own[0][0], own[1][0], own[2][0], reduced[slot], order, sums);
    }
    System.arraycopy(sums, 0, out, from, order);
    if (tile.liesOn(position) >= 0) {
      out[
              from
                  + Arrays.binarySearch(ids, firstId, firstId + order, tile.liesOn(position))
                  - firstId] =
          1;
    }
  }

  /** Takes a strip of a batch's targets, none of which may lie on a sample. */
  void loadStrip(Batch batch, int from, int count) {
    reduceAll(batch.tile.places, batch.targets, from, count, targets);
  }

  /** Writes the covariance of one sample with each target of the strip. */
  void toStrip(int sample, int count, double[] out) {
    ofSample(sample, targets, count, out);
  }

  private void ofSample(int sample, double[][][] points, int count, double[] out) {
    Arrays.fill(out, 0, count, 0);
    for (int slot = 0; slot != shapes.length; slot++) {
      double[][] own = reduced[slot];
      add(slot, own[0][sample], own[1][sample], own[2][sample], points[slot], count, out);
    }
  }

  /** Adds one structure's covariances of a place with some points. */
  private void add(
      int slot, double u, double v, double w, double[][] points, int count, double[] out) {
    int own = slot * ModelTable.SLOT_SIZE;
    double sill = parameters[own + ModelTable.SILL];
    if (sill == 0) {
      return;
    }
    if (shapes[slot] == Shape.SPHERICAL) {
      addSpherical(sill, u, v, w, points[0], points[1], points[2], count, out);
      return;
    }
    for (int j = 0; j != count; j++) {
      double du = points[0][j] - u;
      double dv = points[1][j] - v;
      double dw = points[2][j] - w;
      out[j] += sill * correlation(shapes[slot], du * du + dv * dv + dw * dw, own);
    }
  }

  /**
   * With {@code d = 1 - h}, {@code d + |d|} cuts the structure off at its range. The loop then has
   * no branch, and all its arrays have one index, so the compiler turns it into SIMD instructions.
   */
  private static void addSpherical(
      double sill,
      double u,
      double v,
      double w,
      double[] us,
      double[] vs,
      double[] ws,
      int count,
      double[] out) {
    double eighth = sill / 8;
    for (int j = 0; j < count; j++) {
      double du = us[j] - u;
      double dv = vs[j] - v;
      double dw = ws[j] - w;
      double h = Math.sqrt(du * du + dv * dv + dw * dw);
      double twice = 1 - h + Math.abs(1 - h);
      out[j] += eighth * (2 + h) * (twice * twice);
    }
  }

  private double correlation(Shape shape, double squaredLag, int own) {
    return shape == Shape.POWER
        ? parameters[own + ModelTable.CEILING]
            - Math.pow(squaredLag, parameters[own + ModelTable.EXPONENT] / 2)
        : ModelTable.correlation(shape, squaredLag);
  }
}
