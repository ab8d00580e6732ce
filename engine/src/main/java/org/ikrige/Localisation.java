package org.ikrige;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.ikrige.internal.distribution.Curve;
import org.ikrige.internal.distribution.LocalCurves;
import org.jspecify.annotations.Nullable;

/**
 * Localised indicator kriging: one grade for each block, such that the blocks of a panel reproduce
 * its distribution. That is cut into as many equally likely slices as the panel has blocks, and the
 * slices' means go to the blocks in the order of a ranking estimate.
 *
 * <p>It works on one slab at a time: the panels with one index along the last axis.
 */
public final class Localisation {
  /** Estimates that order the blocks of each panel. Only their order matters. */
  public interface Ranking {
    /**
     * Returns a value for each block of a slab. NaN ranks as the panel's mean.
     *
     * @param slab its blocks, with the domains and the mask of their panels
     * @param first the position of its first block among all blocks
     */
    double[] rank(Grid slab, long first);

    /** Ranks by the mean of the distribution kriged at each block's centre. */
    static Ranking byMean(IndicatorKriging kriging, LocalDistributions distributions) {
      var points = new LocalDistributions(distributions.classModels.atPointSupport());
      return (slab, first) ->
          points.summarise(slab, kriging.estimate(slab), List.of(Statistic.mean()))[0];
    }
  }

  /** Receives the grades of consecutive blocks, with NaN in a panel that is unestimated. */
  public interface Sink {
    /** Takes the position of the first block among all blocks. */
    void accept(long first, double[] grades);
  }

  private static final int MOST_IN_A_SLAB = 1 << 28;

  private final LocalDistributions distributions;
  private final Grid panels;
  private final int[] split = {1, 1, 1};
  private final Grid blocks;
  private final int lastAxis;
  private final int panelsInSlab;
  private final int blocksInPanel;

  private Localisation(LocalDistributions distributions, Grid panels, int[] given) {
    Require.length(given.length, panels.dimensions(), "the list of blocks in a panel");
    this.distributions = distributions;
    this.panels = panels;
    lastAxis = given.length - 1;
    int[] count = new int[given.length];
    double[] first = new double[given.length];
    double[] spacing = new double[given.length];
    for (int axis = 0; axis < given.length; axis++) {
      split[axis] =
          Require.atLeast(given[axis], 1, "the number of blocks along " + Grid.axisName(axis));
      Require.that(
          (long) split[axis] * panels.count(axis) <= Integer.MAX_VALUE,
          "there are too many blocks along " + Grid.axisName(axis));
      count[axis] = split[axis] * panels.count(axis);
      // In decimal, as a grid's own coordinates are.
      BigDecimal side = BigDecimal.valueOf(panels.spacing(axis));
      BigDecimal step = side.divide(BigDecimal.valueOf(split[axis]), MathContext.DECIMAL128);
      BigDecimal shift = step.subtract(side).multiply(BigDecimal.valueOf(0.5));
      first[axis] = BigDecimal.valueOf(panels.coordinate(axis, 0)).add(shift).doubleValue();
      spacing[axis] = step.doubleValue();
    }
    blocks = new Grid(count, first, spacing);
    Require.that(
        blocks.size() / panels.count(lastAxis) <= MOST_IN_A_SLAB,
        "a slab of panels may have at most " + MOST_IN_A_SLAB + " blocks");
    panelsInSlab = (int) (panels.size() / panels.count(lastAxis));
    blocksInPanel = split[0] * split[1] * split[2];
  }

  /**
   * Returns a localisation of a grid of panels.
   *
   * @param distributions with the change of support from points to the blocks
   * @param blocks the number of blocks along each axis of a panel
   */
  public static Localisation of(LocalDistributions distributions, Grid panels, int... blocks) {
    return new Localisation(distributions, panels, blocks);
  }

  /** Returns the grid of the blocks' centres, in whose order the grades come. */
  public Grid blocks() {
    return blocks;
  }

  /** Returns the number of panels in a slab. Slab {@code s} starts at {@code s} times this. */
  public int panelsInSlab() {
    return panelsInSlab;
  }

  /**
   * Returns a consumer for one run, which takes the panels' chunks in order and passes on each
   * slab's grades. The first chunk may begin at the start of any slab.
   */
  public Consumer<Chunk> streaming(Ranking ranking, Sink sink) {
    return new Slabs(ranking, sink);
  }

  /** Returns the positions within its slab of a panel's blocks. */
  private int[] blocksOf(int panel) {
    int[] positions = new int[blocksInPanel];
    int x = panel % panels.count(0) * split[0];
    int y = panel / panels.count(0) * split[1];
    int row = lastAxis == 0 ? split[0] : blocks.count(0);
    for (int i = 0; i < positions.length; i++) {
      int z = i / split[0] / split[1];
      positions[i] = x + i % split[0] + row * (y + i / split[0] % split[1] + z * blocks.count(1));
    }
    return positions;
  }

  private Grid slab(int index) {
    int[] count = new int[lastAxis + 1];
    double[] first = new double[count.length];
    double[] spacing = new double[count.length];
    Arrays.setAll(count, axis -> axis < lastAxis ? blocks.count(axis) : split[axis]);
    Arrays.setAll(
        first, axis -> blocks.coordinate(axis, axis < lastAxis ? 0 : index * split[axis]));
    Arrays.setAll(spacing, blocks::spacing);
    Grid slab = new Grid(count, first, spacing);
    boolean[] active = new boolean[(int) slab.size()];
    int[] domains = new int[active.length];
    for (int panel = 0; panel < panelsInSlab; panel++) {
      long target = (long) index * panelsInSlab + panel;
      for (int block : blocksOf(panel)) {
        active[block] = panels.isActive(target);
        domains[block] = panels.hasDomains() ? panels.domain(target) : 0;
      }
    }
    slab = panels.isMasked() ? slab.masked(active) : slab;
    return panels.hasDomains() ? slab.inDomains(domains) : slab;
  }

  private final class Slabs implements Consumer<Chunk> {
    private final Ranking ranking;
    private final Sink sink;

    /** The next panel, or -1 before the first chunk. */
    private long next = -1;

    /** The slab's ranks, which become its grades panel by panel. */
    private double[] values = new double[0];

    Slabs(Ranking ranking, Sink sink) {
      this.ranking = ranking;
      this.sink = sink;
    }

    @Override
    public void accept(Chunk chunk) {
      Require.that(
          next < 0 ? chunk.first() % panelsInSlab == 0 : chunk.first() == next,
          "the chunks must come in order, from the first panel of a slab");
      next = chunk.first();
      LocalCurves curves = distributions.curves(panels, chunk, new double[0]);
      for (int target = 0; target < chunk.size(); target++, next++) {
        int panel = (int) (next % panelsInSlab);
        long firstBlock = (next - panel) * blocksInPanel;
        if (panel == 0) {
          values = ranking.rank(slab((int) (next / panelsInSlab)), firstBlock).clone();
          Require.length(values.length, panelsInSlab * blocksInPanel, "the ranking of a slab");
        }
        localise(curves.of(panels, chunk, target), blocksOf(panel));
        if (panel == panelsInSlab - 1) {
          sink.accept(firstBlock, values);
        }
      }
    }

    private void localise(@Nullable Curve curve, int[] positions) {
      double[] own = new double[positions.length];
      Arrays.setAll(own, i -> curve == null ? Double.NaN : values[positions[i]]);
      if (curve != null) {
        LocalCurves.localise(curve, own);
      }
      for (int i = 0; i < own.length; i++) {
        values[positions[i]] = own[i];
      }
    }
  }
}
