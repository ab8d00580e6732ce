package org.ikrige.job.fit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ikrige.formats.output.TableFormat;
import org.ikrige.formats.output.TextBuffer;
import org.ikrige.job.plan.DomainPlan;
import org.ikrige.job.plan.JobLog;
import org.ikrige.job.spec.ModelKeys;
import org.ikrige.job.spec.Section;
import org.ikrige.modelling.Direction;
import org.ikrige.modelling.Experimental;
import org.ikrige.modelling.MeanLengths;

/**
 * The experimental curves of a job or a domain, as {@code [curves]} asks for them.
 *
 * @param points those of each direction
 */
public record CurveTables(
    DomainPlan part,
    Experimental source,
    List<Direction> directions,
    List<List<Experimental.Lag>> points) {
  private static final String MEASURES =
      "indicator,with,distance,pairs,semivariance,standardised_semivariance,covariance,standardised_covariance,correlation";

  /** Computes the curves. Those that the job lists use every pair. */
  static CurveTables of(DomainPlan part, int threads, JobLog log) {
    Section keys = part.spec().keys().sectionOrEmpty("curves");
    List<Direction> directions = part.curveDirections();
    Experimental source =
        Experimental.of(part.data().samples(), part.indicators())
            .threads(threads)
            .monitor(log.start("Computing the curves"));
    return new CurveTables(
        part,
        source,
        directions,
        keys.checked(
            "directions",
            () ->
                keys.sections("directions").isEmpty()
                    ? source.estimatedCurves(directions)
                    : source.curves(directions)));
  }

  boolean isExact() {
    return points.stream().flatMap(List::stream).allMatch(Experimental.Lag::isExact);
  }

  /** Returns the mean lengths of categories in the logs, and from the slope of each curve. */
  public Map<String, double[]> meanLengths() {
    Map<String, double[]> lengths = new LinkedHashMap<>();
    if (part.data().samples().hasHoles()) {
      lengths.put("logs", MeanLengths.ofLogs(part.data().samples(), part.indicators()));
    }
    for (int d = 0; d < directions.size(); d++) {
      if (!points.get(d).isEmpty()) {
        lengths.put("slope " + directions.get(d), MeanLengths.ofSlope(points.get(d)));
      }
    }
    return lengths;
  }

  /** Returns the points with the model's values. Those of a domain start with its label. */
  String csv(boolean hasHeader) {
    boolean categorical = part.indicators().isCategorical();
    boolean isJob = part.spec().isJob();
    String domain = isJob ? "" : TableFormat.CSV.label(List.of(part.spec().label()), 0) + ",";
    double[] global = part.data().global();
    TextBuffer text = new TextBuffer();
    if (hasHeader) {
      text.append(
          (isJob ? "" : "domain,")
              + "direction,"
              + MEASURES
              + ",model"
              + (categorical ? ",count,transition,departure,model_transition\n" : "\n"));
    }
    for (int d = 0; d < directions.size(); d++) {
      for (int[] pair : pairs()) {
        int k = pair[0];
        int l = pair[1];
        for (Experimental.Lag lag : points.get(d)) {
          measures(lag, k, l, text.append(domain + directions.get(d) + ","));
          Optional<double[]> h = directions.get(d).lag(lag.distance());
          cell(h.map(own -> part.model().standardised(k, l, own)).orElse(Double.NaN), text);
          if (categorical) {
            text.append("," + lag.counts().count(k, l));
            cell(lag.counts().transition(k, l), text);
            cell(k == l ? Double.NaN : lag.counts().departure(k, l), text);
            cell(h.map(own -> part.model().transition(k, l, own, global)).orElse(Double.NaN), text);
          }
          text.append('\n');
        }
      }
    }
    return text.toString();
  }

  /** Computes the variogram map. */
  String map(int threads, JobLog log) {
    Section keys = part.spec().keys().section("curves").section("map");
    int dimensions = part.data().inputs().dimensions();
    Experimental mapped = source.threads(threads).monitor(log.start("Computing the map"));
    List<Experimental.Lag> cells =
        keys.checked("half", () -> mapped.map(keys.block("cell", dimensions), keys.counts("half")));
    TextBuffer text =
        new TextBuffer().append("dx,dy,dz,".substring(0, 3 * dimensions) + MEASURES + "\n");
    for (int[] pair : pairs()) {
      for (Experimental.Lag lag : cells) {
        IntStream.range(0, dimensions).forEach(axis -> text.exact(lag.offset(axis)).append(','));
        measures(lag, pair[0], pair[1], text);
        text.append('\n');
      }
    }
    return text.toString();
  }

  private List<int[]> pairs() {
    Section job = part.spec().keys();
    boolean cross = job.sectionOrEmpty("curves").flag("cross", ModelKeys.isJoint(job));
    int count = part.indicators().size();
    return IntStream.range(0, count * count)
        .mapToObj(i -> new int[] {i / count, i % count})
        .filter(pair -> cross || pair[0] == pair[1])
        .toList();
  }

  private void measures(Experimental.Lag lag, int k, int l, TextBuffer text) {
    List<String> labels = part.indicators().labels();
    text.append(TableFormat.CSV.label(labels, k) + "," + TableFormat.CSV.label(labels, l));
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
