package org.ikrige.job.spec;

import java.util.List;
import java.util.function.BiFunction;
import org.ikrige.modelling.Direction;

/** Reads the {@code directions} of {@code [curves]} and of {@code [fit]}. */
public final class DirectionKeys {
  /** The lags of a curve that does not give their count. */
  public static final int DEFAULT_LAGS = 15;

  private DirectionKeys() {}

  /** Returns the directions that a section lists, if any. */
  public static List<Direction> read(Section keys) {
    return keys.sections("directions").stream()
        .map(own -> own.flag("centred", false) ? direction(own).centred() : direction(own))
        .toList();
  }

  private static Direction direction(Section keys) {
    double lag = keys.number("lag");
    int count = keys.count("count", DEFAULT_LAGS);
    if (!keys.has("azimuth", "dip")) {
      keys.refusing("it needs a direction; add azimuth", "tolerance", "bandwidth");
      return keys.checked(
          "lag",
          () ->
              keys.flag("down_hole", false)
                  ? Direction.downHole(lag, count)
                  : Direction.all(lag, count));
    }
    keys.refusing("a curve has angles or runs down the hole; remove one of the two", "down_hole");
    Direction plain =
        keys.checked(
            "lag",
            () -> Direction.along(keys.number("azimuth", 0), keys.number("dip", 0), lag, count));
    Direction cone = limited(keys, "tolerance", plain, plain::tolerance);
    return limited(keys, "bandwidth", cone, cone::bandwidth);
  }

  private static Direction limited(
      Section keys, String key, Direction direction, BiFunction<Double, Double, Direction> limit) {
    if (!keys.has(key)) {
      return direction;
    }
    double[] limits =
        keys.isList(key) ? keys.numbers(key) : new double[] {keys.number(key), keys.number(key)};
    if (limits.length != 2) {
      throw keys.fault(key, "give one number, or [horizontal, vertical]");
    }
    return keys.checked(key, () -> limit.apply(limits[0], limits[1]));
  }
}
