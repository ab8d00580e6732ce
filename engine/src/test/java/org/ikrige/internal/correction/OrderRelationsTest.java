package org.ikrige.internal.correction;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ikrige.Correction;
import org.junit.jupiter.api.Test;

class OrderRelationsTest {
  private static final double[] GLOBAL = {0.1, 0.2, 0.3, 0.4};

  private static double[] correct(OrderRelations relations, double... raw) {
    double[][] columns =
        Arrays.stream(raw).mapToObj(value -> new double[] {value}).toArray(double[][]::new);
    relations.correct(columns, 1, position -> GLOBAL, columns);
    return Arrays.stream(columns).mapToDouble(column -> column[0]).toArray();
  }

  private static double[] correct(Correction correction, boolean categorical, double... raw) {
    return correct(new OrderRelations(correction, categorical, GLOBAL.length), raw);
  }

  @Test
  void averagingTakesTheMeanOfTheTwoSweeps() {
    assertThat(correct(Correction.AVERAGE, false, 0.9, 0.3, 0.3, 1.2))
        .containsExactly(new double[] {0.6, 0.6, 0.6, 1}, within(1e-15));
  }

  @Test
  void leastSquaresPoolsViolators() {
    assertThat(correct(Correction.LEAST_SQUARES, false, 0.9, 0.3, 0.3, 1.2))
        .containsExactly(new double[] {0.5, 0.5, 0.5, 1}, within(1e-15));
  }

  @Test
  void categoriesAreRescaledOrProjected() {
    assertThat(correct(Correction.AVERAGE, true, -0.1, 0.2, 0.4, 1.3))
        .containsExactly(new double[] {0, 0.125, 0.25, 0.625}, within(1e-15));
    assertThat(correct(Correction.AVERAGE, true, -0.1, 0, 0, -0.2)).containsExactly(GLOBAL);
    assertThat(correct(Correction.LEAST_SQUARES, true, -0.1, 0.05, 0.5, 0.7))
        .containsExactly(new double[] {0, 0, 0.4, 0.6}, within(1e-15));
  }

  @Test
  void rawResultsStayButTheirViolationsAreCounted() {
    var relations = new OrderRelations(Correction.NONE, false, GLOBAL.length);
    assertThat(correct(relations, -0.25, 0.5, 0.25, 1)).containsExactly(-0.25, 0.5, 0.25, 1);
    correct(relations, -0.5, 0.5, 0.5, 1 + 1e-12);
    assertThat(relations.counts).containsExactly(2, 1, 1, 0);
    assertThat(relations.sums).containsExactly(0.75, 0.125, 0.125, 0);
    assertThat(relations.largest).containsExactly(0.5, 0.125, 0.125, 0);
  }

  @Test
  void clippingNeverHidesAFailedSolve() {
    for (double failed : new double[] {NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY}) {
      var relations = new OrderRelations(Correction.AVERAGE, false, GLOBAL.length);
      assertThat(correct(relations, 0.1, failed, 0.5, 1)).containsExactly(NaN, NaN, NaN, NaN);

      assertThat(relations.counts).containsOnly(0);
    }
  }

  @Property(seed = "1", tries = 300)
  void resultsAreValidAndLeastSquaresIsNearest(@ForAll long seed, @ForAll boolean categorical) {
    Random random = new Random(seed);
    double[] raw = random.doubles(4, -0.4, 1.4).toArray();
    double[] nearest = correct(Correction.LEAST_SQUARES, categorical, raw);
    double[] averaged = correct(Correction.AVERAGE, categorical, raw);
    for (double[] valid : new double[][] {nearest, averaged}) {
      assertThat(Arrays.stream(valid)).allMatch(p -> p >= 0 && p <= 1);
      if (categorical) {
        assertThat(Arrays.stream(valid).sum()).isCloseTo(1, within(1e-14));
      } else {
        assertThat(valid).isSorted();
      }
    }
    // A projection on a convex set makes an obtuse angle with every other point of the set.
    double[] other = correct(Correction.AVERAGE, categorical, random.doubles(4).toArray());
    double product = 0;
    for (int k = 0; k < 4; k++) {
      product += (raw[k] - nearest[k]) * (other[k] - nearest[k]);
    }
    assertThat(product).isLessThan(1e-14);
  }
}
