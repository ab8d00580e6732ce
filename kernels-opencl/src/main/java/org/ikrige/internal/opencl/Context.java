package org.ikrige.internal.opencl;

import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.ikrige.BackendUnavailableException;
import org.jocl.CL;
import org.jocl.cl_context;
import org.jocl.cl_context_properties;
import org.jocl.cl_device_id;
import org.jocl.cl_kernel;
import org.jocl.cl_mem;
import org.jocl.cl_program;

/**
 * A device's context and its built programs, which all users in a JVM share. A build takes about a
 * second, so they outlive their last user by a little, in case another follows. Thread-safe.
 */
final class Context {
  private static final long LINGER_SECONDS = 10;
  private static final int MOST_PROGRAMS = 64;
  private static final int LONGEST_LOG = 2000;

  /** Also guards {@link #users} and the two fields after it. */
  private static final Map<ClDevice, Context> OPEN = new HashMap<>();

  final ClDevice device;
  final cl_context id;

  /** By their source, from the least recently used. */
  private final Map<String, cl_program> programs = new LinkedHashMap<>(16, 0.75f, true);

  private final AtomicLong allocated = new AtomicLong();
  private int users;
  private long lastUse;
  private boolean timerRuns;

  private Context(ClDevice device) {
    this.device = device;
    cl_context_properties properties = new cl_context_properties();
    properties.addProperty(CL.CL_CONTEXT_PLATFORM, device.platformId());
    cl_device_id[] ids = {device.id()};
    id =
        ClCalls.create(
            "open " + device, status -> CL.clCreateContext(properties, 1, ids, null, null, status));
  }

  /** Returns a device's context, which the caller must {@link #leave}. */
  static Context enter(ClDevice device) {
    synchronized (OPEN) {
      Context context = OPEN.computeIfAbsent(device, Context::new);
      context.users++;
      return context;
    }
  }

  void leave() {
    synchronized (OPEN) {
      users--;
      lastUse = System.nanoTime();
      if (users == 0 && !timerRuns) {
        startTimer();
      }
    }
  }

  private void startTimer() {
    timerRuns = true;
    CompletableFuture.delayedExecutor(LINGER_SECONDS, TimeUnit.SECONDS, Runnable::run)
        .execute(this::expire);
  }

  private void expire() {
    synchronized (OPEN) {
      timerRuns = false;
      if (System.nanoTime() - lastUse >= TimeUnit.SECONDS.toNanos(LINGER_SECONDS)) {
        releaseIfIdle();
      } else if (users == 0) {
        startTimer();
      }
    }
  }

  /** Releases at once what would otherwise linger. */
  static void releaseIdle() {
    synchronized (OPEN) {
      List.copyOf(OPEN.values()).forEach(Context::releaseIfIdle);
    }
  }

  private void releaseIfIdle() {
    if (users == 0 && OPEN.remove(device, this)) {
      for (cl_program program : programs.values()) {
        ClCalls.release(() -> CL.clReleaseProgram(program));
      }
      ClCalls.release(() -> CL.clReleaseContext(id));
    }
  }

  /** Returns a new kernel, which keeps its program alive even when the cache lets go of it. */
  synchronized cl_kernel kernel(String source, String name) {
    cl_program program = programs.computeIfAbsent(source, this::build);
    if (programs.size() > MOST_PROGRAMS) {
      Iterator<cl_program> oldest = programs.values().iterator();
      cl_program dropped = oldest.next();
      oldest.remove();
      ClCalls.release(() -> CL.clReleaseProgram(dropped));
    }
    return ClCalls.create(
        "load the kernel " + name, status -> CL.clCreateKernel(program, name, status));
  }

  private cl_program build(String source) {
    String[] texts = {source};
    cl_program program =
        ClCalls.create(
            "read the kernels", status -> CL.clCreateProgramWithSource(id, 1, texts, null, status));
    String options =
        "-cl-std=CL1.2 -w"
            + (device.roundsCorrectly() ? " -cl-fp32-correctly-rounded-divide-sqrt" : "");
    int status = ClCalls.status(() -> CL.clBuildProgram(program, 0, null, options, null, null));
    if (status == CL.CL_SUCCESS) {
      DeviceCounters.BUILDS.increment();
      return program;
    }
    try {
      String log =
          ClCalls.text(
              (size, out, needed) ->
                  CL.clGetProgramBuildInfo(
                      program, device.id(), CL.CL_PROGRAM_BUILD_LOG, size, out, needed));
      throw OpenCl.cannotRun(
          "the driver of "
              + device
              + " failed to build the kernels ("
              + CL.stringFor_errorCode(status)
              + "); it needs OpenCL C 1.2. Its log:\n"
              + log.substring(0, Math.min(log.length(), LONGEST_LOG)));
    } finally {
      ClCalls.release(() -> CL.clReleaseProgram(program));
    }
  }

  /** Drivers promise more memory than they have and fail later, so the total is checked here. */
  cl_mem allocate(long bytes) {
    long total = allocated.addAndGet(bytes);
    try {
      if (total > device.memoryBytes() || bytes > device.largestBuffer()) {
        throw ClCalls.failure(
            "no room for a buffer of " + bytes + " bytes", CL.CL_MEM_OBJECT_ALLOCATION_FAILURE);
      }
      return ClCalls.create(
          "allocate " + bytes + " bytes",
          status -> CL.clCreateBuffer(id, CL.CL_MEM_READ_WRITE, bytes, null, status));
    } catch (BackendUnavailableException e) {
      allocated.addAndGet(-bytes);
      throw e;
    }
  }

  /** Returns the size of all buffers that are now on the device. */
  long allocatedBytes() {
    return allocated.get();
  }

  void free(cl_mem buffer, long bytes) {
    ClCalls.release(() -> CL.clReleaseMemObject(buffer));
    allocated.addAndGet(-bytes);
  }

  /** Words a lack of memory for the user, and returns any other failure as it is. */
  BackendUnavailableException explain(BackendUnavailableException failure, String what) {
    if (!ClCalls.lacksMemory(failure)) {
      return failure;
    }
    BackendUnavailableException worded =
        OpenCl.cannotRun(
            device
                + " is out of memory: its "
                + (device.memoryBytes() >> 20)
                + " MB have no room for "
                + what
                + "; close other programs that use it, or use another device or back end");
    worded.initCause(failure);
    return worded;
  }
}
