package org.ikrige.internal.vector;

import static org.ikrige.internal.vector.DoubleCholesky.COLUMN;
import static org.ikrige.internal.vector.DoubleCovariances.POINT;
import static org.ikrige.internal.vector.DoubleLanes.COUNT;
import static org.ikrige.internal.vector.DoubleLanes.START;

import java.util.Arrays;
import org.ikrige.internal.backend.Batch;
import org.ikrige.internal.backend.Models;
import org.ikrige.internal.samples.CodedSamples;

/**
 * The geometry in the lanes: each lane's model, its samples, and a strip of its targets. Places are
 * measured from the lane's first sample, so large coordinates lose no digits.
 */
final class DoubleNeighbours {
  /** The most targets that a lane holds at once. */
  static final int STRIP = 4;

  private static final int SLOT = Models.SLOT_SIZE * COUNT;

  private final CodedSamples samples;
  private final LaneModels laneModels = new LaneModels(COUNT);
  private final int[] origins = new int[COUNT];
  private double[] slots = new double[0];

  /** The samples and then the strip, as {@code [point][axis][lane]}. */
  private double[] points = new double[0];

  /** The same in each slot's unit of lag. */
  private double[] reduced = new double[0];

  private double[] lags = new double[0];
  private int rows;

  DoubleNeighbours(CodedSamples samples) {
    this.samples = samples;
  }

  /** Sizes the buffers for a number of samples that is a multiple of four. */
  void start(Models models, int rows) {
    this.rows = rows;
    laneModels.use(models);
    slots = atLeast(slots, models.shapes.length * SLOT);
    points = atLeast(points, (rows + STRIP) * POINT);
    reduced = atLeast(reduced, models.shapes.length * (rows + STRIP) * POINT);
    lags = atLeast(lags, rows * Math.max(COLUMN, STRIP * COUNT));
  }

  /** Returns a buffer with this much room after {@link DoubleLanes#START}. */
  static double[] atLeast(double[] buffer, int length) {
    return buffer.length >= START + length ? buffer : new double[START + length];
  }

  void load(int lane, Batch batch, int set, int model) {
    if (laneModels.change(lane, batch, set, model, samples)) {
      for (int i = 0; i < batch.group.models.size(); i++) {
        slots[START + i * COUNT + lane] = (double) laneModels.parameters[i];
      }
    }
    var places = samples.places;
    int from = batch.idStart[set];
    int order = batch.order(set);
    origins[lane] = 3 * batch.ids[from];
    var x = places[origins[lane]];
    var y = places[origins[lane] + 1];
    var z = places[origins[lane] + 2];
    for (int i = 0; i < rows; i++) {
      int place = 3 * batch.ids[i < order ? from + i : from];
      int at = START + i * POINT + lane;
      points[at] = (double) (places[place] - x);
      points[at + COUNT] = (double) (places[place + 1] - y);
      points[at + 2 * COUNT] = (double) (places[place + 2] - z);
    }
  }

  /** Call once all lanes are loaded. */
  void reduceSamples(Models models) {
    reduce(models, 0, rows);
  }

  private void reduce(Models models, int first, int count) {
    for (int slot = 0; slot < models.shapes.length; slot++) {
      int from = START + first * POINT;
      DoubleCovariances.reduce(
          slots, START + slot * SLOT, points, from, count, reduced, point(slot, first));
    }
  }

  private int point(int slot, int index) {
    return START + (slot * (rows + STRIP) + index) * POINT;
  }

  /** Fills a matrix laid out for {@link DoubleCholesky}, but for its diagonal. */
  void assemble(Models models, double[] matrix) {
    for (int panel = 0; panel < rows / 4; panel++) {
      int start = DoubleCholesky.panel(panel);
      int columns = 4 * panel + 3;
      Arrays.fill(matrix, start, start + (columns + 1) * COLUMN, 0);
      for (int slot = 0; slot < models.shapes.length; slot++) {
        for (int row = 0; row < 4; row++) {
          int one = point(slot, 4 * panel + row);
          DoubleCovariances.squaredLags(
              reduced, one, point(slot, 0), columns, lags, START + row * COUNT, COLUMN);
        }
        DoubleCovariances.add(
            models.shapes[slot], slots, START + slot * SLOT, lags, columns * COLUMN, matrix, start);
      }
    }
  }

  /** Puts a target of the batch's tile in a place of a lane's strip. */
  void loadTarget(int lane, int place, Batch batch, int position) {
    int at = START + (rows + place) * POINT + lane;
    var targets = batch.tile.places;
    var places = samples.places;
    points[at] = (double) (targets[3 * position] - places[origins[lane]]);
    points[at + COUNT] = (double) (targets[3 * position + 1] - places[origins[lane] + 1]);
    points[at + 2 * COUNT] = (double) (targets[3 * position + 2] - places[origins[lane] + 2]);
  }

  /** Writes the covariances {@code [target][sample][lane]} of the first targets of the strip. */
  void toTargets(Models models, int count, double[] out) {
    int length = rows * COUNT;
    reduce(models, rows, count);
    Arrays.fill(out, START, START + count * length, 0);
    for (int slot = 0; slot < models.shapes.length; slot++) {
      for (int t = 0; t < count; t++) {
        DoubleCovariances.squaredLags(
            reduced, point(slot, rows + t), point(slot, 0), rows, lags, START + t * length, COUNT);
      }
      DoubleCovariances.add(
          models.shapes[slot], slots, START + slot * SLOT, lags, count * length, out, START);
    }
  }
}
