package org.ikrige.job.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ikrige.Indicators;
import org.ikrige.formats.output.TextBuffer;
import org.ikrige.modelling.Scores;

/** The scores of validation, with a column for each method. */
public record ScoreTables(Indicators indicators, Map<String, Scores> byMethod) {
  TextTable overall() {
    TextTable table = start("");
    add(table, "Brier score", Scores::brier);
    add(table, "  of the proportions alone", Scores::brierOfProportions);
    if (indicators.isCategorical()) {
      add(table, "Log loss", Scores::logLoss);
    } else {
      table.add(
          "Bias of the mean",
          byMethod.values().stream().map(scores -> TextBuffer.brief(scores.meanError())));
      table.add(
          "RMSE of the mean",
          byMethod.values().stream()
              .map(scores -> TextBuffer.brief(scores.rootMeanSquaredError())));
      add(table, "Goodness", Scores::goodness);
    }
    return table;
  }

  /** Returns all the tables as text. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>(overall().lines());

    TextTable each = start("Brier score of");
    IntStream.range(0, indicators.size())
        .forEach(k -> add(each, indicators.labels().get(k), scores -> scores.brier(k)));
    lines.addAll(each.lines());
    if (indicators.isCategorical()) {
      byMethod.forEach((method, scores) -> lines.addAll(confusion(method, scores).lines()));
    } else {
      TextTable accuracy = start("Accuracy: share inside the interval of");
      IntStream.range(0, Scores.INTERVALS)
          .forEach(
              i ->
                  add(
                      accuracy,
                      TextBuffer.rounded(Scores.interval(i), 2),
                      scores -> scores.coverage(i)));
      lines.addAll(accuracy.lines());
    }
    return lines;
  }

  private TextTable start(String heading) {
    TextTable table = new TextTable();
    table.add(heading, byMethod.keySet().stream());
    return table;
  }

  private void add(TextTable table, String name, ToDoubleFunction<Scores> score) {
    table.add(
        name,
        byMethod.values().stream()
            .map(scores -> TextBuffer.rounded(score.applyAsDouble(scores), 4)));
  }

  private TextTable confusion(String method, Scores scores) {
    TextTable table = new TextTable();
    table.add("Confusion (" + method + "): true by likeliest", indicators.labels().stream());
    for (int k = 0; k < indicators.size(); k++) {
      int truth = k;
      table.add(
          indicators.labels().get(k),
          IntStream.range(0, indicators.size())
              .mapToObj(likeliest -> Long.toString(scores.confusion(truth, likeliest))));
    }
    return table;
  }
}
