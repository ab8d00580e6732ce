package org.ikrige.formats.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.ikrige.formats.text.InputException;
import org.ikrige.formats.text.Limits;
import org.ikrige.formats.text.OtherFormats;
import org.ikrige.formats.text.Words;

/**
 * Checks a workbook's ZIP archive before its XML is parsed, because the workbook library verifies
 * no checksums and does not limit the unpacked size.
 */
final class WorkbookArchiveCheck {
  /** Any workbook may unpack to this many bytes, whatever its compression ratio. */
  private static final long SMALL = 1 << 23;

  private WorkbookArchiveCheck() {}

  /** Whether a workbook has styles and ISO dates, which decides how it is opened. */
  record Contents(boolean styles, boolean isoDates) {}

  /** Refuses a file that is not a workbook, is damaged or unpacks to too much. */
  static Contents check(Path file) throws IOException {
    long most = Math.min(Limits.UNPACKED, Math.max(SMALL, Limits.PACKING * Files.size(file)));
    try (ZipFile zip = new ZipFile(file.toFile(), ISO_8859_1)) {
      List<? extends ZipEntry> entries = Collections.list(zip.entries());
      if (!has(entries, "[content_types].xml")
          || has(entries, "workbook.bin")
          || has(entries, "word/document.xml")) {
        throw new InputException(
            file,
            entries.stream()
                .flatMap(entry -> OtherFormats.ofZipEntry(entry.getName()).stream())
                .findFirst()
                .orElse(
                    "is a ZIP archive, but not an .xlsx workbook; unpack it, or save the table as .xlsx or CSV"));
      }
      long total = 0;
      CellReferenceCheck references = new CellReferenceCheck();
      for (ZipEntry entry : entries) {
        if (entry.getSize() > most - total) {
          throw new InputException(
              file,
              "unpacks to more than %d MB, the limit for a workbook of its size; save the sheet as CSV"
                  .formatted(most >> 20));
        }
        total += entry.getSize();
        try (InputStream in = zip.getInputStream(entry)) {
          verify(file, entry, in, references);
        }
      }
      if (!references.areValid()) {
        throw new ZipException("a cell points to a text or a column that is not there");
      }
      return new Contents(has(entries, "styles.xml"), references.hasIsoDates());
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      throw new InputException(
          file,
          "is a workbook that is damaged, cut off or locked ("
              + (e instanceof EOFException ? "it ends too soon" : e.getMessage())
              + "); save it again, without a password");
    }
  }

  /** Whether an entry can be a part that the parser reads, and is not a picture or the like. */
  static boolean isXml(ZipEntry entry) {
    String name = Words.fold(entry.getName());
    return name.endsWith(".xml") || name.endsWith(".rels");
  }

  private static boolean has(List<? extends ZipEntry> entries, String ending) {
    return entries.stream().anyMatch(entry -> Words.fold(entry.getName()).endsWith(ending));
  }

  /** The size that an entry states is not trusted: reading stops just beyond it. */
  private static void verify(
      Path file, ZipEntry entry, InputStream in, CellReferenceCheck references) throws IOException {
    boolean xml = isXml(entry);
    CRC32 sum = new CRC32();
    byte[] block = new byte[1 << 14];
    long size = 0;

    for (int read = in.read(block); read >= 0 && size <= entry.getSize(); read = in.read(block)) {
      sum.update(block, 0, read);
      size += read;
      if (xml) {
        references.scan(new String(block, 0, read, ISO_8859_1));
      }
      if (references.sinceTag() > Limits.LINE) {
        throw new InputException(
            file,
            "holds a text of more than "
                + Words.count(Limits.LINE, "character")
                + ", the limit for a cell");
      }
    }
    if (size != entry.getSize() || sum.getValue() != entry.getCrc()) {
      throw new ZipException("its part " + Words.quote(entry.getName()) + " fails its checksum");
    }
  }
}
