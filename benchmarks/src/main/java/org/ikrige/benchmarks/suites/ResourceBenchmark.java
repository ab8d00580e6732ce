package org.ikrige.benchmarks.suites;

import org.ikrige.Ellipsoid;
import org.ikrige.Grid;
import org.ikrige.IndicatorKriging;
import org.ikrige.Search;
import org.ikrige.Sharing;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Full kriging of the deposit on two threads, with what a resource estimate adds to it. */
public class ResourceBenchmark extends EstimateSuite {
  @Param({"plain", "octants", "holes", "limits", "passes", "panels"})
  public String addition = "limits";

  @Param({"default", "no-candidates"})
  public String sharing = "default";

  @Setup
  public void prepare() {
    Workload deposit = Workload.named("deposit");
    Search limits = limited(deposit.search());
    IndicatorKriging.Builder builder = deposit.builder("deposit-full").threads(2);
    switch (sharing) {
      case "default" -> builder.withoutSharing();
      case "no-candidates" -> builder.withoutSharing(Sharing.CANDIDATES);
      default -> throw new IllegalArgumentException("no sharing is named " + sharing);
    }
    Grid grid = deposit.grid();
    switch (addition) {
      case "plain" -> use(grid, builder);
      case "octants" -> use(grid, builder.search(deposit.search().perOctant(6)));
      case "holes" -> use(grid, builder.search(deposit.search().perHole(5)));
      case "limits" -> use(grid, builder.search(limits));
      case "passes" -> use(grid, builder.search(pass(0.4, 16), pass(0.6, 16), limits));
      case "panels" -> use(grid.asPanels(grid.cell().discretised(4, 4, 2)), builder.search(limits));
      default -> throw new IllegalArgumentException("no addition is named " + addition);
    }
  }

  private static Search pass(double scale, int fewest) {
    Ellipsoid reach = Workload.dipping(360 * scale, 270 * scale, 90 * scale);
    return limited(Search.within(reach).atLeast(fewest).atMost(32));
  }

  private static Search limited(Search search) {
    return search.perOctant(6).perHole(5);
  }
}
