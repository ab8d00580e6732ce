package org.ikrige.formats.gslib;

import java.nio.file.Path;
import java.util.function.Supplier;
import org.ikrige.formats.output.TextBuffer;
import org.ikrige.formats.text.InputException;
import org.ikrige.formats.text.Limits;

/**
 * One entry of a parameter file, either some numbers or a file name, with its line and description
 * for error messages.
 */
final class Entry {
  private final Path file;
  private final int line;
  private final String what;
  private final double[] numbers;
  private final String name;

  /** An entry holds either numbers or a file's name. */
  Entry(Path file, int line, String what, double[] numbers, String name) {
    this.file = file;
    this.line = line;
    this.what = what;
    this.numbers = numbers;
    this.name = name;
  }

  int size() {
    return numbers.length;
  }

  double number(int index) {
    return numbers[index];
  }

  double[] numbers() {
    return numbers.clone();
  }

  String name() {
    return name;
  }

  /** A number that must be whole. */
  int whole(int index) {
    return whole(index, Integer.MIN_VALUE, Integer.MAX_VALUE);
  }

  /** A number that must be whole and between two limits. */
  int whole(int index, int least, int most) {
    double number = numbers[index];
    if (number != Math.rint(number)) {
      throw fault(TextBuffer.plain(number) + " must be a whole number");
    }
    if (number < least || number > most) {
      throw fault(
          TextBuffer.plain(number)
              + (number < least ? " must be at least " + least : " must be at most " + most));
    }
    return (int) number;
  }

  /** A count that must lie between a minimum and one of the {@link Limits}. */
  int count(int index, int least, int limit, String nouns) {
    int count = whole(index, least, Integer.MAX_VALUE);
    if (count > limit) {
      throw fault(Limits.passed(count, nouns, limit));
    }
    return count;
  }

  /** Builds a value. If it refuses its arguments, the error is reported at this entry's line. */
  <T> T checked(Supplier<T> value) {
    try {
      return value.get();
    } catch (IllegalArgumentException e) {
      throw fault(String.valueOf(e.getMessage()));
    }
  }

  InputException fault(String cause) {
    return new InputException(file, line, what + ": " + cause);
  }

  /** A warning that points at this entry. */
  String note(String text) {
    return file + ", line " + line + ": " + text;
  }
}
