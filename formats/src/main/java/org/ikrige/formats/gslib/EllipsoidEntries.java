package org.ikrige.formats.gslib;

import org.ikrige.Ellipsoid;

/**
 * An ellipsoid as a parameter file gives it.
 *
 * @param radii three ranges or search radii
 * @param angles an entry whose last three numbers are the angles
 */
record EllipsoidEntries(Entry radii, Entry angles) {
  /**
   * The ellipsoid, with its radii divided by a unit. Files for data in a plane often give 0 for the
   * vertical radius. That is accepted for an axis along which no lag has any length.
   *
   * @param varies whether the samples and targets differ along x, y and z
   */
  Ellipsoid build(double unit, boolean[] varies) {
    double[] axes = turned(Ellipsoid.sphere(1)).toUnitSphere();
    double[] sizes = radii.numbers();
    for (int axis = 1; axis < 3; axis++) {
      boolean matters = false;
      for (int coordinate = 0; coordinate < 3; coordinate++) {
        matters |= varies[coordinate] && axes[3 * axis + coordinate] != 0;
      }
      if (sizes[axis] == 0 && !matters) {
        sizes[axis] = sizes[0];
      }
    }
    return radii.checked(
        () -> turned(Ellipsoid.of(sizes[0] / unit, sizes[1] / unit, sizes[2] / unit)));
  }

  static EllipsoidEntries readSearch(ParameterScanner in) {
    return new EllipsoidEntries(
        in.numbers(3, "the search radii"), in.numbers(3, "the search angles"));
  }

  private Ellipsoid turned(Ellipsoid level) {
    int first = angles.size() - 3;
    return level
        .azimuth(angles.number(first))
        .dip(angles.number(first + 1))
        .roll(angles.number(first + 2));
  }
}
