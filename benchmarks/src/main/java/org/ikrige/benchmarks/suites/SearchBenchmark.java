package org.ikrige.benchmarks.suites;

import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.ikrige.Samples;
import org.ikrige.Search;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** The time to find 32 neighbours of a grid node, by the samples' number at one density. */
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 1, time = 2)
public class SearchBenchmark extends Suite {
  @Param({"uniform", "clustered", "drillholes"})
  public String layout = "uniform";

  @Param({"50000", "500000", "5000000"})
  public int samples;

  private LongSupplier searchAll = () -> 0;

  @Setup
  public void prepare() {
    Samples made =
        switch (layout) {
          case "uniform" -> Synthetic.uniform(samples);
          case "clustered" -> Synthetic.clustered(samples);
          case "drillholes" -> Synthetic.drillholes(samples);
          default -> throw new IllegalArgumentException("no layout is named " + layout);
        };
    double corner = Synthetic.side(samples) / 2 - 960;
    Search search = Search.within(Workload.dipping(360, 270, 90));
    searchAll = new SearchOnly(made, search, SearchOnly.blocks(corner, corner));
  }

  @Benchmark
  @OperationsPerInvocation(SearchOnly.TARGETS)
  public long search() {
    return searchAll.getAsLong();
  }
}
