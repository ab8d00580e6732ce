package org.ikrige.formats.text;

import java.util.Arrays;

/** The cells of one record, without outer spaces, in a buffer that the next record uses again. */
public final class Cells {
  /** No number is so long, and repeating a longer word could fill the memory. */
  private static final int LONGEST_REPEATED = 64;

  private char[] text = new char[256];
  private int[] ends = new int[16];
  private int count;

  /** Forgets all cells. */
  public void clear() {
    count = 0;
  }

  /** Adds a cell. */
  public void add(String cell) {
    add(cell.toCharArray(), 0, cell.length());
  }

  /** Adds {@code source[from, to)} as a cell. */
  public void add(char[] source, int from, int to) {
    int first = from;
    int last = to;
    while (first < last && Words.isSpace(source[first])) {
      first++;
    }
    while (last > first && Words.isSpace(source[last - 1])) {
      last--;
    }
    if (last - first >= 2 && source[first] == '"' && source[last - 1] == '"') {
      first++;
      last--;
    }
    int start = start(count);
    int end = start + last - first;
    if (end > text.length) {
      text = Arrays.copyOf(text, 2 * end);
    }
    if (count == ends.length) {
      ends = Arrays.copyOf(ends, 2 * count);
    }
    System.arraycopy(source, first, text, start, last - first);
    ends[count++] = end;
  }

  /**
   * Adds the values of a line as Fortran's list-directed input sees them: between spaces, tabs or
   * commas, with {@code 3*10.0} for three equal values and an empty cell between two commas.
   *
   * @param most the count of cells at which to stop, since the rest of a line is a comment
   */
  public void addListDirected(String line, int most) {
    char[] chars = line.toCharArray();
    boolean valueExpected = count == 0;
    int at = 0;
    while (at < chars.length && count < most) {
      if (chars[at] == ',') {
        if (valueExpected) {
          add(chars, at, at);
        }
        valueExpected = true;
        at++;
      } else if (Words.isSpace(chars[at])) {
        at++;
      } else {
        int closing = chars[at] == '"' ? line.indexOf('"', at + 1) : -1;
        int end = Math.max(at, closing);
        while (end < chars.length && chars[end] != ',' && !Words.isSpace(chars[end])) {
          end++;
        }
        addRepeated(chars, at, end, most);
        valueExpected = false;
        at = end;
      }
    }
  }

  /**
   * Whether a list-directed line has decimal commas. Fortran would take {@code 0,5 1,5} for the two
   * values 0 and 5, followed by a comment.
   *
   * @param due how many values the line should give
   */
  public static boolean hasDecimalCommas(String line, int due) {
    if (line.indexOf(',') < 0) {
      return false;
    }
    Cells parted = new Cells();
    parted.addListDirected(line, due + 1);
    if (parted.count() <= due || Double.isNaN(parted.number(due, Notation.FORTRAN))) {
      return false;
    }
    Cells joined = new Cells();
    joined.addListDirected(line.replaceAll("(?<=\\d),(?=\\d)", "."), due);
    boolean differs = false;
    for (int i = 0; i < joined.count(); i++) {
      if (Double.isNaN(joined.number(i, Notation.FORTRAN))
          && !joined.text(i).equals(parted.text(i))) {
        return false;
      }
      differs |= !joined.text(i).equals(parted.text(i));
    }
    return differs && joined.count() == due;
  }

  private void addRepeated(char[] chars, int from, int to, int most) {
    long repeats = 0;
    int at = from;
    while (at < to && chars[at] >= '0' && chars[at] <= '9') {
      repeats = Math.min(10 * repeats + (chars[at++] - '0'), most);
    }
    if (repeats == 0 || at == to || chars[at] != '*' || to - at > LONGEST_REPEATED) {
      add(chars, from, to);
      return;
    }
    for (long i = 0; i < repeats && count < most; i++) {
      add(chars, at + 1, to);
    }
  }

  /** How many cells there are. */
  public int count() {
    return count;
  }

  /** How many cells there are up to the last that holds anything. */
  public int filled() {
    int filled = count;
    while (filled > 0 && isEmpty(filled - 1)) {
      filled--;
    }
    return filled;
  }

  /** How many characters all cells hold. */
  public int length() {
    return start(count);
  }

  /** Whether a cell holds nothing. */
  public boolean isEmpty(int cell) {
    return start(cell) == ends[cell];
  }

  /** A cell's text. */
  public String text(int cell) {
    return new String(text, start(cell), ends[cell] - start(cell));
  }

  /** A cell's number, or NaN if it holds none. */
  public double number(int cell, Notation notation) {
    return notation.parse(text, start(cell), ends[cell]);
  }

  /** Whether a cell is the word, in any case. */
  public boolean is(int cell, String word) {
    return ends[cell] - start(cell) == word.length()
        && Character.toLowerCase(text[start(cell)]) == Character.toLowerCase(word.charAt(0))
        && text(cell).equalsIgnoreCase(word);
  }

  /** Whether a cell holds the character. */
  public boolean holds(int cell, char c) {
    for (int at = start(cell); at < ends[cell]; at++) {
      if (text[at] == c) {
        return true;
      }
    }
    return false;
  }

  /** Whether a cell that holds a number with a mark has the form of 1,250 or -12.500. */
  public boolean mayGroupThousands(int cell) {
    int from = start(cell);
    int mark = ends[cell] - 4;
    int first = Character.isDigit(text[from]) ? from : from + 1;
    if (mark <= first || mark > first + 3 || text[first] == '0') {
      return false;
    }
    for (int at = first; at < ends[cell]; at++) {
      if (at == mark ? text[at] != '.' && text[at] != ',' : !Character.isDigit(text[at])) {
        return false;
      }
    }
    return true;
  }

  private int start(int cell) {
    return cell == 0 ? 0 : ends[cell - 1];
  }
}
