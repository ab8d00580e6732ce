package org.ikrige.internal.opencl;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ikrige.BackendUnavailableException;
import org.ikrige.Precision;
import org.jocl.CL;
import org.jocl.CLException;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_command_queue;
import org.jocl.cl_event;
import org.jocl.cl_kernel;
import org.jocl.cl_mem;

/**
 * A command queue with the kernels and buffers that it alone uses, in one precision. It serves one
 * thread.
 *
 * <p>Kernels run while the caller goes on. Transfers block, but only on an idle queue, so they take
 * no longer than the copy; JOCL would start a thread for each one that does not.
 */
final class Queue implements AutoCloseable {
  private record Name(ProgramVariant variant, String kernel) {}

  private final Context context;
  private final boolean single;
  private final cl_command_queue id;
  private final Map<Name, cl_kernel> kernels = new HashMap<>();
  private final List<Buffer> buffers = new ArrayList<>();
  private final List<cl_event> running = new ArrayList<>();
  private float[] narrow = new float[0];

  @SuppressWarnings("deprecation") // Its successor is missing from OpenCL 1.2.
  Queue(Context context, Precision precision) {
    this.context = context;
    single = precision == Precision.SINGLE;
    id =
        ClCalls.create(
            "make a queue",
            status -> CL.clCreateCommandQueue(context.id, context.device.id(), 0, status));
  }

  Buffer newBuffer() {
    Buffer buffer = new Buffer(context);
    buffers.add(buffer);
    return buffer;
  }

  long bytes(long reals) {
    return reals * (single ? Float.BYTES : Double.BYTES);
  }

  long heldBytes() {
    return buffers.stream().mapToLong(Buffer::capacity).sum();
  }

  void write(Buffer to, int[] values, int count) {
    write(to, Pointer.to(values), (long) count * Integer.BYTES);
  }

  void write(Buffer to, double[] values, int count) {
    if (single) {
      narrow = narrow.length < count ? new float[count] : narrow;
      for (int i = 0; i < count; i++) {
        narrow[i] = (float) values[i];
      }
    }
    write(to, single ? Pointer.to(narrow) : Pointer.to(values), bytes(count));
  }

  private void write(Buffer to, Pointer from, long bytes) {
    cl_mem memory = to.reserve(bytes).memory();
    ClCalls.check(
        "send data",
        () -> CL.clEnqueueWriteBuffer(id, memory, true, 0, bytes, from, 0, null, null));
    DeviceCounters.BYTES_SENT.add(bytes);
  }

  /**
   * A kernel that the driver aborted says so only through its event, and would leave old numbers.
   */
  void await() {
    ClCalls.check("run the kernels", () -> CL.clFinish(id));
    for (cl_event event : running) {
      int[] status = {0};
      ClCalls.check(
          "run the kernels",
          () ->
              CL.clGetEventInfo(
                  event,
                  CL.CL_EVENT_COMMAND_EXECUTION_STATUS,
                  Sizeof.cl_int,
                  Pointer.to(status),
                  null));
      ClCalls.check("run the kernels", () -> Math.min(0, status[0]));
    }
    releaseEvents();
  }

  private void releaseEvents() {
    for (cl_event event : running) {
      ClCalls.release(() -> CL.clReleaseEvent(event));
    }
    running.clear();
  }

  /** Tells a device that has failed from one that is only full, which some drivers report alike. */
  boolean stillWorks() {
    Buffer probe = new Buffer(context);
    try {
      write(probe, new int[1], 1);
      await();
      return true;
    } catch (BackendUnavailableException e) {
      return e.getCause() instanceof CLException cause
          && cause.getStatus() == CL.CL_MEM_OBJECT_ALLOCATION_FAILURE;
    } finally {
      probe.free();
    }
  }

  /**
   * Waits for the kernels first, because the collector cannot run while an array is being filled.
   */
  void read(Buffer from, double[] values, int count) {
    await();
    narrow = single && narrow.length < count ? new float[count] : narrow;
    Pointer to = single ? Pointer.to(narrow) : Pointer.to(values);
    ClCalls.check(
        "fetch results",
        () -> CL.clEnqueueReadBuffer(id, from.memory(), true, 0, bytes(count), to, 0, null, null));
    for (int i = 0; single && i < count; i++) {
      values[i] = narrow[i];
    }
    DeviceCounters.BYTES_RECEIVED.add(bytes(count));
  }

  /** Starts a kernel on whole groups along x, and {@code rows} of them along y. */
  void launch(
      ProgramVariant variant,
      String name,
      int groupSize,
      long groups,
      int rows,
      Object... arguments) {
    cl_kernel kernel =
        kernels.computeIfAbsent(
            new Name(variant, name), key -> context.kernel(variant.source(), name));
    for (int i = 0; i < arguments.length; i++) {
      set(kernel, i, arguments[i]);
    }
    long[] global = {groups * groupSize, rows};
    long[] local = {groupSize, 1};
    running.add(
        ClCalls.create(
            "start the kernel " + name,
            status -> {
              cl_event event = new cl_event();
              status[0] =
                  CL.clEnqueueNDRangeKernel(id, kernel, 2, null, global, local, 0, null, event);
              return event;
            }));
    ClCalls.check("start the kernel " + name, () -> CL.clFlush(id));
  }

  /** Takes a {@link Buffer} or an {@link Integer}. */
  private static void set(cl_kernel kernel, int index, Object argument) {
    ClCalls.check(
        "pass an argument",
        () ->
            argument instanceof Buffer buffer
                ? CL.clSetKernelArg(kernel, index, Sizeof.cl_mem, Pointer.to(buffer.memory()))
                : CL.clSetKernelArg(
                    kernel, index, Sizeof.cl_int, Pointer.to(new int[] {(Integer) argument})));
  }

  /** Frees the buffers' memory, once the kernels that use it have ended, well or not. */
  void freeBuffers() {
    ClCalls.status(() -> CL.clFinish(id));
    releaseEvents();
    buffers.forEach(Buffer::free);
  }

  @Override
  public void close() {
    freeBuffers();
    for (cl_kernel kernel : kernels.values()) {
      ClCalls.release(() -> CL.clReleaseKernel(kernel));
    }
    ClCalls.release(() -> CL.clReleaseCommandQueue(id));
  }
}
