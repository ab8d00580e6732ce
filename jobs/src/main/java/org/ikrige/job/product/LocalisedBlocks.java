package org.ikrige.job.product;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.ikrige.Chunk;
import org.ikrige.Grid;
import org.ikrige.IndicatorKriging;
import org.ikrige.LocalDistributions;
import org.ikrige.Localisation;
import org.ikrige.formats.output.ColumnBatch;
import org.ikrige.formats.output.Field;
import org.ikrige.formats.output.TableSchema;
import org.ikrige.formats.output.TableSink;
import org.jspecify.annotations.Nullable;

/**
 * The localised grade of each block, written a slab of panels at a time.
 *
 * @param ranks those of all blocks, or null to rank by the mean that is kriged at each block
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record LocalisedBlocks(
    LocalDistributions distributions, Grid panels, int[] blocksPerPanel, double @Nullable [] ranks)
    implements Product.Streamed<IndicatorKriging, Estimates> {
  @Override
  public String name() {
    return "localisation";
  }

  private Localisation localisation(Grid of) {
    return Localisation.of(distributions, of, blocksPerPanel);
  }

  @Override
  public TableSchema schema() {
    Grid blocks = localisation(panels).blocks();
    return new TableSchema(
        List.of(Field.of("grade", Field.Style.SIGNIFICANT)), blocks, blocks.size());
  }

  @Override
  public long period() {
    return localisation(panels).panelsInSlab();
  }

  @Override
  public Function<Estimates, Runnable> open(IndicatorKriging engine, TableSink sink) {
    Localisation.Ranking ranking =
        ranks == null
            ? Localisation.Ranking.byMean(engine, distributions)
            : (slab, first) -> Arrays.copyOfRange(ranks, (int) first, (int) (first + slab.size()));
    Grid blocks = localisation(panels).blocks();
    // A slice lies within one window, whose mask and domains its first batch brings.
    Map<Long, Consumer<Chunk>> slabs = new HashMap<>();
    return batch ->
        () ->
            slabs
                .computeIfAbsent(
                    batch.window().from(),
                    from ->
                        localisation((Grid) batch.targets())
                            .streaming(
                                ranking,
                                (first, grades) ->
                                    sink.write(
                                        new ColumnBatch(
                                            first, blocks, first, null, new double[][] {grades}))))
                .accept(batch.chunk());
  }
}
