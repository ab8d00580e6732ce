package org.ikrige.internal.vector;

import static org.ikrige.internal.vector.DoubleCholesky.COLUMN;
import static org.ikrige.internal.vector.DoubleCovariances.POINT;
import static org.ikrige.internal.vector.DoubleLanes.COUNT;
import static org.ikrige.internal.vector.DoubleLanes.START;
import static org.ikrige.internal.vector.DoubleRows.atLeast;

import java.util.Arrays;
import org.ikrige.Shape;
import org.ikrige.internal.backend.Batch;
import org.ikrige.internal.backend.ModelTable;
import org.ikrige.internal.samples.CodedSamples;

/**
 * The geometry in the lanes: each lane's model, its samples, and a strip of its targets. Places are
 * measured from the lane's first sample, so large coordinates lose no digits.
 */
final class DoubleNeighbours {
  /** The most targets that a lane holds at once. */
  static final int STRIP = 4;

  private static final int SLOT = ModelTable.SLOT_SIZE * COUNT;

  /** The samples of the longest lane, padded to a multiple of four. */
  int rows;

  private final Lanes lanes;
  private final ModelTable.Parameters parameters = new ModelTable.Parameters();
  private double[] slots = new double[0];

  /** The samples and then the strip, as {@code [point][axis][lane]}. */
  private double[] points = new double[0];

  /** The same in each slot's unit of lag. */
  private double[] reduced = new double[0];

  private double[] lags = new double[0];
  private double[] oneLane = new double[0];

  /** {@code [target][lane]}: where the strip's targets lie in the tile. */
  private final int[] positions = new int[STRIP * COUNT];

  DoubleNeighbours(Lanes lanes) {
    this.lanes = lanes;
  }

  void load(Batch batch) {
    ModelTable models = batch.group.models;
    CodedSamples samples = batch.problem.samples;
    rows = (Lanes.largest(lanes.orders) + 3) & ~3;
    slots = atLeast(slots, models.shapes.length * SLOT);
    points = atLeast(points, (rows + STRIP) * POINT);
    reduced = atLeast(reduced, models.shapes.length * (rows + STRIP) * POINT);
    lags = atLeast(lags, rows * COLUMN);
    oneLane = atLeast(oneLane, 3 * rows);
    Arrays.fill(points, START, START + (rows + STRIP) * POINT, 0);
    for (int lane = 0; lane < COUNT; lane = lanes.endOfSameSamples(lane)) {
      loadSamples(samples, lane, lanes.endOfSameSamples(lane));
    }
    for (int lane = 0; lane < COUNT; lane++) {
      loadModel(samples, lane, models);
    }
    reduce(models, 0, rows);
  }

  private void loadSamples(CodedSamples samples, int lane, int end) {
    var places = samples.places;
    int from = lanes.firstIds[lane];
    int origin = 3 * lanes.ids[from];
    for (int i = 0; i < lanes.orders[lane]; i++) {
      int place = 3 * lanes.ids[from + i];
      oneLane[3 * i] = (double) (places[place] - places[origin]);
      oneLane[3 * i + 1] = (double) (places[place + 1] - places[origin + 1]);
      oneLane[3 * i + 2] = (double) (places[place + 2] - places[origin + 2]);
    }
    DoubleRows.addToRun(oneLane, 3 * lanes.orders[lane], DoubleRows.run(lane, end), points);
  }

  private void loadModel(CodedSamples samples, int lane, ModelTable models) {
    int from = lanes.firstIds[lane];
    int to = from + lanes.orders[lane];
    var values =
        models.parameters(lanes.models[lane], samples.places, lanes.ids, from, to, parameters);
    double[] out = slots;
    int size = models.size();
    for (int i = 0; i != size; i++) {
      out[START + i * COUNT + lane] = (double) values[i];
    }
  }

  private void reduce(ModelTable models, int first, int count) {
    for (int slot = 0; slot < models.shapes.length; slot++) {
      int from = START + first * POINT;
      DoubleCovariances.reduce(
          slots, START + slot * SLOT, points, from, count, reduced, point(slot, first));
    }
  }

  private int point(int slot, int index) {
    return START + (slot * (rows + STRIP) + index) * POINT;
  }

