package org.ikrige;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class ModelsTest {
  private static final Ellipsoid TEN = Ellipsoid.sphere(10);
  private static final double ROOT_3 = Math.sqrt(3);

  @Test
  void azimuthRunsClockwiseFromNorth() {
    Ellipsoid ellipse = Ellipsoid.of(100, 10).azimuth(30);
    assertThat(ellipse.reducedLag(50, 50 * ROOT_3, 0)).isCloseTo(1, within(1e-14));
    assertThat(ellipse.reducedLag(5 * ROOT_3, -5, 0)).isCloseTo(1, within(1e-14));
  }

  @Test
  void negativeDipPointsDown() {
    assertThat(Ellipsoid.of(100, 10, 10).dip(-30).reducedLag(0, 50 * ROOT_3, -50))
        .isCloseTo(1, within(1e-14));
  }

  @Test
  void positiveRollRaisesTheLeftSide() {
    assertThat(Ellipsoid.of(100, 20, 1).roll(30).reducedLag(-10 * ROOT_3, 0, 10))
        .isCloseTo(1, within(1e-14));
  }

  @Test
  void shapesFollowTheirFormulas() {
    assertThat(Structure.spherical(2, TEN).semivariance(5, 0, 0)).isEqualTo(1.375);
    assertThat(Structure.spherical(2, TEN).semivariance(0, 11, 0)).isEqualTo(2);
    assertThat(Structure.exponential(1, TEN).semivariance(10, 0, 0))
        .isCloseTo(0.950212931632, within(1e-12));
    assertThat(Structure.gaussian(1, TEN).semivariance(5, 0, 0))
        .isCloseTo(0.527633447259, within(1e-12));
    assertThat(Structure.holeEffect(1, TEN).semivariance(10, 0, 0)).isEqualTo(2);
    assertThat(Structure.power(3, 1.5, TEN).semivariance(0, 0, 40)).isEqualTo(24);
  }

  @Test
  void nuggetCountsAtEveryLagButZero() {
    Variogram model = Variogram.nugget(0.25).plus(Structure.spherical(0.5, TEN));
    assertThat(model.semivariance(0, 0, 0)).isZero();
    assertThat(model.semivariance(1e-12, 0, 0)).isCloseTo(0.25, within(1e-12));
    assertThat(model.sill()).isEqualTo(0.75);
    assertThat(model).isEqualTo(Variogram.nugget(0.25).plus(Structure.spherical(0.5, TEN)));
  }

  @Test
  void wrongValuesAreRefusedWithTheirCause() {
    refused(() -> Ellipsoid.of(20, -20), "minor range or radius must be positive, but is -20");
    refused(() -> TEN.dip(Double.NaN), "dip must be a finite number");
    refused(() -> Structure.spherical(-1, TEN), "sill must not be negative");
    refused(() -> Structure.power(1, 2, TEN), "between 0 and 2");
    refused(() -> Structure.of(Shape.POWER, 1, TEN), "needs an exponent");
    refused(() -> Variogram.nugget(Double.POSITIVE_INFINITY), "nugget must be a finite");
    refused(() -> Indicators.thresholds(2, 0), "must increase, but 0 follows 2");
    refused(() -> Indicators.categories(1, 1.0), "category 1 is listed twice");
    refused(() -> Indicators.categories("a").codes("b"), "b at index 0 is not among [a]");
    refused(() -> Search.all().atMost(3), "takes no upper limits");
    refused(() -> Samples.of(new double[2], new double[3]), "has 3 entries, but needs 2");
    refused(() -> Targets.points(new double[] {0, Double.NaN}), "x at index 1");
  }

  static void refused(Runnable action, String cause) {
    assertThatIllegalArgumentException().isThrownBy(action::run).withMessageContaining(cause);
  }
}
