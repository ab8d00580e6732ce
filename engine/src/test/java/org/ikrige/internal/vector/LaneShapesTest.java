package org.ikrige.internal.vector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ikrige.internal.vector.DoubleLanes.COUNT;
import static org.ikrige.internal.vector.DoubleLanes.START;

import java.util.Arrays;
import java.util.Random;
import org.ikrige.Shape;
import org.ikrige.internal.backend.ModelTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The series that stand in the lanes for the library's functions. */
class LaneShapesTest {
  private static final int LENGTH = 256 * COUNT;

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.5, 1, 1.3, 1.999})
  void powersHaveTheStatedRelativeError(double exponent) {
    double[] lags = new Random(1).doubles(START + LENGTH, -40, 40).map(Math::exp).toArray();
    lags[START] = 1;
    lags[START + 1] = Math.sqrt(2);
    double[] powers = lags.clone();
    powers[START + 2] = 0;
    double[] exponents = new double[COUNT];
    Arrays.fill(exponents, exponent);
    LanePowers.raise(exponents, 0, powers, LENGTH);
    assertThat(powers[START + 2]).isZero();
    for (int i = START; i < lags.length; i++) {
      double expected = StrictMath.pow(lags[i], exponent);
      double bound = 2 * Math.ulp(1.0) * (1 + Math.abs(Math.log(expected) / Math.log(2)));
      assertThat(i == START + 2 ? 1 : powers[i] / expected).isCloseTo(1, within(bound));
    }
  }

  @Test
  void theHoleEffectIsTheCosineAtNearAndFarLags() {
    double[] lags = new Random(2).doubles(START + LENGTH, -8, 12).map(Math::exp).toArray();
    double[] slots = new double[ModelTable.SLOT_SIZE * COUNT];
    Arrays.fill(slots, 1);
    double[] out = new double[LENGTH];
    DoubleCovariances.add(Shape.HOLE_EFFECT, slots, 0, lags, LENGTH, out, 0);
    for (int i = 0; i < LENGTH; i++) {
      double expected = StrictMath.cos(Math.PI * Math.IEEEremainder(lags[START + i], 2));
      assertThat(out[i]).isCloseTo(expected, within(1e-14));
    }
  }
}
