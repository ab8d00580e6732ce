package org.ikrige.internal.opencl;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ikrige.internal.backend.Batch;
import org.ikrige.internal.backend.SystemList;

/**
 * One launch on the host: which systems it takes, the indexes and targets that it sends, and the
 * estimates that come back. A use is one target under one system.
 *
 * <p>The indexes are a header, a record for each set, one for each system, each target's set, and
 * the sets' sample ids.
 */
final class LaunchPlan {
  /** The arithmetic for one structure at one lag, with its root and its exponential. */
  private static final int COVARIANCE_OPERATIONS = 40;

  private static final List<String> HEADER = List.of("SET_COUNT", "SYSTEM_COUNT", "TARGET_COUNT");
  private static final List<String> SET =
      List.of("FIRST_ID", "SAMPLES", "FIRST_TARGET", "FIRST_SYSTEM", "SYSTEMS");
  private static final List<String> SYSTEM = List.of("OWN_SET", "MODEL", "FIRST_USE");

  /** The fields' places in their records, for the kernels. */
  static final Map<String, Integer> OFFSETS = offsets();

  /** The launch takes the listed systems {@code [first, end)}. */
  int first;

  int end;
  int sets;
  int targetCount;
  int uses;
  int largestOrder;
  int mostSystemsInASet;
  long operations;
  long bytes;

  int[] indexes = new int[0];
  int indexCount;

  /** {@code [target][axis]}, from the first sample of the target's set. */
  double[] targets = new double[0];

  /** {@code [use][side]}. */
  double[] estimates = new double[0];

  private final int realBytes;
  private int ids;

  LaunchPlan(int realBytes) {
    this.realBytes = realBytes;
  }

  private static Map<String, Integer> offsets() {
    Map<String, Integer> offsets = new HashMap<>();
    Map.of("HEADER", HEADER, "SET", SET, "SYSTEM", SYSTEM)
        .forEach(
            (name, fields) -> {
              offsets.put(name + "_SIZE", fields.size());
              fields.forEach(field -> offsets.put(field, fields.indexOf(field)));
            });
    return Map.copyOf(offsets);
  }

  /** Bounds the device memory that a system adds to a launch, but for scratch. */
  long bytes(Batch batch, int set, boolean withItsSet) {
    long rows = ProgramVariant.capacity(batch.order(set));
    long own = batch.targetCount(set);
    long ints = SYSTEM.size() + (withItsSet ? SET.size() + own + rows : 0);
    long reals = batch.group.width * (rows + 1 + own) + (withItsSet ? 3 * (rows + own) : 0);
    return ints * Integer.BYTES + reals * realBytes;
  }

  /** Counts a multiply-add as two. The sides are the indicators, the ones and the probe. */
  private static long operations(Batch batch, int set) {
    long n = batch.order(set);
    long lag = (long) COVARIANCE_OPERATIONS * batch.group.models.shapes.length;
    long width = batch.group.width;
    long solve = n * (n - 1) / 2 * lag + n * n * n / 3 + 2 * (width + 1) * n * n;
    return solve + batch.targetCount(set) * n * (lag + 2 * width);
  }

  /**
   * Takes at least one system, and then as many as fit some memory and the watchdog. Systems come
   * by rising order, and a launch also ends where they need a larger program.
   */
  void take(Batch batch, SystemList systems, int from, long budget, long mostOperations) {
    first = from;
    sets = 0;
    ids = 0;
    targetCount = 0;
    uses = 0;
    largestOrder = 0;
    operations = 0;
    bytes = 0;
    for (end = from; end < systems.size(); end++) {
      int set = systems.set(end);
      boolean isNew = startsSet(systems, end);
      long more = bytes(batch, set, isNew);
      long work = operations(batch, set);
      if (end > from
          && (bytes + more > budget
              || operations + work > mostOperations
              || ProgramVariant.capacity(batch.order(set))
                  != ProgramVariant.capacity(largestOrder))) {
        break;
      }
      bytes += more;
      operations += work;
      sets += isNew ? 1 : 0;
      ids += isNew ? batch.order(set) : 0;
      targetCount += isNew ? batch.targetCount(set) : 0;
      uses += batch.targetCount(set);
      largestOrder = Math.max(largestOrder, batch.order(set));
    }
  }

  private boolean startsSet(SystemList systems, int system) {
    return system == first || systems.set(system) != systems.set(system - 1);
  }

  /** Writes the indexes and targets of the systems taken. Fields go in the order of their lists. */
  void pack(Batch batch, SystemList systems) {
    int setAt = HEADER.size();
    int systemAt = setAt + sets * SET.size();
    int owners = systemAt + (end - first) * SYSTEM.size();
    int idAt = owners + targetCount;
    indexCount = idAt + ids;
    indexes = indexes.length < indexCount ? new int[indexCount + indexCount / 8] : indexes;
    targets = atLeast(targets, 3 * targetCount);
    estimates = atLeast(estimates, uses * batch.group.width);
    indexes[0] = sets;
    indexes[1] = end - first;
    indexes[2] = targetCount;
    mostSystemsInASet = 0;
    int own = -1;
    int target = 0;
    int use = 0;
    for (int system = first; system < end; system++) {
      int set = systems.set(system);
      if (startsSet(systems, system)) {
        own++;
        indexes[setAt++] = idAt;
        indexes[setAt++] = batch.order(set);
        indexes[setAt++] = target;
        indexes[setAt++] = system - first;
        indexes[setAt++] = 0;
        System.arraycopy(batch.ids, batch.idStart[set], indexes, idAt, batch.order(set));
        Arrays.fill(indexes, owners + target, owners + target + batch.targetCount(set), own);
        packTargets(batch, set, 3 * target);
        idAt += batch.order(set);
        target += batch.targetCount(set);
      }
      mostSystemsInASet = Math.max(mostSystemsInASet, ++indexes[setAt - 1]);
      indexes[systemAt++] = own;
      indexes[systemAt++] = systems.model(system);
      indexes[systemAt++] = use;
      use += batch.targetCount(set);
    }
  }

  private void packTargets(Batch batch, int set, int to) {
    double[] places = batch.problem.samples.places;
    int origin = 3 * batch.ids[batch.idStart[set]];
    int at = to;
    for (int t = batch.targetStart[set]; t < batch.targetStart[set + 1]; t++) {
      for (int axis = 0; axis < 3; axis++) {
        targets[at++] = batch.tile.places[3 * batch.targets[t] + axis] - places[origin + axis];
      }
    }
  }

  /**
   * Copies the estimates into the tile, and hands back each system that has one that is not finite.
   */
  void unpack(Batch batch, SystemList systems, SystemList failed) {
    int width = batch.group.width;
    int at = 0;
    for (int system = first; system < end; system++) {
      int set = systems.set(system);
      int from = batch.targetStart[set];
      double sum = 0;
      for (int side = 0; side < width; side++) {
        double[] column = batch.tile.columns[batch.group.indicator(systems.model(system), side)];
        for (int t = 0; t < batch.targetCount(set); t++) {
          double estimate = estimates[at + t * width + side];
          column[batch.targets[from + t]] = estimate;
          sum += estimate;
        }
      }
      at += batch.targetCount(set) * width;
      if (Double.isFinite(sum)) {
        batch.solved++;
      } else {
        failed.add(set, systems.model(system));
      }
    }
  }

  private static double[] atLeast(double[] array, int length) {
    return array.length < length ? new double[length + length / 8] : array;
  }
}
