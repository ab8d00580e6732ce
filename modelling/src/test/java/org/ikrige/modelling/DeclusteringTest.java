package org.ikrige.modelling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ikrige.Block;
import org.ikrige.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeclusteringTest {
  /** Returns samples that crowd towards the origin, where the values are low. */
  private static Samples clustered(int dimensions) {
    Random random = new Random(1);
    double[][] places = new double[3][];
    Arrays.setAll(places, axis -> random.doubles(200).map(u -> 100 * u * u).toArray());
    return switch (dimensions) {
      case 1 -> Samples.of(places[0], places[0]);
      case 2 -> Samples.of(places[0], places[1], places[0]);
      default -> Samples.of(places[0], places[1], places[2], places[0]);
    };
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void oneSideStandsForEveryAxis(int dimensions) {
    Samples samples = clustered(dimensions);
    assertSame(dimensions, cell -> Declustering.byCells(samples, cell, 8));
    assertSame(dimensions, cell -> Declustering.scan(samples, cell, 8, 1, 3).get(1));
    assertSame(dimensions, cell -> Declustering.choose(samples, cell, 8, false));
    assertSame(dimensions, cell -> Declustering.choose(samples, cell, 8, true));
  }

  private static void assertSame(int dimensions, Function<Block, Declustering> decluster) {
    double[] sides = new double[dimensions];
    Arrays.fill(sides, 7);
    Declustering expected = decluster.apply(Block.of(sides));
    Declustering actual = decluster.apply(Block.of(7));
    assertThat(actual.cell()).hasToString(expected.cell().toString());
    assertThat(weights(actual)).containsExactly(weights(expected));
  }

  private static double[] weights(Declustering cells) {
    return IntStream.range(0, cells.samples().size())
        .mapToDouble(cells.samples()::weight)
        .toArray();
  }

  @Test
  void twoSidesAreRefusedIn3D() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Declustering.choose(clustered(3), Block.of(1, 1), 8, false))
        .withMessage("the cell is 2D, but the samples are 3D");
  }
}
