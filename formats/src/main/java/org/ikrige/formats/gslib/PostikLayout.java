package org.ikrige.formats.gslib;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Objects;
import org.ikrige.Chunk;
import org.ikrige.formats.output.ColumnBatch;
import org.ikrige.formats.output.Layout;
import org.ikrige.formats.output.TextBuffer;
import org.jspecify.annotations.Nullable;

/** The output of {@code postik}, column for column. */
record PostikLayout(PostikParameters parameters, @Nullable GlobalTable table) implements Layout {
  private static final byte[] UNESTIMATED = "    -99.0000".getBytes(UTF_8);

  /** {@code ik3d} writes -9.9999, and no probability is so far below 0. */
  private static final double LEAST_PROBABILITY = -0.1;

  private static final int FIELD = 12;

  @Override
  public void header(TextBuffer text) {
    switch (parameters.option) {
      case MEAN -> text.append("E-type mean values\n1\nmean\n");
      case ABOVE_CUTOFF ->
          text.append("Probability and mean value > ")
              .fixed(parameters.parameter, 4, FIELD)
              .append("\n3\nprob > cutoff\nmean > cutoff\nmean < cutoff\n");
      case QUANTILE ->
          text.append("Z value corresponding to CDF = ")
              .fixed(parameters.parameter, 4, 7)
              .append("\n1\nvalue\n");
      case VARIANCE -> text.append("Conditional Variance\n1\ncondv\n");
    }
  }

  @Override
  public void rows(ColumnBatch batch, TextBuffer text) {
    Chunk chunk = Objects.requireNonNull(batch.probabilities());
    PostikCurve curve = new PostikCurve(parameters, table);
    for (int row = 0; row < chunk.size(); row++) {
      if (chunk.probability(row, chunk.indicatorCount() - 1) >= LEAST_PROBABILITY) {
        curve.load(chunk, row);
        row(curve, text);
      } else if (parameters.option == PostikParameters.Option.ABOVE_CUTOFF) {
        text.append(UNESTIMATED).append(UNESTIMATED).append(UNESTIMATED);
      } else {
        text.append(UNESTIMATED);
      }
      text.append('\n');
    }
  }

  private void row(PostikCurve curve, TextBuffer text) {
    if (parameters.option == PostikParameters.Option.QUANTILE) {
      text.fixed(curve.quantile(parameters.parameter), 4, FIELD);
    } else if (parameters.option == PostikParameters.Option.ABOVE_CUTOFF) {
      curve.sum(parameters.parameter);
      text.fixed(curve.shareAbove(parameters.parameter), 4, 7);
      text.append(' ').fixed(curve.sumAbove / Math.max(1, curve.countAbove), 4, FIELD);
      int below = parameters.quantiles - curve.countAbove;
      text.append(' ').fixed(below == 0 ? 0 : (curve.sum - curve.sumAbove) / below, 4, FIELD);
    } else {
      curve.sum(Double.POSITIVE_INFINITY);
      text.fixed(
          parameters.option == PostikParameters.Option.MEAN ? curve.mean() : curve.variance(),
          4,
          FIELD);
    }
  }
}
