package org.ikrige.formats.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import org.ikrige.Chunk;
import org.ikrige.Grid;
import org.ikrige.Indicators;
import org.ikrige.Targets;
import org.jspecify.annotations.Nullable;

/** A job's result: coordinates, a probability for each indicator and, to validate, the truth. */
public final class TableLayout implements Layout {
  private final TableFormat format;
  private final Targets targets;
  private final Indicators indicators;
  private final double @Nullable [] truth;
  private final CoordinateText coordinates;
  private final byte[] noValue;

  /** The text of each category in the last column; empty when the truth is a number. */
  private final byte[][] names;

  /**
   * Lays out a result.
   *
   * @param truth each target's true value as the engine codes it, or null when not validating
   * @param named whether the indicators are categories known by name
   */
  public TableLayout(
      TableFormat format,
      Targets targets,
      Indicators indicators,
      double @Nullable [] truth,
      boolean named) {
    this.format = format;
    this.targets = targets;
    this.indicators = indicators;
    this.truth = truth;
    coordinates = new CoordinateText(targets, format.separator());
    noValue = format.noValue().getBytes(UTF_8);
    names = new byte[named ? indicators.size() : 0][];
    for (int k = 0; k < names.length; k++) {
      // GeoEAS holds only numbers.
      String name =
          format == TableFormat.CSV ? quoted(indicators.labels().get(k)) : Integer.toString(k + 1);
      names[k] = name.getBytes(UTF_8);
    }
  }

  @Override
  public void header(TextBuffer text) {
    List<String> columns = new ArrayList<>(List.of("x", "y", "z").subList(0, targets.dimensions()));
    for (String label : indicators.labels()) {
      columns.add((indicators.isCategorical() ? "p_" : "cdf_") + label);
    }
    if (truth != null) {
      columns.add("true");
    }
    if (format == TableFormat.CSV) {
      columns.replaceAll(TableLayout::quoted);
      text.append(String.join(",", columns)).append('\n');
      return;
    }
    text.append("ikrige estimates, with " + format.noValue() + " for no value\n" + columns.size());
    if (targets instanceof Grid grid) {
      text.append(" " + grid.count(0) + " " + grid.count(1) + " " + grid.count(2));
    }
    text.append('\n').append(String.join("\n", columns)).append('\n');
  }

  @Override
  public void rows(Chunk chunk, TextBuffer text) {
    CoordinateText.Cursor place = coordinates.from(chunk.first());
    for (int target = 0; target < chunk.size(); target++) {
      place.appendNext(text);
      probabilities(chunk, target, text);
      if (truth != null) {
        trueValue(truth[(int) chunk.first() + target], text.append(format.separator()));
      }
      text.append('\n');
    }
  }

  private void probabilities(Chunk chunk, int target, TextBuffer text) {
    int width = indicators.size();
    char separator = format.separator();
    for (int k = 0; k < width; k++) {
      if (k > 0) {
        text.append(separator);
      }
      double probability = chunk.probability(target, k);
      if (Double.isNaN(probability)) {
        text.append(noValue);
      } else {
        text.sixDecimals(probability);
      }
    }
  }

  private void trueValue(double value, TextBuffer text) {
    if (Double.isNaN(value)) {
      text.append(noValue);
    } else if (names.length > 0) {
      text.append(names[(int) value]);
    } else {
      text.exact(value);
    }
  }

  private static String quoted(String cell) {
    return cell.contains(",") || cell.contains("\"")
        ? '"' + cell.replace("\"", "\"\"") + '"'
        : cell;
  }
}
