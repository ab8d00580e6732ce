package org.ikrige.internal.simulation;

import java.util.function.BooleanSupplier;
import org.ikrige.Backend;
import org.ikrige.internal.backend.Provider;
import org.ikrige.internal.dense.SystemStack;
import org.ikrige.internal.run.Continuity;
import org.ikrige.internal.run.Domain;
import org.jspecify.annotations.Nullable;

/** One worker's buffers, in which it takes a segment from its neighbours to its draws. */
final class Walker {
  /** Keeps a segment's weights in the cache. A device wants far more systems in one launch. */
  private static final int WEIGHTS = 1 << 15;

  private static final int WEIGHTS_FOR_A_DEVICE = 1 << 19;
  private static final int LONGEST = 1 << 13;

  final Segment segment;
  private final Field field;
  private final Provider provider;

  /** Each is made when a domain first needs it. */
  private @Nullable SeparateWeights separate;

  private @Nullable SystemStack stack;

  /** Those of the last domain that was cokriged, and its model. */
  private @Nullable JointWeights joint;

  private @Nullable Continuity jointModel;

  Walker(Field field, Provider provider, BooleanSupplier stopped) {
    this.field = field;
    this.provider = provider;
    long perPoint = 1;
    for (Domain domain : field.domains.list) {
      perPoint =
          Math.max(
              perPoint,
              (long) domain.indicatorCount() * (domain.joint == null ? 1 : domain.classCount()));
    }
    long each = (1L + field.mostNodes + field.mostSamples()) * perPoint;
    long room = provider.backend() == Backend.OPENCL ? WEIGHTS_FOR_A_DEVICE : WEIGHTS;
    segment = new Segment(field, (int) Math.max(16, Math.min(LONGEST, room / each) & ~15), stopped);
  }

  void take(Walk.Claim claim) throws InterruptedException {
    segment.load(claim.walk().path, claim.region(), claim.first(), claim.size());
    Weights weights = weightsOf(claim.region().domain);
    weights.solve();
    claim.walk().draw(claim, new Drawer(field, segment, weights), segment.batch);
  }

  private Weights weightsOf(Domain domain) {
    if (domain.joint == null) {
      separate = separate != null ? separate : new SeparateWeights(field, segment, provider);
      return separate;
    }
    if (joint == null || !domain.settings.continuity().equals(jointModel)) {
      stack = stack != null ? stack : new SystemStack(provider);
      joint = new JointWeights(field, segment, domain, stack);
      jointModel = domain.settings.continuity();
    }
    return joint;
  }
}
