package org.ikrige.formats.gslib;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ikrige.formats.text.Cells;
import org.ikrige.formats.text.InputException;
import org.ikrige.formats.text.Notation;
import org.ikrige.formats.text.TextFile;
import org.ikrige.formats.text.Words;

/**
 * Reads a GSLIB parameter file entry by entry, as its Fortran does: each entry starts on a new
 * line, numbers continue on the next line if more are needed, and the rest of a line is a comment.
 */
final class ParameterScanner {
  private static final Pattern LOOSE_START = Pattern.compile("(?i)\\h*start\\h+of\\h+param");
  private static final Pattern COMMENT = Pattern.compile("[\\\\/!#]");
  private static final Pattern ONLY_COMMENT = Pattern.compile("[-\\\\!#](\\h|file\\h|$)");
  private static final Pattern NAME_END =
      Pattern.compile("\\t|\\h\\h|(?<=\\.\\w{1,6})[-\\\\]file ");
  private static final Pattern NAME_COMMENT = Pattern.compile("\\h[-\\\\!#]");
  private static final Pattern EXTENSION = Pattern.compile("\\w\\.\\w{1,6}$");

  /**
   * Matches a number that starts a comment: it is well apart from the numbers before it and is
   * followed by words.
   */
  private static final Pattern WORDY_NUMBER =
      Pattern.compile("(?:\\h{4}|\\t)\\d+ \\p{L}|\\h\\d+ ?[=:)]");

  private final Path path;
  private final List<String> lines;

  /** The index of the next line, and so the number of the last one read. */
  private int next;

  ParameterScanner(Path path) {
    this.path = path;
    lines = TextFile.of(path).lines();
    next = start(lines) + 1;
    if (next == 0) {
      throw new InputException(
          path, "no line begins with START; put START OF PARAMETERS: above the first parameter");
    }
  }

  /** The index of the line above the first parameter, or -1 if there is none. */
  static int start(List<String> lines) {
    int loose = -1;
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i).startsWith("STAR")) {
        return i;
      }
      if (loose < 0 && LOOSE_START.matcher(lines.get(i)).lookingAt()) {
        loose = i;
      }
    }
    return loose;
  }

  /** Reads {@code count} numbers. Error messages describe them as {@code what}. */
  Entry numbers(int count, String what) {
    Cells cells = new Cells();
    double[] numbers = new double[count];
    int first = 0;
    while (cells.count() < count) {
      int before = cells.count();
      String line = line(what);
      String values = withoutComment(line);
      cells.addListDirected(values, count);
      first = before == 0 ? next : first;
      int good = before;
      while (good < cells.count() && !Double.isNaN(cells.number(good, Notation.FORTRAN))) {
        numbers[good] = cells.number(good, Notation.FORTRAN);
        good++;
      }
      if (good < cells.count() || (good < count && values.length() < line.length())) {
        String found =
            good < cells.count() ? cells.text(good) : line.substring(values.length()).strip();
        throw new InputException(
            path,
            next,
            "%s: %s stands where number %d of %d is due%s"
                .formatted(
                    what,
                    found.isEmpty() ? "an empty value" : Words.quote(found),
                    good + 1,
                    count,
                    first < next ? " (they begin on line " + first + ")" : ""));
      }
      if (Cells.hasDecimalCommas(values, count - before)) {
        throw new InputException(
            path, next, what + ": commas separate values here; write decimals with a point");
      }
    }
    return new Entry(path, first, what, numbers, "");
  }

  /**
   * Reads a line of column numbers, which has one extra number in some versions of the program.
   *
   * @param warnings gets a line when a further number was taken for the start of a comment
   */
  Entry columns(int fewest, String what, List<String> warnings) {
    int start = next;
    Entry shorter = numbers(fewest, what);
    int end = next;
    Cells cells = new Cells();
    for (int i = start; i < end; i++) {
      cells.addListDirected(withoutComment(lines.get(i)), fewest + 1);
    }
    boolean mayRunOn = end < lines.size() && !COMMENT.matcher(lines.get(end - 1)).find();
    if (mayRunOn && !isFile(nameIn(Words.tidy(lines.get(end))))) {
      cells.addListDirected(lines.get(end), fewest + 1);
    }
    double further = cells.count() > fewest ? cells.number(fewest, Notation.FORTRAN) : Double.NaN;
    if (!(further >= 0 && further == Math.rint(further))) {
      return shorter;
    }
    boolean plausible = shorter.number(0) > 0 && shorter.number(fewest - 1) > 0;
    if (plausible && startsComment(lines.get(end - 1), fewest)) {
      warnings.add(
          shorter.note(
              "read as %d columns and a comment that starts with %s; if that is a column, put a dash after it"
                  .formatted(fewest, cells.text(fewest))));
      return shorter;
    }
    next = start;
    return numbers(fewest + 1, what);
  }

  private static boolean startsComment(String line, int numbersBefore) {
    Matcher wordy = WORDY_NUMBER.matcher(line);
    if (!wordy.find()) {
      return false;
    }
    String before = line.substring(0, wordy.start()).strip();
    Cells cells = new Cells();
    cells.addListDirected(before, numbersBefore + 1);
    return cells.count() == numbersBefore && !before.contains("\t") && !before.contains("    ");
  }

  /** Reads a file's name, which is empty if the line holds only a comment. */
  Entry name(String what) {
    String line = Words.tidy(line(what));
    while (line.isEmpty() && !numberFollows()) {
      line = Words.tidy(line(what));
    }
    return new Entry(path, next, what, new double[0], nameIn(line));
  }

  private boolean numberFollows() {
    Cells cells = new Cells();
    if (next < lines.size()) {
      cells.addListDirected(lines.get(next), 1);
    }
    return cells.count() > 0 && !Double.isNaN(cells.number(0, Notation.FORTRAN));
  }

  private static String nameIn(String line) {
    if (ONLY_COMMENT.matcher(line).lookingAt()) {
      return "";
    }
    if (line.startsWith("\"") || line.startsWith("'")) {
      int closing = line.indexOf(line.charAt(0), 1);
      if (closing > 0) {
        return line.substring(1, closing);
      }
    }
    String whole = before(NAME_END, line);
    String cut = before(NAME_COMMENT, whole);
    // A dash may belong to the name, as in "holes - copy.dat".
    boolean dashInName =
        isFile(whole)
            || (!isFile(cut) && EXTENSION.matcher(whole).find() && !EXTENSION.matcher(cut).find());
    return dashInName ? whole : cut;
  }

  private static boolean isFile(String name) {
    try {
      return Files.isRegularFile(Path.of(name));
    } catch (InvalidPathException e) {
      return false;
    }
  }

  /** Skips a line without parsing it. */
  void skip(String what) {
    line(what);
  }

  private String line(String what) {
    if (next == lines.size()) {
      throw new InputException(
          path, next, "the file ends here, but " + what + " should follow; is it cut off?");
    }
    return lines.get(next++);
  }

  static String withoutComment(String line) {
    return before(COMMENT, line);
  }

  private static String before(Pattern end, String text) {
    Matcher matcher = end.matcher(text);
    return matcher.find() ? text.substring(0, matcher.start()).stripTrailing() : text;
  }
}
