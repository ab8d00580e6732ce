package org.ikrige.internal.opencl;

import java.util.List;
import java.util.Objects;
import org.ikrige.BackendUnavailableException;
import org.ikrige.internal.backend.Batch;
import org.ikrige.internal.backend.Solver;
import org.ikrige.internal.backend.SystemList;
import org.jspecify.annotations.Nullable;

/**
 * Splits a batch into launches that fit the device, and returns while the last one runs. It leaves
 * to the CPU the systems that are too large, the system of all samples, and those whose factor
 * cannot be trusted.
 */
final class DeviceSolver implements Solver {
  private final OpenClProvider provider;

  private final DeviceMemory memory;
  private final LaunchPlan plan;
  private final SystemList accepted = new SystemList();
  private @Nullable Launcher launcher;

  /** The accepted systems before this one are done. */
  private int done;

  private boolean running;
  private boolean holds;

  /** The memory that the last launch asked for, or its share when that was less. */
  private long asked;

  DeviceSolver(OpenClProvider provider, DeviceMemory memory) {
    this.provider = provider;

    this.memory = memory;
    plan = new LaunchPlan(ProgramVariant.realBytes(provider.precision()));
  }

  @Override
  public void solve(Batch batch, SystemList systems, SystemList failed) {
    // Opening first refuses samples that do not fit, which would leave no room for any system.
    launcher = launcher != null ? launcher : open();
    accepted.clear();
    done = 0;
    int capacity = 0;
    long scratch = 0;
    for (int system = 0; system < systems.size(); system++) {
      int set = systems.set(system);
      if (ProgramVariant.capacity(batch.order(set)) != capacity) {
        capacity = ProgramVariant.capacity(batch.order(set));
        scratch = variant(batch, Math.min(capacity, ProgramVariant.LARGEST_ORDER)).scratchBytes();
      }
      boolean fits =
          capacity <= ProgramVariant.LARGEST_ORDER
              && !batch.isEverySample(set)
              && scratch + plan.bytes(batch, set, true) <= memory.largestLaunch;
      (fits ? accepted : failed).add(set, systems.model(system));
    }
    while (done < accepted.size() && !(running && plan.end == accepted.size())) {
      step(batch, failed);
    }
  }

  @Override
  public void finish(Batch batch, SystemList failed) {
    while (done < accepted.size()) {
      step(batch, failed);
    }
  }

  private Launcher open() {
    Context context = memory.enter();
    try {
      return new Launcher(context, provider.precision());
    } catch (BackendUnavailableException e) {
      memory.leave();
      throw e;
    }
  }

  private ProgramVariant variant(Batch batch, int rows) {
    return provider.variant(
        memory.device, rows, batch.group.width, List.of(batch.group.models.shapes));
  }

  /**
   * Starts a launch or ends one. When memory runs out, the same systems start again in smaller
   * ones.
   */
  private void step(Batch batch, SystemList failed) {
    batch.checkRunning();
    Launcher own = Objects.requireNonNull(launcher);
    try {
      if (running) {
        own.fetch(plan, batch.group);
        plan.unpack(batch, accepted, failed);
        done = plan.end;
        memory.regrow();
      } else {
        start(own, batch);
      }
      running = !running;
    } catch (BackendUnavailableException e) {
      if (!ClCalls.lacksMemory(e)) {
        throw e;
      }
      running = false;
      own.queue.freeBuffers();
      if (!own.queue.stillWorks()) {
        throw e;
      }
      memory.shrinkBelow(asked);
      if (setHolding(false) > 0) {
        // The others give up memory only at their next launch, so this batch cannot wait for it.
        for (; done < accepted.size(); done++) {
          failed.add(accepted.set(done), accepted.model(done));
        }
      } else if (plan.end - plan.first == 1) {
        throw own.context().explain(e, "even one system");
      }
    }
  }

  /** Returns the solvers that now hold buffers on this device. */
  private int setHolding(boolean now) {
    int change = Boolean.compare(now, holds);
    holds = now;
    return memory.countHolders(change);
  }

  /** Half of a solver's share of the memory is for scratch. */
  private void start(Launcher own, Batch batch) {
    long share = memory.share();
    ProgramVariant variant = variant(batch, batch.order(accepted.set(done)));
    plan.take(batch, accepted, done, share / 2, variant.mostOperations(memory.device, share / 2));
    plan.pack(batch, accepted);
    long groups = variant.solveGroups(memory.device, plan.end - plan.first, share / 2);
    long needed = plan.bytes + groups * variant.scratchBytes();
    asked = Math.min(share, needed);
    if (own.queue.heldBytes() > Math.max(share, needed) * 5 / 4) {
      own.queue.freeBuffers();
    }
    setHolding(true);
    own.start(plan, batch, memory.data(batch.problem), variant, groups);
  }

  @Override
  public void close() {
    if (launcher != null) {
      launcher.close();
      launcher = null;
      setHolding(false);
      memory.leave();
    }
  }
}
