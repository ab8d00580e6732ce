package org.ikrige.formats.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ikrige.Chunk;
import org.ikrige.Grid;
import org.ikrige.Targets;

/**
 * NumPy's {@code .npy}: an array of records with a named float for each column, and NaN for no
 * value. Points also have their coordinates, as doubles.
 */
public final class NumpyLayout implements Layout {
  private static final int ALIGNMENT = 64;

  /** The default of {@code max_header_size} in {@code numpy.load}, in bytes. */
  private static final int TRUSTED_HEADER = 10_000;

  private final Columns columns;
  private final List<Long> shape;
  private final List<String> axes;

  NumpyLayout(Columns columns, List<Long> shape) {
    this.columns = columns;
    this.shape = shape;
    axes = columns.targets() instanceof Grid ? List.of() : columns.axes();
  }

  /** The counts along z, y and x, as many as the grid has. */
  static List<Long> shape(Grid grid) {
    return IntStream.range(0, grid.dimensions())
        .mapToObj(i -> (long) grid.count(grid.dimensions() - 1 - i))
        .toList();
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
            + columns.fields().size()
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
    columns.names().forEach(name -> fields.append("('" + escaped(name) + "', '<f4'), "));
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
  public double bytesEach() {
    return Double.BYTES * axes.size() + Float.BYTES * columns.fields().size();
  }

  @Override
  public void begin(PendingFile file) throws IOException {
    TextBuffer header = new TextBuffer();
    header(header);
    file.write(new TextBuffer().append(new byte[header.view().remaining()]));
  }

  @Override
  public void rows(Chunk chunk, TextBuffer text) {
    double[][] values = columns.numbers(chunk);
    Targets targets = columns.targets();
    ByteBuffer bytes = text.binary(Math.multiplyExact(chunk.size(), (int) bytesEach()));
    for (int row = 0; row < chunk.size(); row++) {
      long target = chunk.first() + row;
      for (int axis = 0; axis < axes.size(); axis++) {
        bytes.putDouble(
            axis == 0 ? targets.x(target) : axis == 1 ? targets.y(target) : targets.z(target));
      }
      for (double[] column : values) {
        bytes.putFloat((float) column[row]);
      }
    }
  }

  @Override
  public boolean isStored(Chunk chunk, long row, PartialResult file) throws IOException {
    TextBuffer header = new TextBuffer();
    header(header);
    TextBuffer rows = new TextBuffer();
    rows(chunk, rows);
    return file.hasFloats(rows.view(), header.view().remaining() + row * (long) bytesEach());
  }

  @Override
  public void end(PendingFile file) throws IOException {
    TextBuffer header = new TextBuffer();
    header(header);
    file.write(header.view(), 0);
  }
}
