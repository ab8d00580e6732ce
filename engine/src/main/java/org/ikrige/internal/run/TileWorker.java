package org.ikrige.internal.run;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.ikrige.Grid;
import org.ikrige.Report;
import org.ikrige.internal.backend.RadixSort;
import org.ikrige.internal.backend.SearchFilters;
import org.ikrige.internal.backend.Session;
import org.ikrige.internal.backend.Tile;
import org.ikrige.internal.search.NeighbourhoodSink;
import org.ikrige.internal.search.SearchPlan;
import org.ikrige.internal.search.TileCells;
import org.jspecify.annotations.Nullable;

/**
 * Estimates one tile at a time: search, kriging and order-relation correction. It reuses its
 * buffers, whose size does not depend on the number of domains.
 */
final class TileWorker implements TilePipeline.Stage {
  private static final int FAILED = ResultChunk.code(Report.Cause.FAILED_SOLVE);
  private static final int INACTIVE = ResultChunk.code(Report.Cause.INACTIVE);
  private static final int EMPTY_DOMAIN = ResultChunk.code(Report.Cause.EMPTY_DOMAIN);

  /** The searches of this many domains are kept. Any other makes its own again, which are small. */
  private static final int KEPT_DOMAINS = 8;

  /** One for each of the {@link BackendSessions} met so far. */
  private final IdentityHashMap<Session, BatchBuilder> batchBuilders = new IdentityHashMap<>();

  private final Domains domains;
  private final RunBackend runBackend;
  private final Map<Domain, LeaveOutShortcut> shortcuts;
  private final Tiling tiling;

  /** A tile at either end of these targets is estimated whole, and then trimmed. */
  private final long from;

  private final long to;
  private final BooleanSupplier stopped;
  private final Tile tile;
  private final PanelPoints panels;
  private final SearchOutcomes searchOutcomes;
  private final TileCorrector corrector;

  /** Whether any domain has choices of its own. */
  private final boolean domainsDiffer;

  private final int passCount;
  private final SearchFilters filters;

  /** {@code [domain % KEPT_DOMAINS][pass]}: the last that was used. */
  private final @Nullable SearchPass[] passes;

  /** Whether a first pass takes every target of a tile, whose cells it can then keep. */
  private final boolean takesAll;

  private final int[] positions;

  /** A tile's targets, each as its domain in the high half and its position in the low half. */
  private final long[] byDomain;

  private final RadixSort radix = new RadixSort();
  private @Nullable TileCells shared;

  TileWorker(
      Engine engine,
      RunBackend runBackend,
      Map<Domain, LeaveOutShortcut> shortcuts,
      Tiling tiling,
      long from,
      long to,
      BooleanSupplier stopped) {
    this.from = from;
    this.to = to;
    this.runBackend = runBackend;
    this.shortcuts = shortcuts;
    this.tiling = tiling;
    this.stopped = stopped;
    domains = engine.domains;
    Settings settings = engine.settings;
    tile = new Tile(tiling.capacity, domains.mostIndicators);
    panels = new PanelPoints(tiling.targets, tile);
    searchOutcomes = new SearchOutcomes(tiling.capacity);
    corrector =
        new TileCorrector(domains, settings.trend(), tiling.targets, tile, searchOutcomes.outcomes);
    domainsDiffer = !settings.byDomain().isEmpty();
    positions = new int[tiling.capacity];
    passCount = settings.passes();

    SearchFilters offered = runBackend.sessions().of(domains.largest()).newFilters();
    filters = runBackend.usesFilter() ? offered : new SearchFilters(null, offered.quotas());
    takesAll = !domains.samplesHaveDomains && !domainsDiffer && !tiling.targets.isMasked();
    passes = new SearchPass[KEPT_DOMAINS * passCount];
    byDomain = new long[takesAll ? 0 : tiling.capacity];
  }

  @Override
  public ResultChunk compute(long number, double[][] columns, RunCounts counts) {
    tiling.load(number, tile);
    panels.spread();
    int sorted = takesAll ? 0 : sortByDomain();
    if (takesAll) {
      Arrays.fill(searchOutcomes.outcomes, 1);
      SearchPass first = pass(0, 0);
      first.searches.arrange(tile, tiling.targets instanceof Grid);
      first.estimate(tile);
      if (passCount > 1) {
        Arrays.setAll(positions, position -> position);
        runPasses(0, 1, keepUnestimated(tile.size()));
      }
    } else {
      forEachDomain(sorted, (domain, count) -> runPasses(domain, 0, count));
    }
    panels.average();
    if (domainsDiffer) {
      corrector.blank(columns);
      forEachDomain(
          sorted,
          (domain, count) ->
              corrector.correct(domains.list.get(domain), positions, count, columns, counts));
    } else {
      corrector.correctAll(columns, counts);
    }
    int start = (int) Math.max(0, from - tile.first());
    int end = (int) Math.min(tile.size(), to - tile.first());
    record(columns, start, end);
    for (int k = 0; start > 0 && k < columns.length; k++) {
      System.arraycopy(columns[k], start, columns[k], 0, end - start);
    }
    counts.addTargets(columns[columns.length - 1], end - start);

    for (BatchBuilder batchBuilder : batchBuilders.values()) {
      batchBuilder.moveCountsTo(counts);
    }
    return new ResultChunk(columns, tile.first() + start, end - start);
  }

