package org.ikrige.formats.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import org.ikrige.Chunk;
import org.ikrige.Grid;
import org.ikrige.Targets;
import org.jspecify.annotations.Nullable;

/** A table as text: the coordinates, and then the columns of its schema. */
final class TableLayout implements Layout {
  private static final int PROBES = 256;
  private static final int NUMBER_WIDTH = 9;

  private final TableFormat format;
  private final TableSchema schema;
  private final @Nullable CoordinateText gridCoordinates;
  private final Field.Style[] styles;
  private final byte[] noValue;

  /** {@code [field][label]}. */
  private final byte[][][] labels;

  TableLayout(TableFormat format, TableSchema schema) {
    this.format = format;
    this.schema = schema;
    gridCoordinates =
        schema.places() instanceof Grid grid ? new CoordinateText(grid, format.separator()) : null;
    noValue = format.noValue().getBytes(UTF_8);
    styles = new Field.Style[schema.fields().size()];
    labels = new byte[styles.length][][];
    for (int i = 0; i < styles.length; i++) {
      List<String> own = schema.fields().get(i).labels();
      styles[i] = schema.fields().get(i).style();
      labels[i] = new byte[own.size()][];
      for (int k = 0; k < own.size(); k++) {
        labels[i][k] = format.label(own, k).getBytes(UTF_8);
      }
    }
  }

  @Override
  public void header(TextBuffer text) {
    List<String> names = new ArrayList<>(schema.axes());
    names.addAll(schema.names(0));
    format.header(names, schema.places() instanceof Grid grid ? grid : null, text);
  }

  @Override
  public double bytesEach(double activeShare) {
    int full = 0;
    for (Field.Style style : styles) {
      full += style == Field.Style.EXACT || style == Field.Style.COUNT ? 2 : NUMBER_WIDTH;
    }
    TextBuffer text = new TextBuffer();
    Targets places = schema.places();
    for (int probe = 0; places != null && probe < PROBES; probe++) {
      // Steps of the golden ratio do not fall in step with the rows of a grid.
      long target = (long) (probe * 0.6180339887 % 1 * (double) places.size());
      coordinates(places).from(target).appendNext(text);
    }
    return (double) text.view().remaining() / PROBES
        + activeShare * full
        + (1 - activeShare) * (noValue.length + 1) * styles.length;
  }

  private CoordinateText coordinates(Targets places) {
    return gridCoordinates != null
        ? gridCoordinates
        : new CoordinateText(places, format.separator());
  }

  @Override
  public void rows(ColumnBatch batch, TextBuffer text) {
    Targets places = batch.places();
    CoordinateText.Cursor place = places == null ? null : coordinates(places).from(batch.first());
    Chunk chunk = batch.probabilities();
    int leading = chunk == null ? 0 : chunk.indicatorCount();
    int size = batch.size();
    for (int row = 0; row < size; row++) {
      if (place != null) {
        place.appendNext(text);
      }
      if (chunk != null) {
        probabilities(chunk, leading, row, text);
      }
      values(batch.values(), leading, row, text);
      text.append('\n');
    }
  }

  private void probabilities(Chunk chunk, int count, int row, TextBuffer text) {
    char separator = format.separator();
    for (int k = 0; k < count; k++) {
      if (k > 0) {
        text.append(separator);
      }
      double probability = chunk.probability(row, k);
      if (Double.isNaN(probability)) {
        text.append(noValue);
      } else {
        text.sixDecimals(probability);
      }
    }
  }

  private void values(double[][] values, int firstField, int row, TextBuffer text) {
    for (int i = 0; i < values.length; i++) {
      int field = firstField + i;
      if (field > 0) {
        text.append(format.separator());
      }
      double value = values[i][row];
      Field.Style style = styles[field];
      if (!Double.isFinite(value)) {
        text.append(noValue);
      } else if (style == Field.Style.SIGNIFICANT
          || (style == Field.Style.MEASURED && !isShort(value))) {
        text.significant(value);
      } else if (style == Field.Style.PROBABILITY) {
        text.sixDecimals(value);
      } else if (labels[field].length > 0) {
        text.append(labels[field][(int) value]);
      } else {
        text.exact(value);
      }
    }
  }

  /** A measured value has few decimals, and a drawn one almost never has. */
  private static boolean isShort(double value) {
    return Math.abs(value) < 1e3
        ? Math.rint(value * 1e9) / 1e9 == value
        : Math.rint(value * 1e4) / 1e4 == value;
  }
}
