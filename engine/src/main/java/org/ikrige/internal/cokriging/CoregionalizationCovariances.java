package org.ikrige.internal.cokriging;

import org.ikrige.Coregionalization;
import org.ikrige.Shape;
import org.ikrige.internal.backend.ModelTable;
import org.ikrige.internal.math.SquareMatrices;

/** A linear model of coregionalization: each structure's correlation times its matrix of sills. */
final class CoregionalizationCovariances implements CrossCovariances {
  private final Shape[] shapes;
  private final double[][] frames;
  private final double[][] sills;
  private final double[] nugget;

  CoregionalizationCovariances(Coregionalization model) {
    shapes = new Shape[model.structureCount()];
    frames = new double[shapes.length][];
    sills = new double[shapes.length][];
    nugget = SquareMatrices.flat(model.nugget());
    for (int s = 0; s < shapes.length; s++) {
      shapes[s] = model.shape(s);
      frames[s] = model.ranges(s).toUnitSphere();
      sills[s] = SquareMatrices.flat(model.sills(s));
    }
  }

  @Override
  public void at(double dx, double dy, double dz, boolean withNugget, double[] out) {
    for (int i = 0; i < nugget.length; i++) {
      out[i] = withNugget ? nugget[i] : 0;
    }
    for (int s = 0; s < shapes.length; s++) {
      double[] m = frames[s];
      double u = m[0] * dx + m[1] * dy + m[2] * dz;
      double v = m[3] * dx + m[4] * dy + m[5] * dz;
      double w = m[6] * dx + m[7] * dy + m[8] * dz;
      double correlation = ModelTable.correlation(shapes[s], u * u + v * v + w * w);
      double[] own = sills[s];
      for (int i = 0; i < own.length; i++) {
        out[i] += correlation * own[i];
      }
    }
  }
}
