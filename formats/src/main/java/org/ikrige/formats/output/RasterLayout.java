package org.ikrige.formats.output;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Puts each column of a batch, or each realization, in its own plane of a raster. */
record RasterLayout(Raster raster, TableSchema schema) implements Layout {
  @Override
  public void header(TextBuffer text) {}

  @Override
  public double bytesEach(double activeShare) {
    return Float.BYTES * (schema.fields().size() - schema.firstBinaryField());
  }

  @Override
  public void rows(ColumnBatch batch, TextBuffer text) {
    for (double[] column : schema.binaryColumns(batch)) {
      ByteBuffer bytes = text.binary(Float.BYTES * column.length);
      for (double value : column) {
        bytes.putFloat((float) value);
      }
    }
  }

  @Override
  public void place(ColumnBatch batch, TextBuffer rows, PendingFile file) throws IOException {
    for (Span span : spans(batch, rows)) {
      file.write(span.bytes(), span.position());
    }
  }

  @Override
  public boolean isStored(ColumnBatch batch, PartialResult file) throws IOException {
    TextBuffer rows = new TextBuffer();
    rows(batch, rows);
    for (Span span : spans(batch, rows)) {
      if (!file.hasFloats(span.bytes(), span.position())) {
        return false;
      }
    }
    return true;
  }

  /** Values that lie together in the file. */
  private record Span(ByteBuffer bytes, long position) {}

  private List<Span> spans(ColumnBatch batch, TextBuffer rows) {
    List<Span> spans = new ArrayList<>();
    ByteBuffer bytes = rows.view();
    int firstPlane = (int) (batch.row() / raster.grid().size());
    long width = raster.grid().count(0);
    long height = raster.grid().count(1);
    int planes = bytes.remaining() / Float.BYTES / batch.size();
    for (int plane = 0; plane < planes; plane++) {
      int length;
      for (int done = 0; done < batch.size(); done += length) {
        long cell = batch.first() + done;
        length = batch.size() - done;
        if (raster.startsInTheNorth()) {
          length = (int) Math.min(length, width - cell % width);
          cell += (height - 1 - 2 * (cell / width % height)) * width;
        }
        spans.add(
            new Span(
                bytes.slice(Float.BYTES * (plane * batch.size() + done), Float.BYTES * length),
                raster.start(firstPlane + plane) + Float.BYTES * cell));
      }
    }
    return spans;
  }

  @Override
  public void end(PendingFile file) throws IOException {
    raster.writeMetadata(file);
  }
}
