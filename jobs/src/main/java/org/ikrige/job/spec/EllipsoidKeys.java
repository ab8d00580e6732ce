package org.ikrige.job.spec;

import java.util.Arrays;
import org.ikrige.Ellipsoid;

/** Reads and writes an ellipsoid: its {@code ranges} or {@code radii}, and its {@code angles}. */
public final class EllipsoidKeys {
  private EllipsoidKeys() {}

  static Ellipsoid read(Section keys, String key, int dimensions) {
    double[] radii = keys.numbers(key);
    if (radii.length != 1 && radii.length != dimensions && (dimensions != 2 || radii.length != 3)) {
      String wanted =
          switch (dimensions) {
            case 1 -> "one";
            case 2 -> "[major, minor], or one for both";
            default -> "[major, minor, vertical], or one for all";
          };
      throw keys.fault(
          key, radii.length + " entries do not suit " + dimensions + "D samples; give " + wanted);
    }
    double[] given = keys.has("angles") ? keys.numbers("angles") : new double[0];
    if (given.length > 3) {
      throw keys.fault("angles", given.length + " are too many; give [azimuth, dip, roll]");
    }
    double[] angles = Arrays.copyOf(given, 3);
    if (radii.length == 2 && (angles[1] != 0 || angles[2] != 0)) {
      throw keys.fault("angles", "a dip or a roll needs three " + key + "; add the vertical one");
    }
    int last = radii.length - 1;
    Ellipsoid level =
        keys.checked(key, () -> Ellipsoid.of(radii[0], radii[Math.min(1, last)], radii[last]));
    return keys.checked("angles", () -> level.azimuth(angles[0]).dip(angles[1]).roll(angles[2]));
  }

  /** Returns the keys of an ellipsoid. The angles are left out if they are all 0. */
  public static Section write(String key, Ellipsoid shape, int dimensions) {
    boolean tilted = shape.dip() != 0 || shape.roll() != 0;
    double[] radii = {shape.major(), shape.minor(), shape.vertical()};
    double[] angles = {shape.azimuth(), shape.dip(), shape.roll()};
    Section keys =
        Section.EMPTY.with(key, Arrays.copyOf(radii, tilted && dimensions == 2 ? 3 : dimensions));
    return tilted || shape.azimuth() != 0
        ? keys.with("angles", Arrays.copyOf(angles, tilted ? 3 : 1))
        : keys;
  }
}
