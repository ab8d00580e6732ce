package org.ikrige.modelling.internal.coregionalization;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ikrige.Coregionalization;
import org.ikrige.Shape;
import org.ikrige.Structure;
import org.ikrige.modelling.internal.support.Arguments;
import org.ikrige.modelling.internal.variogram.LagBin;
import org.ikrige.modelling.internal.variogram.VariogramFamily;

/**
 * The standardised matrices of experimental direct and cross semivariances, one for each lag bin.
 */
public final class ExperimentalMatrices {
  private final List<LagBin> bins;
  private final double[] scales;
  private final int size;

  /** {@code [bin][row by row]}. */
  private final double[][] observed;

  ExperimentalMatrices(List<LagBin> bins, double[] scales) {
    this.bins = bins;
    this.scales = scales;
    size = scales.length;
    observed =
        bins.stream()
            .map(bin -> standardised(at -> bin.matrix[at] / bin.pairs))
            .toArray(double[][]::new);
  }

  private double[] standardised(IntToDoubleFunction entry) {
    return IntStream.range(0, size * size)
        .mapToDouble(at -> entry.applyAsDouble(at) / scales[at / size] / scales[at % size])
        .toArray();
  }

  /**
   * Returns {@code [part][bin]}: the semivariance of the nugget and each structure, with sills of
   * 1.
   */
  double[][] unitSemivariances(List<Structure> structures) {
    double[][] unitSemivariances = new double[structures.size() + 1][bins.size()];
    Arrays.fill(unitSemivariances[0], 1);
    for (int s = 0; s < structures.size(); s++) {
      Shape shape = structures.get(s).shape();
      double[] form = LagBin.form(structures.get(s).ranges().toUnitSphere(), 0, 3);
      Arrays.setAll(
          unitSemivariances[s + 1],
          b -> VariogramFamily.unitSemivariance(shape, bins.get(b).lag(form)));
    }
    return unitSemivariances;
  }

  /** Returns the weighted sum over the bins of the product of two curves. */
  double product(double[] one, double[] other) {
    double sum = 0;
    for (int b = 0; b < one.length; b++) {
      sum += bins.get(b).weight * one[b] * other[b];
    }
    return sum;
  }

  /** Returns the {@link #product} of a curve with each experimental variogram. */
  double[] products(double[] curve) {
    double[] sums = new double[size * size];
    for (int b = 0; b < curve.length; b++) {
      for (int at = 0; at < sums.length; at++) {
        sums[at] += bins.get(b).weight * curve[b] * observed[b][at];
      }
    }
    return sums;
  }

  public double misfit(double[][] unitSemivariances, double[][] sills) {
    double sum = 0;
    for (int b = 0; b < observed.length; b++) {
      for (int at = 0; at < size * size; at++) {
        double gap = observed[b][at];
        for (int part = 0; part < unitSemivariances.length; part++) {
          gap -= unitSemivariances[part][b] * sills[part][at];
        }
        sum += bins.get(b).weight * gap * gap;
      }
    }
    return sum / size / size;
  }

  public double misfit(Coregionalization model) {
    Arguments.require(
        model.size() == size,
        "the model has " + model.size() + " indicators, but the fit has " + size);
    List<Structure> structures = new ArrayList<>();
    double[][] sills = new double[model.structureCount() + 1][];
    for (int part = 0; part < sills.length; part++) {
      double[][] matrix = part == 0 ? model.nugget() : model.sills(part - 1);
      sills[part] = standardised(at -> matrix[at / size][at % size]);
      if (part > 0) {
        structures.add(Structure.of(model.shape(part - 1), 1, model.ranges(part - 1)));
      }
    }
    return misfit(unitSemivariances(structures), sills);
  }
}
