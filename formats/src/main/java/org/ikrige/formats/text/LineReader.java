package org.ikrige.formats.text;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Reads text with every line ending turned into one line feed. It drops byte-order marks and the
 * DOS end-of-file mark, and refuses a line longer than {@link Limits#LINE}.
 */
public final class LineReader extends Reader {

  private static final char BYTE_ORDER_MARK = 0xFEFF;
  private static final char DOS_END_OF_FILE = 0x1A;

  private final Path path;
  private final Reader source;
  private final char[] chunk = new char[8192];
  private final StringBuilder text = new StringBuilder();
  private int next;
  private int end;

  /** Carriage returns passed over: one line ending if a line feed follows, else one each. */
  private int returns;

  private int pendingEndings;
  private int column;
  private long endings;
  private long line;

  LineReader(Path path, Reader source) {
    this.path = path;
    this.source = source;
  }

  /** The next line without its ending, or null after the last. */
  public @Nullable String readLine() throws IOException {
    int c = read();
    if (c < 0) {
      return null;
    }
    text.setLength(0);
    while (c >= 0 && c != '\n') {
      text.append((char) c);
      int run = plainRun(chunk.length);
      text.append(chunk, next - run, run);
      c = read();
    }
    line++;
    return text.toString();
  }

  /** The number of the line that {@link #readLine} last gave. */
  public long line() {
    return line;
  }

  @Override
  public int read() throws IOException {
    while (pendingEndings == 0) {
      boolean more = next < end || refill();
      if (returns > 0 && (!more || (chunk[next] != '\r' && chunk[next] != '\n'))) {
        pendingEndings = returns;
        returns = 0;
      } else if (!more) {
        return -1;
      } else {
        char c = chunk[next++];
        if (c == '\r') {
          returns++;
        } else if (c == '\n') {
          returns = 0;
          pendingEndings = 1;
        } else if (c != BYTE_ORDER_MARK && c != DOS_END_OF_FILE) {
          count(1);
          return c;
        }
      }
    }
    pendingEndings--;
    endings++;
    column = 0;
    return '\n';
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    for (int i = 0; i < length; i++) {
      int c = read();
      if (c < 0) {
        return i == 0 ? -1 : i;
      }
      into[offset + i] = (char) c;
      int run = plainRun(length - i - 1);
      System.arraycopy(chunk, next - run, into, offset + i + 1, run);
      i += run;
    }
    return length;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }

  /**
   * Advances over at most {@code most} buffered characters that need no translation, and returns
   * their number.
   */
  private int plainRun(int most) {
    int from = next;
    int stop = pendingEndings > 0 || returns > 0 ? from : from + Math.min(most, end - from);
    int at = from;
    while (at < stop && chunk[at] > DOS_END_OF_FILE && chunk[at] != BYTE_ORDER_MARK) {
      at++;
    }
    next = at;
    count(at - from);
    return at - from;
  }

  private void count(int characters) {
    column += characters;
    if (column > Limits.LINE) {
      throw new InputException(
          path,
          endings + 1,
          "the line is longer than the limit of " + Words.count(Limits.LINE, "character"));
    }
  }

  private boolean refill() throws IOException {
    next = 0;
    end = Math.max(0, source.read(chunk));
    return end > 0;
  }
}
