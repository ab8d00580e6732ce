package org.ikrige.internal.opencl;

import org.ikrige.BackendUnavailableException;
import org.ikrige.internal.backend.AssembledSystems;

/**
 * Solves the caller's own matrices on a device. Each is scaled to a unit diagonal and each side to
 * a largest entry of 1, so that floats have the range for them.
 */
final class DeviceMatrices {
  private static final long MOST_BYTES = 64 << 20;

  private final ProgramVariant variant;
  private final ClDevice device;
  private final AssembledSystems given;
  private final Queue queue;
  private final Buffer input;
  private final Buffer scratch;
  private final Buffer output;
  private final int order;
  private final int sides;

  /** The numbers that one system sends. */
  private final int size;

  private DeviceMatrices(
      ProgramVariant variant, ClDevice device, AssembledSystems given, Queue queue) {
    this.variant = variant;
    this.device = device;
    this.given = given;
    this.queue = queue;
    input = queue.newBuffer();
    scratch = queue.newBuffer();
    output = queue.newBuffer();
    order = given.order;
    sides = given.length / order;
    size = order * (order + 1) / 2 + given.length;
  }

  static void solve(ProgramVariant variant, ClDevice device, AssembledSystems given) {
    Context context = Context.enter(device);
    try (Queue queue = new Queue(context, variant.precision())) {
      new DeviceMatrices(variant, device, given, queue).solveAll();
    } catch (BackendUnavailableException e) {
      throw context.explain(e, "even one system");
    } finally {
      context.leave();
    }
  }

  private void solveAll() {
    long operations = (long) order * order * (order / 3 + 2L * sides);
    long budget = Math.min(MOST_BYTES, device.memoryBytes() / 8);
    int done = 0;
    while (done < given.count) {
      long most =
          Math.min(
              budget / queue.bytes((long) size + given.length),
              variant.mostOperations(device, budget) / operations);
      int count = (int) Math.max(1, Math.min(most, given.count - done));
      try {
        launch(done, count, budget);
        done += count;
      } catch (BackendUnavailableException e) {
        if (!ClCalls.lacksMemory(e) || count == 1) {
          throw e;
        }
        queue.freeBuffers();
        budget /= 2;
      }
    }
  }

  private void launch(int first, int count, long scratchBytes) {
    double[] packed = new double[count * size];
    double[] scales = new double[count * order];
    double[] sizes = new double[count * sides];
    for (int own = 0; own < count; own++) {
      pack(first + own, own, packed, scales, sizes);
    }
    long groups = variant.solveGroups(device, count, scratchBytes);
    scratch.reserve(groups * variant.scratchBytes());
    output.reserve(queue.bytes((long) count * given.length));
    queue.write(input, packed, packed.length);
    queue.launch(
        variant,
        "solve_matrices",
        variant.laneGroup(),
        groups,
        1,
        input,
        scratch,
        output,
        count,
        order,
        sides);
    queue.read(output, packed, count * given.length);
    for (int own = 0; own < count; own++) {
      boolean finite = true;
      for (int e = 0; e < given.length; e++) {
        double value =
            packed[own * given.length + e]
                * scales[own * order + e % order]
                * sizes[own * sides + e / order];
        given.solutions[(first + own) * given.length + e] = value;
        finite &= Double.isFinite(value);
      }
      given.unsolved.set(first + own, !finite);
    }
  }

  private void pack(int system, int own, double[] packed, double[] scales, double[] sizes) {
    int at = own * size;
    for (int row = 0; row < order; row++) {
      int from = (system * order + row) * order;
      double scale = 1 / Math.sqrt(given.entries[from + row]);
      scales[own * order + row] = scale;
      for (int column = 0; column <= row; column++) {
        packed[at++] = given.entries[from + column] * scale * scales[own * order + column];
      }
    }
    for (int side = 0; side < sides; side++, at += order) {
      double largest = Double.MIN_NORMAL;
      for (int row = 0; row < order; row++) {
        packed[at + row] =
            given.sides[(system * sides + side) * order + row] * scales[own * order + row];
        largest = Math.max(largest, Math.abs(packed[at + row]));
      }
      for (int row = 0; row < order; row++) {
        packed[at + row] /= largest;
      }
      sizes[own * sides + side] = largest;
    }
  }
}
