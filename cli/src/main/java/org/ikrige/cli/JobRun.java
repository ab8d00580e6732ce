package org.ikrige.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.ikrige.formats.Estimation;
import org.ikrige.formats.Job;
import org.ikrige.formats.SimulationJob;
import org.ikrige.formats.gslib.Ik3dFile;
import org.ikrige.formats.gslib.SisimFile;
import org.ikrige.formats.job.FitProgress;
import org.ikrige.formats.job.JobFile;

/** Reads the user's file, estimates or simulates as it says, and prints the summary. */
record JobRun(Request request) implements Action {
  @Override
  public void execute(Console console) throws IOException {
    Job job = console.fitting(request.quiet(), this::read);
    request.checked(
        job,
        () ->
            job.kriging()
                .backend(request.backend())
                .devices(request.devices().numbers(request.precision()))
                .precision(request.precision())
                .form(request.form())
                .reuse(request.reuse())
                .threads(request.threads()));
    List<String> lines = new ArrayList<>(job.papers().notes());
    lines.addAll(
        job instanceof SimulationJob simulation
            ? new SimulationRun(request, simulation).execute(console)
            : new EstimationRun(request, (Estimation) job).execute(console));
    for (String line : request.quiet() ? List.<String>of() : lines) {
      console.out().println(line);
    }
  }

  private Job read(FitProgress progress, List<String> warnings) {
    return switch (request.command()) {
      case RUN ->
          JobFile.read(request.file(), request.stored(), request.threads(), progress, warnings);
      case IK3D -> Ik3dFile.read(request.file(), warnings);
      case SISIM -> {
        SimulationJob job = SisimFile.read(request.file(), warnings);
        job.simulation().sharePath(request.sharesPath());
        yield job;
      }
    };
  }
}
