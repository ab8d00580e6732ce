package org.ikrige.internal.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.ikrige.Ellipsoid;
import org.ikrige.Grid;
import org.ikrige.Indicators;
import org.ikrige.Samples;
import org.ikrige.Structure;
import org.ikrige.Targets;
import org.ikrige.Variogram;
import org.ikrige.internal.backend.IndicatorGroup;
import org.ikrige.internal.samples.IndicatorCoding;
import org.junit.jupiter.api.Test;

class NodeTablesTest {
  private final Grid grid = Targets.grid(new int[] {9}, new double[] {0}, new double[] {1});
  private final NodeTables tables = new NodeTables(grid);
  private final Ellipsoid search = Ellipsoid.sphere(4);

  private static IndicatorGroup group(double range) {
    double[] x = {0, 1};
    Variogram model = Variogram.of(Structure.spherical(1, Ellipsoid.sphere(range)));
    return IndicatorGroup.split(
            IndicatorCoding.code(Samples.of(x, x), List.of(), Indicators.thresholds(0.5)),
            List.of(model))
        .get(0);
  }

  private NodeTable table(double range) {
    return tables.of(search, List.of(group(range))).get(0);
  }

  @Test
  void onlyEqualModelsShareATable() {
    NodeTable first = table(5);
    assertThat(table(6).covarianceTable.table).isNotEqualTo(first.covarianceTable.table);
    assertThat(table(5)).isSameAs(first);
  }

  @Test
  void anOldTableIsDroppedAndMadeAgain() {
    NodeTable first = table(5);
    IntStream.range(6, 50).forEach(this::table);
    assertThat(table(5)).isNotSameAs(first);
    assertThat(table(5).covarianceTable.table).isEqualTo(first.covarianceTable.table);
  }

  @Test
  void allTablesOfOneRegionAreKeptHoweverMany() {
    List<IndicatorGroup> groups = IntStream.range(6, 50).mapToObj(NodeTablesTest::group).toList();
    assertThat(tables.of(search, groups)).isEqualTo(tables.of(search, groups));
  }
}
