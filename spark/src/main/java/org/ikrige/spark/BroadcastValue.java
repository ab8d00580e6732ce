package org.ikrige.spark;

import java.io.Serializable;
import java.util.List;
import java.util.UUID;
import java.util.function.BiFunction;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.ikrige.IndicatorKriging;
import org.ikrige.Simulation;
import org.ikrige.job.product.Computation;
import org.ikrige.job.run.Pipeline;

/**
 * A serialized value that is broadcast to the executors. Each executor deserializes it, or builds
 * an engine from it, once for all its tasks.
 */
record BroadcastValue(UUID id, Broadcast<byte[]> bytes, EngineSettings settings)
    implements Serializable {
  static BroadcastValue of(SparkSession spark, byte[] bytes) {
    return of(spark.sparkContext(), bytes, EngineSettings.of(spark));
  }

  static BroadcastValue of(SparkContext spark, byte[] bytes, EngineSettings settings) {
    return new BroadcastValue(
        UUID.randomUUID(), JavaSparkContext.fromSparkContext(spark).broadcast(bytes), settings);
  }

  /** Returns the value itself. */
  <T> T value(ExecutorCache cache, Class<T> type) {
    return cache.forTask(id, type, () -> Serialization.fromBytes(bytes.value(), type));
  }

  /** Returns the estimator, if the value is its builder. */
  IndicatorKriging kriging() {
    return engine(
        IndicatorKriging.class,
        (own, threads) -> builder(IndicatorKriging.Builder.class, own, threads).build());
  }

  /** Returns the simulation, if the value is its builder. */
  Simulation simulation() {
    return engine(
        Simulation.class,
        (own, threads) -> builder(Simulation.Builder.class, own, threads).build());
  }

  /** Returns a job's pipeline, if the value is its computation. */
  Pipeline<?, ?> pipeline() {
    return engine(
        Pipeline.class,
        (own, threads) -> {
          Computation<?, ?> computation = Serialization.fromBytes(bytes.value(), Computation.class);
          return new Pipeline<>(computation, own.options(threads));
        });
  }

  private <T> T builder(Class<T> type, EngineSettings own, int threads) {
    return Serialization.fromBytes(bytes.value(), type, builder -> own.applyTo(builder, threads));
  }

  /** Tasks share an engine if they have the same threads and devices. */
  private <T> T engine(Class<T> type, BiFunction<EngineSettings, Integer, T> build) {
    EngineSettings own = settings.forTask();
    int threads = TaskContext.get().cpus();
    return ExecutorCache.ENGINES.forTask(
        List.of(id, own, threads), type, () -> build.apply(own, threads));
  }
}
