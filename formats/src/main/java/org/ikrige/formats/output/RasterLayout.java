package org.ikrige.formats.output;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.ikrige.Chunk;

/** Puts each column of a chunk in its place in a raster, from the plane {@code firstPlane} on. */
record RasterLayout(Raster raster, int firstPlane, Columns columns) implements Layout {
  @Override
  public void header(TextBuffer text) {}

  @Override
  public double bytesEach() {
    return Float.BYTES * columns.fields().size();
  }

  @Override
  public void rows(Chunk chunk, TextBuffer text) {
    for (double[] column : columns.numbers(chunk)) {
      ByteBuffer bytes = text.binary(Float.BYTES * column.length);
      for (double value : column) {
        bytes.putFloat((float) value);
      }
    }
  }

  @Override
  public void place(Chunk chunk, TextBuffer rows, PendingFile file) throws IOException {
    for (Span span : spans(chunk, rows)) {
      file.write(span.bytes(), span.position());
    }
  }

  @Override
  public boolean isStored(Chunk chunk, long row, PartialResult file) throws IOException {
    TextBuffer rows = new TextBuffer();
    rows(chunk, rows);
    for (Span span : spans(chunk, rows)) {
      if (!file.hasFloats(span.bytes(), span.position())) {
        return false;
      }
    }
    return true;
  }

  /** Values that lie together in the file. */
  private record Span(ByteBuffer bytes, long position) {}

  private List<Span> spans(Chunk chunk, TextBuffer rows) {
    List<Span> spans = new ArrayList<>();
    ByteBuffer bytes = rows.view();
    long width = raster.grid().count(0);
    long height = raster.grid().count(1);
    int planes = bytes.remaining() / Float.BYTES / chunk.size();
    for (int plane = 0; plane < planes; plane++) {
      int length;
      for (int done = 0; done < chunk.size(); done += length) {
        long cell = chunk.first() + done;
        length = chunk.size() - done;
        if (raster.startsInTheNorth()) {
          length = (int) Math.min(length, width - cell % width);
          cell += (height - 1 - 2 * (cell / width % height)) * width;
        }
        spans.add(
            new Span(
                bytes.slice(Float.BYTES * (plane * chunk.size() + done), Float.BYTES * length),
                raster.start(firstPlane + plane) + Float.BYTES * cell));
      }
    }
    return spans;
  }

  @Override
  public void end(PendingFile file) throws IOException {
    raster.frame(file);
  }
}
