package org.ikrige.internal.opencl;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.ikrige.BackendUnavailableException;
import org.ikrige.Precision;
import org.ikrige.internal.backend.Accelerator;
import org.ikrige.internal.backend.ComputeDevice;
import org.ikrige.internal.backend.Provider;

/**
 * The service through which the engine finds this back end. Creating it loads no native library.
 */
public final class OpenCl implements Accelerator {
  /** Called by the service loader. */
  public OpenCl() {}

  @Override
  public List<ComputeDevice> devices() {
    return List.copyOf(discover());
  }

  @Override
  public Provider provider(Precision precision, List<Integer> numbers, Provider cpu) {
    return new OpenClProvider(
        choose(discover(), precision, numbers), precision, Layout.forced(), cpu);
  }

  private static List<ClDevice> discover() {
    try {
      return DeviceDiscovery.devices();
    } catch (LinkageError e) {
      boolean noJar =
          e instanceof NoClassDefFoundError && e.getCause() instanceof ClassNotFoundException;
      BackendUnavailableException refusal =
          cannotRun(
              noJar
                  ? "JOCL's jar is not on the class path"
                  : "the OpenCL library does not load; install your GPU's driver, or PoCL for the CPU (pocl-opencl-icd on Debian)");
      refusal.initCause(e);
      throw refusal;
    }
  }

  /** Returns the named devices, or else the best one that has the precision. */
  static List<ClDevice> choose(List<ClDevice> all, Precision precision, List<Integer> numbers) {
    String remedy = " double precision; ask for single precision";
    if (numbers.isEmpty()) {
      return List.of(
          all.stream()
              .filter(device -> device.supports(precision))
              .min(
                  Comparator.comparing(ClDevice::kind)
                      .thenComparing(ClDevice::sharesHostMemory)
                      .thenComparing(ClDevice::computeUnits, Comparator.reverseOrder()))
              .orElseThrow(() -> cannotRun("no device has" + remedy)));
    }
    List<ClDevice> named = new ArrayList<>();
    for (int number : numbers) {
      if (number < 0 || number >= all.size()) {
        throw new IllegalArgumentException(
            "there is no OpenCL device "
                + number
                + "; there is "
                + all.stream().map(ClDevice::toString).collect(Collectors.joining(", and ")));
      }
      if (!all.get(number).supports(precision)) {
        throw cannotRun(all.get(number) + " has no" + remedy);
      }
      named.add(all.get(number));
    }
    return named;
  }

  static BackendUnavailableException cannotRun(String why) {
    return new BackendUnavailableException("the opencl back end cannot run: " + why);
  }
}
