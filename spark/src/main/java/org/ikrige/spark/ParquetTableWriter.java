package org.ikrige.spark;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.compression.CompressionCodecFactory.BytesInputCompressor;
import org.apache.parquet.hadoop.CodecFactory;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.ikrige.Chunk;
import org.ikrige.formats.output.ColumnBatch;
import org.ikrige.formats.output.Field;
import org.ikrige.formats.output.TableSchema;
import org.ikrige.formats.output.TableSink;

/**
 * Writes the batches of a table to one Parquet file, column by column. It holds one row group in
 * memory, however many rows the file has.
 */
final class ParquetTableWriter implements TableSink, Closeable {
  private static final int ROW_GROUP_BYTES = 32 << 20;
  private static final int PAGE_BYTES = ParquetColumn.PAGE_ROWS * Double.BYTES;

  private final List<ParquetColumn> columns;
  private final MessageType parquetSchema;
  private final int dimensions;
  private final boolean holdsRealizations;
  private final CodecFactory codecs;
  private final CompressionCodecName codec;
  private final OutputStream stream;
  private final ParquetFileWriter file;
  private final byte[] scratch = new byte[PAGE_BYTES];

  /** The rows that are not written yet, as {@code [page][column][row]}. */
  private final double[][][] pages;

  private int bufferedRows;
  private double[][] probabilities = {};

  ParquetTableWriter(FileSystem files, Path path, TableSchema schema, CompressionCodecName codec)
      throws IOException {
    this.codec = codec;
    columns = columns(schema);
    parquetSchema =
        new MessageType("result", columns.stream().<Type>map(ParquetColumn::parquetType).toList());
    dimensions = schema.axes().size();
    holdsRealizations = schema.firstRealization() > 0;
    pages = new double[Math.max(1, ROW_GROUP_BYTES / PAGE_BYTES / columns.size())][][];
    codecs = new CodecFactory(files.getConf(), PAGE_BYTES);
    PositionOutputStream out = HadoopStreams.wrap(files.create(path));
    stream = out;
    file =
        new ParquetFileWriter(
            new OpenedFile(out),
            parquetSchema,
            ParquetFileWriter.Mode.CREATE,
            ROW_GROUP_BYTES,
            0,
            ParquetProperties.DEFAULT_COLUMN_INDEX_TRUNCATE_LENGTH,
            ParquetProperties.DEFAULT_STATISTICS_TRUNCATE_LENGTH,
            true);
    file.start();
  }

  /**
   * Returns the index, the coordinates and the fields of a table.
   *
   * @throws IllegalArgumentException if two names differ only in case
   */
  static List<ParquetColumn> columns(TableSchema schema) {
    List<String> names = new ArrayList<>(List.of("index"));
    List<ParquetColumn> columns = new ArrayList<>();
    columns.add(new ParquetColumn("index", ColumnType.INDEX, List.of()));
    for (String axis : schema.axes()) {
      names.add(axis);
      columns.add(new ParquetColumn(axis, ColumnType.COORDINATE, List.of()));
    }
    for (Field field : schema.fields()) {
      ColumnType.checkFree(field.name(), names);
      names.add(field.name());
      columns.add(new ParquetColumn(field.name(), ColumnType.of(field), field.labels()));
    }
    return columns;
  }

  @Override
  public Runnable prepare(ColumnBatch batch) {
    double[][] coordinates = new double[dimensions][];
    Arrays.setAll(coordinates, batch::coordinates);
    return () -> {
      try {
        append(batch, coordinates);
      } catch (IOException e) {
        throw new UncheckedIOException(e.getMessage(), e);
      }
    };
  }

