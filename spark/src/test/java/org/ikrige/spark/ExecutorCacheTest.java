package org.ikrige.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import org.ikrige.IndicatorKriging;
import org.ikrige.Indicators;
import org.ikrige.Points;
import org.ikrige.Samples;
import org.ikrige.Search;
import org.ikrige.Targets;
import org.ikrige.Variogram;
import org.junit.jupiter.api.Test;

class ExecutorCacheTest {
  private static final Points PLACE = Targets.points(new double[] {1});

  private static IndicatorKriging build() {
    return IndicatorKriging.builder(
            Samples.of(new double[] {0, 2}, new double[] {1, 3}), Indicators.thresholds(2))
        .median(Variogram.nugget(1))
        .search(Search.all())
        .build();
  }

  @Test
  void anEstimatorIsSharedWhileInUseAndClosedAfterwards() throws InterruptedException {
    ExecutorCache cache = new ExecutorCache(Duration.ofMillis(20));
    var first = cache.lend("job", IndicatorKriging.class, ExecutorCacheTest::build);
    var second = cache.lend("job", IndicatorKriging.class, ExecutorCacheTest::build);
    assertThat(second.value()).isSameAs(first.value());

    first.release().run();
    Thread.sleep(100);
    assertThat(second.value().estimate(PLACE).probability(0, 0)).isCloseTo(0.5, within(1e-12));

    second.release().run();
    assertThatThrownBy(
            () -> {
              for (int tries = 0; tries < 1000; tries++) {
                first.value().estimate(PLACE);
                Thread.sleep(10);
              }
            })
        .hasMessage("this estimator is closed");
    assertThat(cache.lend("job", IndicatorKriging.class, ExecutorCacheTest::build).value())
        .isNotSameAs(first.value());
  }

  @Test
  void theNextTaskFindsTheLastOnesEstimator() {
    ExecutorCache cache = new ExecutorCache(Duration.ofMinutes(1));
    var first = cache.lend("job", IndicatorKriging.class, ExecutorCacheTest::build);
    first.release().run();
    assertThat(cache.lend("job", IndicatorKriging.class, ExecutorCacheTest::build).value())
        .isSameAs(first.value());
  }
}
