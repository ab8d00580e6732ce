package org.ikrige.benchmarks.peers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Times whole processes. */
public final class Processes {
  private Processes() {}

  /** Returns the path of the launcher in this checkout. */
  public static String launcher() {
    return Path.of(System.getProperty("ikrige.root"), "ikrige").toString();
  }

  /** Returns the median, and sorts the values. */
  public static double median(double[] values) {
    Arrays.sort(values);
    return values[values.length / 2];
  }

  /** Returns what a command prints in a folder. */
  public static String output(Path scratch, Path folder, String... command)
      throws IOException, InterruptedException {
    time(scratch, folder, command);
    return Files.readString(scratch.resolve("log.txt"));
  }

  /** Returns the seconds that a command takes in a folder, and keeps what it prints in scratch. */
  public static double time(Path scratch, Path folder, String... command)
      throws IOException, InterruptedException {
    Path log = scratch.resolve("log.txt");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.redirectErrorStream(true).redirectOutput(log.toFile());
    long start = System.nanoTime();
    Process process = builder.start();
    process.getOutputStream().close();
    int status = process.waitFor();
    double seconds = (double) (System.nanoTime() - start) / 1e9;
    if (status != 0) {
      throw new IOException(
          List.of(command) + " ended with status " + status + ":\n" + Files.readString(log));
    }
    return seconds;
  }
}
