package org.ikrige.internal.opencl;

import java.util.ArrayList;
import java.util.List;
import org.ikrige.Precision;
import org.ikrige.internal.backend.Batch;
import org.ikrige.internal.backend.IndicatorGroup;
import org.ikrige.internal.backend.Problem;

/** Runs plans on a device: gathers the places, assembles and solves, and applies the weights. */
final class Launcher implements AutoCloseable {
  final Queue queue;

  private final Context context;
  private final Buffer indexes;
  private final Buffer targets;
  private final Buffer points;
  private final Buffer scratch;
  private final Buffer weights;
  private final Buffer estimates;

  Launcher(Context context, Precision precision) {
    this.context = context;
    queue = new Queue(context, precision);
    indexes = queue.newBuffer();
    targets = queue.newBuffer();
    points = queue.newBuffer();
    scratch = queue.newBuffer();
    weights = queue.newBuffer();
    estimates = queue.newBuffer();
  }

  Context context() {
    return context;
  }

  /** Returns while the device works. */
  void start(
      LaunchPlan plan,
      Batch batch,
      DeviceMemory.DomainBuffers data,
      ProgramVariant variant,
      long groups) {
    Problem problem = batch.problem;
    IndicatorGroup group = batch.group;
    int systems = plan.end - plan.first;
    long places = (long) plan.sets * variant.order();
    points.reserve(queue.bytes(3 * places));
    weights.reserve(queue.bytes((long) systems * group.width * (variant.order() + 1)));
    estimates.reserve(queue.bytes((long) plan.uses * group.width));
    queue.write(indexes, plan.indexes, plan.indexCount);
    queue.write(targets, plan.targets, 3 * plan.targetCount);

    int size = variant.group();
    Buffer models = data.models().get(group.index);
    List<Object> arguments =
        new ArrayList<>(
            List.of(
                indexes,
                points,
                models,
                data.columns().get(group.index),
                data.residuals(),
                weights,
                problem.global.length,
                problem.ordinary ? 1 : 0));
    if (variant.layout() != Layout.GROUPS) {
      arguments.add(scratch.reserve(groups * variant.scratchBytes()));
    }
    queue.launch(
        variant, "gather", size, (places - 1) / size + 1, 1, indexes, data.places(), points);
    queue.launch(variant, "solve", variant.laneGroup(), groups, 1, arguments.toArray());
    queue.launch(
        variant,
        "apply",
        size,
        (plan.targetCount - 1L) / size + 1,
        plan.mostSystemsInASet,
        indexes,
        points,
        models,
        weights,
        targets,
        estimates);
    DeviceCounters.LAUNCHES.increment();
    DeviceCounters.OPERATIONS.add(plan.operations);
  }

  /** Waits for the plan's estimates. */
  void fetch(LaunchPlan plan, IndicatorGroup group) {
    queue.read(estimates, plan.estimates, plan.uses * group.width);
  }

  @Override
  public void close() {
    queue.close();
  }
}
