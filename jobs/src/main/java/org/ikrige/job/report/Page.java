package org.ikrige.job.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ikrige.Indicators;
import org.ikrige.Report;
import org.ikrige.job.plan.DomainPlan;
import org.ikrige.job.plan.JobLog;
import org.ikrige.job.plan.Plan;
import org.ikrige.job.product.Gatherer;
import org.ikrige.modelling.Scores;
import org.jspecify.annotations.Nullable;

/** The data of one report, and the page that carries them. */
public final class Page {
  private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/";
  private static final int MOST_JOB_CHARACTERS = 100_000;
  private static final int MOST_WARNINGS = 50;

  /** The page would grow too large with more. */
  private static final int MOST_DOMAINS = 12;

  private final Plan plan;
  private final Indicators indicators;
  private final JobLog log;
  private final Map<String, Object> data = new LinkedHashMap<>();

  /** Starts with the samples and the models, which every command has. */
  public Page(String command, Plan plan, int threads, JobLog log) {
    this.plan = plan;
    this.log = log;
    indicators = plan.variable().indicators();
    data.put("title", "ikrige " + command + " " + Path.of(plan.spec().name()).getFileName());
    data.putAll(SampleFigures.labels(indicators));
    DomainPlan shared = plan.shared();
    Map<String, Object> samples =
        SampleFigures.of(
            plan.samples(),
            plan.all().indicators(),
            shared != null ? shared.global() : plan.all().global());
    samples.putAll(SampleFigures.labels(plan.all().indicators()));
    data.put("samples", samples);
    if (shared != null) {
      data.put("model", new ModelFigures(shared).sections(threads));
    }
    List<DomainPlan> own =
        plan.models().stream()
            .filter(part -> !part.spec().isJob())
            .sorted(Comparator.comparingInt(part -> -part.data().samples().size()))
            .toList();
    if (!own.isEmpty()) {
      data.put(
          "domains",
          Map.of(
              "count",
              own.size(),
              "shown",
              own.stream()
                  .limit(MOST_DOMAINS)
                  .map(
                      part ->
                          Map.of(
                              "label",
                              part.spec().label(),
                              "samples",
                              part.data().samples().size(),
                              "model",
                              new ModelFigures(part).sections(threads)))
                  .toList()));
    }
    log.lap("The report's curves");
  }

  /**
   * Adds what a run gathered.
   *
   * @param counts null if nothing was kriged
   */
  public void addRun(
      @Nullable Report counts, Collection<Gatherer> gatherers, @Nullable ScoreTables scores) {
    for (Gatherer gatherer : gatherers) {
      if (gatherer instanceof Figure figure) {
        figure.addTo(data);
        if (!figure.isComplete()) {
          log.warnings()
              .add(
                  "the report's maps and curves cover only the part after --resume, since the checkpoint holds none");
        }
      }
    }
    if (counts != null) {
      addCorrections(counts);
    }
    if (scores != null) {
      addScores(scores);
    }
  }

  private double[] each(IntToDoubleFunction value) {
    return IntStream.range(0, indicators.size()).mapToDouble(value).toArray();
  }

  private void addCorrections(Report report) {
    data.put(
        "corrections",
        Map.of(
            "shares",
                each(
                    k -> (double) report.corrections(k) / (double) Math.max(1, report.estimated())),
            "means", each(report::meanCorrection),
            "largest", each(report::largestCorrection)));
  }

  /** Adds the scores of each method, and their table as it is printed. */
  public void addScores(ScoreTables tables) {
    List<Object> methods = new ArrayList<>();
    tables
        .byMethod()
        .forEach(
            (name, scores) ->
                methods.add(
                    indicators.isCategorical()
                        ? Map.of(
                            "name",
                            name,
                            "brier",
                            each(scores::brier),
                            "confusion",
                            confusion(scores))
                        : Map.of(
                            "name",
                            name,
                            "brier",
                            each(scores::brier),
                            "coverage",
                            intervals(scores::coverage))));
    Map<String, Object> section =
        new LinkedHashMap<>(Map.of("methods", methods, "scores", tables.overall().rows()));
    if (!indicators.isCategorical()) {
      section.put("intervals", intervals(Scores::interval));
    }
    data.put("validation", section);
  }

  private static double[] intervals(IntToDoubleFunction value) {
    return IntStream.range(0, Scores.INTERVALS).mapToDouble(value).toArray();
  }

  private List<double[]> confusion(Scores scores) {
    return IntStream.range(0, indicators.size())
        .mapToObj(truth -> each(likeliest -> (double) scores.confusion(truth, likeliest)))
        .toList();
  }

  /**
   * Returns the whole page.
   *
   * @param lines what the command prints
   */
  public String html(List<String> lines) throws IOException {
    String job = plan.spec().toToml().strip();
    data.put("warnings", log.warnings().stream().limit(MOST_WARNINGS).toList());
    data.put(
        "job",
        Map.of(
            "lines",
            lines,
            "timings",
            log.timings(),
            "text",
            job.length() > MOST_JOB_CHARACTERS
                ? job.substring(0, MOST_JOB_CHARACTERS) + "\n..."
                : job));
    StringBuilder scripts = new StringBuilder("<script type=\"application/json\" id=\"data\">");
    Json.write(data, scripts);
    scripts.append("</script>\n<script>\n/* D3:\n").append(resource(D3 + "LICENSE")).append("*/\n");
    for (String name : List.of(D3 + "dist/d3.min.js", "charts.js", "maps.js")) {
      scripts.append(resource(name)).append("</script>\n<script>\n");
    }
    scripts.append(resource("sections.js")).append("</script>");
    return resource("page.html").replace("<!-- scripts -->", scripts);
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Page.class.getResourceAsStream(name)) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), UTF_8);
    }
  }
}
