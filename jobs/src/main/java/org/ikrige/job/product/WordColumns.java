package org.ikrige.job.product;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.ikrige.Chunk;
import org.ikrige.Classification;
import org.ikrige.Indicators;
import org.ikrige.Targets;
import org.ikrige.formats.output.Field;

/** Computes the columns that {@code statistics} names by a word, and the column of domains. */
final class WordColumns {
  private WordColumns() {}

  /** Returns one column, for any word but {@code balanced_class}. */
  static double[] of(String word, Chunk chunk, Indicators categories) {
    return switch (word) {
      case "class" -> codes(Classification.mostLikely(chunk), categories);
      case "entropy" -> Classification.entropy(chunk);
      case "pass" -> each(chunk, i -> chunk.pass(i) > 0 ? chunk.pass(i) : Double.NaN);
      case "neighbours" -> each(chunk, chunk::neighbours);
      case "reason" ->
          each(chunk, i -> known(chunk.cause(i).map(Field.CAUSES::indexOf).orElse(-1)));
      default -> throw new IllegalArgumentException(word + " is not computed from one chunk");
    };
  }

  /**
   * Returns the codes of categories that are given by their positions, with NaN for a negative one.
   */
  static double[] codes(int[] positions, Indicators categories) {
    double[] codes = new double[positions.length];
    Arrays.setAll(codes, i -> positions[i] < 0 ? Double.NaN : categories.value(positions[i]));
    return codes;
  }

  static double[] domains(Chunk chunk, Targets targets) {
    return each(chunk, i -> known(targets.domain(chunk.first() + i)));
  }

  private static double[] each(Chunk chunk, IntToDoubleFunction value) {
    double[] column = new double[chunk.size()];
    Arrays.setAll(column, value);
    return column;
  }

  private static double known(int position) {
    return position < 0 ? Double.NaN : position;
  }
}
