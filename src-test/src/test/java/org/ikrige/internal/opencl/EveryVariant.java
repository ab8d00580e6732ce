package org.ikrige.internal.opencl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.ikrige.Backend;
import org.ikrige.BatchSolver;
import org.ikrige.Ellipsoid;
import org.ikrige.KrigingType;
import org.ikrige.Precision;
import org.ikrige.Report;
import org.ikrige.Structure;
import org.ikrige.Variogram;

/** Runs each kernel of a layout on a few systems, in both precisions, and checks the results. */
final class EveryVariant {
  private static final Variogram BOUNDED =
      Jobs.NESTED
          .plus(Structure.gaussian(0.1, Ellipsoid.sphere(25)))
          .plus(Structure.holeEffect(0.1, Ellipsoid.of(1e9, 1e9, 20)));
  private static final Variogram UNBOUNDED =
      BOUNDED.plus(Structure.power(0.1, 1.3, Ellipsoid.sphere(40)));

  private EveryVariant() {}

  /** Takes the layout, and then the orders. */
  public static void main(String[] arguments) {
    System.setProperty(Layout.PROPERTY, arguments[0]);
    for (int i = 1; i < arguments.length; i++) {
      for (Precision precision : Precision.values()) {
        kriging(Integer.parseInt(arguments[i]), precision, i % 2 == 0);
        if (!arguments[0].equals("groups")) {
          matrices(Integer.parseInt(arguments[i]), precision);
        }
      }
    }
    Jobs.check(Jobs.builder(30, 2, 3).median(Variogram.nugget(1)), Jobs.cube(2));
    System.out.println("programs built: " + DeviceCounters.BUILDS.sum());
  }

  /** Median kriging has more indicators than a work-group solves at once. */
  static void kriging(int order, Precision precision, boolean median) {
    Variogram model = precision == Precision.DOUBLE ? UNBOUNDED : BOUNDED;
    var builder = Jobs.builder(order + 40, median ? 13 : 2, order).precision(precision);
    if (median) {
      builder.median(model);
    } else {
      builder
          .full(model, Jobs.NESTED)
          .type(precision == Precision.DOUBLE ? KrigingType.ORDINARY : KrigingType.SIMPLE);
    }
    Report report = Jobs.check(builder, order > 64 ? Jobs.cube(1) : Jobs.cube(order > 16 ? 2 : 4));
    assertThat(report.systemsSolved()).isPositive();
    assertThat(report.systemsRedone()).as("redone at order " + order + " in " + precision).isZero();
  }

  /** Ones on the diagonal plus 0.25 everywhere turn a solution of fours into {@code 4 + order}. */
  static void matrices(int order, Precision precision) {
    int count = order > 64 ? 1 : 5;
    double[] matrices = new double[count * order * order];
    Arrays.setAll(matrices, e -> e % (order * order) % (order + 1) == 0 ? 1.25 : 0.25);
    double[] sides = new double[2 * count * order];
    Arrays.fill(sides, 4 + order);
    double[] solutions = new double[sides.length];
    var outcome =
        BatchSolver.on(Backend.OPENCL)
            .precision(precision)
            .solve(order, matrices, sides, solutions);
    assertThat(outcome.redone()).isZero();
    for (double solution : solutions) {
      assertThat(solution).isCloseTo(4, within(precision == Precision.SINGLE ? 1e-2 : 1e-10));
    }
  }
}