  private void append(ColumnBatch batch, double[][] coordinates) throws IOException {
    // A node has the same index in every realization.
    long firstIndex = holdsRealizations ? batch.first() : batch.row();
    double[][] fields = fields(batch);
    for (int done = 0; done < batch.size(); ) {
      int page = bufferedRows / ParquetColumn.PAGE_ROWS;
      int offset = bufferedRows % ParquetColumn.PAGE_ROWS;
      int count = Math.min(batch.size() - done, ParquetColumn.PAGE_ROWS - offset);
      if (pages[page] == null) {
        pages[page] = new double[columns.size()][ParquetColumn.PAGE_ROWS];
      }
      double[] indexes = pages[page][0];
      for (int i = 0; i < count; i++) {
        indexes[offset + i] = (double) (firstIndex + done + i);
      }
      for (int i = 0; i < dimensions + fields.length; i++) {
        double[] values = i < dimensions ? coordinates[i] : fields[i - dimensions];
        System.arraycopy(values, done, pages[page][1 + i], offset, count);
      }
      done += count;
      bufferedRows += count;
      if (bufferedRows == pages.length * ParquetColumn.PAGE_ROWS) {
        writeRowGroup();
      }
    }
  }

  /** Returns the batch's columns. Those of the probabilities are valid until the next call. */
  private double[][] fields(ColumnBatch batch) {
    Chunk chunk = batch.probabilities();
    if (chunk == null) {
      return batch.values();
    }
    int indicators = chunk.indicatorCount();
    if (probabilities.length == 0 || probabilities[0].length < chunk.size()) {
      probabilities = new double[indicators][chunk.size()];
    }
    double[][] fields = Arrays.copyOf(probabilities, indicators + batch.values().length);
    for (int k = 0; k < indicators; k++) {
      chunk.copyColumn(k, fields[k], 0);
    }
    System.arraycopy(batch.values(), 0, fields, indicators, batch.values().length);
    return fields;
  }

  private void writeRowGroup() throws IOException {
    file.startBlock(bufferedRows);
    for (int column = 0; column < columns.size(); column++) {
      writeColumnChunk(column);
    }
    file.endBlock();
    bufferedRows = 0;
  }

  private void writeColumnChunk(int position) throws IOException {
    ParquetColumn column = columns.get(position);
    ParquetColumn.Page page = encode(position, 0);
    BytesInputCompressor compressor = compressorFor(page);
    file.startColumn(
        parquetSchema.getColumns().get(position), bufferedRows, compressor.getCodecName());
    if (column.dictionarySize() > 0) {
      BytesInput labels = column.dictionary();
      file.writeDictionaryPage(
          new DictionaryPage(
              compressor.compress(labels),
              (int) labels.size(),
              column.dictionarySize(),
              Encoding.PLAIN));
    }
    write(page, compressor);
    for (int next = 1; next * ParquetColumn.PAGE_ROWS < bufferedRows; next++) {
      write(encode(position, next), compressor);
    }
    file.endColumn();
  }

  private ParquetColumn.Page encode(int column, int page) throws IOException {
    int rows = Math.min(ParquetColumn.PAGE_ROWS, bufferedRows - page * ParquetColumn.PAGE_ROWS);
    return columns.get(column).encode(pages[page][column], rows, scratch);
  }

  /** Most estimates hardly compress, so a column chunk is compressed only if that halves a page. */
  private BytesInputCompressor compressorFor(ParquetColumn.Page first) throws IOException {
    BytesInputCompressor compressor = codecs.getCompressor(codec);
    return 2 * compressor.compress(first.bytes()).size() <= first.bytes().size()
        ? compressor
        : codecs.getCompressor(CompressionCodecName.UNCOMPRESSED);
  }

  private void write(ParquetColumn.Page page, BytesInputCompressor compressor) throws IOException {
    file.writeDataPage(
        page.rows(),
        (int) page.bytes().size(),
        compressor.compress(page.bytes()),
        page.statistics(),
        page.rows(),
        Encoding.RLE,
        Encoding.RLE,
        page.encoding());
  }

  /** Writes the last rows and the footer. */
  void finish() throws IOException {
    if (bufferedRows > 0) {
      writeRowGroup();
    }
    file.end(Map.of());
  }

  @Override
  public void close() throws IOException {
    codecs.release();
    stream.close();
  }

  /** Gives Parquet's writer a stream of the file system that the caller chose. */
  private record OpenedFile(PositionOutputStream stream) implements OutputFile {
    @Override
    public PositionOutputStream create(long blockSize) {
      return stream;
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSize) {
      return stream;
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }
  }
}
