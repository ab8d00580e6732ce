package org.ikrige.job.report;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.ikrige.Grid;
import org.ikrige.Targets;
import org.ikrige.formats.text.Words;

/** The targets that a map shows: every so many along each axis of a grid, or along a list. */
final class MapPlaces implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int MOST_NODES = 300_000;
  private static final int MOST_POINTS = 20_000;
  private static final int MOST_ALONG_AN_AXIS = 700;

  /** Bounds the places times the layers, and so the page. */
  private static final int MOST_VALUES = 3_000_000;

  /** In rising order. */
  final long[] targets;

  private final int dimensions;
  final long total;
  private final Map<String, Object> geometry = new LinkedHashMap<>();

  /**
   * Takes a grid, or any points of a list with the size of the whole list. Checkpoints store values
   * by these places, so the choice must not change.
   */
  MapPlaces(Targets places, long total, int layers) {
    this.total = total;
    dimensions = places.dimensions();
    int most = Math.max(1, MOST_VALUES / layers);
    if (places instanceof Grid grid) {
      targets = nodes(grid, Math.min(most, MOST_NODES));
    } else {
      targets = scattered(total, (int) Math.min(total, Math.min(most, MOST_POINTS)));
    }
  }

  /** Returns the middles of so many equal parts of a count. */
  static long[] evenly(long count, int parts) {
    return IntStream.range(0, parts)
        .mapToLong(i -> (long) ((i + 0.5) * (double) count / parts))
        .toArray();
  }

  /**
   * Returns a seeded place in each of those parts. A fixed stride would fall in step with a block
   * model's rows.
   */
  static long[] scattered(long count, int parts) {
    Random random = new Random(1);
    long[] places = new long[parts];
    for (int i = 0; i < parts; i++) {
      long from = count * i / parts;
      places[i] = from + random.nextLong(count * (i + 1) / parts - from);
    }
    return places;
  }

  private long[] nodes(Grid grid, int most) {
    int[] shown = new int[3];
    Arrays.setAll(shown, axis -> Math.min(MOST_ALONG_AN_AXIS, grid.count(axis)));
    while (shown[0] * shown[1] * shown[2] > most) {
      int longest = shown[0] >= Math.max(shown[1], shown[2]) ? 0 : shown[1] >= shown[2] ? 1 : 2;
      shown[longest]--;
    }
    long[][] along = new long[3][];
    List<double[]> centres = new ArrayList<>();
    List<double[]> edges = new ArrayList<>();
    for (int axis = 0; axis < 3; axis++) {
      int own = axis;
      double half = grid.spacing(axis) / 2;
      along[axis] = evenly(grid.count(axis), shown[axis]);
      centres.add(
          Arrays.stream(along[axis])
              .mapToDouble(node -> grid.coordinate(own, (int) node))
              .toArray());
      edges.add(
          new double[] {
            grid.coordinate(axis, 0) - half, grid.coordinate(axis, grid.count(axis) - 1) + half
          });
    }
    geometry.put("centres", centres);
    geometry.put("edges", edges);
    long[] nodes = new long[shown[0] * shown[1] * shown[2]];
    Arrays.setAll(
        nodes,
        i ->
            along[0][i % shown[0]]
                + grid.count(0)
                    * (along[1][i / shown[0] % shown[1]]
                        + grid.count(1) * along[2][i / shown[0] / shown[1]]));
    return nodes;
  }

  /** Returns the first place at or after a target. */
  int from(long target) {
    int found = Arrays.binarySearch(targets, target);
    return found >= 0 ? found : -found - 1;
  }

  double[][] newLayers(int count) {
    double[][] layers = new double[count][targets.length];
    Arrays.stream(layers).forEach(layer -> Arrays.fill(layer, Double.NaN));
    return layers;
  }

  /** Returns a map. A list of targets needs the x, y and z of each place, and a grid does not. */
  Map<String, Object> map(List<MapLayer> layers, double[][] points) {
    Map<String, Object> map = new LinkedHashMap<>(geometry);
    if (geometry.isEmpty()) {
      map.put("points", List.of(points));
    }
    map.put("dimensions", dimensions);
    map.put("layers", layers.stream().map(MapLayer::data).toList());
    if (targets.length < total) {
      map.put(
          "note",
          "Thinned to "
              + Words.count(targets.length, "place")
              + " of "
              + String.format(Locale.ROOT, "%,d", total)
              + ".");
    }
    return map;
  }
}