  /** Work on one domain's targets, which are the first {@code count} of {@link #positions}. */
  private interface DomainStep {
    void apply(int domain, int count);
  }

  /** Takes a step for each domain among the first entries of {@link #byDomain}. */
  private void forEachDomain(int size, DomainStep step) {
    int next = 0;
    while (next < size) {
      long domain = byDomain[next] >>> Integer.SIZE;
      int count = 0;
      while (next < size && byDomain[next] >>> Integer.SIZE == domain) {
        positions[count++] = (int) byDomain[next++];
      }
      step.apply((int) domain, count);
    }
  }

  /** Fills {@link #byDomain} with the targets that can be estimated, and returns their number. */
  private int sortByDomain() {
    int size = 0;
    for (int position = 0; position < tile.size(); position++) {
      boolean active = tiling.targets.isActive(tile.first() + position);
      long domain = active ? domains.of(tiling.targets, tile.first() + position) : -1;
      searchOutcomes.outcomes[position] = active ? EMPTY_DOMAIN : INACTIVE;
      searchOutcomes.neighbours[position] = 0;
      // In the last tile this position may have named a sample of another domain.
      tile.layOn(position, NeighbourhoodSink.NO_SAMPLE);
      if (domain >= 0) {
        byDomain[size++] = domain << Integer.SIZE | position;
      }
    }
    int domainBits = Integer.SIZE - Integer.numberOfLeadingZeros(domains.list.size() - 1);
    radix.sort(byDomain, size, Integer.SIZE, Integer.SIZE + domainBits);
    return size;
  }

  /** Takes the first {@link #positions} through the passes, until each has enough samples. */
  private void runPasses(int domain, int firstPass, int targets) {
    int count = targets;
    int ownPasses = domains.list.get(domain).passes.size();
    for (int number = firstPass; number < ownPasses && count > 0; number++) {
      for (int i = 0; i < count; i++) {
        searchOutcomes.outcomes[positions[i]] = number + 1;
      }
      SearchPass pass = pass(domain, number);
      pass.searches.arrange(tile, positions, count);
      pass.estimate(tile);
      count = keepUnestimated(count);
    }
  }

  private int keepUnestimated(int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      positions[kept] = positions[i];
      kept += searchOutcomes.outcomes[positions[i]] == SearchOutcomes.TOO_FEW ? 1 : 0;
    }
    return kept;
  }

  private SearchPass pass(int index, int number) {
    Domain domain = domains.list.get(index);
    int slot = index % KEPT_DOMAINS * passCount + number;
    SearchPass known = passes[slot];
    if (known != null && known.domain.equals(domain)) {
      return known;
    }
    Session session = runBackend.sessions().of(domain);
    BatchBuilder batchBuilder = batchBuilders.get(session);
    if (batchBuilder == null) {
      batchBuilder = new BatchBuilder(domain, session, panels, searchOutcomes, stopped);
      batchBuilders.put(session, batchBuilder);
    }
    SearchPlan plan = domain.passes.get(number);
    TileCells cells = takesAll && number == 0 ? new TileCells(tiling.capacity) : sharedCells();
    SearchPass made =
        new SearchPass(
            domain,
            shortcuts.get(domain),
            plan,
            tiling.targets,
            plan.searches(tiling.targets, cells, filters),
            batchBuilder);
    passes[slot] = made;
    return made;
  }

  private TileCells sharedCells() {
    shared = shared != null ? shared : new TileCells(tiling.capacity);
    return shared;
  }

  private void record(double[][] columns, int start, int end) {
    double[] neighbours = columns[columns.length - 2];
    double[] outcomes = columns[columns.length - 1];

    for (int position = start; position < end; position++) {
      int outcome = searchOutcomes.outcomes[position];
      outcome = outcome > 0 && Double.isNaN(columns[0][position]) ? FAILED : outcome;
      neighbours[position] = searchOutcomes.neighbours[position];
      outcomes[position] = outcome;
    }
  }

  void close() {
    for (BatchBuilder batchBuilder : batchBuilders.values()) {
      for (BatchSlot batchSlot : batchBuilder.slots) {
        batchSlot.solver.close();
      }
    }
  }
}
