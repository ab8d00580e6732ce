package org.ikrige.internal.backend;

import java.util.List;
import org.ikrige.Precision;

/** The OpenCL back end's jar, found through {@link java.util.ServiceLoader} when asked for. */
public interface Accelerator {
  List<ComputeDevice> devices();

  /**
   * Returns the back end on some devices, or on the best one when none is named.
   *
   * @param cpu a back end in double precision, for what the devices cannot do
   */
  Provider provider(Precision precision, List<Integer> devices, Provider cpu);
}
