package org.ikrige.job;

import java.nio.file.Path;
import org.ikrige.job.plan.JobLog;
import org.ikrige.job.run.JobFiles;
import org.ikrige.job.run.PlannedJob;
import org.ikrige.job.setup.JobSetup;
import org.ikrige.job.spec.JobSpec;

/** Plans jobs as the command line does, without running them. */
final class TestJobs {
  private TestJobs() {}

  static PlannedJob plan(Path file) {
    JobSpec spec = JobSpec.read(file);
    return JobSetup.source(
            spec, JobFiles.of(spec, null, null), null, 1, new JobLog(JobLog.Listener.NONE))
        .loader()
        .load("");
  }
}
