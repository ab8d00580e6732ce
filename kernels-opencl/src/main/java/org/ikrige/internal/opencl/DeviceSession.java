package org.ikrige.internal.opencl;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.ikrige.internal.backend.Problem;
import org.ikrige.internal.backend.Redoing;
import org.ikrige.internal.backend.Session;
import org.ikrige.internal.backend.Sieve;
import org.ikrige.internal.backend.Solver;
import org.jspecify.annotations.Nullable;

/** One estimator on its devices. Workers go to the devices in turn. */
final class DeviceSession implements Session {
  /** Enough to fill a large GPU. */
  private static final int SYSTEMS_IN_A_BATCH = 32_768;

  private static final int FEWEST_SETS = 256;

  private final OpenClProvider provider;
  private final int batchSize;
  private final Session cpu;
  private final List<Resident> residents = new ArrayList<>();
  private final AtomicInteger workers = new AtomicInteger();

  DeviceSession(OpenClProvider provider, List<Problem> problems) {
    this.provider = provider;
    int models = 1;
    for (Problem problem : problems) {
      models = Math.max(models, problem.groups.get(0).models.count);
    }
    batchSize = Math.max(FEWEST_SETS, SYSTEMS_IN_A_BATCH / models);
    cpu = provider.cpu().open(problems);
    for (ClDevice device : provider.devices()) {
      residents.add(new Resident(device, provider.precision(), problems));
    }
  }

  @Override
  public Solver newSolver() {
    return newSolvers().get(0);
  }

  /** Both are on one device, so that a worker takes tiles at that device's pace. */
  @Override
  public List<Solver> newSolvers() {
    Resident resident = residents.get(Math.floorMod(workers.getAndIncrement(), residents.size()));
    Solver second = cpu.newSolver();
    return List.of(
        new Redoing(new DeviceSolver(provider, resident), provider.precision(), second),
        new Redoing(new DeviceSolver(provider, resident), provider.precision(), second));
  }

  @Override
  public @Nullable Sieve newSieve() {
    return cpu.newSieve();
  }

  @Override
  public int batchSize() {
    return batchSize;
  }

  @Override
  public void close() {
    residents.forEach(Resident::close);
  }
}
