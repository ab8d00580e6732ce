package org.ikrige.internal.opencl;

import java.util.ArrayList;
import java.util.List;
import org.ikrige.BackendUnavailableException;
import org.ikrige.internal.backend.ComputeDevice;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_device_id;
import org.jocl.cl_platform_id;

/** Asks the drivers for their devices, once in a JVM. */
final class DeviceDiscovery {
  private static final int NO_PLATFORM = -1001;

  /** The devices that can build OpenCL C, which leaves out custom ones. */
  private static final long TYPES =
      CL.CL_DEVICE_TYPE_GPU | CL.CL_DEVICE_TYPE_CPU | CL.CL_DEVICE_TYPE_ACCELERATOR;

  private static List<ClDevice> known = List.of();

  private DeviceDiscovery() {}

  static synchronized List<ClDevice> devices() {
    if (known.isEmpty()) {
      List<ClDevice> found = new ArrayList<>();
      String trouble = "";
      for (cl_platform_id platform : platforms()) {
        for (cl_device_id id : devicesOf(platform)) {
          try {
            if (canRun(id)) {
              found.add(describe(platform, id, found.size()));
            }
          } catch (BackendUnavailableException e) {
            trouble = "; one driver failed to describe its device";
          }
        }
      }
      if (found.isEmpty()) {
        throw OpenCl.cannotRun(
            "the OpenCL library finds no device with OpenCL C 1.2"
                + trouble
                + "; install your GPU's OpenCL driver, or PoCL for the CPU (pocl-opencl-icd on Debian)");
      }
      known = List.copyOf(found);
    }
    return known;
  }

  private static boolean canRun(cl_device_id id) {
    return integer(id, CL.CL_DEVICE_AVAILABLE) != 0
        && integer(id, CL.CL_DEVICE_COMPILER_AVAILABLE) != 0
        && !text(id, CL.CL_DEVICE_OPENCL_C_VERSION).matches("OpenCL C 1\\.[01]\\b.*");
  }

  @SuppressWarnings("deprecation") // OpenCL 1.2 has no other way to ask.
  private static boolean sharesHostMemory(cl_device_id id) {
    return integer(id, CL.CL_DEVICE_HOST_UNIFIED_MEMORY) != 0;
  }

  private static cl_platform_id[] platforms() {
    int[] count = {0};
    int status = ClCalls.status(() -> CL.clGetPlatformIDs(0, null, count));
    if (status == NO_PLATFORM || (status == CL.CL_SUCCESS && count[0] == 0)) {
      return new cl_platform_id[0];
    }
    ClCalls.check("list the platforms", () -> status);
    cl_platform_id[] ids = new cl_platform_id[count[0]];
    ClCalls.check("list the platforms", () -> CL.clGetPlatformIDs(ids.length, ids, null));
    return ids;
  }

  /** A driver whose hardware is gone answers with an error, which must not hide the others. */
  private static cl_device_id[] devicesOf(cl_platform_id platform) {
    int[] count = {0};
    if (ClCalls.status(() -> CL.clGetDeviceIDs(platform, TYPES, 0, null, count)) != CL.CL_SUCCESS
        || count[0] == 0) {
      return new cl_device_id[0];
    }
    cl_device_id[] ids = new cl_device_id[count[0]];
    ClCalls.check(
        "list the devices", () -> CL.clGetDeviceIDs(platform, TYPES, ids.length, ids, null));
    return ids;
  }

  private static ClDevice describe(cl_platform_id platform, cl_device_id id, int number) {
    long type = wide(id, CL.CL_DEVICE_TYPE);
    ComputeDevice.Kind other =
        (type & CL.CL_DEVICE_TYPE_CPU) != 0
            ? ComputeDevice.Kind.CPU
            : ComputeDevice.Kind.ACCELERATOR;
    boolean hasDouble = text(id, CL.CL_DEVICE_EXTENSIONS).contains("cl_khr_fp64");
    boolean hasLocal = integer(id, CL.CL_DEVICE_LOCAL_MEM_TYPE) == CL.CL_LOCAL;
    return new ClDevice(
        platform,
        id,
        number,
        ClCalls.text(
            (size, out, needed) ->
                CL.clGetPlatformInfo(platform, CL.CL_PLATFORM_NAME, size, out, needed)),
        text(id, CL.CL_DEVICE_NAME),
        (type & CL.CL_DEVICE_TYPE_GPU) != 0 ? ComputeDevice.Kind.GPU : other,
        sharesHostMemory(id),
        (wide(id, CL.CL_DEVICE_SINGLE_FP_CONFIG) & CL.CL_FP_CORRECTLY_ROUNDED_DIVIDE_SQRT) != 0,
        integer(id, CL.CL_DEVICE_MAX_COMPUTE_UNITS),
        wide(id, CL.CL_DEVICE_GLOBAL_MEM_SIZE),
        wide(id, CL.CL_DEVICE_MAX_MEM_ALLOC_SIZE),
        hasLocal ? wide(id, CL.CL_DEVICE_LOCAL_MEM_SIZE) : 0,
        (int) wide(id, CL.CL_DEVICE_MAX_WORK_GROUP_SIZE),
        Math.max(1, integer(id, CL.CL_DEVICE_NATIVE_VECTOR_WIDTH_FLOAT)),
        hasDouble ? Math.max(1, integer(id, CL.CL_DEVICE_NATIVE_VECTOR_WIDTH_DOUBLE)) : 0);
  }

  private static String text(cl_device_id id, int key) {
    return ClCalls.text((size, out, needed) -> CL.clGetDeviceInfo(id, key, size, out, needed));
  }

  private static int integer(cl_device_id id, int key) {
    int[] value = {0};
    ClCalls.check(
        "describe a device",
        () -> CL.clGetDeviceInfo(id, key, Sizeof.cl_int, Pointer.to(value), null));
    return value[0];
  }

  private static long wide(cl_device_id id, int key) {
    long[] value = {0};
    ClCalls.check(
        "describe a device",
        () -> CL.clGetDeviceInfo(id, key, Sizeof.cl_long, Pointer.to(value), null));
    return value[0];
  }
}
