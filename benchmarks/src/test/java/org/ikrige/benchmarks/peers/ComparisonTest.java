package org.ikrige.benchmarks.peers;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.List;
import org.junit.jupiter.api.Test;

class ComparisonTest {
  @Test
  void aMissingOrDifferentEstimateCountsAgainstAgreement() {
    double[] ours = {0.1, 0.2, 0.3, 0.4, NaN};
    assertThat(Comparison.agreement(ours, new double[] {0.1001, NaN, 0.31, 0.4, 1}, 2e-4))
        .isEqualTo(0.5);
    assertThat(Comparison.agreement(ours, new double[] {0.1}, 1)).isZero();
  }

  @Test
  void thereIsNoRatioWithoutAgreement() {
    for (double agreement : new double[] {0.98, NaN}) {
      assertThatIllegalStateException()
          .isThrownBy(() -> new Comparison("job", "peer", 10, 1, agreement))
          .withMessageContaining("agree with peer");
    }
  }

  @Test
  void aBarIsAsLongAsTheLogarithmOfItsRatio() {
    assertThat(Chart.of(List.of(new Comparison("a<b", "peer", 50, 0.5, 1))))
        .contains("h200v16", "a&lt;b: peer", ">100<");
  }
}
