package org.ikrige.internal.backend;

import org.ikrige.Precision;

/** What a back end tells the engine about a device. The public {@code Device} passes it on. */
public interface ComputeDevice {
  /** From the most preferred to the least. */
  enum Kind {
    GPU,
    ACCELERATOR,
    CPU
  }

  int number();

  String platform();

  String name();

  Kind kind();

  boolean supports(Precision precision);

  long memoryBytes();

  int computeUnits();
}
