package org.ikrige.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class TablesTest {
  private static Tables.Score solve(String solver, double batchesASecond) {
    var parameters = new TreeMap<>(Map.of("batch", "10", "order", "6", "solver", solver));
    return new Tables.Score("Solve.solve", parameters, batchesASecond, "ops/s");
  }

  @Test
  void solvesShowSystemsASecondAndTheirShareOfThePeak() {
    var peak = new Tables.Score("Peak.multiplyAdds", Map.of("precision", "double"), 7.2, "ops/ns");
    // Order 6 takes 72 multiply-adds, so 25 million systems a second are 1.8 of the 7.2 billion.
    assertThat(Tables.of(List.of(peak, solve("scalar", 2.5e6), solve("lanes-single", 1234))))
        .contains("| batch | order | scalar | lanes-single |", "| 10 | 6 | 25000 (25%) | 12.3 |");
  }
}
