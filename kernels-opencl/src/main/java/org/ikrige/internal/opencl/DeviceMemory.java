package org.ikrige.internal.opencl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ikrige.BackendUnavailableException;
import org.ikrige.Precision;
import org.ikrige.internal.backend.IndicatorGroup;
import org.ikrige.internal.backend.Problem;
import org.jspecify.annotations.Nullable;

/**
 * The samples and models of every domain on one device, sent at their first use, and the share of
 * its memory that each solver may take. They stay until the estimator and its solvers are all
 * closed. Thread-safe.
 */
final class DeviceMemory {
  /** More would not fill a device any better, and this keeps every index within an int. */
  private static final long MOST_FOR_A_SOLVER = 256 << 20;

  /** One domain's buffers, which {@code kriging.cl} describes; models and columns are by group. */
  record DomainBuffers(
      Buffer places, Buffer residuals, List<Buffer> models, List<Buffer> columns) {}

  final ClDevice device;

  /** The most that one launch can take, even with the device to itself. */
  final long largestLaunch;

  private final Precision precision;
  private final List<Problem> problems;
  private final long sampleBytes;
  private final Map<Problem, DomainBuffers> sent = new HashMap<>();

  /** Set while the samples are on the device. */
  private @Nullable Context context;

  private long pool;
  private int solvers;
  private int holders;
  private boolean closed;

  DeviceMemory(ClDevice device, Precision precision, List<Problem> problems) {
    this.device = device;
    this.precision = precision;
    this.problems = problems;
    long bytes = 0;
    for (Problem problem : problems) {
      bytes += (long) problem.samples.places.length * Double.BYTES;
      bytes += (long) problem.samples.indicators.length * ProgramVariant.realBytes(precision);
    }
    sampleBytes = bytes;
    pool = wholePool();
    largestLaunch = Math.min(MOST_FOR_A_SOLVER, Math.min(pool, device.largestBuffer()));
  }

  /** The rest is left to the display and to other programs. */
  private long wholePool() {
    return (device.memoryBytes() - sampleBytes) / 2;
  }

  /** Admits a solver, which must {@link #leave}. */
  synchronized Context enter() {
    context = context != null ? context : send();
    solvers++;
    return context;
  }

  /** Returns a domain's buffers to a solver that has entered. */
  synchronized DomainBuffers data(Problem problem) {
    return Objects.requireNonNull(sent.get(problem));
  }

  synchronized void leave() {
    solvers--;
    pool = solvers == 0 ? wholePool() : pool;
    releaseIfUnused();
  }

  synchronized void close() {
    closed = true;
    releaseIfUnused();
  }

  synchronized long share() {
    return Math.min(largestLaunch, pool / Math.max(1, solvers));
  }

  /** Counts the solvers that hold buffers, and returns their number. */
  synchronized int countHolders(int change) {
    holders += change;
    return holders;
  }

  /** Wins memory back slowly, since a shortage may pass. */
  synchronized void regrow() {
    pool = Math.min(wholePool(), pool + pool / 64 + 64);
  }

  /** Learns that a launch of this size did not fit. */
  synchronized void shrinkBelow(long bytes) {
    pool = Math.min(pool, bytes / 2 * solvers);
  }

  private Context send() {
    Context entered = Context.enter(device);
    boolean complete = false;
    try (Queue queue = new Queue(entered, precision)) {
      for (Problem problem : problems) {
        send(problem, entered, queue);
      }
      queue.await();
      complete = true;
      return entered;
    } catch (BackendUnavailableException e) {
      throw entered.explain(e, "the samples, which take " + (sampleBytes >> 10) + " kB");
    } finally {
      if (!complete) {
        release(entered);
      }
    }
  }

  private void send(Problem problem, Context entered, Queue queue) {
    DomainBuffers data =
        new DomainBuffers(
            new Buffer(entered), new Buffer(entered), new ArrayList<>(), new ArrayList<>());
    sent.put(problem, data);
    double[] places = problem.samples.places;
    write(queue, data.places(), precision == Precision.SINGLE ? split(places) : places);
    write(queue, data.residuals(), residuals(problem));
    for (IndicatorGroup group : problem.groups) {
      data.models().add(new Buffer(entered));
      data.columns().add(new Buffer(entered));
      write(queue, data.models().get(group.index), models(problem, group));
      queue.write(data.columns().get(group.index), group.indicators, group.indicators.length);
    }
  }

  private static void write(Queue queue, Buffer to, double[] values) {
    queue.write(to, values, values.length);
  }

  /** {@code [sample][3 floats, 3 remainders]}, from a sample amid the others. */
  private static double[] split(double[] places) {
    double[] split = new double[2 * places.length];
    for (int i = 0; i < places.length; i++) {
      double offset = places[i] - places[places.length / 6 * 3 + i % 3];
      split[i / 3 * 6 + i % 3] = (float) offset;
      split[i / 3 * 6 + i % 3 + 3] = offset - (float) offset;
    }
    return split;
  }

  private static double[] residuals(Problem problem) {
    double[] indicators = problem.samples.indicators;
    if (problem.ordinary) {
      return indicators;
    }
    double[] residuals = new double[indicators.length];
    Arrays.setAll(residuals, i -> indicators[i] - problem.knownMean(i % problem.global.length));
    return residuals;
  }

  private static double[] models(Problem problem, IndicatorGroup group) {
    int slots = group.models.size();
    double[] table = new double[group.models.count * (slots + group.width)];
    for (int model = 0; model < group.models.count; model++) {
      int at = model * (slots + group.width);
      System.arraycopy(group.models.slots(model), 0, table, at, slots);
      for (int side = 0; side < group.width; side++) {
        table[at + slots + side] = problem.knownMean(group.indicator(model, side));
      }
    }
    return table;
  }

  private void releaseIfUnused() {
    if (closed && solvers == 0 && context != null) {
      release(context);
      context = null;
    }
  }

  private void release(Context entered) {
    for (DomainBuffers data : sent.values()) {
      data.places().free();
      data.residuals().free();
      data.models().forEach(Buffer::free);
      data.columns().forEach(Buffer::free);
    }
    sent.clear();
    entered.leave();
  }
}
