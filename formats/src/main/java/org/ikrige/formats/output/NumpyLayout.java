package org.ikrige.formats.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.ikrige.Grid;

/**
 * NumPy's {@code .npy}: an array of records with a named float for each column, and NaN for no
 * value. Points also have their coordinates, as doubles.
 */
public final class NumpyLayout implements Layout {
  private static final int ALIGNMENT = 64;

  /** The default of {@code max_header_size} in {@code numpy.load}, in bytes. */
  private static final int TRUSTED_HEADER = 10_000;

  private final TableSchema schema;
  private final List<String> names;
  private final List<Long> shape = new ArrayList<>();
  private final List<String> axes;

  NumpyLayout(TableSchema schema) {
    this.schema = schema;
    names = schema.names(schema.firstBinaryField());
    axes = schema.places() instanceof Grid ? List.of() : schema.axes();
    if (schema.places() instanceof Grid grid) {
      if (schema.firstRealization() > 0) {
        shape.add(schema.rows() / grid.size());
      }
      for (int axis = grid.dimensions() - 1; axis >= 0; axis--) {
        shape.add((long) grid.count(axis));
      }
    } else {
      shape.add(schema.rows());
    }
  }

  /** The place of a grid as JSON, for a file beside the array, whose format has no room for it. */
  public static String describe(Grid grid) {
    StringJoiner count = new StringJoiner(", ");
    StringJoiner first = new StringJoiner(", ");
    StringJoiner spacing = new StringJoiner(", ");
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      count.add(Integer.toString(grid.count(axis)));
      first.add(TextBuffer.plain(grid.coordinate(axis, 0)));
      spacing.add(TextBuffer.plain(grid.spacing(axis)));
    }
    return "{\"count\": [%s], \"first\": [%s], \"spacing\": [%s]}\n"
        .formatted(count, first, spacing);
  }

  @Override
  public Optional<String> caution() {
    int length = paddedLength(entries());
    if (length <= TRUSTED_HEADER) {
      return Optional.empty();
    }
    return Optional.of(
        "the names of its "
            + names.size()
            + " columns make a header of "
            + length
            + " bytes, and a plain numpy.load refuses more than "
            + TRUSTED_HEADER
            + "; open it with numpy.load(file, max_header_size="
            + length
            + "), or write fewer columns or another format");
  }

  /** The Python dictionary that describes the array. */
  private String entries() {
    StringBuilder fields = new StringBuilder();
    axes.forEach(axis -> fields.append("('" + axis + "', '<f8'), "));
    names.forEach(name -> fields.append("('" + escaped(name) + "', '<f4'), "));
    StringBuilder sizes = new StringBuilder();
    shape.forEach(size -> sizes.append(size).append(", "));
    return "{'descr': [" + fields + "], 'fortran_order': False, 'shape': (" + sizes + ")}";
  }

  /** The bytes before the dictionary. Version 2 differs from 1 only in a longer count. */
  private static int start(String entries) {
    return entries.length() < 65_000 ? 10 : 12;
  }

  private static int paddedLength(String entries) {
    return (start(entries) + entries.length()) / ALIGNMENT * ALIGNMENT + ALIGNMENT - start(entries);
  }

  @Override
  public void header(TextBuffer text) {
    String entries = entries();
    int start = start(entries);
    int length = paddedLength(entries);
    ByteBuffer bytes = text.binary(start + length);
    bytes.put((byte) 0x93).put("NUMPY".getBytes(UTF_8));
    if (start == 10) {
      bytes.putShort((short) 1).putShort((short) length);
    } else {
      bytes.putShort((short) 2).putInt(length);
    }
    bytes.put((entries + " ".repeat(length - entries.length() - 1) + "\n").getBytes(UTF_8));
  }

  /** The inside of a Python string, in ASCII. */
  private static String escaped(String name) {
    return name.codePoints()
        .mapToObj(
            c ->
                c >= ' ' && c < 127 && c != '\'' && c != '\\'
                    ? Character.toString(c)
                    : "\\U%08x".formatted(c))
        .collect(Collectors.joining());
  }

  @Override
  public double bytesEach(double activeShare) {
    return recordBytes();
  }

  private int recordBytes() {
    return Double.BYTES * axes.size() + Float.BYTES * names.size();
  }

  @Override
  public void begin(PendingFile file) throws IOException {
    TextBuffer header = new TextBuffer();
    header(header);
    file.write(new TextBuffer().append(new byte[header.view().remaining()]));
  }

  @Override
  public void rows(ColumnBatch batch, TextBuffer text) {
    double[][] values = schema.binaryColumns(batch);
    double[][] coordinates = new double[axes.size()][];
    Arrays.setAll(coordinates, batch::coordinates);
    int size = batch.size();
    ByteBuffer bytes = text.binary(Math.multiplyExact(size, recordBytes()));
    for (int row = 0; row < size; row++) {
      for (double[] axis : coordinates) {
        bytes.putDouble(axis[row]);
      }
      for (double[] column : values) {
        bytes.putFloat((float) column[row]);
      }
    }
  }

  @Override
  public boolean isStored(ColumnBatch batch, PartialResult file) throws IOException {
    TextBuffer header = new TextBuffer();
    header(header);
    TextBuffer rows = new TextBuffer();
    rows(batch, rows);
    return file.hasFloats(rows.view(), header.view().remaining() + batch.row() * recordBytes());
  }

  @Override
  public void end(PendingFile file) throws IOException {
    TextBuffer header = new TextBuffer();
    header(header);
    file.write(header.view(), 0);
  }
}
