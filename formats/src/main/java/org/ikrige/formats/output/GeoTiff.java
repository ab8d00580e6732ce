package org.ikrige.formats.output;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.ikrige.Grid;

/**
 * An uncompressed GeoTIFF with a band for each column and layer, and NaN for no value. Its
 * directory follows the bands. Near 4 GB it becomes a BigTIFF.
 */
final class GeoTiff implements Raster {
  private static final int HEAD = 16;
  private static final int MOST_BANDS = 0xFFFF;
  private static final int STRIP_BYTES = 1 << 19;

  /** Leaves room for the directory within offsets of 32 bits. */
  private static final long LARGEST_CLASSIC = 4_200_000_000L;

  private final Grid grid;
  private final List<String> names;
  private final int epsg;
  private final int bands;

  GeoTiff(Grid grid, List<String> names, int epsg) {
    this.grid = grid;
    this.names = names;
    this.epsg = epsg;
    long wanted = (long) names.size() * grid.count(2);
    if (wanted > MOST_BANDS) {
      throw new IllegalArgumentException(
          "a GeoTIFF holds at most "
              + MOST_BANDS
              + " bands, but the columns and layers need "
              + wanted
              + "; use .npy or .vti");
    }
    bands = (int) wanted;
  }

  @Override
  public Grid grid() {
    return grid;
  }

  @Override
  public long start(int plane) {
    return HEAD + plane * grid.size() * Float.BYTES;
  }

  @Override
  public boolean startsInTheNorth() {
    return true;
  }

  @Override
  public void writeMetadata(PendingFile file) throws IOException {
    long end = start(names.size());
    TiffDirectory directory = new TiffDirectory(end > LARGEST_CLASSIC);
    describeImage(directory);
    describePlace(directory);
    directory.text(42112, descriptions()); // GDAL_METADATA
    directory.text(42113, "nan"); // GDAL_NODATA
    file.write(directory.at(end).view(), end);
    file.write(directory.head(end).view(), 0);
  }

  private void describeImage(TiffDirectory directory) {
    long row = (long) Float.BYTES * grid.count(0);
    int height = grid.count(1);
    int rows = (int) Math.max(1, Math.min(height, STRIP_BYTES / row));
    int strips = (height - 1) / rows + 1;
    long[] offsets = new long[Math.multiplyExact(bands, strips)];
    long[] lengths = new long[offsets.length];
    Arrays.setAll(
        offsets, i -> HEAD + ((long) (i / strips) * height + (long) (i % strips) * rows) * row);
    Arrays.setAll(lengths, i -> Math.min(rows, height - i % strips * rows) * row);
    directory.wide(256, grid.count(0)); // ImageWidth
    directory.wide(257, height); // ImageLength
    directory.shorts(258, repeated(bands, Float.SIZE)); // BitsPerSample
    directory.shorts(259, 1); // Compression: none
    directory.shorts(262, 1); // PhotometricInterpretation: grey
    directory.offsets(273, offsets); // StripOffsets
    directory.shorts(277, bands); // SamplesPerPixel
    directory.wide(278, rows); // RowsPerStrip
    directory.offsets(279, lengths); // StripByteCounts
    directory.shorts(284, bands > 1 ? 2 : 1); // PlanarConfiguration: band after band
    if (bands > 1) {
      directory.shorts(338, repeated(bands - 1, 0)); // ExtraSamples: unspecified
    }
    directory.shorts(339, repeated(bands, 3)); // SampleFormat: floating point
  }

  private static int[] repeated(int count, int value) {
    int[] values = new int[count];
    Arrays.fill(values, value);
    return values;
  }

  private void describePlace(TiffDirectory directory) {
    double west = grid.coordinate(0, 0) - grid.spacing(0) / 2;
    double north = grid.coordinate(1, grid.count(1) - 1) + grid.spacing(1) / 2;
    directory.doubles(33550, grid.spacing(0), grid.spacing(1), 0); // ModelPixelScale
    directory.doubles(33922, 0, 0, 0, west, north, 0); // ModelTiepoint
    if (epsg > 0) {
      // GeoKeyDirectory: a projected model, pixels that are areas, and the system's code.
      directory.shorts(34735, 1, 1, 0, 3, 1024, 0, 1, 1, 1025, 0, 1, 1, 3072, 0, 1, epsg);
    }
  }

  private String descriptions() {
    StringBuilder text = new StringBuilder("<GDALMetadata>");
    for (int band = 0; band < bands; band++) {
      String name = names.get(band / grid.count(2));
      String layer =
          grid.dimensions() < 3
              ? ""
              : " z=" + TextBuffer.plain(grid.coordinate(2, band % grid.count(2)));
      // GDAL takes the escapes out twice.
      text.append("<Item name=\"DESCRIPTION\" sample=\"" + band + "\" role=\"description\">")
          .append(Raster.escaped(Raster.escaped(name + layer)))
          .append("</Item>");
    }
    return text.append("</GDALMetadata>").toString();
  }
}
