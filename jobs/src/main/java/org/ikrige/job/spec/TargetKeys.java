package org.ikrige.job.spec;

import org.ikrige.Block;
import org.ikrige.Grid;
import org.ikrige.Targets;

/** Reads what {@code [targets]} says of the places to estimate, apart from any table. */
public final class TargetKeys {
  private TargetKeys() {}

  /** Returns the section, if it asks for one kind of targets and has only that kind's keys. */
  public static Section checked(Section job) {
    Section keys = job.section("targets");
    if (keys.has("grid", "file")) {
      keys.refusing("it cannot go with a grid or a file", "leave_out");
    } else if (!keys.has("leave_out")) {
      throw keys.fault("give a grid, a file of points, or leave_out");
    } else {
      keys.refusing(
          "it goes with a grid or a file; remove it", "size", "discretisation", "density");
    }
    if (keys.has("grid")) {
      keys.refusing("a grid's cells have the size of its spacing; remove it", "size");
    } else {
      keys.refusing("it goes with a grid; remove it", "in_order");
    }
    if (!keys.isText("density")) {
      density(keys);
    } else if (!keys.has("file")) {
      throw keys.fault("density", "a column needs a file; name one, or give a number");
    }
    return keys.has("file")
        ? keys
        : keys.refusing(
            "it goes with file; remove it",
            "sheet",
            "x",
            "y",
            "z",
            "value",
            "missing",
            "domain",
            "active",
            "in_order");
  }

  /** Returns the density that {@code [targets]} or a domain gives as a number, or NaN. */
  public static double density(Section keys) {
    double density = keys.number("density", Double.NaN);
    if (density <= 0) {
      throw keys.fault("density", "it must be positive");
    }
    return density;
  }

  /** Returns the grid. */
  public static Grid grid(Section targets, int dimensions) {
    Section keys = targets.section("grid");
    int[] count = keys.counts("count");
    if (count.length != dimensions) {
      throw keys.fault(
          "count", "the grid is " + count.length + "D, but the samples are " + dimensions + "D");
    }
    return targets.checked(
        "grid", () -> Targets.grid(count, keys.numbers("first"), keys.numbers("spacing")));
  }

  /** Returns the cell that each target stands for. */
  public static Block cell(Section keys, int dimensions) {
    if (!keys.has("grid", "size")) {
      throw keys.fault("the cells' size is not known; add size, with a side for each axis");
    }
    return keys.has("grid") ? grid(keys, dimensions).cell() : keys.block("size", dimensions);
  }

  /** Returns the targets as panels, if the section gives a discretisation. */
  public static Targets discretised(Section keys, Targets points) {
    return !keys.has("discretisation")
        ? points
        : keys.checked(
            "discretisation",
            () ->
                points.asPanels(
                    cell(keys, points.dimensions()).discretised(keys.counts("discretisation"))));
  }
}
