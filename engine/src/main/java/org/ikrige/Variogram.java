package org.ikrige;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A nugget plus any number of nested structures. The nugget applies at every lag except zero. */
public final class Variogram implements Serializable {
  private static final long serialVersionUID = 1;

  private final double nugget;
  private final List<Structure> structures;

  private Variogram(double nugget, List<Structure> structures) {
    this.nugget = Require.notNegative(nugget, "the nugget");
    this.structures = List.copyOf(structures);
    Require.finite(sill(), "the total sill");
  }

  /** Returns a pure nugget, to which {@link #plus} adds structures. */
  public static Variogram nugget(double nugget) {
    return new Variogram(nugget, List.of());
  }

  /** Returns the nugget. */
  public double nugget() {
    return nugget;
  }

  /** Returns a copy with the same structures and another nugget. */
  public Variogram withNugget(double nugget) {
    return new Variogram(nugget, structures);
  }

  /** Returns nested structures with no nugget. */
  public static Variogram of(Structure... structures) {
    return new Variogram(0, List.of(structures));
  }

  /**
   * Returns a nugget plus one isotropic spherical structure. The total sill is {@code nugget +
   * sill}.
   */
  public static Variogram spherical(double nugget, double sill, double range) {
    return nugget(nugget).plus(Structure.spherical(sill, Ellipsoid.sphere(range)));
  }

  /**
   * Returns a nugget plus one isotropic exponential structure. The total sill is {@code nugget +
   * sill}, and the range is the practical one.
   */
  public static Variogram exponential(double nugget, double sill, double range) {
    return nugget(nugget).plus(Structure.exponential(sill, Ellipsoid.sphere(range)));
  }

  /**
   * Returns a nugget plus one isotropic Gaussian structure. The total sill is {@code nugget +
   * sill}, and the range is the practical one.
   */
  public static Variogram gaussian(double nugget, double sill, double range) {
    return nugget(nugget).plus(Structure.gaussian(sill, Ellipsoid.sphere(range)));
  }

  /** Returns a copy with one more structure. */
  public Variogram plus(Structure structure) {
    List<Structure> more = new ArrayList<>(structures);
    more.add(structure);
    return new Variogram(nugget, more);
  }

  /** Returns the structures in the order given. */
  public List<Structure> structures() {
    return structures;
  }

  /** Returns the nugget plus the sills of all structures. Kriging needs it to be positive. */
  public double sill() {
    double sill = nugget;
    for (Structure structure : structures) {
      sill += structure.sill();
    }
    return sill;
  }

  /** Returns the semivariance at a lag. */
  public double semivariance(double dx, double dy, double dz) {
    if (dx == 0 && dy == 0 && dz == 0) {
      return 0;
    }
    double sum = nugget;
    for (Structure structure : structures) {
      sum += structure.semivariance(dx, dy, dz);
    }
    return sum;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Variogram v
        && Double.compare(nugget, v.nugget) == 0
        && structures.equals(v.structures);
  }

  @Override
  public int hashCode() {
    return Objects.hash(nugget, structures);
  }

  @Override
  public String toString() {
    return "nugget " + Require.text(nugget) + " + " + structures;
  }
}
