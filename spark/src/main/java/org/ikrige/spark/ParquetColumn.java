package org.ikrige.spark;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.column.values.delta.DeltaBinaryPackingValuesWriterForLong;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridEncoder;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Types;

/** Encodes one column of a Parquet file, a page at a time, straight from an array of doubles. */
final class ParquetColumn {
  /** The most rows of a page, whose doubles then stay in the processor's cache. */
  static final int PAGE_ROWS = 1 << 14;

  private static final HeapByteBufferAllocator HEAP = HeapByteBufferAllocator.getInstance();
  private static final int FIRST_BUFFER_BYTES = 1 << 10;

  private final ColumnType type;
  private final PrimitiveType parquetType;
  private final List<Binary> labels;

  /** The contents of a data page, with the count, the nulls and the range of its values. */
  record Page(BytesInput bytes, int rows, Statistics<?> statistics, Encoding encoding) {}

  ParquetColumn(String name, ColumnType type, List<String> labels) {
    this.type = type;
    this.labels = labels.stream().map(Binary::fromString).toList();
    parquetType =
        switch (type) {
          case INDEX -> Types.required(PrimitiveTypeName.INT64).named(name);
          case COORDINATE -> Types.required(PrimitiveTypeName.DOUBLE).named(name);
          case DOUBLE -> Types.optional(PrimitiveTypeName.DOUBLE).named(name);
          case INTEGER -> Types.optional(PrimitiveTypeName.INT32).named(name);
          case LABEL ->
              Types.optional(PrimitiveTypeName.BINARY)
                  .as(LogicalTypeAnnotation.stringType())
                  .named(name);
        };
  }

  PrimitiveType parquetType() {
    return parquetType;
  }

  /** Returns the number of entries in the dictionary, or 0 if the column has none. */
  int dictionarySize() {
    return labels.size();
  }

  /** Returns the contents of the dictionary page: each label's length, and then its bytes. */
  BytesInput dictionary() {
    List<BytesInput> entries = new ArrayList<>();
    for (Binary label : labels) {
      entries.add(BytesInput.fromInt(label.length()));
      entries.add(BytesInput.from(label.getBytes()));
    }
    return BytesInput.concat(entries);
  }

  /**
   * Encodes the first rows of an array, and overwrites them.
   *
   * @param scratch holds the page's bytes until it is used again
   */
  Page encode(double[] values, int rows, byte[] scratch) throws IOException {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    int present = rows;
    for (int i = 0; i < rows; i++) {
      double value = values[i];
      // Most values lie within the range so far, and cost only this test. NaN fails it.
      if (value >= least && value <= most) {
        continue;
      }
      if (Double.isFinite(value)) {
        least = value < least ? value : least;
        most = value > most ? value : most;
      } else {
        present--;
      }
    }
    Statistics<?> statistics = Statistics.createStats(parquetType);
    statistics.incrementNumNulls(rows - present);
    BytesInput levels =
        type.isNullable() ? definitionLevels(values, rows, present) : BytesInput.empty();
    if (present > 0) {
      addRange(statistics, values, present, least, most);
    }
    BytesInput data =
        switch (type) {
          case INDEX -> differences(values, present);
          case COORDINATE, DOUBLE -> doubles(values, present, scratch);
          case INTEGER -> integers(values, present, scratch);
          case LABEL -> dictionaryPositions(values, present);
        };
    Encoding encoding =
        switch (type) {
          case INDEX -> Encoding.DELTA_BINARY_PACKED;
          case LABEL -> Encoding.RLE_DICTIONARY;
          default -> Encoding.PLAIN;
        };
    return new Page(BytesInput.concat(levels, data), rows, statistics, encoding);
  }

  private void addRange(
      Statistics<?> statistics, double[] values, int count, double least, double most) {
    switch (type) {
      case INDEX -> {
        statistics.updateStats((long) least);
        statistics.updateStats((long) most);
      }
      case INTEGER -> {
        statistics.updateStats((int) least);
        statistics.updateStats((int) most);
      }
      case LABEL -> {
        boolean[] seen = new boolean[labels.size()];
        for (int i = 0; i < count; i++) {
          if (!seen[(int) values[i]]) {
            seen[(int) values[i]] = true;
            statistics.updateStats(labels.get((int) values[i]));
          }
        }
      }
      default -> {
        // Parquet asks that a range which ends at zero includes both signs of it.
        statistics.updateStats(least == 0 ? -0.0 : least);
        statistics.updateStats(most == 0 ? 0.0 : most);
      }
    }
  }

  /** Returns which rows have a value, and moves those values to the front of the array. */
  private static BytesInput definitionLevels(double[] values, int rows, int present) {
    BytesInput run;
    if (present == rows || present == 0) {
      // A repeated run: twice its length, and then its level.
      byte[] level = {(byte) (present == 0 ? 0 : 1)};
      run = BytesInput.concat(BytesInput.fromUnsignedVarInt(rows << 1), BytesInput.from(level));
    } else {
      // A bit-packed run: twice its bytes plus one, and then a bit for each row.
      byte[] bits = new byte[(rows + Byte.SIZE - 1) / Byte.SIZE];
      int kept = 0;
      for (int i = 0; i < rows; i++) {
        if (Double.isFinite(values[i])) {
          bits[i / Byte.SIZE] |= (byte) (1 << i % Byte.SIZE);
          values[kept++] = values[i];
        }
      }
      run =
          BytesInput.concat(
              BytesInput.fromUnsignedVarInt(bits.length << 1 | 1), BytesInput.from(bits));
    }
    return BytesInput.concat(BytesInput.fromInt((int) run.size()), run);
  }

  private static BytesInput doubles(double[] values, int count, byte[] scratch) {
    ByteBuffer.wrap(scratch).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().put(values, 0, count);
    return BytesInput.from(scratch, 0, count * Double.BYTES);
  }

  private static BytesInput integers(double[] values, int count, byte[] scratch) {
    ByteBuffer bytes = ByteBuffer.wrap(scratch).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < count; i++) {
      bytes.putInt((int) values[i]);
    }
    return BytesInput.from(scratch, 0, count * Integer.BYTES);
  }

  /** Consecutive indexes take almost no space as differences. */
  private static BytesInput differences(double[] values, int count) {
    DeltaBinaryPackingValuesWriterForLong writer =
        new DeltaBinaryPackingValuesWriterForLong(FIRST_BUFFER_BYTES, PAGE_ROWS, HEAP);
    for (int i = 0; i < count; i++) {
      writer.writeLong((long) values[i]);
    }
    return writer.getBytes();
  }

  private BytesInput dictionaryPositions(double[] values, int count) throws IOException {
    int bits = Math.max(1, BytesUtils.getWidthFromMaxInt(labels.size() - 1));
    RunLengthBitPackingHybridEncoder encoder =
        new RunLengthBitPackingHybridEncoder(bits, FIRST_BUFFER_BYTES, PAGE_ROWS, HEAP);
    for (int i = 0; i < count; i++) {
      encoder.writeInt((int) values[i]);
    }
    return BytesInput.concat(BytesInput.from(new byte[] {(byte) bits}), encoder.toBytes());
  }
}
