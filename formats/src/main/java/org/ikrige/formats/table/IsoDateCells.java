package org.ikrige.formats.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.ikrige.formats.text.Notation;

/**
 * Makes the cells of type {@code d} readable, which hold a date as ISO 8601 text. The workbook
 * library does not know that type, so it gets a copy in which they have type {@code e}, whose text
 * it hands over unchanged.
 */
final class IsoDateCells {
  private static final Pattern TYPE =
      Pattern.compile("(<(?:[^\\s<>:]++:)?c(?=\\s)[^<>]*?\\st\\s*+=\\s*+[\"'])d(?=[\"'])");
  private static final Pattern DATE_AND_TIME =
      Pattern.compile("\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d[\\d:.]*Z?");

  private IsoDateCells() {}

  /** A copy in memory of a workbook that {@link WorkbookArchiveCheck} has checked. */
  static InputStream retyped(Path file) throws IOException {
    ByteArrayOutputStream copy = new ByteArrayOutputStream();
    try (ZipFile zip = new ZipFile(file.toFile(), ISO_8859_1);
        ZipOutputStream out = new ZipOutputStream(copy)) {
      out.setLevel(Deflater.BEST_SPEED);
      Set<String> names = new HashSet<>();
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (WorkbookArchiveCheck.isXml(entry) && names.add(entry.getName())) {
          out.putNextEntry(new ZipEntry(entry.getName()));
          try (InputStream in = zip.getInputStream(entry)) {
            retype(in, out);
          }
        }
      }
    }
    return new ByteArrayInputStream(copy.toByteArray());
  }

  /** The last tag of a block waits for the next block, which may complete it. */
  private static void retype(InputStream in, OutputStream out) throws IOException {
    byte[] block = new byte[1 << 16];
    String rest = "";
    for (int read = in.read(block); read >= 0; read = in.read(block)) {
      String xml = rest + new String(block, 0, read, ISO_8859_1);
      int lastTag = Math.max(0, xml.lastIndexOf('<'));
      out.write(TYPE.matcher(xml.substring(0, lastTag)).replaceAll("$1e").getBytes(ISO_8859_1));
      rest = xml.substring(lastTag);
    }
    out.write(rest.getBytes(ISO_8859_1));
  }

  /** The text of a cell of type {@code e}: a date as other dates are written, or else an error. */
  static String text(String raw) {
    if (DATE_AND_TIME.matcher(raw).matches()) {
      return raw.replaceFirst("(T00:00)?(:00(\\.0+)?)?Z?$", "").replaceFirst("(T\\d\\d)$", "$1:00");
    }
    return Double.isNaN(Notation.POINT.parse(raw.strip())) ? raw : "#VALUE!";
  }
}
