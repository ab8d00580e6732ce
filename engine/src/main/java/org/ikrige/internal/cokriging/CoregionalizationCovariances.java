package org.ikrige.internal.cokriging;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ikrige.Coregionalization;
import org.ikrige.Structure;
import org.ikrige.Variogram;
import org.ikrige.internal.backend.LagCorrelations;
import org.ikrige.internal.backend.ModelTable;
import org.ikrige.internal.math.SquareMatrices;

/** A linear model of coregionalization: each structure's correlation times its matrix of sills. */
final class CoregionalizationCovariances implements CrossCovariances {
  private final LagCorrelations evaluator;

  /** Each structure as a model of its own. */
  private final ModelTable structures;

  private final double[][] sills;
  private final int length;

  /** {@code [lag][structure]}. */
  private double[] correlations = new double[0];

  CoregionalizationCovariances(Coregionalization model, LagCorrelations evaluator) {
    this.evaluator = evaluator;
    length = model.size() * model.size();
    sills = new double[model.structureCount()][];
    List<Variogram> each = new ArrayList<>();
    for (int s = 0; s < sills.length; s++) {
      each.add(Variogram.of(Structure.of(model.shape(s), 1, model.ranges(s))));
      sills[s] = SquareMatrices.flat(model.sills(s));
    }
    structures = new ModelTable(each);
  }

  @Override
  public void at(double[] lags, int count, double[] out) {
    if (correlations.length < count * sills.length) {
      correlations = new double[count * sills.length];
    }
    evaluator.evaluate(structures, lags, count, correlations);
    Arrays.fill(out, 0, count * length, 0);
    for (int s = 0; s < sills.length; s++) {
      for (int lag = 0; lag < count; lag++) {
        add(correlations[lag * sills.length + s], sills[s], out, lag * length);
      }
    }
  }

  private static void add(double correlation, double[] sills, double[] out, int at) {
    for (int i = 0; i < sills.length; i++) {
      out[at + i] += correlation * sills[i];
    }
  }
}
