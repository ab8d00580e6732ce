package org.ikrige.internal.opencl;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jocl.CL;
import org.jocl.Pointer;
import org.jocl.Sizeof;
import org.jocl.cl_command_queue;
import org.jocl.cl_kernel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every layout, precision and size of the kernels, on a simulated GPU that watches each access. */
class OclgrindOpenClTest {
  private static final Path DRIVER = Path.of("/usr/lib/oclgrind/liboclgrind-rt-icd.so");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"vectors", "interleaved", "groups"})
  void findsNoRaceAndNoStrayAccess(String layout) throws Exception {
    String output = run(EveryVariant.class, layout, "16", "21", "64", "67", "130");
    assertThat(output).contains("programs built: " + (layout.equals("groups") ? 11 : 21));
    assertThat(folder.resolve("log")).content().isEmpty();
  }

  @Test
  void wouldFindBoth() throws Exception {
    run(Faulty.class);
    assertThat(folder.resolve("log")).content().contains("data race").contains("Invalid write");
  }

  private String run(Class<?> main, String... arguments) throws Exception {
    NeedsOpenCl.assumeInstalled(Files.exists(DRIVER), "oclgrind");
    Path vendors = Files.createDirectory(folder.resolve("vendors"));
    Files.writeString(vendors.resolve("oclgrind.icd"), DRIVER + "\n");
    Map<String, String> environment =
        Map.of(
            "OCL_ICD_VENDORS", vendors.toString(),
            "OCLGRIND_DATA_RACES", "1",
            "OCLGRIND_CHECK_API", "1",
            "OCLGRIND_LOCAL_MEM_SIZE", "400000",
            "OCLGRIND_LOG", folder.resolve("log").toString());
    Child child = Child.run(folder, environment, main, arguments);
    assertThat(child.status()).as(child.output()).isZero();
    assertThat(child.output()).doesNotContain("Oclgrind - OpenCL runtime error");
    return child.output();
  }

  /** Two work-items write one place, and one writes past the end. */
  static final class Faulty {
    private Faulty() {}

    public static void main(String[] arguments) {
      Context context = Context.enter(DeviceDiscovery.devices().get(0));
      cl_kernel kernel =
          context.kernel(
              "__kernel void k(__global int *a) { a[0] = get_global_id(0); a[1 + get_global_id(0)] = 1; }",
              "k");
      CL.clSetKernelArg(kernel, 0, Sizeof.cl_mem, Pointer.to(context.allocate(8)));
      @SuppressWarnings("deprecation")
      cl_command_queue queue = CL.clCreateCommandQueue(context.id, context.device.id(), 0, null);
      CL.clEnqueueNDRangeKernel(
          queue, kernel, 1, null, new long[] {2}, new long[] {2}, 0, null, null);
      CL.clFinish(queue);
    }
  }
}
