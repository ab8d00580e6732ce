package org.ikrige.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.file.Path;
import org.ikrige.cli.Main;

/**
 * Runs commands, one after another, in a JVM with a working folder of its own. Parameter files and
 * default outputs are relative to that folder, and one JVM is quicker than one for each command.
 */
final class CommandProcess implements AutoCloseable {
  /** The exit status, and all that was printed, on one line. */
  record Outcome(int status, String text) {
    String succeeded() {
      assertThat(status).as(text).isZero();
      return text;
    }
  }

  private final Process process;

  CommandProcess(Path folder) throws IOException {
    process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "-cp",
                System.getProperty("java.class.path"),
                CommandProcess.class.getName())
            .directory(folder.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
  }

  Outcome run(String command) throws IOException {
    process.outputWriter(UTF_8).append(command).append('\n').flush();
    String reply = process.inputReader(UTF_8).readLine();
    assertThat(reply).as("the reply to " + command).isNotNull();
    return new Outcome(Integer.parseInt(reply.substring(0, 1)), reply.substring(2));
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  public static void main(String[] unused) throws IOException {
    BufferedReader commands = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String command = commands.readLine(); command != null; command = commands.readLine()) {
      ByteArrayOutputStream text = new ByteArrayOutputStream();
      PrintStream out = new PrintStream(text, true, UTF_8);
      int status = Main.run(command.split(" +"), out, out, false);
      System.out.println(status + " " + text.toString(UTF_8).replaceAll("\\R", " "));
    }
  }
}
