package org.ikrige.contract;

import java.util.Arrays;
import java.util.List;
import org.ikrige.Backend;

/** The back ends that a suite runs on: every named one, unless the build narrows them down. */
public final class BackendsUnderTest {
  private BackendsUnderTest() {}

  public static List<Backend> all() {
    String only = System.getProperty("ikrige.backend");
    return only != null
        ? List.of(Backend.valueOf(only))
        : Arrays.stream(Backend.values()).filter(backend -> backend != Backend.AUTO).toList();
  }
}
