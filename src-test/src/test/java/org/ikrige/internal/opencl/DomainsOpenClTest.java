package org.ikrige.internal.opencl;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.ikrige.Backend;
import org.ikrige.Ellipsoid;
import org.ikrige.Grid;
import org.ikrige.IndicatorKriging;
import org.ikrige.Indicators;
import org.ikrige.Points;
import org.ikrige.Report;
import org.ikrige.Samples;
import org.ikrige.Search;
import org.ikrige.Targets;
import org.junit.jupiter.api.Test;

/** The queues and buffers on a device follow the threads, and not the domains. */
class DomainsOpenClTest {
  private static final int SAMPLES = 7000;

  /** A domain's samples and models take four buffers. */
  private static final int BUFFERS_OF_A_DOMAIN = 4;

  private record Peak(long bytes, long objects) {}

  @Test
  void seventyDomainsTakeNoMoreOfADeviceThanOne() {
    Peak one = peak(1);
    Peak many = peak(70);
    assertThat(many.objects()).isLessThanOrEqualTo(one.objects() + 69 * BUFFERS_OF_A_DOMAIN);
    assertThat(many.bytes()).isLessThanOrEqualTo(one.bytes());
    Context.releaseIdle();
    assertThat(ClCalls.liveObjects()).isZero();
  }

  private static Peak peak(int domains) {
    Random random = new Random(1);
    Points places =
        Targets.points(
                random.doubles(SAMPLES, 0, 100).toArray(),
                random.doubles(SAMPLES, 0, 100).toArray(),
                random.doubles(SAMPLES, 0, 100).toArray())
            .inDomains(codes(SAMPLES, domains));
    Grid grid = Jobs.cube(16).inDomains(codes(16 * 16 * 16, domains));
    long[] peak = new long[2];
    Context context = Context.enter(DeviceDiscovery.devices().get(0));
    try (IndicatorKriging kriging =
        IndicatorKriging.builder(
                Samples.at(places, random.doubles(SAMPLES).toArray()),
                Indicators.thresholds(0.25, 0.5, 0.75))
            .median(Jobs.NESTED)
            .search(Search.within(Ellipsoid.sphere(300)).atMost(16))
            .backend(Backend.OPENCL)
            .devices(0)
            .executor(Runnable::run)
            .threads(1)
            .build()) {
      Report report =
          kriging.estimate(
              grid,
              chunk -> {
                peak[0] = Math.max(peak[0], context.allocatedBytes());
                peak[1] = Math.max(peak[1], ClCalls.liveObjects());
              });
      assertThat(report.systemsSolved()).isGreaterThan(3000);
      assertThat(report.systemsRedone()).isZero();
    } finally {
      context.leave();
    }
    return new Peak(peak[0], peak[1]);
  }

  private static int[] codes(int count, int domains) {
    return IntStream.range(0, count).map(i -> i % domains).toArray();
  }
}
