package org.ikrige.internal.opencl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.IntSupplier;
import org.ikrige.BackendUnavailableException;
import org.jocl.CL;
import org.jocl.CLException;
import org.jocl.Pointer;
import org.jspecify.annotations.Nullable;

/**
 * Checked calls into JOCL. Its switch between codes and exceptions is JVM-wide and belongs to the
 * application, so both are handled.
 */
final class ClCalls {
  /** The shape of OpenCL's queries. */
  interface Query {
    int ask(long size, @Nullable Pointer out, long @Nullable [] needed);
  }

  private static final AtomicLong LIVE_OBJECTS = new AtomicLong();

  private ClCalls() {}

  static int status(IntSupplier call) {
    try {
      return call.getAsInt();
    } catch (CLException e) {
      return e.getStatus();
    }
  }

  /** Throws unless the call succeeds. The action completes "failed to". */
  static void check(String action, IntSupplier call) {
    int status = status(call);
    if (status != CL.CL_SUCCESS) {
      throw failure("OpenCL failed to " + action + ": " + CL.stringFor_errorCode(status), status);
    }
  }

  static BackendUnavailableException failure(String message, int status) {
    BackendUnavailableException failure = OpenCl.cannotRun(message);
    failure.initCause(new CLException(CL.stringFor_errorCode(status), status));
    return failure;
  }

  /**
   * Drivers report a lack of memory in several ways, and often only when a buffer is first used.
   */
  static boolean lacksMemory(BackendUnavailableException failure) {
    return failure.getCause() instanceof CLException cause
        && switch (cause.getStatus()) {
          case CL.CL_MEM_OBJECT_ALLOCATION_FAILURE,
              CL.CL_OUT_OF_RESOURCES,
              CL.CL_OUT_OF_HOST_MEMORY,
              CL.CL_INVALID_BUFFER_SIZE ->
              true;
          default -> false;
        };
  }

  /** Makes an object, which must later go to {@link #release}. The call fills in its status. */
  static <T> T create(String action, Function<int[], T> call) {
    List<T> made = new ArrayList<>(1);
    check(
        action,
        () -> {
          int[] status = {0};
          made.add(call.apply(status));
          return status[0];
        });
    LIVE_OBJECTS.incrementAndGet();
    return made.get(0);
  }

  /** Never throws, so that one lost object neither keeps the others nor hides the first error. */
  static void release(IntSupplier call) {
    if (status(call) == CL.CL_SUCCESS) {
      LIVE_OBJECTS.decrementAndGet();
    }
  }

  /** Returns the objects made and not yet released, in this JVM. */
  static long liveObjects() {
    return LIVE_OBJECTS.get();
  }

  static String text(Query query) {
    long[] size = {0};
    check("answer a query", () -> query.ask(0, null, size));
    byte[] bytes = new byte[(int) size[0] + 1];
    check("answer a query", () -> query.ask(bytes.length, Pointer.to(bytes), null));
    return new String(bytes, UTF_8).replace('\0', ' ').strip();
  }
}
