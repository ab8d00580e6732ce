package org.ikrige;

import java.util.List;

/** An OpenCL device, for {@link Backend#OPENCL}. Only ikrige implements this interface. */
public interface Device {
  /** What a device is, from the most preferred to the least. */
  enum Kind {
    /** A graphics processor. */
    GPU,
    /** A device that is neither of the others. */
    ACCELERATOR,
    /** The host's own processor. */
    CPU
  }

  /**
   * Loads OpenCL, and returns the devices of every platform in the order of their numbers.
   *
   * @throws BackendUnavailableException when the back end's jar, the OpenCL library or any device
   *     is missing
   */
  static List<Device> all() {
    return FoundDevice.all();
  }

  /** Returns what {@link IndicatorKriging.Builder#devices} takes. Numbers start at 0. */
  int number();

  /** Returns the name of the driver's platform. */
  String platform();

  /** Returns the name that the driver gives. */
  String name();

  /** Returns what the device is. */
  Kind kind();

  /** Returns whether it can run in a precision. Every device has single. */
  boolean supports(Precision precision);

  /** Returns the size of its global memory. */
  long memoryBytes();

  /** Returns its cores or multiprocessors. */
  int computeUnits();
}
