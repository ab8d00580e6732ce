package org.ikrige.formats.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;

/**
 * UTF-8 text that grows at its end, with numbers written straight into its bytes. A result has tens
 * of millions of cells, so the common ones cost a multiplication and a table look-up.
 */
public final class TextBuffer {
  private static final int MOST_DECIMALS = 12;
  private static final int FIELD = 8;
  private static final double LARGEST_SCALED = 1e15;
  private static final long[] TENS = new long[19];

  /** The two digits of each number below 100. */
  private static final byte[] DIGITS = new byte[200];

  static {
    TENS[0] = 1;
    for (int i = 1; i < TENS.length; i++) {
      TENS[i] = 10 * TENS[i - 1];
    }
    for (int i = 0; i < 100; i++) {
      DIGITS[2 * i] = (byte) ('0' + i / 10);
      DIGITS[2 * i + 1] = (byte) ('0' + i % 10);
    }
  }

  private byte[] bytes = new byte[64];
  private int size;
  private boolean packed;

  /** A number as {@link #exact} writes it. */
  public static String plain(double value) {
    return new TextBuffer().exact(value).toString();
  }

  /** A number as {@link #fixed} writes it. */
  public static String rounded(double value, int decimals) {
    return new TextBuffer().fixed(value, decimals, 0).toString();
  }

  /** A number to four significant digits, or a dash when there is none. */
  public static String brief(double value) {
    return Double.isFinite(value)
        ? plain(new BigDecimal(value, new MathContext(4)).doubleValue())
        : "-";
  }

  /** Empties the buffer and keeps its memory. */
  public void clear() {
    size = 0;
    packed = false;
  }

  /** Makes room for so many more bytes. */
  public void reserve(int more) {
    if (more > bytes.length - size) {
      bytes = Arrays.copyOf(bytes, Math.max(Math.addExact(size, more), size + size / 2));
    }
  }

  /** Appends an ASCII character. */
  public TextBuffer append(char ascii) {
    reserve(1);
    bytes[size++] = (byte) ascii;
    return this;
  }

  /** Appends text. */
  public TextBuffer append(String text) {
    return append(text.getBytes(UTF_8));
  }

  /** Appends text that is already encoded. */
  public TextBuffer append(byte[] text) {
    reserve(text.length);
    System.arraycopy(text, 0, bytes, size, text.length);
    size += text.length;
    return this;
  }

  /** Appends a number with six decimals, quickly if it lies in [0, 9). */
  public void sixDecimals(double value) {
    if (!(value >= 0 && value < 9)) {
      fixed(value, 6, 0);
      return;
    }
    reserve(FIELD);
    int scaled = (int) (value * 1e6 + 0.5);
    int head = scaled / 10_000;
    byte[] out = bytes;
    int at = size;
    out[at] = (byte) ('0' + head / 100);
    out[at + 1] = '.';
    twoDigits(head % 100, out, at + 2);
    fourDigits(scaled % 10_000, out, at + 4);
    size = at + FIELD;
  }

  /**
   * Appends a number as Fortran's {@code f8.4}, quickly if it lies in [0, 9). A number that would
   * fill or overflow the field widens it, so that a space always comes first.
   */
  public void fourDecimalField(double value) {
    if (!(value >= 0 && value < 9)) {
      append(' ').fixed(value, 4, FIELD - 1);
      return;
    }
    reserve(FIELD);
    int scaled = (int) (value * 1e4 + 0.5);
    byte[] out = bytes;
    int at = size;
    out[at] = ' ';
    out[at + 1] = ' ';
    out[at + 2] = (byte) ('0' + scaled / 10_000);
    out[at + 3] = '.';
    fourDigits(scaled % 10_000, out, at + 4);
    size = at + FIELD;
  }

  private static void fourDigits(int number, byte[] out, int at) {
    twoDigits(number / 100, out, at);
    twoDigits(number % 100, out, at + 2);
  }

  private static void twoDigits(int number, byte[] out, int at) {
    out[at] = DIGITS[2 * number];
    out[at + 1] = DIGITS[2 * number + 1];
  }

  /** Appends a finite number with so many decimals, after spaces that fill the width. */
  public TextBuffer fixed(double value, int decimals, int width) {
    double scaled = Math.abs(value) * (double) TENS[decimals];
    if (scaled < LARGEST_SCALED) {
      long whole = (long) (scaled + 0.5);
      return scaled(value < 0 ? -whole : whole, decimals, width);
    }
    String text =
        BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString();
    return append(" ".repeat(Math.max(0, width - text.length()))).append(text);
  }

