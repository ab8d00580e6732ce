package org.ikrige;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.ikrige.internal.math.SquareMatrices;

/**
 * A linear model of coregionalization: nested structures that all indicators share, each with a
 * symmetric, positive semi-definite matrix of sills. Sills are variances and covariances of the
 * indicators, not shares of them.
 *
 * <pre>{@code
 * Coregionalization.nugget(nuggets).plus(Shape.SPHERICAL, Ellipsoid.sphere(0.35), sills)
 * }</pre>
 */
public final class Coregionalization implements JointModel {
  private static final long serialVersionUID = 1;

  /** What rounding may do to a matrix, as a share of its trace. */
  private static final double ROUNDING = 1e-12;

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Part(Shape shape, Ellipsoid ranges, double[][] sills) implements Serializable {}

  private final double[][] nugget;
  private final List<Part> parts;

  private Coregionalization(double[][] nugget, List<Part> parts) {
    this.nugget = nugget;
    this.parts = List.copyOf(parts);
  }

  /** Returns a pure nugget, which may be all zeros, and to which {@link #plus} adds structures. */
  public static Coregionalization nugget(double[][] sills) {
    Require.that(sills.length > 0, "the matrix of the nugget is empty");
    return new Coregionalization(checked(sills, sills.length), List.of());
  }

  /** Returns the matrix of the nugget. */
  public double[][] nugget() {
    return SquareMatrices.copy(nugget);
  }

  /** Returns a copy with one more structure, of any shape that has a sill. */
  public Coregionalization plus(Shape shape, Ellipsoid ranges, double[][] sills) {
    Require.that(
        Objects.requireNonNull(shape, "shape") != Shape.POWER,
        "a power structure has no sill, so it cannot be part of a coregionalization");
    List<Part> more = new ArrayList<>(parts);
    more.add(new Part(shape, Objects.requireNonNull(ranges, "ranges"), checked(sills, size())));
    return new Coregionalization(nugget, more);
  }

  private static double[][] checked(double[][] given, int size) {
    double[][] sills = Require.square(given, size, "the matrix of sills");
    double trace = 0;
    for (int k = 0; k < size; k++) {
      for (double sill : sills[k]) {
        Require.finite(sill, "a sill");
      }
      trace += Math.abs(sills[k][k]);
    }
    for (int k = 0; k < size; k++) {
      for (int l = 0; l < k; l++) {
        Require.that(
            Math.abs(sills[k][l] - sills[l][k]) <= ROUNDING * trace,
            "the matrix of sills must be symmetric, but row %d has %s in column %d, and row %d has %s in column %d"
                .formatted(
                    k + 1,
                    Require.text(sills[k][l]),
                    l + 1,
                    l + 1,
                    Require.text(sills[l][k]),
                    k + 1));
        sills[l][k] = sills[k][l];
      }
    }
    double slack = Math.max(ROUNDING * trace, Double.MIN_NORMAL);
    for (int rows = 1; rows <= size; rows++) {
      Require.that(
          SquareMatrices.isDefinite(sills, rows, slack),
          "the matrix of sills is not positive semi-definite, first in row "
              + rows
              + "; raise its direct sill or weaken its cross sills");
    }
    return sills;
  }

  @Override
  public int size() {
    return nugget.length;
  }

  /** Returns the number of structures, without the nugget. */
  public int structureCount() {
    return parts.size();
  }

  /** Returns a structure's shape. Structures count from 0. */
  public Shape shape(int structure) {
    return parts.get(structure).shape();
  }

  /** Returns a structure's ranges and their orientation. */
  public Ellipsoid ranges(int structure) {
    return parts.get(structure).ranges();
  }

  /** Returns a structure's matrix of sills. */
  public double[][] sills(int structure) {
    return SquareMatrices.copy(parts.get(structure).sills());
  }

  /** Returns each indicator's own variogram, for kriging them one by one. */
  public List<Variogram> direct() {
    List<Variogram> models = new ArrayList<>();
    for (int k = 0; k < size(); k++) {
      Variogram model = Variogram.nugget(Math.max(0, nugget[k][k]));
      for (Part part : parts) {
        model =
            model.plus(Structure.of(part.shape(), Math.max(0, part.sills()[k][k]), part.ranges()));
      }
      models.add(model);
    }
    return List.copyOf(models);
  }

  @Override
  public double[][] covariances(double dx, double dy, double dz) {
    double[][] sum = dx == 0 && dy == 0 && dz == 0 ? nugget() : new double[size()][size()];
    for (Part part : parts) {
      double correlation =
          1 - Structure.of(part.shape(), 1, part.ranges()).semivariance(dx, dy, dz);
      for (int k = 0; k < sum.length; k++) {
        for (int l = 0; l < sum.length; l++) {
          sum[k][l] += correlation * part.sills()[k][l];
        }
      }
    }
    return sum;
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder("nugget " + Arrays.deepToString(nugget));
    for (Part part : parts) {
      text.append(
          " + " + part.shape() + " (" + part.ranges() + ") " + Arrays.deepToString(part.sills()));
    }
    return text.toString();
  }
}
