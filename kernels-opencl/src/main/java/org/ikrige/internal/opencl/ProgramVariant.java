package org.ikrige.internal.opencl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.ikrige.Precision;
import org.ikrige.Shape;
import org.ikrige.internal.backend.ComputeDevice;
import org.ikrige.internal.backend.ConditionLimits;
import org.ikrige.internal.backend.ModelTable;
import org.jspecify.annotations.Nullable;

/**
 * The sizes that are fixed when a program is built, and the source that they make.
 *
 * @param width the systems in a work-item
 * @param group the work-items in a group
 * @param order the most rows
 * @param sides the indicators of a system, or 0 for the program that takes the caller's matrices
 */
record ProgramVariant(
    Layout layout,
    Precision precision,
    int width,
    int group,
    int order,
    int sides,
    List<Shape> shapes) {
  static final int LARGEST_ORDER = 256;

  /**
   * A device that does ten billion a second ends a launch long before a display's watchdog acts.
   */
  static final long MOST_OPERATIONS = 3_000_000_000L;

  /** One work-item of a GPU is slow, so with few of them a launch must be smaller still. */
  private static final long MOST_FOR_A_WORK_ITEM = 4_000_000;

  /** Up to here a work-group would leave most of its work-items idle. */
  private static final int SMALLEST_ORDER = 16;

  /** A whole wavefront of the GPUs that have the widest. */
  private static final int GROUP = 64;

  private static final int WIDEST = 16;
  private static final int LANE_ROWS = 8;
  private static final int MOST_SIDES_AT_ONCE = 12;

  /** What a compiler may take of local memory for itself. */
  private static final int SPARE_LOCAL_BYTES = 1024;

  /**
   * Shapes the kernels for a device. Orders go up to a power of two, so that few programs are
   * built.
   */
  static ProgramVariant of(
      ClDevice device,
      Precision precision,
      @Nullable Layout forced,
      int rows,
      int sides,
      List<Shape> shapes) {
    int order = capacity(rows);
    int group = Integer.highestOneBit(Math.min(GROUP, device.largestGroup()));
    if (forced == null ? device.kind() == ComputeDevice.Kind.CPU : forced == Layout.VECTORS) {
      int own = precision == Precision.SINGLE ? device.floatWidth() : device.doubleWidth();
      int width = Integer.highestOneBit(Math.min(WIDEST, Math.max(4, own)));
      return new ProgramVariant(Layout.VECTORS, precision, width, group, order, sides, shapes);
    }
    ProgramVariant inGroups =
        new ProgramVariant(Layout.GROUPS, precision, 1, group, order, sides, shapes);
    boolean fits = inGroups.localBytes() + SPARE_LOCAL_BYTES <= device.localBytes();
    // A CPU's local memory is its ordinary memory, which counts as none but holds a small system.
    boolean wanted =
        forced == null
            ? fits && order > SMALLEST_ORDER
            : forced == Layout.GROUPS && (fits || (device.localBytes() == 0 && order <= GROUP));
    return wanted && sides > 0
        ? inGroups
        : new ProgramVariant(Layout.INTERLEAVED, precision, 1, group, order, sides, shapes);
  }

  static int capacity(int rows) {
    return Math.max(SMALLEST_ORDER, 2 * Integer.highestOneBit(rows - 1));
  }

  static int realBytes(Precision precision) {
    return precision == Precision.SINGLE ? Float.BYTES : Double.BYTES;
  }

  private int triangle() {
    return order * (order + 1) / 2;
  }

  private long localBytes() {
    return (long) realBytes(precision)
        * (triangle() + (4 + Math.min(sides, MOST_SIDES_AT_ONCE)) * order);
  }

  /** Returns the work-items in a group of the kernels that keep systems in lanes. */
  int laneGroup() {
    return layout == Layout.VECTORS ? 1 : group;
  }

  /** Returns the global memory that one such group works in. */
  long scratchBytes() {
    long each = (long) realBytes(precision) * width * (triangle() + LANE_ROWS * order);
    return layout == Layout.GROUPS ? 0 : each * laneGroup();
  }

  /**
   * Returns how many groups to start. With scratch, that is enough to fill the device, within some
   * memory.
   */
  long solveGroups(ClDevice device, int systems, long bytes) {
    if (layout == Layout.GROUPS) {
      return systems;
    }
    long needed = (systems - 1L) / ((long) width * laneGroup()) + 1;
    return Math.max(
        1, Math.min(Math.min(needed, 16L * device.computeUnits()), bytes / scratchBytes()));
  }

  /** Returns the most arithmetic for one launch, given the memory for its scratch. */
  long mostOperations(ClDevice device, long bytes) {
    return layout != Layout.INTERLEAVED
        ? MOST_OPERATIONS
        : Math.min(
            MOST_OPERATIONS,
            solveGroups(device, Integer.MAX_VALUE, bytes) * group * MOST_FOR_A_WORK_ITEM);
  }

  String source() {
    Map<String, Object> names = new TreeMap<>(LaunchPlan.OFFSETS);
    names.put("SINGLE", precision == Precision.SINGLE ? 1 : 0);
    names.put("WIDTH", width);
    names.put("GROUP", group);
    names.put("LANE_GROUP", laneGroup());
    names.put("LANE_ROWS", LANE_ROWS);
    names.put("ORDER", order);
    names.put("SIDES", sides);
    names.put("SIDES_AT_ONCE", Math.min(sides, MOST_SIDES_AT_ONCE));
    names.put("SLOTS", shapes.size());
    names.put("SHAPES", shapes.stream().map(shape -> shape + ",").collect(Collectors.joining()));
    for (Shape shape : Shape.values()) {
      names.put(shape.name(), List.of(Shape.values()).indexOf(shape));
      names.put("HAS_" + shape, shapes.contains(shape) ? 1 : 0);
    }
    names.put("SLOT_SIZE", ModelTable.SLOT_SIZE);
    names.put("SILL", ModelTable.SILL);
    names.put("EXPONENT", ModelTable.EXPONENT);
    names.put("LARGEST_TRACE", ConditionLimits.LARGEST_TRACE);
    names.put("LARGEST_SINGLE_TRACE", ConditionLimits.LARGEST_SINGLE_TRACE);
    names.put("EVEN_EXTENT", ConditionLimits.EVEN_EXTENT);
    names.put("SUSPECT_INVERSE_PIVOT", ConditionLimits.SUSPECT_INVERSE_PIVOT);
    StringBuilder source = new StringBuilder();
    names.forEach((name, value) -> source.append("#define " + name + " " + value + "\n"));
    for (String file : files()) {
      source.append("#line 1 \"" + file + "\"\n").append(read(file));
    }
    return source.toString();
  }

  private List<String> files() {
    if (sides == 0) {
      return List.of("common.cl", "lanes.cl", "matrices.cl");
    }
    return layout == Layout.GROUPS
        ? List.of("common.cl", "kriging.cl", "solve_in_groups.cl")
        : List.of("common.cl", "kriging.cl", "lanes.cl", "solve_in_lanes.cl");
  }

  private static String read(String file) {
    try (InputStream in = ProgramVariant.class.getResourceAsStream(file)) {
      return new String(Objects.requireNonNull(in, file).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
