package org.ikrige.internal.simulation;

import java.util.function.BooleanSupplier;
import org.ikrige.Backend;
import org.ikrige.internal.backend.Provider;
import org.ikrige.internal.joint.Coupling;

/** One worker's buffers, in which it takes a segment from its neighbours to its draws. */
final class Walker {
  /** Keeps a segment's weights in the cache. A device wants far more systems in one launch. */
  private static final int WEIGHTS = 1 << 15;

  private static final int WEIGHTS_FOR_A_DEVICE = 1 << 19;
  private static final int LONGEST = 1 << 13;

  final Segment segment;
  private final Drawer drawer;
  private final Weights weights;

  Walker(Field field, Provider provider, BooleanSupplier stopped) {
    Coupling coupling = field.settings.continuity().coupling();
    long each =
        (1L + field.mostNodes() + field.mostSamples())
            * field.indicatorCount()
            * (coupling == null ? 1 : field.classCount());
    long room = provider.backend() == Backend.OPENCL ? WEIGHTS_FOR_A_DEVICE : WEIGHTS;
    segment = new Segment(field, (int) Math.max(16, Math.min(LONGEST, room / each) & ~15), stopped);
    weights =
        coupling == null
            ? new SeparateWeights(field, segment, provider)
            : new JointWeights(field, segment, coupling, provider);
    drawer = new Drawer(field, segment, weights);
  }

  void take(Walk.Claim claim) throws InterruptedException {

    segment.load(claim.walk().path, claim.region(), claim.first(), claim.size());
    weights.solve();
    claim.walk().draw(claim, drawer, segment.batch);
  }
}
