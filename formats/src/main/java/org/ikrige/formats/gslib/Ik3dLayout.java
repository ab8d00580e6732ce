package org.ikrige.formats.gslib;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Objects;
import org.ikrige.Chunk;
import org.ikrige.Indicators;
import org.ikrige.Report;
import org.ikrige.formats.output.ColumnBatch;
import org.ikrige.formats.output.Layout;
import org.ikrige.formats.output.TextBuffer;
import org.jspecify.annotations.Nullable;

/** The outputs of {@code ik3d}, column for column, since other programs and scripts read them. */
public final class Ik3dLayout implements Layout {
  private static final int TITLE_WIDTH = 40;
  private static final int FIELD_WIDTH = 8;
  private static final byte[] UNESTIMATED = " -9.9999".getBytes(US_ASCII);

  private final Ik3dParameters parameters;
  private final String title;
  private final int width;
  private final double @Nullable [] truth;

  Ik3dLayout(Ik3dParameters parameters, String title, double @Nullable [] truth) {
    this.parameters = parameters;
    this.title = title;
    this.truth = truth;
    width = parameters.indicators.size();
  }

  @Override
  public void header(TextBuffer text) {
    text.append("IK3D Estimates with:");
    text.append((title + " ".repeat(TITLE_WIDTH)).substring(0, TITLE_WIDTH));
    text.append("\n ").fixed(width + (truth == null ? 0 : 1), 0, 4);
    for (Entry axis : parameters.grid) {
      text.append(' ').fixed(axis.number(0), 0, 4);
    }
    text.append('\n');
    for (int k = 0; k < width; k++) {
      text.append(parameters.indicators.categorical() ? "Category:  " : "Threshold: ")
          .fixed(k + 1, 0, 2);
      text.append(" = ").fixed(parameters.indicators.values().number(k), 5, 12).append('\n');
    }
    if (truth != null) {
      text.append("true value\n");
    }
  }

  @Override
  public double bytesEach(double activeShare) {
    return FIELD_WIDTH * width + 1;
  }

  @Override
  public void rows(ColumnBatch batch, TextBuffer text) {
    Chunk chunk = Objects.requireNonNull(batch.probabilities());
    int size = chunk.size();
    text.reserve(Math.multiplyExact(size, FIELD_WIDTH * width + 1));
    for (int target = 0; target < size; target++) {
      row(chunk, target, text);
    }
  }

  private void row(Chunk chunk, int target, TextBuffer text) {
    for (int k = 0; k < width; k++) {
      field(chunk.probability(target, k), text);
    }
    if (truth != null) {
      field(truth[(int) chunk.first() + target], text);
    }
    text.append('\n');
  }

  private static void field(double value, TextBuffer text) {
    if (Double.isNaN(value)) {
      text.append(UNESTIMATED);
    } else {
      text.fourDecimalField(value);
    }
  }

  /** The debug file: how often and how far each indicator was corrected. */
  public static String orderRelations(Indicators indicators, Report report) {
    TextBuffer text = new TextBuffer();
    text.append("\n Summary of order relations (number and magnitude):\n");
    long count = 0;
    double sum = 0;
    for (int k = 0; k < indicators.size(); k++) {
      text.append(indicators.isCategorical() ? "   Category " : "   Threshold").fixed(k + 1, 0, 2);
      text.append(" Number = ").fixed((double) report.corrections(k), 0, 6);
      text.append(" Average = ").fixed(report.meanCorrection(k), 4, FIELD_WIDTH);
      text.append(" Maximum = ").fixed(report.largestCorrection(k), 4, FIELD_WIDTH).append('\n');
      count += report.corrections(k);
      sum += (double) report.corrections(k) * report.meanCorrection(k);
    }
    double estimates = Math.max(1, (double) report.estimated() * indicators.size());
    text.append("\n Total of ").fixed(100 * (double) count / estimates, 2, 7);
    text.append("% with an average magnitude of ");
    return text.fixed(count == 0 ? 0 : sum / (double) count, 4, FIELD_WIDTH)
        .append('\n')
        .toString();
  }
}
