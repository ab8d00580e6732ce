package org.ikrige;

import java.util.List;
import org.ikrige.internal.backend.ComputeDevice;
import org.ikrige.internal.run.Backends;

/** The public view of a device that the OpenCL back end found. */
record FoundDevice(ComputeDevice device) implements Device {
  static List<Device> all() {
    return Backends.accelerator().devices().stream().<Device>map(FoundDevice::new).toList();
  }

  @Override
  public int number() {
    return device.number();
  }

  @Override
  public String platform() {
    return device.platform();
  }

  @Override
  public String name() {
    return device.name();
  }

  @Override
  public Kind kind() {
    return switch (device.kind()) {
      case GPU -> Kind.GPU;
      case ACCELERATOR -> Kind.ACCELERATOR;
      case CPU -> Kind.CPU;
    };
  }

  @Override
  public boolean supports(Precision precision) {
    return device.supports(precision);
  }

  @Override
  public long memoryBytes() {
    return device.memoryBytes();
  }

  @Override
  public int computeUnits() {
    return device.computeUnits();
  }

  @Override
  public String toString() {
    return device.toString();
  }
}
