package org.ikrige.formats.text;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Locale;

/** How users' names are compared, and how they are shown in messages. */
public final class Words {
  private static final int LONGEST_SHOWN = 60;
  private static final int MOST_LISTED = 30;
  private static final char ZERO_WIDTH_SPACE = 0x200B;

  private Words() {}

  /** Whether a character is blank, the no-break spaces of spreadsheets included. */
  public static boolean isSpace(char c) {
    return c <= ' ' || (c >= 0xA0 && (Character.isSpaceChar(c) || c == ZERO_WIDTH_SPACE));
  }

  /** The word without outer spaces, and with accents composed as most systems write them. */
  public static String tidy(String word) {
    int from = 0;
    int to = word.length();
    while (from < to && isSpace(word.charAt(from))) {
      from++;
    }
    while (to > from && isSpace(word.charAt(to - 1))) {
      to--;
    }
    String inner = word.substring(from, to);
    for (int i = from; i < to; i++) {
      if (word.charAt(i) > 0xFF) {
        return Normalizer.normalize(inner, Normalizer.Form.NFC);
      }
    }
    return inner;
  }

  /** The form in which column names are compared: no case, and any inner spaces as one. */
  public static String fold(String name) {
    StringBuilder folded = new StringBuilder();
    boolean afterSpace = false;
    String tidied = tidy(name).toLowerCase(Locale.ROOT);
    for (int i = 0; i < tidied.length(); i++) {
      boolean space = isSpace(tidied.charAt(i));
      if (!space || !afterSpace) {
        folded.append(space ? ' ' : tidied.charAt(i));
      }
      afterSpace = space;
    }
    return folded.toString();
  }

  /** The word in quotes, cut to a readable length, on one line and harmless to a terminal. */
  public static String quote(String word) {
    String shown = oneLine(word.substring(0, Math.min(word.length(), LONGEST_SHOWN)));
    return '"' + shown + (word.length() > LONGEST_SHOWN ? "...\"" : "\"");
  }

  /** The text with a space for each line break or other control character. */
  public static String oneLine(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      chars[i] = Character.isISOControl(chars[i]) ? ' ' : chars[i];
    }
    return new String(chars);
  }

  /** The words in quotes, between commas. */
  public static String list(Collection<String> words) {
    String shown = String.join(", ", words.stream().limit(MOST_LISTED).map(Words::quote).toList());
    return words.size() > MOST_LISTED ? shown + ", ..." : shown;
  }

  /** A count with its noun: "1 sample", "1,250 samples". */
  public static String count(long count, String noun) {
    return grouped(count) + " " + noun + (count == 1 ? "" : "s");
  }

  static String grouped(long count) {
    StringBuilder digits = new StringBuilder(Long.toString(count));
    for (int at = digits.length() - 3; at > 0; at -= 3) {
      digits.insert(at, ',');
    }
    return digits.toString();
  }

  /** The known word that the fewest edits make of the given one; the first of equals. */
  public static String nearest(String word, Collection<String> known) {
    String folded = fold(word.substring(0, Math.min(word.length(), LONGEST_SHOWN)));
    String nearest = "";
    int fewest = Integer.MAX_VALUE;
    for (String candidate : known) {
      int edits = edits(folded, fold(candidate));
      if (edits < fewest) {
        fewest = edits;
        nearest = candidate;
      }
    }
    return nearest;
  }

  /** Levenshtein's distance with a change costing two, so that shared letters count most. */
  private static int edits(String a, String b) {
    int[] row = new int[b.length() + 1];
    for (int j = 0; j < row.length; j++) {
      row[j] = j;
    }
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j < row.length; j++) {
        int changed = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 2);
        diagonal = row[j];
        row[j] = Math.min(changed, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[b.length()];
  }
}
