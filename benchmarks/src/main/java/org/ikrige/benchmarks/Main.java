package org.ikrige.benchmarks;

import org.ikrige.benchmarks.peers.PeersCommand;
import org.ikrige.benchmarks.peers.SisimCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** What {@code benchmarks/run} starts. */
@Command(
    name = "benchmarks/run",
    mixinStandardHelpOptions = true,
    subcommands = {
      SuitesCommand.class,
      PeersCommand.class,
      AgainstCommand.class,
      DeviceCommand.class,
      VariogramsCommand.class,
      CokrigingCommand.class,
      SummariesCommand.class,
      SisimCommand.class,
      FitCommand.class
    })
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    CommandLine line = new CommandLine(new Main()).setCaseInsensitiveEnumValuesAllowed(true);
    line.setExecutionExceptionHandler(
        (failure, command, parsed) -> {
          command.getErr().println("benchmarks: " + failure.getMessage());
          return 1;
        });
    System.exit(line.execute(args));
  }
}
