package org.ikrige.formats.job;

import java.util.Arrays;
import java.util.List;
import org.ikrige.Grid;
import org.ikrige.Samples;
import org.ikrige.Targets;
import org.ikrige.formats.table.Column;
import org.ikrige.formats.table.Table;
import org.jspecify.annotations.Nullable;

/** The places that a job estimates and, when it validates, the true values there. */
final class TargetKeys {
  private final Targets targets;
  private final double @Nullable [] truth;

  private TargetKeys(Targets targets, double @Nullable [] truth) {
    this.targets = targets;
    this.truth = truth;
  }

  /** Checks that the section asks for one kind of targets, with only that kind's keys. */
  static Section checked(Section keys) {
    keys.lacking("domain").allowing("grid", "file", "x", "y", "z", "value", "missing", "leave_out");
    String one = "give only one of grid, file and leave_out";
    if (keys.has("file")) {
      return keys.without(one, "grid", "leave_out");
    }
    if (keys.has("grid")) {
      keys.without(one, "leave_out");
    } else if (!keys.has("leave_out")) {
      throw keys.fault("give a grid, a file of points, or leave_out");
    }
    return keys.without("it goes with file; remove it", "x", "y", "z", "value", "missing");
  }

  /** A grid, or the samples' own places. */
  static TargetKeys of(Section keys, Samples samples) {
    if (keys.has("grid")) {
      return new TargetKeys(grid(keys, samples.places().dimensions()), null);
    }
    boolean wholeHole = keys.choice("leave_out", List.of("sample", "hole")).equals("hole");
    if (wholeHole && !samples.hasHoles()) {
      throw keys.fault("leave_out", "the holes are not known; add hole to [samples]");
    }
    double[] truth = new double[samples.size()];
    Arrays.setAll(truth, samples::value);
    return new TargetKeys(
        wholeHole ? Targets.leaveHoleOut(samples) : Targets.leaveOneOut(samples), truth);
  }

  /** The points of a file. */
  static TargetKeys of(DataFile file, Variable variable, List<String> warnings) {
    Section keys = file.keys();
    Column value = keys.has("value") ? variable.column(keys.text("value"), file.missing()) : null;
    Table table = file.read(value == null ? List.of() : List.of(value), warnings);
    return new TargetKeys(
        file.places(table, table.allRows()),
        value == null ? null : variable.values(table, value, file.missing()));
  }

  private static Grid grid(Section targets, int dimensions) {
    Section keys = targets.section("grid").allowing("count", "first", "spacing");
    int[] count = keys.counts("count");
    if (count.length != dimensions) {
      throw keys.fault(
          "count", "the grid is " + count.length + "D, but the samples are " + dimensions + "D");
    }
    return targets.checked(
        "grid", () -> Targets.grid(count, keys.numbers("first"), keys.numbers("spacing")));
  }

  Targets targets() {
    return targets;
  }

  double @Nullable [] truth() {
    return truth;
  }
}
