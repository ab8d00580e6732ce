package org.ikrige.internal.opencl;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.ikrige.internal.backend.FallbackSolver;
import org.ikrige.internal.backend.Problem;
import org.ikrige.internal.backend.SearchFilters;
import org.ikrige.internal.backend.Session;
import org.ikrige.internal.backend.Solver;

/** One estimator's state on its devices. Workers are assigned to the devices in turn. */
final class DeviceSession implements Session {
  /** Enough to fill a large GPU. */
  private static final int SYSTEMS_IN_A_BATCH = 32_768;

  private static final int FEWEST_SETS = 256;

  private final OpenClProvider provider;
  private final int batchSize;
  private final Session cpu;
  private final List<DeviceMemory> memories = new ArrayList<>();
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
      memories.add(new DeviceMemory(device, provider.precision(), problems));
    }
  }

  @Override
  public Solver newSolver() {
    return newSolvers().get(0);
  }

  /** Both are on one device, so that a worker takes tiles at that device's pace. */
  @Override
  public List<Solver> newSolvers() {
    DeviceMemory memory = memories.get(Math.floorMod(workers.getAndIncrement(), memories.size()));
    Solver second = cpu.newSolver();
    return List.of(
        new FallbackSolver(new DeviceSolver(provider, memory), provider.precision(), second),
        new FallbackSolver(new DeviceSolver(provider, memory), provider.precision(), second));
  }

  @Override
  public SearchFilters newFilters() {
    return cpu.newFilters();
  }

  @Override
  public int batchSize() {
    return batchSize;
  }

  @Override
  public void close() {
    memories.forEach(DeviceMemory::close);
  }
}
