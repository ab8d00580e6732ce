package org.ikrige.modelling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ikrige.Block;
import org.ikrige.Samples;
import org.ikrige.modelling.internal.numeric.Rounding;
import org.ikrige.modelling.internal.samples.OccupiedCells;
import org.ikrige.modelling.internal.samples.SampleArrays;
import org.ikrige.modelling.internal.support.Arguments;

/**
 * Cell declustering. Each occupied cell of a grid gets the same weight, which is split equally
 * among its samples. The weights are averaged over several grid origins, spaced evenly along the
 * cell's diagonal.
 *
 * <p>A {@link Block} with one side stands for a cell with that side along every axis of the
 * samples.
 */
public final class Declustering {
  /** The default number of grid origins. */
  public static final int DEFAULT_OFFSETS = 8;

  private static final int MOST_OFFSETS = 1000;

  private static final int SIZES_TRIED = 12;

  /** Keeps the first sample off the edge of its cell. */
  private static final double MARGIN = 1e-4;

  private final Samples weighted;
  private final Block cell;
  private final int offsets;
  private final double mean;

  private Declustering(Samples samples, SampleArrays arrays, Block cell, int offsets) {
    Arguments.require(
        cell.dimensions() == arrays.dimensions,
        "the cell is " + cell.dimensions() + "D, but the samples are " + arrays.dimensions + "D");
    Arguments.require(
        offsets >= 1 && offsets <= MOST_OFFSETS,
        "the number of offsets must be from 1 to " + MOST_OFFSETS);
    this.cell = cell;
    this.offsets = offsets;
    double[] weights = new double[samples.size()];
    for (int offset = 0; offset < offsets; offset++) {
      addWeights(arrays, (double) offset / offsets, weights);
    }
    weighted = samples.weights(weights);
    mean =
        Arrays.stream(arrays.rows).mapToDouble(row -> weights[row] * samples.value(row)).sum()
            / arrays.size;
  }

  /** Returns the weights for one size of cell. */
  public static Declustering byCells(Samples samples, Block cell, int offsets) {
    return new Declustering(
        samples, new SampleArrays(samples), alongEveryAxis(cell, samples), offsets);
  }

  private static Block alongEveryAxis(Block cell, Samples samples) {
    int dimensions = samples.places().dimensions();
    if (cell.dimensions() > 1 || dimensions == 1) {
      return cell;
    }
    double[] sides = new double[dimensions];
    Arrays.fill(sides, cell.size(0));
    return Block.of(sides);
  }

  /**
   * Declusters once for each factor, with the cell scaled by it. Compare the results by {@link
   * #mean}.
   */
  public static List<Declustering> scan(
      Samples samples, Block cell, int offsets, double... factors) {
    SampleArrays arrays = new SampleArrays(samples);
    Block whole = alongEveryAxis(cell, samples);
    List<Declustering> all = new ArrayList<>();
    for (double factor : factors) {
      double[] sides =
          IntStream.range(0, whole.dimensions())
              .mapToDouble(axis -> Rounding.significant(factor * whole.size(axis), 12))
              .toArray();
      all.add(new Declustering(samples, arrays, Block.of(sides), offsets));
    }
    return List.copyOf(all);
  }

  /**
   * Chooses the size of a cell from the spacing that the samples would have if they were even. For
   * values it tries up to 2.5 times that, and takes the size that moves the mean most.
   *
   * @param shape the cell's proportions
   * @param categorical whether the values are codes, which have no mean; the cell is then 1.5
   *     spacings
   */
  public static Declustering choose(
      Samples samples, Block shape, int offsets, boolean categorical) {
    SampleArrays arrays = new SampleArrays(samples);
    Block whole = alongEveryAxis(shape, samples);
    double unit = arrays.evenSpacing() / Math.pow(whole.volume(), 1.0 / whole.dimensions());
    double[] multiples =
        categorical
            ? new double[] {1.5}
            : IntStream.rangeClosed(1, SIZES_TRIED)
                .mapToDouble(i -> 2.5 * i / SIZES_TRIED)
                .toArray();
    double[] factors =
        Arrays.stream(multiples)
            .map(multiple -> Rounding.significant(multiple * unit, 2))
            .toArray();
    double plain = Arrays.stream(arrays.values).sum() / arrays.size;
    return Collections.max(
        scan(samples, whole, offsets, factors),
        Comparator.comparingDouble(tried -> Math.abs(tried.mean - plain)));
  }

  private void addWeights(SampleArrays arrays, double shift, double[] weights) {
    OccupiedCells cells = new OccupiedCells();
    int[] cellOf = new int[arrays.size];
    for (int i = 0; i < arrays.size; i++) {
      long key = 0;
      for (int axis = 0; axis < arrays.dimensions; axis++) {
        double offset = arrays.places[axis][i] - arrays.lowest[axis];
        key = OccupiedCells.fold(key, (long) (offset / cell.size(axis) + shift + MARGIN));
      }
      cellOf[i] = cells.add(key);
    }
    double cellWeight = (double) arrays.size / cells.count() / offsets;
    for (int i = 0; i < arrays.size; i++) {
      weights[arrays.rows[i]] += cellWeight / cells.size(cellOf[i]);
    }
  }

  /** Returns the samples with these weights, whose mean is 1. */
  public Samples samples() {
    return weighted;
  }

  /** Returns the cell. */
  public Block cell() {
    return cell;
  }

  /** Returns the number of origins. */
  public int offsets() {
    return offsets;
  }

  /** Returns the weighted mean of the values. */
  public double mean() {
    return mean;
  }
}
