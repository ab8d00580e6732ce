package org.ikrige.formats.job;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.ikrige.Indicators;
import org.ikrige.formats.output.TableFormat;
import org.ikrige.formats.output.TextBuffer;
import org.ikrige.modelling.Direction;
import org.ikrige.modelling.Experimental;
import org.ikrige.modelling.MeanLengths;
import org.jspecify.annotations.Nullable;

/** Reads {@code [curves]}, and lays out the experimental points that it asks for as CSV. */
final class CurveKeys {
  private static final String MEASURES =
      "indicator,with,distance,pairs,semivariance,standardised_semivariance,covariance,standardised_covariance,correlation";
  private static final int DEFAULT_LAGS = 15;

  private final Section keys;
  private final List<Direction> directions;
  private final boolean cross;
  private @Nullable List<List<Experimental.Lag>> points;

  CurveKeys(Section job) {
    keys = job.sectionOrEmpty("curves").allowing("directions", "cross", "map");
    cross = keys.has("cross") ? keys.flag("cross") : Modeller.isJoint(job);
    directions = directions(keys);
  }

  static List<Direction> directions(Section keys) {
    List<Direction> directions = new ArrayList<>();
    for (Section own :
        keys.has("directions") ? keys.sections("directions", "direction") : List.<Section>of()) {
      Direction plain =
          direction(
              own.allowing(
                  "lag",
                  "count",
                  "azimuth",
                  "dip",
                  "tolerance",
                  "bandwidth",
                  "down_hole",
                  "centred"));
      directions.add(own.has("centred") && own.flag("centred") ? plain.centred() : plain);
    }
    return directions;
  }

