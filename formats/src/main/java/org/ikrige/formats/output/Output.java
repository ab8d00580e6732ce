package org.ikrige.formats.output;

import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.ikrige.IndicatorKriging;
import org.jspecify.annotations.Nullable;

/**
 * A file that is made from the chunks of a run.
 *
 * @param sheet starts the writing, given the estimator and the file
 * @param bytes about its size, or 0 when it is small
 * @param obstacle why a run cannot go on from a checkpoint of it, or null
 * @param layout that of the current targets, if the file has a row for each as they come
 */
public record Output(
    Destination destination,
    BiFunction<IndicatorKriging, PendingFile, Sheet> sheet,
    double bytes,
    @Nullable String obstacle,
    @Nullable Supplier<Layout> layout) {
  /** An output that is not a row for each target, or that is not written as they come. */
  public Output(
      Destination destination,
      BiFunction<IndicatorKriging, PendingFile, Sheet> sheet,
      double bytes,
      @Nullable String obstacle) {
    this(destination, sheet, bytes, obstacle, null);
  }

  /**
   * An output with a row for each target, whose layout is asked for anew at each window of them.
   */
  public static Output of(Destination destination, Supplier<Layout> layout, long targets) {
    return new Output(
        destination,
        (kriging, file) -> new RowSheet(layout, file),
        layout.get().bytesEach() * (double) targets,
        null,
        layout);
  }
}
