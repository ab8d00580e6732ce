package org.ikrige.internal.opencl;

import java.util.concurrent.atomic.LongAdder;

/**
 * Counts the transfers, launches and builds on all devices in this JVM. Benchmarks and tests take
 * differences.
 */
public final class DeviceCounters {
  public static final LongAdder BYTES_SENT = new LongAdder();
  public static final LongAdder BYTES_RECEIVED = new LongAdder();

  /** As {@link LaunchPlan} counts them. */
  public static final LongAdder OPERATIONS = new LongAdder();

  public static final LongAdder LAUNCHES = new LongAdder();
  public static final LongAdder BUILDS = new LongAdder();

  private DeviceCounters() {}
}
