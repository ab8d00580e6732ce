package org.ikrige;

import java.io.Serializable;

/**
 * How the statistics of a local distribution are computed: exactly, from quantiles, or by Monte
 * Carlo.
 */
public final class Integration implements Serializable {
  private static final long serialVersionUID = 1;

  /** The methods. */
  public enum Kind {
    /** That of {@link Integration#exact}. */
    EXACT,
    /** That of {@link Integration#quantiles}. */
    QUANTILES,
    /** That of {@link Integration#monteCarlo}. */
    MONTE_CARLO
  }

  private static final int MOST_VALUES = 1_000_000;

  private final Kind kind;
  private final int count;
  private final long seed;

  private Integration(Kind kind, int count, long seed) {
    Require.that(count <= MOST_VALUES, "the number of values must be at most " + MOST_VALUES);
    this.kind = kind;
    this.count = kind == Kind.EXACT ? 0 : Require.atLeast(count, 1, "the number of values");
    this.seed = seed;
  }

  /** Returns closed forms, which are also the fastest. */
  public static Integration exact() {
    return new Integration(Kind.EXACT, 0, 0);
  }

  /** Returns the statistics of this many quantiles, at {@code (l - 0.5) / count}. */
  public static Integration quantiles(int count) {
    return new Integration(Kind.QUANTILES, count, 0);
  }

  /**
   * Returns the statistics of this many random draws, which depend on the seed and the target's
   * position alone.
   */
  public static Integration monteCarlo(int count, long seed) {
    return new Integration(Kind.MONTE_CARLO, count, seed);
  }

  /** Returns the method. */
  public Kind kind() {
    return kind;
  }

  /** Returns the number of quantiles or draws, or 0. */
  public int count() {
    return count;
  }

  /** Returns the seed of random draws, or 0. */
  public long seed() {
    return seed;
  }
}
