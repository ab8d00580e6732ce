package org.ikrige.internal.opencl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.ikrige.cli.Main;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command line, in JVMs whose drivers are set up well or badly. */
class CommandsOpenClTest {
  @TempDir Path folder;

  @BeforeEach
  void copyTheJob() throws IOException {
    NeedsOpenCl.assumePocl();
    for (String name : List.of("job.toml", "walker.csv")) {
      Files.copy(
          Path.of(System.getProperty("ikrige.root"), "datasets/walker", name),
          folder.resolve(name));
    }
  }

  private Child run(Map<String, String> environment, String line) throws Exception {
    Child child = Child.run(folder, environment, Main.class, line.split(" "));
    assertThat(child.output()).doesNotContain("\tat ");
    return child;
  }

  @Test
  void twoDevicesAreListedAndShareAJob() throws Exception {
    Map<String, String> two = Map.of("POCL_DEVICES", "pthread pthread");
    assertThat(run(two, "devices").output())
        .containsPattern("Platform: Portable.*\\R  0 .*CPU.* MB, single and double.*\\R  1 ");
    assertThat(run(two, "run job.toml --backend scalar").status()).isZero();
    String expected = Files.readString(folder.resolve("result.csv"));
    assertThat(run(two, "run job.toml --backend opencl --device all --threads 2").output())
        .containsPattern("Back end: opencl .*device 0 .* and device 1 ")
        .contains("; 0 systems redone on the CPU");
    assertThat(folder.resolve("result.csv")).hasContent(expected);
    Child both = Child.run(folder, two, OnTwoDevices.class);
    assertThat(both.output()).contains("programs built: 2");
  }

  /** A device builds its program only when it is first given systems. */
  static final class OnTwoDevices {
    private OnTwoDevices() {}

    public static void main(String[] arguments) {
      Jobs.check(Jobs.builder(300, 3, 16).devices(0, 1).threads(2), Jobs.cube(30));
      System.out.println("programs built: " + DeviceCounters.BUILDS.sum());
    }
  }

  @Test
  void aDeviceThatIsNotThereIsBadInput() throws Exception {
    for (String line : List.of("run job.toml --backend opencl --device 7", "devices --device 7")) {
      Child child = run(Map.of(), line);
      assertThat(child.status()).isEqualTo(2);
      assertThat(child.output()).contains("device 7");
    }
  }

  @Test
  void noLibraryNoDeviceAndAFailedBuildAreEachNamed() throws Exception {
    Path broken = Files.createDirectory(folder.resolve("broken"));
    Files.writeString(broken.resolve("libOpenCL.so"), "");
    Files.writeString(broken.resolve("libOpenCL.so.1"), "");
    Map<String, String> noLibrary = Map.of("LD_LIBRARY_PATH", broken.toString());
    fails(noLibrary, "the OpenCL library does not load");
    fails(Map.of("OCL_ICD_VENDORS", broken.toString()), "finds no device");
    fails(Map.of("POCL_EXTRA_BUILD_FLAGS", "-Dreal=7"), "failed to build the kernels");
    assertThat(run(noLibrary, "run job.toml").status()).as("not asked for").isZero();
  }

  private void fails(Map<String, String> environment, String words) throws Exception {
    Child child = run(environment, "run job.toml --backend opencl");
    assertThat(child.output()).contains(words);
    assertThat(child.status()).isEqualTo(1);
    assertThat(folder.resolve("result.csv")).doesNotExist();
  }
}
