package org.ikrige.job.product;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Function;
import org.ikrige.Chunk;
import org.ikrige.Classification;
import org.ikrige.IndicatorKriging;
import org.ikrige.Report;
import org.ikrige.formats.output.ArrayChunk;
import org.ikrige.formats.output.Field;
import org.ikrige.formats.output.TableSchema;
import org.ikrige.formats.output.TableSink;
import org.ikrige.job.input.TargetWindow;
import org.jspecify.annotations.Nullable;

/**
 * A result with the column {@code balanced_class}, which depends on every target. A part holds the
 * batch's first position, and then for each target its neighbours, pass, cause and probabilities.
 *
 * @param proportions those that the classes must have, or null for the global probabilities
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record BalancedTable(EstimateTable table, TargetWindow all, double @Nullable [] proportions)
    implements Product.Gathered<IndicatorKriging, Estimates> {
  private static final int ROWS_AT_ONCE = 1 << 14;

  @Override
  public String name() {
    return "balanced-result";
  }

  @Override
  public Map<String, TableSchema> tables() {
    return table.tables();
  }

  @Override
  public byte[] part(Estimates batch) {
    Chunk chunk = batch.chunk();
    ByteBuffer part =
        ByteBuffer.allocate(
            Integer.BYTES
                + chunk.size() * (2 * Integer.BYTES + 1 + Double.BYTES * chunk.indicatorCount()));
    part.putInt((int) chunk.first());
    for (int i = 0; i < chunk.size(); i++) {
      int cause = chunk.cause(i).map(Field.CAUSES::indexOf).orElse(-1);
      part.putInt(chunk.neighbours(i)).putInt(chunk.pass(i)).put((byte) cause);
      for (int k = 0; k < chunk.indicatorCount(); k++) {
        part.putDouble(chunk.probability(i, k));
      }
    }
    return part.array();
  }

  @Override
  public Gatherer start(IndicatorKriging engine) {
    ArrayChunk whole = new ArrayChunk(0, (int) all.to(), engine.indicators().size());
    return new Gatherer() {
      @Override
      public void add(byte[] bytes) {
        ByteBuffer part = ByteBuffer.wrap(bytes);
        for (int target = part.getInt(); part.hasRemaining(); target++) {
          int neighbours = part.getInt();
          int pass = part.getInt();
          int cause = part.get();
          whole.describe(target, neighbours, pass, cause < 0 ? null : Field.CAUSES.get(cause));
          for (double[] column : whole.columns) {
            column[target] = part.getDouble();
          }
        }
      }

      @Override
      public void finish(Report counts, Function<String, TableSink> sinks) {
        int[] classes =
            proportions == null && engine.samples().places().hasDomains()
                ? Classification.balanced(all.targets(), whole, engine::global)
                : Classification.balanced(
                    whole, proportions != null ? proportions : engine.global());
        TableSink sink = sinks.apply(table.name());
        for (int first = 0; first < whole.size(); first += ROWS_AT_ONCE) {
          int size = Math.min(ROWS_AT_ONCE, whole.size() - first);
          Chunk rows = new ArrayChunk(first, size, whole.indicatorCount()).copy(whole);
          sink.write(
              table.rows(
                  new Estimates(all, rows), Arrays.copyOfRange(classes, first, first + size)));
        }
      }
    };
  }
}
