package org.ikrige.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.ikrige.Backend;
import org.ikrige.BatchSolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@MethodSource("org.ikrige.contract.BackendsUnderTest#all")
class BatchSolverContractTest {
  @Parameter Backend backend;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 13, 32, 67, 200, 260})
  void recoversKnownSolutionsFromTheLowerTriangle(int order) {
    Random random = new Random(order);
    int count = order > 100 ? 3 : 19;
    double[] known = random.doubles(count * 2L * order, -1, 1).toArray();
    double[] matrices = new double[count * order * order];
    double[] sides = new double[known.length];
    for (int system = 0; system < count; system++) {
      double scale = Math.pow(10, system - 9);
      double[] x = random.doubles(order).toArray();
      for (int i = 0; i < order; i++) {
        for (int j = 0; j < order; j++) {
          double entry = scale * (Math.exp(-3 * Math.abs(x[i] - x[j])) + (i == j ? 0.2 : 0));
          matrices[(system * order + i) * order + j] = j <= i ? entry : Double.NaN;
          for (int side = 2 * system; side < 2 * system + 2; side++) {
            sides[side * order + i] += entry * known[side * order + j];
          }
        }
      }
    }
    double[] solutions = new double[known.length];
    var outcome = BatchSolver.on(backend).solve(order, matrices, sides, solutions);
    assertThat(outcome.backend()).isEqualTo(backend);
    assertThat(outcome.rescued()).isEmpty();
    assertThat(outcome.redone()).isEqualTo(backend == Backend.OPENCL && order > 256 ? count : 0);
    assertThat(solutions).containsExactly(known, within(1e-10));
  }

  @Test
  void badSystemsAreRescuedWithoutTouchingTheirNeighbours() {
    double[] matrices = {2, 0, 0, 4, 1, 0, 1, 1, 0, 0, 1, 0, Double.NaN, 0, 0, 1, 1, 0, 0, 1};
    double[] sides = {2, 2, 2, 2, 3, 5, 1, 1, 7, 8};
    double[] solutions = new double[10];
    var outcome = BatchSolver.on(backend).solve(2, matrices, sides, solutions);
    assertThat(outcome.backend()).isEqualTo(backend);
    assertThat(outcome.rescued()).containsExactly(1, 2, 3);
    assertThat(Arrays.copyOf(solutions, 6))
        .containsExactly(new double[] {1, 0.5, 1, 1, 5, 3}, within(1e-14));
    assertThat(Arrays.copyOfRange(solutions, 6, 10)).containsExactly(Double.NaN, Double.NaN, 7, 8);
  }

  @Test
  void refusesArraysThatDoNotFit() {
    BatchSolver solver = BatchSolver.on(backend);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> solver.solve(2, new double[5], new double[2], new double[2]))
        .withMessageContaining("whole matrices");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> solver.solve(2, new double[8], new double[6], new double[6]))
        .withMessageContaining("right-hand sides");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> solver.solve(0, new double[0], new double[0], new double[0]))
        .withMessageContaining("order");
  }
}
