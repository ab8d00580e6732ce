package org.ikrige.formats.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;

/**
 * Checks the EPSG code of a GeoTIFF. Projected and other systems are mixed throughout the register,
 * so the others are listed in a resource, which the script {@code formats/epsg} writes. A code that
 * is newer than that list is accepted.
 */
public final class EpsgCodes {
  /** The range that GeoTIFF reserves for EPSG codes. */
  private static final int LEAST = 1024;

  private static final int MOST = 32_766;

  private EpsgCodes() {}

  /**
   * Returns the code.
   *
   * @throws IllegalArgumentException if it is known not to give eastings and northings
   */
  public static int projected(int code) {
    if (code < LEAST || code > MOST) {
      throw new IllegalArgumentException(
          "give the code of a projected system, from " + LEAST + " to " + MOST);
    }
    for (String line : table().lines().toList()) {
      String[] words = line.split(" ", -1);
      if (!line.startsWith("#") && lists(words, code)) {
        throw new IllegalArgumentException(code + " " + refusal(words[0]));
      }
    }
    return code;
  }

  private static String refusal(String kind) {
    return switch (kind) {
      case "geographic" ->
          "is a geographic system, in degrees, but kriging needs lengths; project the coordinates,"
              + " and give the code of that projection";
      case "geocentric" ->
          "is a geocentric system, whose axes start at the Earth's centre; project the"
              + " coordinates, and give the code of that projection";
      default ->
          "is a vertical system, of heights or depths; give the code of the projected system of x"
              + " and y";
    };
  }

  /** The words after the first are codes, or ranges such as {@code 4120-4176}. */
  private static boolean lists(String[] words, int code) {
    for (int i = 1; i < words.length; i++) {
      String[] ends = words[i].split("-", -1);
      if (Integer.parseInt(ends[0]) <= code && code <= Integer.parseInt(ends[ends.length - 1])) {
        return true;
      }
    }
    return false;
  }

  private static String table() {
    try (InputStream in = EpsgCodes.class.getResourceAsStream("unprojected-epsg.txt")) {
      return new String(Objects.requireNonNull(in, "unprojected-epsg.txt").readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
