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
 * of millions of cells, so the common ones cost a few multiplications and one store.
 */
public final class TextBuffer {
  private static final int MOST_DECIMALS = 12;
  private static final int FIELD = 8;
  private static final double LARGEST_SCALED = 1e15;
  private static final long[] TENS = new long[19];

  /** A zero in each layout of eight characters. The first character is in the lowest byte. */
  private static final long SIX_DECIMAL_ZERO = 0x3030303030302E30L;

  private static final long FOUR_DECIMAL_ZERO = 0x303030302E302020L;
  private static final long EIGHT_ZEROS = 0x3030303030303030L;

  static {
    TENS[0] = 1;
    for (int i = 1; i < TENS.length; i++) {
      TENS[i] = 10 * TENS[i - 1];
    }
  }

  private byte[] bytes = new byte[64];

  /** The same bytes, for writing several at once. */
  private ByteBuffer words = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);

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
      grow(more);
    }
  }

  private void grow(int more) {
    bytes = Arrays.copyOf(bytes, Math.max(Math.addExact(size, more), size + size / 2));
    words = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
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
    int scaled = (int) (value * 1e6 + 0.5);
    // The first four digits are 0, the unit, and two decimals.
    long head = fourDigits(scaled / 10_000);
    appendField(
        SIX_DECIMAL_ZERO
            + ((head >> 8) & 0xFF)
            + (head & 0xFFFF0000L)
            + (fourDigits(scaled % 10_000) << 32));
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
    int scaled = (int) (value * 1e4 + 0.5);
    long unit = scaled / 10_000;
    appendField(FOUR_DECIMAL_ZERO + (unit << 16) + (fourDigits(scaled % 10_000) << 32));
  }

  private void appendField(long characters) {
    reserve(FIELD);
    words.putLong(size, characters);
    size += FIELD;
  }

  /** Returns the values of a number's four digits in four bytes, the first in the lowest. */
  private static long fourDigits(int number) {
    int pairs = number / 100 | (number % 100) << 16;
    // Below 100, 103 / 1024 rounds down as a tenth does.
    int tens = (pairs * 103 >> 10) & 0x000F000F;
    return tens | (pairs - 10 * tens) << 8;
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
    words.putLong(
        size + 2,
        EIGHT_ZEROS + fourDigits(nine / 100_000) + (fourDigits(nine / 10 % 10_000) << 32));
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
