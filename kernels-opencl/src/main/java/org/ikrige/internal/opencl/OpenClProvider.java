package org.ikrige.internal.opencl;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.ikrige.Backend;
import org.ikrige.Precision;
import org.ikrige.Shape;
import org.ikrige.internal.backend.MatrixSolver;
import org.ikrige.internal.backend.Problem;
import org.ikrige.internal.backend.Provider;
import org.ikrige.internal.backend.Session;
import org.jspecify.annotations.Nullable;

/** The back end on chosen devices, with the one on the CPU that redoes what they cannot. */
record OpenClProvider(
    List<ClDevice> devices, Precision precision, @Nullable Layout layout, Provider cpu)
    implements Provider {
  @Override
  public Backend backend() {
    return Backend.OPENCL;
  }

  @Override
  public Optional<String> refusal() {
    return Optional.empty();
  }

  @Override
  public String description() {
    String names = devices.stream().map(ClDevice::toString).collect(Collectors.joining(" and "));
    return layout == null
        ? names
        : names + " with the layout " + layout.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public Session open(List<Problem> problems) {
    return new DeviceSession(this, problems);
  }

  @Override
  public MatrixSolver matrixSolver() {
    return given -> {
      if (given.order <= ProgramVariant.LARGEST_ORDER) {
        DeviceMatrices.solve(
            variant(devices.get(0), given.order, 0, List.of()), devices.get(0), given);
      }
      given.redone = given.unsolved.cardinality();
      cpu.matrixSolver().solve(given);
    };
  }

  ProgramVariant variant(ClDevice device, int rows, int sides, List<Shape> shapes) {
    return ProgramVariant.of(device, precision, layout, rows, sides, shapes);
  }
}
