package org.ikrige.formats.output;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.ikrige.Precision;
import org.ikrige.formats.text.FileNames;
import org.jspecify.annotations.Nullable;

/**
 * Compares the unfinished output of a stopped run with values that are computed now. Numbers may
 * differ in their last digit, as they do between back ends.
 */
public final class PartialResult implements Closeable {
  private static final Pattern LINE_END = Pattern.compile("\n");
  private static final Pattern SEPARATOR = Pattern.compile("[, ]+");
  private static final Pattern DECIMAL = Pattern.compile("-?\\d+\\.\\d+(E[-+]?\\d+)?");

  /** Results have seven significant digits. */
  private static final double RELATIVE_TOLERANCE = 1e-6;

  /** The coarsest layout, which is GSLIB's, has four decimals. */
  private static final int FEWEST_DECIMALS = 4;

  private final FileChannel channel;
  private final boolean gzip;
  private final double absoluteTolerance;
  private final byte[] buffer = new byte[1 << 16];
  private @Nullable InputStream text;
  private int position;
  private int limit;

  /** The rows of text that have been read or skipped, not counting the header. */
  private long rowsPassed;

  /** Opens the temporary file of an output that was computed in a precision. */
  public PartialResult(Destination destination, Precision precision) throws IOException {
    channel = FileChannel.open(destination.partial());
    gzip = FileNames.isGzip(destination.path());
    absoluteTolerance = precision == Precision.SINGLE ? 1e-4 : 1e-10;
  }

  /** Returns whether the file holds these floats at a position. */
  boolean hasFloats(ByteBuffer floats, long start) throws IOException {
    ByteBuffer stored = ByteBuffer.allocate(floats.remaining()).order(ByteOrder.LITTLE_ENDIAN);
    while (stored.hasRemaining()) {
      if (channel.read(stored, start + stored.position()) < 0) {
        return false;
      }
    }
    ByteBuffer wanted = floats.slice().order(ByteOrder.LITTLE_ENDIAN);
    for (int at = 0; at < wanted.limit(); at += Float.BYTES) {
      if (stored.getInt(at) != wanted.getInt(at)
          && !isClose(stored.getFloat(at), wanted.getFloat(at), 0)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns whether the file is text that starts with this header, and has these lines from a row
   * on. Calls must ask for rows in increasing order.
   */
  boolean hasRows(TextBuffer header, long firstRow, TextBuffer rows) throws IOException {
    try {
      if (text == null
          && !Arrays.equals(header.toBytes(), text().readNBytes(header.view().remaining()))) {
        return false;
      }
      for (; rowsPassed < firstRow; rowsPassed++) {
        readLine(null);
      }
      ByteArrayOutputStream stored = new ByteArrayOutputStream();
      for (String row : LINE_END.splitAsStream(new String(rows.toBytes(), ISO_8859_1)).toList()) {
        stored.reset();
        readLine(stored);
        rowsPassed++;
        if (!agree(stored.toString(ISO_8859_1), row)) {
          return false;
        }
      }
      return true;
    } catch (EOFException | ZipException damaged) {
      return false;
    }
  }

  /** Reads to the end of a line, and copies it without its line break if there is a sink. */
  private void readLine(@Nullable ByteArrayOutputStream sink) throws IOException {
    while (true) {
      int start = position;
      while (position < limit && buffer[position] != '\n') {
        position++;
      }
      if (sink != null) {
        sink.write(buffer, start, position - start);
      }
      if (position < limit) {
        position++;
        return;
      }
      position = 0;
      limit = text().read(buffer);
      if (limit < 0) {
        throw new EOFException();
      }
    }
  }

  private InputStream text() throws IOException {
    if (text == null) {
      InputStream bytes = Channels.newInputStream(channel);
      text = gzip ? new GZIPInputStream(bytes, buffer.length) : bytes;
    }
    return text;
  }

  private boolean agree(String storedRow, String wantedRow) {
    if (storedRow.equals(wantedRow)) {
      return true;
    }
    String[] stored = SEPARATOR.split(storedRow, -1);
    String[] wanted = SEPARATOR.split(wantedRow, -1);
    boolean agree = stored.length == wanted.length;
    for (int i = 0; agree && i < stored.length; i++) {
      agree = stored[i].equals(wanted[i]) || areCloseDecimals(stored[i], wanted[i]);
    }
    return agree;
  }

  private boolean areCloseDecimals(String stored, String wanted) {
    if (!DECIMAL.matcher(stored).matches() || !DECIMAL.matcher(wanted).matches()) {
      return false;
    }
    int decimals = wanted.length() - 1 - wanted.indexOf('.');
    double rounding = 1.5 * Math.pow(10, -Math.max(decimals, FEWEST_DECIMALS));
    return isClose(Double.parseDouble(stored), Double.parseDouble(wanted), rounding);
  }

  private boolean isClose(double stored, double wanted, double rounding) {
    return Math.abs(stored - wanted)
        <= RELATIVE_TOLERANCE * Math.abs(wanted) + absoluteTolerance + rounding;
  }

  @Override
  public void close() throws IOException {
    try (channel) {
      if (text != null) {
        text.close();
      }
    }
  }
}
