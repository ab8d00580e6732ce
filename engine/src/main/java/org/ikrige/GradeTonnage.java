package org.ikrige;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import org.ikrige.internal.distribution.Curve;
import org.ikrige.internal.distribution.LocalCurves;
import org.jspecify.annotations.Nullable;

/**
 * The tonnes and metal above each of some cutoffs, for a model and for each of its domains. It is
 * immutable: take {@link #of} each chunk, and add them with {@link #plus}. Inactive targets count
 * for nothing.
 */
public final class GradeTonnage {
  /** One cutoff of a table. */
  public static final class Row {
    private final double cutoff;
    private final double ore;
    private final double metal;
    private final double estimated;
    private final double unestimated;

    private Row(double cutoff, double ore, double metal, double estimated, double unestimated) {
      this.cutoff = cutoff;
      this.ore = ore;
      this.metal = metal;
      this.estimated = estimated;
      this.unestimated = unestimated;
    }

    /** Returns the cutoff. */
    public double cutoff() {
      return cutoff;
    }

    /** Returns the expected tonnes above the cutoff. */
    public double ore() {
      return ore;
    }

    /** Returns the other tonnes that have an estimate. */
    public double waste() {
      return Math.max(0, estimated - ore);
    }

    /** Returns the mean value of the ore, or NaN when there is none. */
    public double grade() {
      return LocalCurves.grade(ore, metal, cutoff);
    }

    /** Returns the ore times its grade. */
    public double metal() {
      return metal;
    }

    /** Returns the tonnes of active targets with no estimate, which are neither ore nor waste. */
    public double unestimated() {
      return unestimated;
    }
  }

  /** Sums are the estimated tonnes, the unestimated, and then each cutoff's ore and metal. */
  private static final int FIRST_CUTOFF = 2;

  private final double[] cutoffs;
  private final boolean hasDomains;
  private final SortedMap<Integer, double[]> sums = new TreeMap<>();

  private GradeTonnage(double[] cutoffs, boolean hasDomains) {
    this.cutoffs = cutoffs;
    this.hasDomains = hasDomains;
  }

  /**
   * Returns the table of one chunk, or of a whole result.
   *
   * @param tonnes each target's volume times its density, by its position among all targets
   */
  public static GradeTonnage of(
      LocalDistributions distributions,
      Targets targets,
      Chunk chunk,
      LongToDoubleFunction tonnes,
      double... cutoffs) {
    return of(distributions, targets, chunk, tonnes, cutoffs, List.of(), new double[0][]);
  }

  /**
   * Returns the same table, and writes what {@link LocalDistributions#summarise} would return. Each
   * target's distribution is then built only once, which halves the cost of a change of support.
   *
   * @param columns receives {@code [statistic][target]}
   */
  public static GradeTonnage of(
      LocalDistributions distributions,
      Targets targets,
      Chunk chunk,
      LongToDoubleFunction tonnes,
      double[] cutoffs,
      List<Statistic> statistics,
      double[][] columns) {
    for (double cutoff : cutoffs) {
      Require.finite(cutoff, "a cutoff");
    }
    Require.length(columns.length, statistics.size(), "the list of columns");
    for (double[] column : columns) {
      Require.length(column.length, chunk.size(), "each column");
    }
    GradeTonnage table = new GradeTonnage(cutoffs.clone(), targets.hasDomains());
    StatisticColumns filler = new StatisticColumns(statistics, cutoffs, columns);
    LocalCurves curves = distributions.curves(targets, chunk, filler.cutoffs);
    for (int i = 0; i < chunk.size(); i++) {
      long target = chunk.first() + i;
      Curve curve = curves.of(targets, chunk, i);
      filler.fill(curves, curve, i);
      if (targets.isActive(target)) {
        double weight = Require.notNegative(tonnes.applyAsDouble(target), "a target's tonnage");
        table.add(
            curve != null ? curves : null,
            weight,
            targets.hasDomains() ? targets.domain(target) : 0);
      }
    }
    return table;
  }

  /** Takes the target's curve after its cuts, or null if it has no estimate. */
  private void add(@Nullable LocalCurves cut, double tonnes, int domain) {
    double[] own = sumsOf(domain);
    own[cut != null ? 0 : 1] += tonnes;
    for (int i = 0; cut != null && i < cutoffs.length; i++) {
      own[FIRST_CUTOFF + 2 * i] += tonnes * cut.shares[i];
      own[FIRST_CUTOFF + 2 * i + 1] += tonnes * cut.metals[i];
    }
  }

  private double[] sumsOf(int domain) {
    return sums.computeIfAbsent(domain, key -> new double[FIRST_CUTOFF + 2 * cutoffs.length]);
  }

  /** Returns the sum of this table and another with the same cutoffs. */
  public GradeTonnage plus(GradeTonnage other) {
    Require.that(
        Arrays.equals(cutoffs, other.cutoffs) && hasDomains == other.hasDomains,
        "the tables differ in their cutoffs or in having domains");
    GradeTonnage total = new GradeTonnage(cutoffs, hasDomains);
    for (GradeTonnage part : List.of(this, other)) {
      part.sums.forEach((domain, own) -> addTo(total.sumsOf(domain), own));
    }
    return total;
  }

  private static void addTo(double[] total, double[] more) {
    Arrays.setAll(total, i -> total[i] + more[i]);
  }

  /** Returns the codes of the domains that have active targets, in rising order. */
  public List<Integer> domains() {
    return hasDomains ? List.copyOf(sums.keySet()) : List.of();
  }

  /** Returns a row for each cutoff, over all domains. */
  public List<Row> rows() {
    double[] total = new double[FIRST_CUTOFF + 2 * cutoffs.length];
    sums.values().forEach(own -> addTo(total, own));
    return rows(total);
  }

  /** Returns a row for each cutoff, in one of {@link #domains}. */
  public List<Row> rows(int domain) {
    Require.that(domains().contains(domain), "domain " + domain + " is not among " + domains());
    return rows(Objects.requireNonNull(sums.get(domain)));
  }

  private List<Row> rows(double[] own) {
    return IntStream.range(0, cutoffs.length)
        .mapToObj(
            i ->
                new Row(
                    cutoffs[i],
                    own[FIRST_CUTOFF + 2 * i],
                    own[FIRST_CUTOFF + 2 * i + 1],
                    own[0],
                    own[1]))
        .toList();
  }
}
