package org.ikrige.internal.simulation;

import java.util.function.BooleanSupplier;
import org.ikrige.Backend;
import org.ikrige.internal.backend.Provider;
import org.ikrige.internal.dense.SystemStack;
import org.ikrige.internal.run.Domain;
import org.ikrige.internal.run.SpatialModel;
import org.jspecify.annotations.Nullable;

/**
 * Simulates one path segment at a time: finds the neighbours, solves for the weights and draws the
 * classes. It serves one thread.
 */
final class SegmentWorker {
  /** Keeps a segment's weights in the cache. A device wants far more systems in one launch. */
  private static final int WEIGHTS = 1 << 15;

  private static final int WEIGHTS_FOR_A_DEVICE = 1 << 19;
  private static final int LONGEST = 1 << 13;

  final PathSegment segment;
  private final SimulationSetup setup;
  private final Provider provider;

  /** Each is made when a domain first needs it. */
  private @Nullable KrigingWeights separate;

  private @Nullable SystemStack stack;

  /** Those of the last domain that was cokriged, and its model. */
  private @Nullable CokrigingWeights joint;

  private @Nullable SpatialModel jointModel;

  SegmentWorker(SimulationSetup setup, Provider provider, BooleanSupplier stopped) {
    this.setup = setup;
    this.provider = provider;
    long perPoint = 1;
    for (Domain domain : setup.domains.list) {
      perPoint =
          Math.max(
              perPoint,
              (long) domain.indicatorCount() * (domain.joint == null ? 1 : domain.classCount()));
    }
    long each = (1L + setup.mostNodes + setup.mostSamples()) * perPoint;
    long room = provider.backend() == Backend.OPENCL ? WEIGHTS_FOR_A_DEVICE : WEIGHTS;
    segment =
        new PathSegment(setup, (int) Math.max(16, Math.min(LONGEST, room / each) & ~15), stopped);
  }

  void take(PathRun.Claim claim) throws InterruptedException {
    segment.load(claim.pathRun().path, claim.region(), claim.first(), claim.size());
    SegmentWeights weights = weightsOf(claim.region().domain);
    weights.solve();
    claim.pathRun().draw(claim, new ClassSampler(setup, segment, weights), segment.batch);
  }

  private SegmentWeights weightsOf(Domain domain) {
    if (domain.joint == null) {
      separate = separate != null ? separate : new KrigingWeights(setup, segment, provider);
      return separate;
    }
    if (joint == null || !domain.settings.spatialModel().equals(jointModel)) {
      stack = stack != null ? stack : new SystemStack(provider);
      joint = new CokrigingWeights(setup, segment, domain, stack);
      jointModel = domain.settings.spatialModel();
    }
    return joint;
  }
}
