package org.ikrige.formats.output;

import java.io.IOException;
import java.util.List;
import java.util.StringJoiner;
import org.ikrige.Grid;

/** VTK's XML image data, with a raw appended array of cell values for each column. */
final class VtkImage implements Raster {
  private final Grid grid;
  private final int planes;
  private final TextBuffer head = new TextBuffer();

  VtkImage(Grid grid, List<String> names) {
    this.grid = grid;
    planes = names.size();
    StringJoiner extent = new StringJoiner(" ");
    StringJoiner origin = new StringJoiner(" ");
    StringJoiner spacing = new StringJoiner(" ");
    for (int axis = 0; axis < 3; axis++) {
      boolean spans = axis < grid.dimensions();
      extent.add("0 " + (spans ? grid.count(axis) : 0));
      origin.add(TextBuffer.plain(spans ? grid.coordinate(axis, 0) - grid.spacing(axis) / 2 : 0));
      spacing.add(TextBuffer.plain(grid.spacing(axis)));
    }
    head.append(
        """
        <?xml version="1.0"?>
        <VTKFile type="ImageData" version="1.0" byte_order="LittleEndian" header_type="UInt64">
        <ImageData WholeExtent="%s" Origin="%s" Spacing="%s">
        <Piece Extent="%1$s">
        <CellData Scalars="%4$s">
        """
            .formatted(extent, origin, spacing, Raster.escaped(names.get(0))));
    for (int plane = 0; plane < planes; plane++) {
      head.append(
          "<DataArray type=\"Float32\" Name=\""
              + Raster.escaped(names.get(plane))
              + "\" format=\"appended\" offset=\""
              + offset(plane)
              + "\"/>\n");
    }
    head.append("</CellData>\n</Piece>\n</ImageData>\n<AppendedData encoding=\"raw\">\n_");
  }

  /** An array is its length in bytes, and then its values. */
  private long offset(int plane) {
    return plane * (Long.BYTES + Float.BYTES * grid.size());
  }

  @Override
  public Grid grid() {
    return grid;
  }

  @Override
  public long start(int plane) {
    return head.view().remaining() + offset(plane) + Long.BYTES;
  }

  @Override
  public boolean startsInTheNorth() {
    return false;
  }

  @Override
  public void writeMetadata(PendingFile file) throws IOException {
    TextBuffer length = new TextBuffer();
    length.binary(Long.BYTES).putLong(Float.BYTES * grid.size());
    for (int plane = 0; plane < planes; plane++) {
      file.write(length.view(), start(plane) - Long.BYTES);
    }
    file.write(
        new TextBuffer().append("\n</AppendedData>\n</VTKFile>\n").view(),
        start(planes) - Long.BYTES);
    file.write(head.view(), 0);
  }
}
