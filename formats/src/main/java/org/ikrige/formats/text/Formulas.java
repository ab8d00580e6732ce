package org.ikrige.formats.text;

/** Escapes text in CSV cells, so that a spreadsheet does not evaluate it as a formula. */
public final class Formulas {
  private static final String STARTS = "=+-@\t\r";

  private Formulas() {}

  /**
   * The text, prefixed with an apostrophe if it starts like a formula and is not a plain number.
   */
  public static String guard(String text) {
    return needsGuard(text) ? "'" + text : text;
  }

  /** Reverses {@link #guard}. */
  public static String unguard(String cell) {
    return cell.startsWith("'") && needsGuard(cell.substring(1)) ? cell.substring(1) : cell;
  }

  /** Text with apostrophes of its own gets one more, so that taking one off is always right. */
  private static boolean needsGuard(String text) {
    int at = 0;
    while (at < text.length() && text.charAt(at) == '\'') {
      at++;
    }
    return at < text.length()
        && STARTS.indexOf(text.charAt(at)) >= 0
        && Double.isNaN(Notation.POINT.parse(text));
  }
}
