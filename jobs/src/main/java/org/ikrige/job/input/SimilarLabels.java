package org.ikrige.job.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ikrige.formats.text.Words;

/** Warns of labels that differ only in case or spacing, and so are probably meant to be one. */
final class SimilarLabels {
  private static final int MOST_SHOWN = 5;

  private final String plural;
  private final Map<String, String> firstByKey = new HashMap<>();

  /** Labels are called by the given plural, such as "domains". */
  SimilarLabels(String plural) {
    this.plural = plural;
  }

  /** Compares new, distinct labels of a file with each other and with all earlier ones. */
  void check(Path file, List<String> labels, List<String> warnings) {
    List<String> pairs = new ArrayList<>();
    for (String label : labels) {
      String earlier = firstByKey.putIfAbsent(key(label), label);
      if (earlier != null) {
        pairs.add(Words.quote(earlier) + " and " + Words.quote(label));
      }
    }
    if (!pairs.isEmpty()) {
      warnings.add(
          "%s: %s%s differ only in case or spacing, but count as different %s; if they are the same, spell them alike"
              .formatted(
                  file,
                  String.join(", ", pairs.subList(0, Math.min(MOST_SHOWN, pairs.size()))),
                  pairs.size() > MOST_SHOWN ? ", ..." : "",
                  plural));
    }
  }

  /** The label without case or spaces. */
  static String key(String label) {
    return Words.fold(label).replace(" ", "");
  }
}
