package org.ikrige.job.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ikrige.Ellipsoid;
import org.ikrige.Points;
import org.ikrige.Samples;
import org.ikrige.Structure;
import org.ikrige.TransitionModel;
import org.ikrige.Variogram;
import org.ikrige.job.plan.DomainPlan;
import org.ikrige.job.spec.Model;
import org.ikrige.modelling.Direction;
import org.ikrige.modelling.Experimental;

/** The model beside the samples' own curves, and its parameters by indicator. */
final class ModelFigures {
  /** Pairs grow with the square of the samples, and a picture needs no more than these give. */
  private static final int MOST_SAMPLES = 20_000;

  private static final int MOST_CURVES = 30;
  private static final int MOST_CATEGORIES = 8;
  private static final int MODEL_POINTS = 60;
  private static final int BEARINGS = 16;
  private static final int LAGS = 15;

  private final DomainPlan part;
  private final Model model;
  private final int size;
  private final double[] global;
  private final boolean transitions;

  ModelFigures(DomainPlan part) {
    this.part = part;
    model = part.model();
    size = part.indicators().size();
    global = part.global();
    transitions = model.joint() instanceof TransitionModel;
  }

  /** Returns the sections of the page that show this model. */
  Map<String, Object> sections(int threads) {
    Map<String, Object> sections = new LinkedHashMap<>(SampleFigures.labels(part.indicators()));
    if (part.data().samples().size() > 1) {
      sections.put("curves", curves(threads));
    }
    parameters().ifPresent(parameters -> sections.put("parameters", parameters));
    return sections;
  }

  private Map<String, Object> curves(int threads) {
    Samples all = part.data().samples();
    Samples samples =
        all.select(
            Arrays.stream(MapPlaces.scattered(all.size(), Math.min(all.size(), MOST_SAMPLES)))
                .mapToInt(row -> (int) row)
                .toArray());
    Experimental source = Experimental.of(samples, part.indicators()).threads(threads);
    List<Direction> ways =
        model.hasPower() ? List.of(acrossTheSamples(samples)) : part.curveDirections();
    List<List<Experimental.Lag>> found = source.curves(ways);
    long[] shown =
        MapPlaces.evenly(size, Math.min(size, transitions ? MOST_CATEGORIES : MOST_CURVES));
    List<Object> panels = new ArrayList<>();
    for (long from : shown) {
      for (long to : transitions ? shown : new long[] {from}) {
        List<Object> curves = new ArrayList<>();
        for (int d = 0; d < ways.size(); d++) {
          curves.add(curve(source, ways.get(d), found.get(d), (int) from, (int) to));
        }
        panels.add(Map.of("from", from, "to", to, "first", to == shown[0], "curves", curves));
      }
    }
    String remark =
        "Directions are azimuth/dip. Over all of them in a plane, the line is the model's mean."
            + (samples.size() < all.size()
                ? " They are from " + samples.size() + " of the samples."
                : "")
            + (shown.length < size
                ? " Only " + shown.length + " of the " + size + " indicators are shown."
                : "");
    return Map.of(
        "directions",
        ways.stream().map(Direction::toString).toList(),
        "panels",
        panels,
        "transitions",
        transitions,
        "remark",
        remark);
  }

  /** A power structure has no range to set the lags by. */
  private static Direction acrossTheSamples(Samples samples) {
    double[] spans = new double[3];
    Points places = samples.places();
    for (int i = 0; i < samples.size(); i++) {
      spans[0] = Math.max(spans[0], Math.abs(places.x(i) - places.x(0)));
      spans[1] = Math.max(spans[1], Math.abs(places.y(i) - places.y(0)));
      spans[2] = Math.max(spans[2], Math.abs(places.z(i) - places.z(0)));
    }
    return Direction.all(
        Math.max(1e-9, Arrays.stream(spans).max().orElseThrow() / (3 * LAGS)), LAGS);
  }

  private Map<String, Object> curve(
      Experimental source, Direction way, List<Experimental.Lag> bins, int k, int l) {
    double variance = source.deviation(k) * source.deviation(l);
    double reach = way.width() * way.lags();
    // The first lag is just above zero, where a nugget shows.
    double[] lags =
        IntStream.rangeClosed(0, MODEL_POINTS)
            .mapToDouble(i -> reach * Math.max(1e-6, i) / MODEL_POINTS)
            .toArray();
    return Map.of(
        "distances",
        bins.stream().map(Experimental.Lag::distance).toList(),
        "found",
        bins.stream()
            .map(
                bin ->
                    transitions
                        ? bin.counts().transition(k, l)
                        : bin.counts().semivariance(k, l) / variance)
            .toList(),
        "pairs",
        bins.stream().map(Experimental.Lag::pairs).toList(),
        "lags",
        lags,
        "model",
        Arrays.stream(lags)
            .map(
                lag ->
                    along(way, lag)
                        .mapToDouble(h -> modelled(k, l, h))
                        .average()
                        .orElse(Double.NaN))
            .toArray());
  }

  /**
   * The lags that stand for a direction. Holes have none, nor have all directions in 3D, where most
   * pairs follow holes.
   */
  private Stream<double[]> along(Direction way, double distance) {
    int dimensions = part.data().samples().places().dimensions();
    if (way.lag(distance).isPresent() || dimensions == 3 || !way.toString().equals("all")) {
      return way.lag(distance).stream();
    }
    return IntStream.range(0, dimensions == 1 ? 1 : BEARINGS)
        .mapToObj(
            i ->
                new double[] {
                  distance * Math.cos(2 * Math.PI * i / BEARINGS),
                  distance * Math.sin(2 * Math.PI * i / BEARINGS),
                  0
                });
  }

  /** A variogram's sill may be in any unit, so it is drawn with a sill of 1, if it has one. */
  private double modelled(int k, int l, double[] h) {
    if (transitions) {
      return model.transition(k, l, h, global);
    }
    return model.standardised(k, l, h)
        / (model.joint() == null && !model.hasPower() ? variogram(k).sill() : 1);
  }

  private Variogram variogram(int k) {
    return model.variograms().get(k % model.variograms().size());
  }

  /** Returns nothing for models with no ranges: a Markov chain, a power or a pure nugget. */
  private Optional<Map<String, Object>> parameters() {
    if (model.hasPower()
        || model.variograms().stream().allMatch(own -> own.structures().isEmpty())) {
      return Optional.empty();
    }
    double[] nuggets = new double[size];
    double[][] ranges = new double[part.data().samples().places().dimensions()][size];
    for (int k = 0; k < size; k++) {
      nuggets[k] = variogram(k).nugget() / variogram(k).sill();
      double[] longest =
          variogram(k).structures().stream()
              .filter(structure -> structure.sill() > 0)
              .map(Structure::ranges)
              .max(Comparator.comparingDouble(Ellipsoid::major))
              .map(own -> new double[] {own.major(), own.minor(), own.vertical()})
              .orElse(new double[] {Double.NaN, Double.NaN, Double.NaN});
      for (int axis = 0; axis < ranges.length; axis++) {
        ranges[axis][k] = longest[axis];
      }
    }
    return Optional.of(Map.of("nuggets", nuggets, "ranges", List.of(ranges)));
  }
}
