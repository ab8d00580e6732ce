package org.ikrige.formats;

import java.util.List;
import java.util.regex.Pattern;
import org.ikrige.formats.table.Column;
import org.ikrige.formats.table.Table;
import org.ikrige.formats.text.Words;

/**
 * Warns of coordinates that look like longitude and latitude, because kriging treats coordinates as
 * lengths on a plane.
 */
public final class Degrees {
  /**
   * The least distance from the origin. Local grids start near their origin, while few surveys lie
   * this near to 0 N, 0 E.
   */
  private static final double NEAR_ORIGIN = 10;

  private Degrees() {}

  /**
   * Adds a warning if the coordinates lie within the ranges of longitude and latitude, and either
   * the headings suggest degrees, or the samples lie far from the origin and have three decimals or
   * more.
   */
  public static void check(Table table, Column x, Column y, int[] rows, List<String> warnings) {
    Span first = Span.of(table.numbers(x), rows);
    Span second = Span.of(table.numbers(y), rows);
    if (!(first.isLongitude() && second.isLatitude())
        && !(first.isLatitude() && second.isLongitude())) {
      return;
    }
    String headings = Words.fold(table.heading(x) + " " + table.heading(y));
    double distance = Math.hypot(first.gap(), second.gap());
    boolean patch =
        distance >= Math.max(NEAR_ORIGIN, Math.max(first.length(), second.length()))
            && first.fine()
            && second.fine();
    if (containsWord(
            headings, "(dec(imal)?|gps)?(lon|long|lng|longitude|lat|latitude)|deg|degrees|°")
        || (patch
            && !containsWord(headings, "[xy]?(k?m|ft)|feet|met(re|er)s|easting|northing|utm"))) {
      warnings.add(
          "%s: %s and %s look like degrees of longitude and latitude, but are taken as lengths on a plane; project them first, for example to UTM"
              .formatted(table.file(), x, y));
    }
  }

  private static boolean containsWord(String headings, String words) {
    return Pattern.compile("(?<!\\p{L})(" + words + ")(?!\\p{L})").matcher(headings).find();
  }

  /**
   * The range of a coordinate.
   *
   * @param fine whether most values have more than two decimals
   */
  private record Span(double low, double high, boolean fine) {
    static Span of(double[] values, int[] rows) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      int fine = 0;
      for (int row : rows) {
        low = Math.min(low, values[row]);
        high = Math.max(high, values[row]);
        fine += Math.abs(100 * values[row] - Math.rint(100 * values[row])) > 1e-6 ? 1 : 0;
      }
      return new Span(low, high, fine > rows.length / 2);
    }

    boolean isLongitude() {
      return low >= -180 && high <= 360;
    }

    boolean isLatitude() {
      return low >= -90 && high <= 90;
    }

    double length() {
      return high - low;
    }

    /** How far the range lies from 0. */
    double gap() {
      return Math.max(0, Math.max(low, -high));
    }
  }
}