  private static Direction direction(Section keys) {
    double lag = keys.number("lag");
    int count = keys.has("count") ? keys.count("count") : DEFAULT_LAGS;
    if (!keys.has("azimuth") && !keys.has("dip")) {
      keys.without("it needs a direction; add azimuth", "tolerance", "bandwidth");
      boolean downHole = keys.has("down_hole") && keys.flag("down_hole");
      return keys.checked(
          "lag", () -> downHole ? Direction.downHole(lag, count) : Direction.all(lag, count));
    }
    keys.without("a curve has angles or runs down the hole; remove one of the two", "down_hole");
    Direction plain =
        keys.checked(
            "lag",
            () ->
                Direction.along(
                    keys.has("azimuth") ? keys.number("azimuth") : 0,
                    keys.has("dip") ? keys.number("dip") : 0,
                    lag,
                    count));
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

  boolean hasMap() {
    return keys.has("map");
  }

  List<Direction> ways(Study study) {
    List<Direction> ways =
        new ArrayList<>(directions.isEmpty() ? study.modeller.directions() : directions);
    if (directions.isEmpty()
        && study.samples().hasHoles()
        && ways.stream().noneMatch(way -> way.toString().equals("down-hole"))) {
      ways.add(Direction.downHole(ways.get(ways.size() - 1).width(), DEFAULT_LAGS));
    }
    return ways;
  }

  /** Returns the points of each of the {@link #ways}. Curves that the job asks for are exact. */
  private List<List<Experimental.Lag>> points(Study study) {
    if (points == null) {
      List<Direction> ways = ways(study);
      Experimental source = study.modeller.experimental("Computing the curves");
      points =
          keys.checked(
              "directions",
              () -> directions.isEmpty() ? source.estimatedCurves(ways) : source.curves(ways));
    }
    return points;
  }

  /** Returns what a fitted job must say of its curves, as TOML comments. */
  String comment(Study study) {
    return points(study).stream().flatMap(List::stream).allMatch(Experimental.Lag::isExact)
        ? ""
        : "# The experimental curves and their counts are estimated from a subset of the pairs of samples.\n"
            + "# Curves that are listed under directions in [curves] use every pair.\n";
  }

  Map<String, double[]> meanLengths(Study study) {
    Map<String, double[]> lengths = new LinkedHashMap<>();
    if (study.samples().hasHoles()) {
      lengths.put("logs", MeanLengths.ofLogs(study.samples(), study.indicators()));
    }
    List<Direction> ways = ways(study);
    List<List<Experimental.Lag>> curves = points(study);
    for (int d = 0; d < ways.size(); d++) {
      if (!curves.get(d).isEmpty()) {
        lengths.put("slope " + ways.get(d), MeanLengths.ofSlope(curves.get(d)));
      }
    }
    return lengths;
  }

  String curves(Study study) {
    Experimental source = Experimental.of(study.samples(), study.indicators());
    List<Direction> ways = ways(study);
    List<List<Experimental.Lag>> curves = points(study);
    boolean categorical = study.indicators().isCategorical();
    double[] global = study.global();
    TextBuffer text =
        new TextBuffer()
            .append(
                "direction,"
                    + MEASURES
                    + ",model"
                    + (categorical ? ",count,transition,departure,model_transition\n" : "\n"));
    for (int d = 0; d < ways.size(); d++) {
      for (int[] pair : pairs(study.indicators())) {
        for (Experimental.Lag lag : curves.get(d)) {
          measures(study.indicators(), source, lag, pair, text.append(ways.get(d) + ","));
          Optional<double[]> h = ways.get(d).lag(lag.distance());
          cell(
              h.map(own -> study.model().standardised(pair[0], pair[1], own)).orElse(Double.NaN),
              text);
          if (categorical) {
            text.append("," + lag.counts().count(pair[0], pair[1]));
            cell(lag.counts().transition(pair[0], pair[1]), text);
            cell(pair[0] == pair[1] ? Double.NaN : lag.counts().departure(pair[0], pair[1]), text);
            cell(
                h.map(own -> study.model().transition(pair[0], pair[1], own, global))
                    .orElse(Double.NaN),
                text);
          }
          text.append('\n');
        }
      }
    }
    return text.toString();
  }

  String map(Study study) {
    Experimental source = study.modeller.experimental("Computing the map");
    Section own = keys.section("map").allowing("cell", "half");
    int dimensions = study.sampleFile.dimensions();
    List<Experimental.Lag> cells =
        own.checked("half", () -> source.map(own.block("cell", dimensions), own.counts("half")));
    TextBuffer text =
        new TextBuffer().append("dx,dy,dz,".substring(0, 3 * dimensions) + MEASURES + "\n");
    for (int[] pair : pairs(study.indicators())) {
      for (Experimental.Lag lag : cells) {
        IntStream.range(0, dimensions).forEach(axis -> text.exact(lag.offset(axis)).append(','));
        measures(study.indicators(), source, lag, pair, text);
        text.append('\n');
      }
    }
    return text.toString();
  }

  private List<int[]> pairs(Indicators indicators) {
    int count = indicators.size();
    return IntStream.range(0, count * count)
        .mapToObj(i -> new int[] {i / count, i % count})
        .filter(pair -> cross || pair[0] == pair[1])
        .toList();
  }

  private static void measures(
      Indicators indicators,
      Experimental source,
      Experimental.Lag lag,
      int[] pair,
      TextBuffer text) {
    int k = pair[0];
    int l = pair[1];
    text.append(
        TableFormat.CSV.label(indicators.labels(), k)
            + ","
            + TableFormat.CSV.label(indicators.labels(), l));
    cell(lag.distance(), text);
    text.append("," + lag.pairs());
    double scale = source.deviation(k) * source.deviation(l);
    for (double raw :
        new double[] {lag.counts().semivariance(k, l), lag.counts().covariance(k, l)}) {
      cell(raw, text);
      cell(raw / scale, text);
    }
    cell(lag.counts().correlation(k, l), text);
  }

  private static void cell(double value, TextBuffer text) {
    text.append(',');
    if (Double.isFinite(value)) {
      text.exact(value);
    }
  }
}
