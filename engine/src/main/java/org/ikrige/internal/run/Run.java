package org.ikrige.internal.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import org.ikrige.Targets;

/** What the passes of one run share. */
record Run(Engine engine, Choice choice, int threads, Executor executor, RunReport report) {
  int indicatorCount() {
    return engine.domains.global.length;
  }

  /** Estimates the targets {@code [from, to)} tile by tile. */
  <T> void estimate(Targets targets, long from, long to, Delivery<T> delivery) {
    Tiling tiling = new Tiling(targets, indicatorCount());
    Map<Domain, LeaveOutShortcut> shortcuts =
        LeaveOutShortcut.plan(engine.domains, targets, choice.pick().provider());
    List<Worker> workers = Collections.synchronizedList(new ArrayList<>());
    Pipeline.Stages stages =
        stopped -> {
          Worker worker = new Worker(engine, choice, shortcuts, tiling, from, to, stopped);
          workers.add(worker);
          return worker;
        };
    try {
      new Pipeline<>(this, tiling, stages, delivery).run(from, to);
    } finally {
      workers.forEach(Worker::close);
    }
  }
}
