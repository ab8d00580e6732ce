package org.ikrige.formats.output;

import java.io.IOException;
import org.ikrige.Grid;
import org.ikrige.formats.text.Words;

/** A file that holds each column of a grid as one run of little-endian floats, called a plane. */
sealed interface Raster permits VtkImage, GeoTiff {
  Grid grid();

  /** Returns where a plane starts. */
  long start(int plane);

  /** Returns whether each layer's rows run from north to south. */
  boolean startsInTheNorth();

  /** Writes all that is not planes, the first bytes last. */
  void writeMetadata(PendingFile file) throws IOException;

  /** Text as it stands in XML. */
  static String escaped(String text) {
    return Words.oneLine(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
