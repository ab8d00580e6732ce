package org.ikrige.job.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.ikrige.Monitor;
import org.ikrige.Report;
import org.ikrige.formats.output.TableSchema;
import org.ikrige.formats.output.TableSink;
import org.ikrige.job.input.TargetSource;
import org.ikrige.job.product.Computation;
import org.ikrige.job.product.EngineOptions;
import org.ikrige.job.product.Gatherer;
import org.ikrige.job.product.Part;
import org.ikrige.job.product.Product;
import org.ikrige.job.product.RunCounts;
import org.ikrige.job.product.Slice;
import org.jspecify.annotations.Nullable;

/**
 * A computation with its engine built. It passes each batch of a slice to every product.
 * Thread-safe.
 */
public final class Pipeline<E, B> implements AutoCloseable {
  private final Computation<E, B> computation;
  private final E engine;
  private final List<Product.Streamed<E, B>> streamed = new ArrayList<>();
  private final List<Product.Gathered<E, B>> gathered = new ArrayList<>();
  private final long period;

  /** Where the products of a slice go. */
  public interface Outlet {
    /** Returns the sink of a streamed table. */
    TableSink sink(String table);

    /** Takes the next part of a gathered product. */
    void accept(Part part);

    /**
     * Learns that all before a position is delivered, and that a later run could go on from there.
     */
    default void reached(long position) {}

    /** Returns an outlet that takes no checkpoints. */
    static Outlet of(Function<String, TableSink> sinks, Consumer<Part> parts) {
      return new Outlet() {
        @Override
        public TableSink sink(String table) {
          return sinks.apply(table);
        }

        @Override
        public void accept(Part part) {
          parts.accept(part);
        }
      };
    }
  }

  /**
   * Builds the engine.
   *
   * @throws IllegalArgumentException if the engine refuses the job or the options
   */
  public Pipeline(Computation<E, B> computation, EngineOptions options) {
    this.computation = computation;
    long longest = 1;
    for (Product<E, B> product : computation.products()) {
      if (product instanceof Product.Streamed<E, B> table) {
        streamed.add(table);
        longest = Math.max(longest, table.period());
      } else {
        gathered.add((Product.Gathered<E, B>) product);
      }
    }
    period = longest;
    engine = computation.start(options);
  }

  /** Returns what is computed. */
  public Computation<E, B> computation() {
    return computation;
  }

  /** Returns every table by its name, the main result first. */
  public Map<String, TableSchema> tables() {
    Map<String, TableSchema> tables = new LinkedHashMap<>();
    computation.products().forEach(product -> tables.putAll(product.tables()));
    return tables;
  }

  /** Returns whether a table's rows come with the batches, and not after the last. */
  public boolean isStreamed(String table) {
    return streamed.stream().anyMatch(product -> product.name().equals(table));
  }

  /** Visits what is left from a position, in as few slices as the targets' windows allow. */
  public void forEachSlice(@Nullable TargetSource targets, long from, Consumer<Slice> visitor) {
    Slice rest = new Slice(null, from, computation.size());
    if (targets == null) {
      visitor.accept(rest);
    } else {
      targets.forEach(
          from,
          () -> cuts(rest),
          window -> visitor.accept(new Slice(window, Math.max(from, window.from()), window.to())));
    }
  }

  /**
   * Cuts a slice into at most so many of about equal size. The results do not depend on the cuts.
   */
  public List<Slice> split(Slice slice, int most) {
    long[] cuts = cuts(slice);
    int count = Math.min(most, cuts.length);
    List<Slice> slices = new ArrayList<>();
    long from = slice.from();
    for (long i = 1; i <= count; i++) {
      long to = cuts[(int) (cuts.length * i / count) - 1];
      slices.add(new Slice(slice.window(), from, to));
      from = to;
    }
    return slices;
  }

  private long[] cuts(Slice slice) {
    LongStream within =
        Arrays.stream(computation.cuts(engine, slice))
            .filter(cut -> cut > slice.from() && cut < slice.to() && cut % period == 0);
    return LongStream.concat(within, LongStream.of(slice.to())).toArray();
  }

  /**
   * Computes all that is left from a position on this machine, and returns the engine's reports.
   */
  public List<Report> runAll(
      @Nullable TargetSource targets, long from, Outlet outlet, Monitor monitor) {
    List<Report> reports = new ArrayList<>();
    forEachSlice(targets, from, slice -> run(slice, outlet, monitor).ifPresent(reports::add));
    return reports;
  }

  /** Computes a slice. The monitor is told of progress through the whole job. */
  public Optional<Report> run(Slice slice, Outlet outlet, Monitor monitor) {
    List<Function<B, Runnable>> tables = new ArrayList<>();
    streamed.forEach(table -> tables.add(table.open(engine, outlet.sink(table.name()))));
    SliceMonitor progress = new SliceMonitor(slice, outlet, monitor);
    return Optional.ofNullable(
        computation.run(
            engine, slice, batch -> prepare(batch, tables, outlet, progress), progress));
  }

  private Runnable prepare(
      B batch, List<Function<B, Runnable>> tables, Outlet outlet, SliceMonitor progress) {
    List<Runnable> steps = new ArrayList<>();
    // The gathered products come first, since a table can use what they computed.
    for (Product.Gathered<E, B> product : gathered) {
      Part part = new Part(product.name(), product.part(batch));
      steps.add(() -> outlet.accept(part));
    }
    for (int i = 0; i < tables.size(); i++) {
      steps.add(i, tables.get(i).apply(batch));
    }
    return () -> {
      steps.forEach(Runnable::run);
      progress.position += computation.length(batch);
      if (progress.position % period == 0) {
        outlet.reached(progress.position);
      }
    };
  }

  Map<String, Gatherer> newGatherers() {
    Map<String, Gatherer> gatherers = new LinkedHashMap<>();
    gathered.forEach(product -> gatherers.put(product.name(), product.start(engine)));
    return gatherers;
  }

  List<String> sampleWarnings() {
    return computation.sampleWarnings(engine);
  }

  List<String> describe(RunCounts counts) {
    return computation.describe(engine, counts);
  }

  @Override
  public void close() {
    computation.stop(engine);
  }

  /**
   * Turns the engine's counts into parts, and its progress through a slice into that of the job.
   */
  private final class SliceMonitor implements Monitor {
    private final Slice slice;
    private final Outlet outlet;
    private final Monitor monitor;
    private final RunCounts counts = computation.newCounts();
    private long position;

    SliceMonitor(Slice slice, Outlet outlet, Monitor monitor) {
      this.slice = slice;
      this.outlet = outlet;
      this.monitor = monitor;
      position = slice.from();
    }

    @Override
    public void progress(long done, long total) {
      // The engine counts each node of a realization.
      long each = total / Math.max(1, slice.to() - slice.from());
      monitor.progress(slice.from() * each + done, Math.max(total, computation.size() * each));
    }

    @Override
    public boolean isCancelled() {
      return monitor.isCancelled();
    }

    @Override
    public void completed(Report part) {
      outlet.accept(new Part(RunCounts.NAME, counts.part(part)));
    }
  }
}
