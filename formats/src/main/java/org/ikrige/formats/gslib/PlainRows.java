package org.ikrige.formats.gslib;

import org.ikrige.formats.output.ArrayChunk;
import org.jspecify.annotations.Nullable;

/**
 * Reads the bytes of rows as {@code ik3d} writes them: plain decimals between spaces, with one row
 * on each line. It takes nothing else, so that anything else goes to the general reader.
 */
final class PlainRows {
  /** Order relations are never broken by so much, so a larger number is something else. */
  static final double LARGEST_PROBABILITY = 2;

  private static final int MOST_DIGITS = 15;
  private static final double[] TENS = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  private final byte[] bytes;
  private int at;

  private PlainRows(byte[] bytes) {
    this.bytes = bytes;
  }

  /**
   * Returns the first columns of whole lines, or null when any line is not plain.
   *
   * @param length of the text, which ends with a line feed
   */
  static @Nullable ArrayChunk parse(byte[] bytes, int length, int width, int wanted) {
    ArrayChunk chunk = new ArrayChunk(0, countLines(bytes, length), wanted);
    PlainRows rows = new PlainRows(bytes);
    for (int row = 0; row < chunk.size(); row++) {
      if (!rows.line(chunk.columns, row, width)) {
        return null;
      }
    }
    return chunk;
  }

  private static int countLines(byte[] bytes, int length) {
    int lines = 0;
    for (int i = 0; i < length; i++) {
      lines += (((bytes[i] & 0xFF) ^ '\n') - 1) >>> 31;
    }
    return lines;
  }

  private boolean line(double[][] columns, int row, int width) {
    for (int column = 0; column < width; column++) {
      double number = number();
      if (Double.isNaN(number) || (column < columns.length && number > LARGEST_PROBABILITY)) {
        return false;
      }
      if (column < columns.length) {
        columns[column][row] = number;
      }
    }
    while (bytes[at] == ' ') {
      at++;
    }
    at += bytes[at] == '\r' ? 1 : 0;
    return bytes[at++] == '\n';
  }

  /** The line feed at the end stops every loop. */
  private double number() {
    byte[] text = bytes;
    int i = at;
    while (text[i] == ' ') {
      i++;
    }
    boolean negative = text[i] == '-';
    i += negative ? 1 : 0;
    int start = i;
    int point = -1;
    long digits = 0;
    for (int c = text[i]; (c >= '0' && c <= '9') || (c == '.' && point < 0); c = text[++i]) {
      if (c == '.') {
        point = i;
      } else {
        digits = 10 * digits + c - '0';
      }
    }
    at = i;
    int count = i - start - (point < 0 ? 0 : 1);
    if (count == 0 || count > MOST_DIGITS || text[i] > ' ') {
      return Double.NaN;
    }
    return (double) (negative ? -digits : digits) / TENS[point < 0 ? 0 : i - point - 1];
  }
}
