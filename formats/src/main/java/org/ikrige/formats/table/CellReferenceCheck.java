package org.ikrige.formats.table;

/**
 * Scans a workbook's XML for cells that refer to a shared string that does not exist, or to a
 * column beyond the last. The workbook library would read the first kind as empty, and could run
 * out of memory on either.
 */
final class CellReferenceCheck {
  private static final int COLUMN_LETTERS = 3;

  /** The text from the start of the last tag, which the next block may complete. */
  private String rest = "";

  private long texts;
  private long lastUsed = -1;
  private boolean inSharedCell;
  private boolean malformed;
  private boolean isoDates;

  /** Whether the last tag opened the index of a shared text, so that the next must close it. */
  private boolean inIndex;

  /** Takes the next bytes of XML, each as a character. */
  void scan(String block) {
    String xml = rest + block;
    int tag = Math.max(0, xml.indexOf('<'));
    for (int next = xml.indexOf('<', tag + 1); next >= 0; next = xml.indexOf('<', tag + 1)) {
      element(xml, tag, next);
      tag = next;
    }
    rest = xml.substring(tag);
  }

  /** How many bytes have come since a tag last began. */
  int sinceTag() {
    return rest.length();
  }

  /** Whether some cell has the type {@code d}, which needs {@link IsoDateCells}. */
  boolean hasIsoDates() {
    return isoDates;
  }

  boolean areValid() {
    return lastUsed < texts && !malformed;
  }

  /** Takes one tag and the text that follows it. */
  private void element(String xml, int tag, int end) {
    boolean closing = xml.charAt(tag + 1) == '/';
    malformed |= inIndex && !closing;
    inIndex = false;
    int name = tag + (closing ? 2 : 1);
    int at = name;
    for (;
        at < end && xml.charAt(at) > ' ' && xml.charAt(at) != '>' && xml.charAt(at) != '/';
        at++) {
      name = xml.charAt(at) == ':' ? at + 1 : name;
    }
    char letter = at - name == 1 ? xml.charAt(name) : ' ';
    if (closing) {
      inSharedCell &= letter != 'c';
    } else if (at - name == 2 && xml.startsWith("si", name)) {
      texts++;
    } else if (letter == 'c') {
      cell(xml, at, end);
    } else if (letter == 'v' && inSharedCell) {
      index(xml, at, end);
    }
  }

  private void index(String xml, int from, int end) {
    int at = from;
    while (at < end && xml.charAt(at) != '>') {
      at++;
    }
    inIndex = xml.charAt(at - 1) != '/';
    long index = 0;
    for (at++; inIndex && at < end; at++) {
      char c = xml.charAt(at);
      if (c >= '0' && c <= '9') {
        index = Math.min(Integer.MAX_VALUE, 10 * index + (c - '0'));
        lastUsed = Math.max(lastUsed, index);
      } else {
        malformed |= c > ' ';
      }
    }
  }

  /** Takes a cell's attributes, of which {@code t} is its type and {@code r} its address. */
  private void cell(String xml, int from, int end) {
    int at = from;
    while (at < end && xml.charAt(at) != '>') {
      char quote = xml.charAt(at);
      if (quote == '"' || quote == '\'') {
        int start = ++at;
        while (at < end && xml.charAt(at) != quote) {
          at++;
        }
        attribute(xml, shortName(xml, start - 1), start, at);
      }
      at++;
    }
    inSharedCell &= !(at < end && xml.charAt(at - 1) == '/');
  }

  /** The name before the quote that opens a value, if it is one letter, and otherwise a space. */
  private static char shortName(String xml, int quote) {
    int at = quote - 1;
    while (xml.charAt(at) <= ' ' || xml.charAt(at) == '=') {
      at--;
    }
    return xml.charAt(at - 1) <= ' ' ? xml.charAt(at) : ' ';
  }

  private void attribute(String xml, char name, int from, int to) {
    if (name == 't' && to > from) {
      inSharedCell |= to == from + 1 && xml.charAt(from) == 's';
      isoDates |= to == from + 1 && xml.charAt(from) == 'd';
      malformed |= xml.charAt(from) == '&';
    } else if (name == 'r') {
      int letters = 0;
      for (int at = from; at < to; at++) {
        char c = xml.charAt(at);
        letters += c == '$' || (c >= '0' && c <= '9') ? 0 : 1;
        malformed |= c == '&';
      }
      malformed |= letters > COLUMN_LETTERS;
    }
  }
}
