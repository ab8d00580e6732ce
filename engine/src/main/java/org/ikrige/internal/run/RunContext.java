package org.ikrige.internal.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import org.ikrige.Targets;

/** What the workers of one run share: the estimator, the back end, the executor and the report. */
record RunContext(
    Engine engine, RunBackend runBackend, int threads, Executor executor, RunReport report) {
  int indicatorCount() {
    return engine.domains.global.length;
  }

  /** Estimates the targets {@code [from, to)} tile by tile. */
  <T> void estimate(Targets targets, long from, long to, Delivery<T> delivery) {
    Tiling tiling = new Tiling(targets, indicatorCount());
    Map<Domain, LeaveOutShortcut> shortcuts =
        LeaveOutShortcut.plan(engine.domains, targets, runBackend.pick().provider());
    List<TileWorker> workers = Collections.synchronizedList(new ArrayList<>());
    TilePipeline.Stages stages =
        stopped -> {
          TileWorker worker =
              new TileWorker(engine, runBackend, shortcuts, tiling, from, to, stopped);
          workers.add(worker);
          return worker;
        };
    try {
      new TilePipeline<>(this, tiling, stages, delivery).run(from, to);
    } finally {
      workers.forEach(TileWorker::close);
    }
  }
}
