package org.ikrige.internal.opencl;

import org.ikrige.Precision;
import org.ikrige.internal.backend.ComputeDevice;
import org.jocl.cl_device_id;
import org.jocl.cl_platform_id;

/**
 * A device and its limits.
 *
 * @param sharesHostMemory true of integrated GPUs
 * @param roundsCorrectly whether it can round the division and the root of floats correctly
 * @param localBytes the local memory of a work-group, or 0 when it is no faster than global memory
 * @param doubleWidth the doubles in a native vector, or 0 without double precision
 */
record ClDevice(
    cl_platform_id platformId,
    cl_device_id id,
    int number,
    String platform,
    String name,
    ComputeDevice.Kind kind,
    boolean sharesHostMemory,
    boolean roundsCorrectly,
    int computeUnits,
    long memoryBytes,
    long largestBuffer,
    long localBytes,
    int largestGroup,
    int floatWidth,
    int doubleWidth)
    implements ComputeDevice {
  @Override
  public boolean supports(Precision precision) {
    return precision == Precision.SINGLE || doubleWidth > 0;
  }

  @Override
  public String toString() {
    return "device " + number + " (" + name + ")";
  }
}
