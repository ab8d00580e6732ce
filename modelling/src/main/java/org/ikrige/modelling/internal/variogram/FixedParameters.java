package org.ikrige.modelling.internal.variogram;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ikrige.Ellipsoid;
import org.ikrige.Shape;
import org.ikrige.modelling.internal.support.Arguments;

/**
 * The shapes, sills, ranges and angles that the user has fixed, and that a variogram fit must keep.
 */
public final class FixedParameters {
  private static final int MOST_STRUCTURES = 6;

  public List<Shape> shapes = List.of();
  public boolean isotropic;

  /** Whether another constraint, such as a fixed nugget matrix, rules out a pure nugget. */
  public boolean needsStructure;

  /**
   * The nugget and the structures' values, by their index among a {@link VariogramFamily}'s
   * parameters.
   */
  public final Map<Integer, Double> byIndex = new HashMap<>();

  public final double[] angles = {Double.NaN, Double.NaN, Double.NaN};

  public FixedParameters copy() {
    FixedParameters copy = new FixedParameters();
    copy.shapes = shapes;
    copy.isotropic = isotropic;
    copy.needsStructure = needsStructure;
    copy.byIndex.putAll(byIndex);
    System.arraycopy(angles, 0, copy.angles, 0, angles.length);
    return copy;
  }

  public void setShapes(Shape... shapes) {
    Arguments.require(
        shapes.length >= 1 && shapes.length <= MOST_STRUCTURES,
        "a fit takes 1 to " + MOST_STRUCTURES + " structures");
    Arguments.require(
        List.of(Shape.SPHERICAL, Shape.EXPONENTIAL, Shape.GAUSSIAN).containsAll(List.of(shapes)),
        "only spherical, exponential and Gaussian structures are fitted");
    this.shapes = List.of(shapes);
    byIndex.keySet().removeIf(at -> at > 0);
  }

  public void setRange(int structure, int axis, double range, int dimensions) {
    Arguments.require(axis >= 0 && axis < dimensions, "the samples have no axis " + axis);
    byIndex.put(place(structure) + 1 + axis, Ellipsoid.sphere(range).major());
  }

  public void requireStructure(int structure) {
    Arguments.require(
        structure >= 0 && structure < shapes.size(),
        "there is no structure " + structure + "; set the shapes first");
  }

  public int place(int structure) {
    requireStructure(structure);
    return VariogramFamily.sill(structure);
  }

  public void setAngle(int which, double degrees, int dimensions) {
    Arguments.require(
        which >= 0 && which < (dimensions == 3 ? 3 : dimensions - 1),
        dimensions + "D samples have no angle " + (which + 1) + " to fix");
    Arguments.require(Double.isFinite(degrees), "an angle must be a finite number");
    angles[which] = degrees;
  }

  public void check() {
    Arguments.require(
        !isotropic || byIndex.keySet().stream().noneMatch(at -> at > 0 && (at - 1) % 4 > 1),
        "an isotropic fit can fix only the major range");
  }

  public boolean isEmpty() {
    return !needsStructure && shapes.isEmpty() && byIndex.isEmpty() && !fixesGeometry();
  }

  /** A Gaussian structure needs its nugget to stay well conditioned. */
  public boolean allowsCap() {
    return !shapes.contains(Shape.GAUSSIAN)
        && byIndex.keySet().stream().noneMatch(at -> at == 0 || (at - 1) % 4 == 0);
  }

  public boolean fixesGeometry() {
    return Arrays.stream(angles).anyMatch(Double::isFinite)
        || byIndex.keySet().stream().anyMatch(at -> at > 0 && (at - 1) % 4 > 0);
  }

  List<List<Shape>> shapeLists() {
    return shapes.isEmpty()
        ? List.of(
            List.of(Shape.EXPONENTIAL),
            List.of(Shape.SPHERICAL),
            List.of(Shape.SPHERICAL, Shape.SPHERICAL))
        : List.of(shapes);
  }

  List<VariogramFamily.Anisotropy> anisotropies(int dimensions) {
    if (isotropic || dimensions == 1) {
      return List.of(VariogramFamily.Anisotropy.ISOTROPIC);
    }
    return dimensions == 2
        ? List.of(VariogramFamily.Anisotropy.ISOTROPIC, VariogramFamily.Anisotropy.ZERO_DIP)
        : List.of(VariogramFamily.Anisotropy.values());
  }

  /** Returns the fixed values laid out as parameters, with NaN for the others. */
  public double[] values(int structures) {
    int first = VariogramFamily.sill(structures);
    double[] values = new double[first + 3];
    Arrays.setAll(
        values, at -> at < first ? byIndex.getOrDefault(at, Double.NaN) : angles[at - first]);
    return values;
  }
}
