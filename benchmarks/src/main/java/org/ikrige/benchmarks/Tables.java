package org.ikrige.benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.ikrige.benchmarks.suites.SolveBenchmark;
import org.openjdk.jmh.results.RunResult;

/** Lays scores out as Markdown tables, with each suite's last parameter across the top. */
public final class Tables {
  /** One measurement. Its parameters are in alphabetical order, as JMH keeps them. */
  record Score(String suite, Map<String, String> parameters, double value, String unit) {
    static Score of(RunResult result) {
      Map<String, String> parameters = new LinkedHashMap<>();
      for (String name : result.getParams().getParamsKeys()) {
        parameters.put(name, result.getParams().getParam(name));
      }
      return new Score(
          result.getParams().getBenchmark().replaceAll(".*\\.(\\w+)Benchmark", "$1"),
          parameters,
          result.getPrimaryResult().getScore(),
          result.getPrimaryResult().getScoreUnit());
    }

    String parameter(String name) {
      return Objects.requireNonNull(parameters.get(name), name);
    }
  }

  private Tables() {}

  /** Returns three significant digits. */
  public static String rounded(double value) {
    return new BigDecimal(value).round(new MathContext(3)).toPlainString();
  }

  static String of(List<Score> scores) {
    Map<String, List<Score>> suites =
        scores.stream()
            .collect(Collectors.groupingBy(Score::suite, LinkedHashMap::new, Collectors.toList()));
    StringBuilder text = new StringBuilder();
    suites.values().forEach(suite -> text.append(table(suite, scores)));
    return text.toString();
  }

  private static String table(List<Score> suite, List<Score> all) {
    Score first = suite.get(0);
    List<String> names = new ArrayList<>(first.parameters().keySet());
    String across = names.remove(names.size() - 1);
    List<String> columns = suite.stream().map(s -> s.parameter(across)).distinct().toList();
    Map<List<String>, List<String>> rows = new LinkedHashMap<>();
    for (Score score : suite) {
      List<String> key = names.stream().map(score::parameter).toList();
      rows.computeIfAbsent(key, labels -> new ArrayList<>(labels)).add(cell(score, all));
    }
    String unit = first.suite().startsWith("Solve") ? "thousand systems/s" : first.unit();
    StringBuilder text = new StringBuilder("\n" + first.suite() + ", " + unit + ", by " + across);
    names.addAll(columns);
    text.append("\n\n").append(row(names)).append(row(names.stream().map(n -> "---").toList()));
    rows.values().forEach(cells -> text.append(row(cells)));
    return text.toString();
  }

  /** Returns one line of a Markdown table. */
  public static String row(List<String> cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }

  private static String cell(Score score, List<Score> all) {
    if (!score.suite().startsWith("Solve")) {
      return rounded(score.value());
    }
    double systems = score.value() * Integer.parseInt(score.parameter("batch"));
    String solver = score.parameter("solver");
    String precision = solver.endsWith("single") ? "single" : "double";
    int order = Integer.parseInt(score.parameter("order"));
    double work = systems * SolveBenchmark.multiplyAdds(solver, order);
    return rounded(systems / 1e3)
        + all.stream()
            .filter(s -> s.suite().startsWith("Peak") && s.parameter("precision").equals(precision))
            .map(peak -> " (" + Math.round(100 * work / (1e9 * peak.value())) + "%)")
            .findFirst()
            .orElse("");
  }
}
