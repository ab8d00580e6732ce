package org.ikrige.formats.job;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ikrige.formats.text.InputException;
import org.ikrige.formats.text.Limits;
import org.ikrige.formats.text.TextFile;
import org.ikrige.formats.text.Words;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/** Parses a job's text as TOML, and words what is wrong with it. */
final class TomlText {
  private TomlText() {}

  static TomlTable parse(Path file) {
    TextFile source = TextFile.of(file);
    try {
      return parse(file, source.text());
    } catch (InputException e) {
      throw source.explain(e);
    }
  }

  private static TomlTable parse(Path file, String text) {
    refuseData(file, text);
    refuseExcess(file, text);
    TomlParseResult job;
    try {
      job = Toml.parse(text);
    } catch (StackOverflowError e) {
      // The parser's recovery from errors can nest where the brackets do not.
      throw new InputException(file, "is not valid TOML; check its brackets and quotes");
    } catch (AssertionError e) {
      // With assertions on, the parser fails one at a short Unicode escape, as in a Windows path.
      Matcher escape =
          Pattern.compile("\\\\(u(?!\\p{XDigit}{4})|U(?!\\p{XDigit}{8}))").matcher(text);
      if (!escape.find()) {
        throw e;
      }
      throw malformed(
          file,
          text,
          (int) text.substring(0, escape.end()).lines().count(),
          "Invalid unicode escape sequence");
    } catch (TomlParseError error) {
      throw malformed(file, text, error.position().line(), String.valueOf(error.getMessage()));
    }
    if (job.hasErrors()) {
      TomlParseError error = job.errors().get(0);
      throw malformed(file, text, error.position().line(), String.valueOf(error.getMessage()));
    }
    return job;
  }

  /**
   * The parser would go on through all of a table that was named by mistake, and keep each error.
   */
  private static void refuseData(Path file, String text) {
    Iterator<String> lines = text.lines().iterator();
    for (int number = 1; lines.hasNext(); number++) {
      String line = Words.tidy(lines.next());
      if (line.startsWith("[") || (line.contains("=") && !line.startsWith("#"))) {
        return;
      }
      if (!line.isEmpty() && !line.startsWith("#")) {
        throw malformed(file, text, number, "a job starts with a section, such as [samples]");
      }
    }
  }

  /**
   * Counts open brackets, the commas within each, and the dots of a key, outside texts and
   * comments.
   */
  private static void refuseExcess(Path file, String text) {
    int depth = 0;
    int dots = 0;
    int[] commas = new int[Limits.DEPTH + 2];
    for (int at = 0; at < text.length(); at++) {
      switch (text.charAt(at)) {
        case '#' -> at = text.indexOf('\n', at) - 1;
        case '"', '\'' -> at = closing(text, at);
        case '[', '{' -> commas[++depth] = 0;
        case ']', '}' -> depth = Math.max(0, depth - 1);
        // Numbers in a list that lacks its commas have a dot each.
        case '.' -> dots = dots > 0 && isLoneDot(text, at) ? 1 : dots + 1;
        case '=', '\n' -> dots = 0;
        case ',' -> {
          dots = 0;
          commas[depth] += depth > 0 ? 1 : 0;
        }
        default -> {}
      }
      if (depth > Limits.DEPTH || dots >= Limits.DEPTH) {
        throw fault(
            file, text, at, "brackets or keys are nested deeper than the limit of " + Limits.DEPTH);
      }
      if (commas[depth] > Limits.LIST) {
        throw fault(
            file,
            text,
            at,
            "the list is longer than the limit of " + Words.count(Limits.LIST, "value"));
      }
    }
  }

  private static InputException fault(Path file, String text, int at, String cause) {
    return new InputException(file, text.substring(0, at + 1).lines().count(), cause);
  }

  /** Whether a dot follows a word that is parted from the one before it by blanks alone. */
  private static boolean isLoneDot(String text, int dot) {
    int at = dot - 1;
    while (at > 0 && text.charAt(at) > ' ' && text.charAt(at) != '.') {
      at--;
    }
    boolean word = at < dot - 1;
    while (at > 0 && text.charAt(at) <= ' ') {
      at--;
    }
    return word && text.charAt(at) != '.';
  }

  /** The index of the last character of the text in quotes that opens at an index. */
  private static int closing(String text, int opening) {
    String single = text.substring(opening, opening + 1);
    String quote = text.startsWith(single.repeat(3), opening) ? single.repeat(3) : single;
    for (int at = opening + quote.length(); at < text.length(); at++) {
      if (text.startsWith(quote, at) || (quote.length() == 1 && text.charAt(at) == '\n')) {
        return at + quote.length() - 1;
      }
      at += single.equals("\"") && text.charAt(at) == '\\' ? 1 : 0;
    }
    return text.length() - 1;
  }

  private static InputException malformed(Path file, String whole, int given, String cause) {
    long line = Math.max(1, Math.min(given, whole.lines().count()));
    String text = whole.lines().skip(line - 1).findFirst().orElse("").strip();
    String mend = "";
    if (text.contains("\\")) {
      mend = "; write a path with / or between single quotes";
    } else if (text.chars().anyMatch(c -> c >= 0x2018 && c <= 0x201F)) {
      mend = "; use straight quotes";
    } else if (text.chars().anyMatch(c -> c > ' ' && Words.isSpace((char) c))) {
      mend = "; replace its no-break space with a plain one";
    }
    return new InputException(
        file, line, Words.quote(text) + " is not valid TOML: " + cause + mend);
  }
}