  /**
   * Appends a finite number to at least seven significant digits, quickly from 0.001 to 1,000,000.
   */
  public void significant(double value) {
    double magnitude = Math.abs(value);
    if (!(magnitude >= 1e-3 && magnitude < 1e6)) {
      if (magnitude == 0) {
        append('0');
      } else if (magnitude >= 1e6) {
        fixed(value, 1, 0);
      } else {
        append(new BigDecimal(value, new MathContext(7)).toString());
      }
      return;
    }
    // 1233 / 4096 is log10(2), so this is the number of digits before the point, or one more.
    int power = (((Math.getExponent(magnitude) + 1) * 1233) >> 12) + 1;
    int decimals = 7 - power + (magnitude * (double) TENS[7 - power] < 1e6 ? 1 : 0);
    long scaled = (long) (magnitude * (double) TENS[decimals] + 0.5);
    long whole = (long) magnitude;
    long fraction = scaled - whole * TENS[decimals];
    if (whole > 9 || fraction == TENS[decimals] || value < 0) {
      scaled(value < 0 ? -scaled : scaled, decimals, 0);
      return;
    }
    reserve(2 * FIELD);
    int nine = (int) (fraction * TENS[9 - decimals]);
    bytes[size] = (byte) ('0' + whole);
    bytes[size + 1] = '.';
    fourDigits(nine / 100_000, bytes, size + 2);
    fourDigits(nine / 10 % 10_000, bytes, size + 6);
    bytes[size + 10] = (byte) ('0' + nine % 10);
    size += 2 + decimals;
  }

  /** Appends a finite number in few digits that read back as the same double. */
  public TextBuffer exact(double value) {
    int decimals = decimals(value);
    if (decimals >= 0) {
      return scaled(Math.round(value * (double) TENS[decimals]), decimals, 0);
    }
    double magnitude = Math.abs(value);
    return append(
        magnitude > 1e-9 && magnitude < LARGEST_SCALED
            ? BigDecimal.valueOf(value).toPlainString()
            : Double.toString(value));
  }

  /** The fewest decimals that write the value exactly, or -1 if it needs very many digits. */
  private static int decimals(double value) {
    for (int decimals = 0; decimals <= MOST_DECIMALS; decimals++) {
      double scale = (double) TENS[decimals];
      double scaled = Math.rint(value * scale);
      if (Math.abs(scaled) < LARGEST_SCALED && scaled / scale == value) {
        return decimals;
      }
    }
    return -1;
  }

  private TextBuffer scaled(long number, int decimals, int width) {
    long rest = Math.abs(number);
    int digits = decimals + 1;
    while (rest >= TENS[digits]) {
      digits++;
    }
    int length = Math.max(width, digits + (decimals > 0 ? 1 : 0) + (number < 0 ? 1 : 0));
    reserve(length);
    int at = size + length;
    for (int digit = 0; digit < digits; digit++) {
      if (digit == decimals && decimals > 0) {
        bytes[--at] = '.';
      }
      bytes[--at] = (byte) ('0' + rest % 10);
      rest /= 10;
    }
    if (number < 0) {
      bytes[--at] = '-';
    }
    Arrays.fill(bytes, size, at, (byte) ' ');
    size += length;
    return this;
  }

  /**
   * Appends so many bytes, for the caller to fill in little-endian order before it appends more.
   */
  ByteBuffer binary(int count) {
    reserve(count);
    size += count;
    return ByteBuffer.wrap(bytes).slice(size - count, count).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Becomes a member of a gzip file, unless it is one. Members may follow one another. */
  void gzip() {
    if (packed) {
      return;
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream(size / 4);
    try (OutputStream zip =
        new GZIPOutputStream(out, 1 << 16) {
          {
            def.setLevel(Deflater.BEST_SPEED);
          }
        }) {
      zip.write(bytes, 0, size);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    size = 0;
    append(out.toByteArray());
    packed = true;
  }

  /** A copy of the text's bytes. */
  byte[] toBytes() {
    return Arrays.copyOf(bytes, size);
  }

  /** The text's bytes, valid until the buffer next changes. */
  ByteBuffer view() {
    return ByteBuffer.wrap(bytes, 0, size);
  }

  @Override
  public String toString() {
    return new String(bytes, 0, size, UTF_8);
  }
}
