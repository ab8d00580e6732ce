package org.ikrige.internal.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Function;
import org.ikrige.Chunk;
import org.ikrige.Monitor;
import org.ikrige.Targets;

/** What the passes of one run share. */
record Run(Engine engine, Choice choice, int threads, Executor executor, RunReport report) {
  int indicatorCount() {
    return engine.domains.global.length;
  }

  /**
   * Estimates the targets {@code [from, to)} tile by tile, and adds the workers' counts to the
   * report.
   */
  <T> void estimate(
      Targets targets,
      long from,
      long to,
      Function<? super Chunk, ? extends T> prepare,
      Consumer<? super T> deliver,
      Monitor monitor) {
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
      new Pipeline<T>(this, tiling, stages, prepare).run(from, to, deliver, monitor);
    } finally {
      for (Worker worker : workers) {
        report.add(worker);
        worker.close();
      }
    }
  }
}