  /**
   * Writes each lane's sum over its structures of the sill times the squared distances of its
   * samples from the origin, in ranges. The rounding of covariances grows with its root.
   */
  void measureExtent(ModelTable models, double[] out) {
    Arrays.fill(out, 0);
    for (int slot = 0; slot < models.shapes.length; slot++) {
      DoubleRows.dot(reduced, point(slot, 0), reduced, point(slot, 0), rows * POINT, lags, START);
      for (int at = START; at < START + COUNT; at++) {
        out[at] += lags[at] * slots[at + slot * SLOT + ModelTable.SILL * COUNT];
      }
    }
  }

  /** Fills a matrix laid out for {@link DoubleCholesky} from a panel on, but for its diagonal. */
  void assemble(ModelTable models, int firstPanel, double[] matrix) {
    for (int panel = firstPanel; panel < rows / 4; panel++) {
      assemblePanel(models, panel, matrix);
    }
  }

  private void assemblePanel(ModelTable models, int panel, double[] matrix) {
    int start = DoubleCholesky.panel(panel);
    int columns = 4 * panel + 3;
    Arrays.fill(matrix, start, start + (columns + 1) * COLUMN, 0);
    addCovariances(models, 4 * panel, 4, columns, matrix, start, COUNT, COLUMN);
  }

  /**
   * Adds the covariances of some points with the first samples, which together fill a run of {@code
   * out}.
   */
  private void addCovariances(
      ModelTable models,
      int first,
      int count,
      int samples,
      double[] out,
      int to,
      int pointStep,
      int sampleStep) {
    for (int slot = 0; slot < models.shapes.length; slot++) {
      int own = START + slot * SLOT;
      int others = point(slot, 0);
      boolean spherical = models.shapes[slot] == Shape.SPHERICAL;
      for (int i = 0; i < count; i++) {
        int one = point(slot, first + i);
        if (spherical) {
          int wanted = Math.min(samples, first + i);
          DoubleCovariances.addSpherical(
              slots, own, reduced, one, others, wanted, out, to + i * pointStep, sampleStep);
        } else {
          DoubleCovariances.lags(
              reduced, one, others, samples, lags, START + i * pointStep, sampleStep);
        }
      }
      if (!spherical) {
        DoubleCovariances.add(
            models.shapes[slot], slots, own, lags, count * samples * COUNT, out, to);
      }
    }
  }

  /**
   * Fills the strip with the targets at some positions of the tile, given as {@code
   * [target][lane]}. A lane that has run out has a negative one. It computes on stale targets,
   * which are dropped.
   */
  void loadTargets(Batch batch, int[] given, int from, int count) {
    var targets = batch.tile.places;
    var places = batch.problem.samples.places;
    for (int lane = 0; lane != COUNT; lane++) {
      int origin = 3 * lanes.ids[lanes.firstIds[lane]];
      for (int t = 0; t != STRIP; t++) {
        int position = t < count ? given[from + t * COUNT + lane] : -1;
        positions[t * COUNT + lane] = position;
        if (position >= 0) {
          int at = START + (rows + t) * POINT + lane;
          points[at] = (double) (targets[3 * position] - places[origin]);
          points[at + COUNT] = (double) (targets[3 * position + 1] - places[origin + 1]);
          points[at + 2 * COUNT] = (double) (targets[3 * position + 2] - places[origin + 2]);
        }
      }
    }
  }

  /** Adds the covariances of the first targets of the strip with the samples to a run of zeros. */
  void addTargets(Batch batch, int count, double[] out, int to, int targetStep, int sampleStep) {
    reduce(batch.group.models, rows, count);
    addCovariances(batch.group.models, rows, count, rows, out, to, targetStep, sampleStep);
    if (batch.problem.samples.isCalibrated()) {
      markCoincident(batch, out, to, targetStep, sampleStep);
    }
  }

  /**
   * Adds the nugget where a target of the strip lies on a sample that does not determine its
   * estimate.
   */
  void markCoincident(Batch batch, double[] out, int to, int targetStep, int sampleStep) {
    for (int at = 0; at < positions.length; at++) {
      int lane = at % COUNT;
      int sample = positions[at] < 0 ? -1 : batch.tile.liesOn(positions[at]);
      for (int row = 0; sample >= 0 && row < lanes.orders[lane]; row++) {
        if (lanes.ids[lanes.firstIds[lane] + row] == sample) {
          out[to + at / COUNT * targetStep + row * sampleStep + lane] = 1;
        }
      }
    }
  }
}
