package org.ikrige.formats.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.List;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Detects a text file's encoding and compression, and opens it. All text input is read through this
 * class.
 *
 * <p>A byte-order mark decides. Without one, zero bytes in every other place mean UTF-16, bytes
 * that are valid UTF-8 but for a few strays mean UTF-8, and anything else is Windows-1252.
 */
public final class TextFile {
  private static final int HEAD_BYTES = 1024;
  private static final String ZIP = "PK\3\4";

  private final Path path;
  private final Charset charset;
  private final boolean gzip;

  /** The first bytes, each as a character. */
  private final String head;

  /** The bytes of a pipe, which cannot be opened twice. */
  private final byte @Nullable [] piped;

  private TextFile(Path path) throws IOException {
    this.path = path;
    if (Files.isRegularFile(path)) {
      piped = null;
    } else {
      try (InputStream in = Files.newInputStream(path)) {
        byte[] all = in.readNBytes(Limits.SETTINGS);
        if (in.read() >= 0) {
          throw new InputException(path, "is too long for a pipe; save it as a file");
        }
        piped = all;
      }
    }
    try (InputStream in = raw()) {
      gzip = in.read() == 0x1F && in.read() == 0x8B;
    }
    try (InputStream in = bytes()) {
      head = new String(in.readNBytes(HEAD_BYTES), ISO_8859_1);
    }
    charset = detect();
  }

  /** Finds the file's encoding, and refuses what is not text. */
  public static TextFile of(Path path) {
    if (Files.isDirectory(path)) {
      throw new InputException(path, OtherFormats.ofName(path).orElse("is a folder; name a file"));
    }
    try {
      return new TextFile(path);
    } catch (IOException e) {
      throw InputException.unreadable(path, e);
    }
  }

  /** Whether a file starts as a ZIP archive does, and so may be a workbook. A pipe never is. */
  public static boolean isZip(Path path) throws IOException {
    if (!Files.isRegularFile(path)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(path)) {
      return new String(in.readNBytes(ZIP.length()), ISO_8859_1).equals(ZIP);
    }
  }

  /** The path as the user gave it. */
  public Path path() {
    return path;
  }

  /**
   * Returns an error that names this file's format if {@link OtherFormats} recognises it, or else
   * the given error.
   */
  public InputException explain(InputException refusal) {
    return OtherFormats.ofText(path, head)
        .map(description -> new InputException(path, description))
        .orElse(refusal);
  }

  /**
   * Refuses this file if {@link OtherFormats} recognises it. Call it only when the wanted columns
   * were not found.
   */
  public void refuseOtherFormat() {
    Optional<String> description = OtherFormats.ofText(path, head);
    if (description.isPresent()) {
      throw new InputException(path, description.get());
    }
  }

  /** Starts reading at the first line. */
  public LineReader open() throws IOException {
    return new LineReader(
        path,
        charset.equals(UTF_8) ? new Utf8Reader(bytes()) : new InputStreamReader(bytes(), charset));
  }

  /**
   * All lines of a job or parameter file. Each is cut out on demand, since many short strings would
   * take much memory.
   */
  public List<String> lines() {
    String text = text();
    int[] ends = new int[(int) text.chars().filter(c -> c == '\n').count()];
    for (int line = 0; line < ends.length; line++) {
      ends[line] = text.indexOf('\n', line == 0 ? 0 : ends[line - 1] + 1);
    }
    return new AbstractList<>() {
      @Override
      public String get(int line) {
        return text.substring(line == 0 ? 0 : ends[line - 1] + 1, ends[line]);
      }

      @Override
      public int size() {
        return ends.length;
      }
    };
  }

  /**
   * The text of a job or parameter file, which is small unless a data file was named by mistake.
   * Every line of it ends in a line feed.
   */
  public String text() {
    StringBuilder text = new StringBuilder();
    try (LineReader reader = open()) {
      for (String line = reader.readLine(); line != null; line = reader.readLine()) {
        if (text.append(line).append('\n').length() > Limits.SETTINGS) {
          throw new InputException(path, "is over 4 MB, too long for a job or a parameter file");
        }
      }
    } catch (IOException e) {
      throw InputException.unreadable(path, e);
    }
    return text.toString();
  }

  private InputStream bytes() throws IOException {
    return gzip ? new GZIPInputStream(raw(), 1 << 16) : raw();
  }

  private InputStream raw() throws IOException {
    return piped == null ? Files.newInputStream(path) : new ByteArrayInputStream(piped);
  }

  private Charset detect() throws IOException {
    if (head.startsWith("\377\376\0\0") || head.startsWith("\0\0\376\377")) {
      return Charset.forName("UTF-32");
    }
    if (head.startsWith("\377\376")) {
      return UTF_16LE;
    }
    if (head.startsWith("\376\377")) {
      return UTF_16BE;
    }
    if (head.startsWith(ZIP)) {
      throw new InputException(
          path,
          "is a workbook or an archive, but text is due here; only the tables of jobs can be .xlsx files");
    }
    // Excel wraps a workbook with a password in the container of its old format.
    if (head.startsWith("\320\317\21\340")) {
      throw new InputException(
          path,
          "is an old .xls workbook, or one with a password; save it as .xlsx without a password, or as CSV");
    }
    if (head.chars().anyMatch(TextFile::isControl)) {
      Optional<String> other =
          OtherFormats.ofBinary(head, piped == null ? Files.size(path) : piped.length);
      if (other.isPresent()) {
        throw new InputException(path, other.get());
      }
    }
    if (head.indexOf(0) >= 0) {
      return unmarkedUtf16();
    }
    return head.startsWith("\357\273\277") || Utf8Reader.isMostlyUtf8(bytes())
        ? UTF_8
        : Charset.forName("windows-1252");
  }

  /** Text has no control characters but tabs, line endings, escapes and DOS's end mark. */
  private static boolean isControl(int c) {
    return c < '\t' || (c > '\r' && c < ' ' && c != 0x1A && c != 0x1B);
  }

  private Charset unmarkedUtf16() {
    int[] zeros = new int[2];
    for (int i = 0; i < head.length(); i++) {
      zeros[i % 2] += head.charAt(i) == 0 ? 1 : 0;
    }
    int most = Math.max(zeros[0], zeros[1]);
    if (most < head.length() / 4 || Math.min(zeros[0], zeros[1]) > most / 16) {
      throw new InputException(
          path,
          OtherFormats.ofName(path)
              .orElse(
                  "is not text, or is damaged: it has binary data; save the table as CSV or .xlsx"));
    }
    return zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE;
  }
}
